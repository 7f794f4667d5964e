#include "kernel/graph/stages.hpp"

#include <algorithm>

namespace shaftwise::kernel {
namespace {

/// The bounds of a column take 70 kB for each block.
constexpr std::size_t most_cell_columns = 200;

}  // namespace

Stages cut_stages(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars,
                  std::size_t most_columns) {
  std::vector<NodeId> shared = dependencies(graph, outputs, [&](NodeId id) { return graph[id].level != Level::Both; });
  std::erase_if(shared, [&](NodeId id) { return graph[id].level != Level::Sample; });
  if (shared.size() > most_columns) {
    shared = dependencies(graph, outputs, [](NodeId) { return false; });
    std::erase_if(shared, [&](NodeId id) { return graph[id].op != Op::Random; });
  }
  Columns columns;
  for (const NodeId id : shared) columns.emplace(id, columns.size());

  return {compile(graph, shared, scalars), columns, compile_for_bounds(graph, outputs, scalars, columns)};
}

SeparateStages::SeparateStages(const Graph& graph, std::span<const NodeId> nodes, const Scalars& scalars,
                               std::size_t most_columns)
    : Stages(cut_stages(graph, nodes, scalars, most_columns)) {
  for (const NodeId& node : nodes) each.push_back(compile_for_bounds(graph, {&node, 1}, scalars, columns));
}

ScreenPrograms::ScreenPrograms(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars)
    : for_cells(graph, outputs, scalars, most_cell_columns), for_samples(graph, outputs, scalars, 0) {
  const auto is_leaf = [&](NodeId id) { return graph[id].level == Level::Sample; };
  for (const NodeId& output : outputs) {
    std::vector<std::size_t>& used = design_used.emplace_back();
    for (const NodeId id : dependencies(graph, {&output, 1}, is_leaf)) {
      if (graph[id].op == Op::Design) used.push_back(graph[id].operands[0]);
    }
  }
}

}  // namespace shaftwise::kernel
