#pragma once

// Counts failures by screening. The counts are exactly those of ExactCounter.

#include <array>
#include <functional>

#include "kernel/screening/recent_failures.hpp"
#include "reliability/exact_counter.hpp"

namespace shaftwise::reliability {

using kernel::ForEach;

/// For each family, how much a unit of each random variable moves its modes, over a few candidates from all over the
/// grid.
using CellWeights = std::array<std::vector<double>, family_count>;

CellWeights cell_weights(const CompiledStudy& study);

/// A block of samples, sorted into cells and bounded for one kernel at a time. Threads may share it once it is
/// prepared.
class ScreenedBlock {
 public:
  /// The values must last as long as the block is in use. Storage is kept from one block to the next.
  void take(const Samples& samples);
  void prepare(const Kernel& kernel, const CellWeights& weights, const ForEach& for_each);

 private:
  friend class ScreenedCounter;
  Samples samples_;
  const Kernel* kernel_ = nullptr;
  std::uint64_t edition_ = 0;  ///< new with each preparation of any block
  std::array<bool, family_count> ordered_{};
  std::array<kernel::CellOrder, family_count> orders_;
  std::array<kernel::CellTree, family_count> trees_;
};

/// Working storage, for one thread at a time.
class ScreenedCounter {
 public:
  explicit ScreenedCounter(const CompiledStudy& study) : study_(&study), exact_(study) {}

  /// Sets the counts of a design whose kernel at nominal values is the one that the block is prepared for.
  /// Returns false, and the counts mean nothing, if that would be more work than to count without cells.
  bool count(const ScreenedBlock& block, std::span<const double> design, Counts& counts);

 private:
  using Found = std::span<const kernel::Failures* const>;

  std::vector<std::uint32_t> set_aside(const ScreenedBlock& block, Found leading, Counts& counts);
  using Kind = kernel::PositionList kernel::Failures::*;
  void start_with_excluded(const ScreenedBlock& block, std::size_t family, kernel::PositionSet& set) const;
  void gather_others(const ScreenedBlock& block, std::size_t base, Kind kind);
  std::size_t busiest_family();
  std::uint64_t count_in_any(const ScreenedBlock& block, Kind kind);

  const CompiledStudy* study_;
  ExactCounter exact_;
  std::array<kernel::RecentFailures, family_count> recent_;
  std::array<Found, family_count> found_;
  std::vector<double> scalars_;
  std::vector<std::uint32_t> excluded_;  ///< samples that are not physical, or have another layout
  kernel::PositionSet marked_;
  /// The excluded samples and the failures of all families but one, in that one's order, and what they were made from.
  kernel::PositionSet others_;
  std::uint64_t other_count_ = 0;
  std::vector<std::uint64_t> others_source_, source_;
  std::array<std::uint64_t, family_count> last_serials_{};
  std::array<double, family_count> lookups_{};
};

}  // namespace shaftwise::reliability
