#pragma once

// Most modes depend on only some of the design variables: a fillet changes no slope, and a keyseat knows only its own
// diameter. Neighbours in the grid thus share most of their failures, which are found once and remembered.

#include <optional>

#include "kernel/screening/screen.hpp"

namespace shaftwise::kernel {

/// Working storage, for one thread at a time.
class RecentFailures {
 public:
  /// The failures of each output, which last until the next call. `edition` must be new whenever the tree is.
  /// Nothing if the `budget` of Screen::find does not reach.
  std::optional<std::span<const Failures* const>> find(const ScreenPrograms& programs, const CellTree& tree,
                                                       std::uint64_t edition, std::span<const double> design,
                                                       std::span<const double> scalars, std::size_t& budget);

 private:
  struct Entry {
    std::uint64_t edition = 0;   ///< 0 while it holds nothing
    std::vector<double> design;  ///< the values that the output depends on
    Failures failures;
  };

  Screen screen_;
  std::vector<Entry> entries_;
  std::vector<Failures*> found_;
  std::vector<std::size_t> missing_;
  std::vector<Entry*> renewed_;  ///< the entries of the missing outputs
};

}  // namespace shaftwise::kernel
