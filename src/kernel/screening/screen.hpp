#pragma once

// Finds the samples in which an output is negative without computing most of them.
//
// Interval arithmetic judges a whole cell of samples at once, from the least and the largest value that each column has
// in it. Only an undecided cell is opened, and only an undecided cell of 16 samples goes through the exact kernel.

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "kernel/backends/machine.hpp"
#include "kernel/graph/stages.hpp"
#include "kernel/screening/cells.hpp"
#include "kernel/screening/positions.hpp"

namespace shaftwise::kernel {

inline constexpr std::size_t cell_levels = 3;
inline constexpr std::size_t most_screened_samples = 65'536;

/// Calls a task for each index below a count, perhaps at once.
using ForEach = std::function<void(std::size_t, const std::function<void(std::size_t)>&)>;

/// The samples of a block in cell order, then the bounds of the shared columns over cells of 16, 256 and 4096 samples.
struct CellTree {
  std::size_t sample_count = 0;
  std::array<ChunkArray, cell_levels + 1> levels;

  void build(const ScreenPrograms& programs, const Scalars& scalars, std::span<const double> values,
             const CellOrder& order, const ForEach& for_each);
};

/// By position in the cell order.
struct Failures {
  PositionList failed;       ///< negative or NaN
  PositionList undefined;    ///< NaN
  std::uint64_t serial = 0;  ///< tells it from all others that one Screen has found
};

/// Working storage, for one thread at a time.
class Screen {
 public:
  /// Finds the failures of the listed outputs. `failures` is by output. The work, in instructions on a chunk of
  /// samples, is taken from `budget`. Returns false, with the failures incomplete, rather than overdraw that.
  bool find(const ScreenPrograms& programs, const CellTree& tree, std::span<const double> scalars,
            std::span<const std::size_t> outputs, std::span<Failures* const> failures, std::size_t& budget);

 private:
  struct Plan {
    bool together = false;
    std::size_t instructions = 0;
  };

  Plan plan_level(const SeparateStages& stages, std::span<const std::size_t> outputs);

  Machine machine_;
  std::uint64_t serial_ = 0;
  std::vector<std::vector<std::uint32_t>> open_;  ///< for each listed output, the chunks of cells still to be judged
  std::vector<std::uint32_t> next_;
  std::vector<std::uint32_t> any_open_, place_;  ///< the union of those lists, and where each chunk is in it
};

}  // namespace shaftwise::kernel
