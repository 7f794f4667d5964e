#pragma once

#include <boost/dynamic_bitset.hpp>
#include <deque>
#include <map>
#include <mutex>

#include "kernel/graph/program.hpp"

namespace shaftwise::kernel {

using OutputSet = boost::dynamic_bitset<>;

/// A program for some outputs of a graph.
struct Subset {
  OutputSet set;
  std::vector<std::size_t> outputs;  ///< the members of the set, which are the program's outputs in order
  Program program;
};

/// The programs for those subsets of some outputs that are often asked for. All give the same bits, so it decides
/// speed and no result. Threads may share it.
class Subsets {
 public:
  /// `whole` computes all `outputs` from `columns`. The graph and the scalars must outlive it.
  /// A subset is compiled once it has been wanted for `chunks_to_repay` chunks.
  Subsets(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars, Columns columns, Program whole,
          std::size_t chunks_to_repay);

  const Subset& all() const { return all_; }

  /// The cheapest program so far that has the `wanted` outputs, and whether a cheaper one may yet be made.
  std::pair<const Subset*, bool> covering(const OutputSet& wanted, std::size_t chunks) const;

 private:
  const Graph& graph_;
  const Scalars& scalars_;
  std::vector<NodeId> outputs_;
  Columns columns_;
  Subset all_;
  std::size_t chunks_to_repay_;
  mutable std::mutex mutex_;
  mutable std::deque<Subset> subsets_;
  mutable std::map<OutputSet, std::size_t> chunks_wanting_;
};

}  // namespace shaftwise::kernel
