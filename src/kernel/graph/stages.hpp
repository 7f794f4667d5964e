#pragma once

#include "kernel/graph/program.hpp"

namespace shaftwise::kernel {

/// Some outputs of a graph, cut where sampled values first meet the design. The first stage runs once for all
/// candidates.
struct Stages {
  Program shared;   ///< from the random variables to columns; it needs only the constants among the scalars
  Columns columns;  ///< the nodes that those hold
  Program outputs;  ///< from those columns to all outputs
};

/// If the cut would need more than `most_columns`, the columns are the random variables themselves.
Stages cut_stages(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars,
                  std::size_t most_columns);

/// The same, with a second stage for each output alone.
struct SeparateStages : Stages {
  SeparateStages() = default;
  SeparateStages(const Graph& graph, std::span<const NodeId> nodes, const Scalars& scalars, std::size_t most_columns);

  std::vector<Program> each;
};

/// The programs of a screen. Bounds are tightest from a late cut. Samples are kept as the random variables alone, since
/// the few that screening leaves open take less time to compute than all would to store.
struct ScreenPrograms {
  ScreenPrograms() = default;
  ScreenPrograms(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars);

  SeparateStages for_cells, for_samples;
  std::vector<std::vector<std::size_t>> design_used;  ///< by output: the design variables that it depends on
};

}  // namespace shaftwise::kernel
