#pragma once

#include "probability/limit_state.hpp"
#include "reliability/other_layouts.hpp"

namespace shaftwise::reliability {

/// One candidate's kernel outputs, past the leading ones, at points of the caller's choice.
class PointEvaluator final : public probability::LimitState {
 public:
  PointEvaluator(const CompiledStudy& study, Purpose purpose, std::span<const double> design);

  PointEvaluator(const PointEvaluator&) = delete;
  PointEvaluator& operator=(const PointEvaluator&) = delete;

  std::size_t mode_count() const override { return output_count_; }
  void evaluate(std::span<const double> values, std::size_t count, std::span<double> margins,
                std::span<std::uint8_t> unphysical) override;
  void evaluate_some(std::span<const std::size_t> modes, std::span<const double> values, std::size_t count,
                     std::span<double> margins, std::span<std::uint8_t> unphysical) override;
  /// For Purpose::Margins only. It runs the kernel that counts, which needs no logarithms.
  void classify(std::span<const double> values, std::size_t count, probability::FailingPoints& failing,
                probability::Scatter scatter) override;
  bool is_constant(std::size_t mode) const override;

 private:
  kernel::Job job(const kernel::Program& program, std::span<const double> scalars) const;
  void run(const kernel::Program& program, std::span<const double> scalars);
  void evaluate_with(const kernel::Subset& subset, const Samples& samples, std::span<double> margins,
                     std::span<std::uint8_t> unphysical);
  void classify_reordered(const Samples& samples, std::vector<std::uint32_t> rows, probability::FailingPoints& failing);

  const CompiledStudy& study_;
  std::vector<double> design_, scalars_, counting_scalars_;
  const Kernel *kernel_, *counting_kernel_ = nullptr;
  OtherLayouts other_layouts_, other_counting_layouts_;
  std::size_t output_count_;
  kernel::Machine machine_;
  kernel::PrunedMachine pruned_;
  kernel::ChunkArray variables_, outputs_;
};

}  // namespace shaftwise::reliability
