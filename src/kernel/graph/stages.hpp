#pragma once

#include "kernel/graph/program.hpp"

namespace shaftwise::kernel {

/// Some outputs of a graph, cut where sampled values first meet the design. The first stage runs once for all
/// candidates.
struct Stages {
  Program shared;             ///< from the random variables to columns; it needs only the constants among the scalars
  Columns columns;            ///< the nodes that those hold
  Program outputs;            ///< from those columns to all outputs
  std::vector<Program> each;  ///< and to each output alone, if that was asked for
  std::vector<std::vector<std::size_t>> design_used;  ///< with `each`: the design variables that an output depends on
};

/// If the cut would need more than `most_columns`, the columns are the random variables themselves.
Stages cut_stages(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars, std::size_t most_columns,
                  bool each);

}  // namespace shaftwise::kernel
