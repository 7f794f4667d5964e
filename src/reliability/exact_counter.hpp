#pragma once

// Counts failures by putting every sample through the exact kernel.

#include <cstdint>
#include <span>
#include <vector>

#include "kernel/backends/machine.hpp"
#include "reliability/compiled_study.hpp"
#include "reliability/samples.hpp"

namespace shaftwise::reliability {

/// A sample that is not physical fails and is invalid, but fails no single mode. One that is NaN in a mode fails that
/// mode too.
struct Counts {
  std::uint64_t failures = 0, invalid = 0;
  std::vector<std::uint64_t> modes;

  void reset(std::size_t mode_count) {
    failures = invalid = 0;
    modes.assign(mode_count, 0);
  }
  bool operator==(const Counts&) const = default;
};

/// Working storage, for one thread at a time.
class ExactCounter {
 public:
  explicit ExactCounter(const CompiledStudy& study) : study_(&study) {}

  /// Sets the counts of several designs, for all of which `kernel` is the one for some layout.
  /// With `prune`, outputs that bounds settle for a whole batch are not computed.
  void count(const Kernel& kernel, const Samples& samples, std::span<const std::vector<double>> designs,
             std::span<Counts> counts, bool prune = false);

  /// Adds the counts of samples that are physical but have another layout than the kernel's.
  void add_reordered(const Samples& samples, std::vector<std::uint32_t> rows, std::span<const double> design,
                     Counts& counts);

 private:
  void share_columns(const Kernel& kernel);
  std::span<const kernel::Signs> judge(const kernel::Program& program, std::span<const double> scalars,
                                       const kernel::ChunkArray& array);

  const CompiledStudy* study_;
  kernel::Machine machine_;
  kernel::PrunedMachine pruned_;
  kernel::ChunkArray variables_, columns_;
  std::vector<std::vector<double>> scalars_;
};

}  // namespace shaftwise::reliability
