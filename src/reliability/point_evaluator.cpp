#include "reliability/point_evaluator.hpp"

#include <algorithm>

#include "kernel/screening/positions.hpp"
#include "quantity/contract.hpp"

namespace shaftwise::reliability {

using kernel::chunk_lanes;

PointEvaluator::PointEvaluator(const CompiledStudy& study, Purpose purpose, std::span<const double> design)
    : study_(study),
      design_(design.begin(), design.end()),
      kernel_(study.kernel_for(purpose, design)),
      other_layouts_(study, purpose, design_),
      other_counting_layouts_(study, Purpose::Screening, design_),
      output_count_(kernel_ != nullptr ? kernel_->direct().output_count - leading_outputs : study.modes().size()) {
  if (kernel_ != nullptr) kernel_->scalars().compute(design, scalars_);
}

kernel::Job PointEvaluator::job(const kernel::Program& program, std::span<const double> scalars) const {
  return {program, scalars, variables_, kernel::first_chunks(variables_.chunks())};
}

void PointEvaluator::run(const kernel::Program& program, std::span<const double> scalars) {
  outputs_.resize(variables_.chunks(), program.output_count);
  machine_.evaluate(job(program, scalars), outputs_);
}

void PointEvaluator::evaluate(std::span<const double> values, std::size_t count, std::span<double> margins,
                              std::span<std::uint8_t> unphysical) {
  std::fill_n(unphysical.begin(), count, 1);
  if (kernel_ != nullptr) evaluate_with(kernel_->subsets().all(), {values, count}, margins, unphysical);
}

void PointEvaluator::evaluate_some(std::span<const std::size_t> modes, std::span<const double> values,
                                   std::size_t count, std::span<double> margins, std::span<std::uint8_t> unphysical) {
  if (kernel_ == nullptr || modes.size() == output_count_) return evaluate(values, count, margins, unphysical);
  kernel::OutputSet wanted(leading_outputs + output_count_);
  wanted.set(physical_output).set(layout_output);
  for (const std::size_t mode : modes) wanted.set(leading_outputs + mode);
  std::fill_n(unphysical.begin(), count, 1);
  evaluate_with(*kernel_->subsets().covering(wanted, kernel::chunks_for(count)).first, {values, count}, margins,
                unphysical);
}

void PointEvaluator::evaluate_with(const kernel::Subset& subset, const Samples& samples, std::span<double> margins,
                                   std::span<std::uint8_t> unphysical) {
  const std::span<const double> values = samples.values;
  const std::size_t count = samples.count;
  SHAFTWISE_EXPECTS(margins.size() >= count * output_count_ && unphysical.size() >= count);
  std::vector<std::uint32_t> reordered;
  for (std::size_t first = 0; first < count; first += piece_size) {
    const std::size_t size = std::min(piece_size, count - first);
    variables_.fill(values, count, first, size);
    run(subset.program, scalars_);
    for (std::size_t k = leading_outputs; k < subset.outputs.size(); ++k)
      outputs_.extract(k, size, &margins[(subset.outputs[k] - leading_outputs) * count + first]);
    for (std::size_t i = 0; i < size; ++i) {
      if (!(outputs_.at(i, physical_output) >= 0)) continue;
      unphysical[first + i] = 0;
      if (!(outputs_.at(i, layout_output) >= 0)) reordered.push_back(static_cast<std::uint32_t>(first + i));
    }
  }
  if (reordered.empty()) return;
  const auto take = [&](const Kernel* kernel, std::span<const double> scalars, std::span<const std::uint32_t> rows) {
    if (kernel == nullptr) {
      for (const std::uint32_t row : rows) unphysical[row] = 1;
      return;
    }
    variables_.gather(values, count, rows, kernel->direct().columns);
    run(kernel->direct(), scalars);
    for (std::size_t m = 0; m < output_count_; ++m) {
      for (std::size_t i = 0; i < rows.size(); ++i) margins[m * count + rows[i]] = outputs_.at(i, leading_outputs + m);
    }
  };
  other_layouts_.group(samples, std::move(reordered), take);
}

void PointEvaluator::classify(std::span<const double> values, std::size_t count, probability::FailingPoints& failing,
                              probability::Scatter scatter) {
  if (kernel_ == nullptr) return LimitState::classify(values, count, failing, scatter);
  SHAFTWISE_EXPECTS(kernel_->key().purpose == Purpose::Margins);
  if (counting_kernel_ == nullptr) {
    counting_kernel_ = study_.kernel_like(Purpose::Screening, *kernel_);
    counting_kernel_->scalars().compute(design_, counting_scalars_);
  }
  failing.reset(count, output_count_);
  std::vector<std::uint32_t> reordered;
  const kernel::Pruning& pruning = counting_kernel_->pruned_direct();
  const std::size_t batch = pruning.batch_size(study_.study().random.size());
  for (std::size_t first = 0; first < count; first += batch) {
    const std::size_t size = std::min(batch, count - first);
    variables_.fill(values, count, first, size);
    const kernel::Signs* signs = scatter == probability::Scatter::Wide
                                     ? machine_.judge(job(counting_kernel_->direct(), counting_scalars_)).data()
                                     : pruned_.judge(pruning, counting_scalars_, variables_).data();
    for (std::size_t chunk = 0; chunk < variables_.chunks(); ++chunk, signs += leading_outputs + output_count_) {
      const std::size_t row = first + chunk * chunk_lanes;
      const unsigned in_use = kernel::lanes_in_use(chunk, size), physical = in_use & signs[physical_output].safe;
      if (physical != in_use) failing.add_unphysical(row, in_use & ~physical);
      const unsigned eligible = physical & signs[layout_output].safe;
      kernel::for_each_bit(row, physical & ~eligible, [&](std::uint32_t other) { reordered.push_back(other); });
      for (std::size_t m = 0; m < output_count_; ++m) {
        const kernel::Signs own = signs[leading_outputs + m];
        const unsigned unsafe = eligible & ~unsigned{own.safe};
        if (unsafe != 0) failing.add(m, row, unsafe, unsafe & ~unsigned{own.failed});
      }
    }
  }
  if (!reordered.empty()) classify_reordered({values, count}, std::move(reordered), failing);
}

bool PointEvaluator::is_constant(std::size_t mode) const {
  return kernel_ != nullptr && !kernel_->varies_by_sample(layout_output) &&
         !kernel_->varies_by_sample(leading_outputs + mode);
}

void PointEvaluator::classify_reordered(const Samples& samples, std::vector<std::uint32_t> rows,
                                        probability::FailingPoints& failing) {
  const auto take = [&](const Kernel* kernel, std::span<const double> scalars, std::span<const std::uint32_t> piece) {
    if (kernel == nullptr) {
      for (const std::uint32_t row : piece) failing.add_unphysical(row, 1);
      return;
    }
    variables_.gather(samples.values, samples.count, piece, kernel->direct().columns);
    const kernel::Signs* signs = machine_.judge(job(kernel->direct(), scalars)).data();
    for (std::size_t chunk = 0; chunk < variables_.chunks(); ++chunk, signs += leading_outputs + output_count_) {
      for (std::size_t m = 0; m < output_count_; ++m) {
        const kernel::Signs own = signs[leading_outputs + m];
        kernel::for_each_bit(0, kernel::lanes_in_use(chunk, piece.size()) & ~unsigned{own.safe},
                             [&](std::uint32_t lane) {
                               failing.add(m, piece[chunk * chunk_lanes + lane], 1, ~unsigned{own.failed} >> lane & 1U);
                             });
      }
    }
  };
  other_counting_layouts_.group(samples, std::move(rows), take);
}

}  // namespace shaftwise::reliability
