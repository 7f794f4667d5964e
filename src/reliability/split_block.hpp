#pragma once

// Screening for shafts whose parts change places from one sample to the next, as a gear does with the keyseat under it.
// The block is split by layout, and each part is screened with a kernel of its own. Whatever sample fits no part's
// kernel is still counted, by the kernel of its own layout, so the split decides the speed and never a count.

#include "reliability/screened_counter.hpp"

namespace shaftwise::reliability {

/// Threads may share it once it is prepared.
class SplitBlock {
 public:
  /// The values must last as long as the block is in use. Storage is kept from one block to the next.
  void take(const Samples& samples);
  /// For designs whose kernel at nominal values is `kernel`. The split is made for `design`, one of them.
  void prepare(const CompiledStudy& study, const Kernel& kernel, std::span<const double> design,
               const CellWeights& weights, const ForEach& for_each);

 private:
  friend class SplitCounter;
  struct Part {
    const Kernel* kernel = nullptr;
    std::vector<double> example;  ///< a sample that has the part's layout
    std::vector<double> values;
    Samples samples;
    ScreenedBlock cells;
  };

  void find_layouts(const CompiledStudy& study, std::span<const double> design);
  void deal_samples(std::span<const double> design);

  Samples samples_;
  const Kernel* kernel_ = nullptr;
  ScreenedBlock whole_;
  std::vector<Part> parts_;  ///< empty if the nominal layout is the only common one
};

/// Working storage, for one thread at a time.
class SplitCounter {
 public:
  explicit SplitCounter(const CompiledStudy& study) : study_(&study), exact_(study) {}

  /// Returns false as ScreenedCounter does.
  bool count(const SplitBlock& block, const std::vector<double>& design, Counts& counts);

 private:
  const CompiledStudy* study_;
  ExactCounter exact_;
  std::vector<ScreenedCounter> screened_;  ///< by part, since each remembers what it found
  Counts part_counts_;
};

}  // namespace shaftwise::reliability
