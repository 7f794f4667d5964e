#include "kernel/graph/stages.hpp"

#include <algorithm>

namespace shaftwise::kernel {

Stages cut_stages(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars, std::size_t most_columns,
                  bool each) {
  std::vector<NodeId> shared = dependencies(graph, outputs, [&](NodeId id) { return graph[id].level != Level::Both; });
  std::erase_if(shared, [&](NodeId id) { return graph[id].level != Level::Sample; });
  if (shared.size() > most_columns) {
    shared = dependencies(graph, outputs, [](NodeId) { return false; });
    std::erase_if(shared, [&](NodeId id) { return graph[id].op != Op::Random; });
  }
  Columns columns;
  for (const NodeId id : shared) columns.emplace(id, columns.size());

  Stages stages{compile(graph, shared, scalars), columns, compile_for_bounds(graph, outputs, scalars, columns), {}, {}};
  for (std::size_t i = 0; each && i < outputs.size(); ++i) {
    stages.each.push_back(compile_for_bounds(graph, outputs.subspan(i, 1), scalars, columns));
    std::vector<std::size_t>& used = stages.design_used.emplace_back();
    for (const NodeId id :
         dependencies(graph, outputs.subspan(i, 1), [&](NodeId node) { return graph[node].level == Level::Sample; })) {
      if (graph[id].op == Op::Design) used.push_back(graph[id].operands[0]);
    }
  }
  return stages;
}

}  // namespace shaftwise::kernel
