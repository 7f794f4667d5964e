#pragma once

// Screening for samples that nobody has sorted: one design's own, or those on which cells do not pay.
//
// Bounds over a whole batch settle the outputs that are far from zero, and a program for the others alone computes
// the rest. Opaque values are computed first, so that the bounds start from their true range.
//
// Intervals are widest where one input reaches an output by many ways, as a load does on a shaft with three bearings.
// So the lanes of the bounds may share out the range of one column, which is found by trying each.

#include <atomic>
#include <limits>
#include <optional>

#include "kernel/backends/machine.hpp"
#include "kernel/graph/subsets.hpp"
#include "kernel/screening/backoff.hpp"

namespace shaftwise::kernel {

/// The programs for some outputs of a graph, and how pruning them has fared. Threads may share it.
class Pruning {
 public:
  /// `whole` computes the outputs from `columns`. The graph and the scalars must outlive it.
  /// Pruning starts once `warm_up` chunks have been judged without it, which is about what setting it up costs.
  Pruning(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars, Columns columns,
          const Program& whole, std::int64_t warm_up = 2048);

  /// The instructions that a chunk can be expected to take.
  std::size_t usual_cost() const {
    return (opaque_ ? opaque_->code.size() : 0) + subsets_.all().program.code.size() / 2;
  }

  /// The samples to judge at once, for inputs with that many columns.
  std::size_t batch_size(std::size_t columns) const;

 private:
  friend class PrunedMachine;
  /// For an atomic std::optional, clang would need libatomic.
  static constexpr std::uint32_t no_column = std::numeric_limits<std::uint32_t>::max();

  std::optional<Program> opaque_;  ///< if any value is opaque, it makes the subsets' columns from the given ones
  Subsets subsets_;
  mutable Backoff backoff_, slicing_backoff_;
  mutable std::atomic<std::uint32_t> sliced_column_ = no_column;
};

/// Working storage, for one thread at a time.
class PrunedMachine {
 public:
  /// What Machine::judge gives for all outputs on all chunks of the array.
  std::span<const Signs> judge(const Pruning& pruning, std::span<const double> scalars, const ChunkArray& array);

  /// The instructions that the last call left out of each chunk.
  std::size_t saved() const { return saved_; }

 private:
  std::span<const Signs> judge_open(const Pruning& pruning, const Job& all);
  /// The signs of the outputs over `bounds_`. It sets `open_` to those that they leave in doubt.
  std::span<const Signs> settle(const Job& all, std::uint32_t sliced_column);
  std::uint32_t best_column_to_slice(const Job& all);

  Machine machine_, bounding_{Machine::Backend::MachineCode};
  ChunkArray with_opaque_, bounds_, slices_;
  std::vector<Signs> signs_;
  OutputSet open_;
  std::size_t saved_ = 0;
};

}  // namespace shaftwise::kernel
