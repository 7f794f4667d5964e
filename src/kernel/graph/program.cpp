#include "kernel/graph/program.hpp"

#include <algorithm>

namespace shaftwise::kernel {
namespace {

/// Hands out registers, the one freed last first, so that the few in use stay in the nearest cache.
class Assembler {
 public:
  Assembler(const Graph& graph, const Scalars& scalars, const Columns& columns, bool keeps_ends)
      : graph_(graph),
        scalars_(scalars),
        columns_(columns),
        keeps_ends_(keeps_ends),
        uses_(graph.size()),
        register_of_(graph.size()) {}

  /// Whether the program has left out a hint that could tighten its bounds.
  bool dropped_ends() const { return dropped_ends_; }

  Program assemble(std::span<const NodeId> outputs) {
    std::vector<NodeId> order = dependencies(
        graph_, outputs, [&](NodeId id) { return is_leaf(id); }, [&](NodeId id) { return past_hints(id); });
    std::ranges::sort(order);  // the order in which the formulas were written keeps few values waiting
    std::unordered_multimap<NodeId, std::uint32_t> stores;
    for (std::uint32_t k = 0; k < outputs.size(); ++k) {
      stores.emplace(past_hints(outputs[k]), k);
      ++uses_[past_hints(outputs[k])];
    }
    for (const NodeId id : order) {
      for (std::size_t i = 0; !is_leaf(id) && i < operand_count(graph_[id].op); ++i)
        ++uses_[past_hints(graph_[id].operands[i])];
    }
    for (const NodeId id : order) {
      if (is_sampled(graph_[id].level)) emit(id);
      for (auto [store, end] = stores.equal_range(id); store != end; ++store) {
        Instruction instruction{.op = Op::Store, .result = store->second};
        take(instruction, 0, id);
        program_.code.push_back(instruction);
      }
    }
    program_.output_count = outputs.size();
    program_.constants = scalars_.shared_constants();
    return std::move(program_);
  }

 private:
  bool is_leaf(NodeId id) const {
    return !is_sampled(graph_[id].level) || graph_[id].op == Op::Random || columns_.contains(id);
  }

  NodeId past_hints(NodeId id) {
    for (; is_hint(graph_[id].op) && !is_leaf(id); id = graph_[id].operands[0]) {
      if (graph_[id].op == Op::Opaque) continue;
      if (keeps_ends_) break;
      dropped_ends_ = true;
    }
    return id;
  }

  void take(Instruction& instruction, std::size_t position, NodeId node) {
    const NodeId id = past_hints(node);
    if (!is_sampled(graph_[id].level)) {
      instruction.operands[position] = scalars_.slot(id);
      instruction.scalar_operands |= static_cast<std::uint8_t>(1U << position);
      return;
    }
    instruction.operands[position] = register_of_[id];
    if (--uses_[id] == 0) free_.push_back(register_of_[id]);
  }

  void emit(NodeId id) {
    const Node& node = graph_[id];
    Instruction instruction;
    if (is_leaf(id)) {
      const auto column = columns_.find(id);
      instruction.operands[0] = column == columns_.end() ? node.operands[0] : column->second;
      program_.columns.push_back(instruction.operands[0]);
    } else {
      instruction.op = node.op;
      std::array<NodeId, 3> operands = node.operands;
      // With the constant first, the processor's own minimum and maximum pass on a NaN.
      if ((node.op == Op::Min || node.op == Op::Max) && graph_[operands[1]].level == Level::Constant)
        std::swap(operands[0], operands[1]);
      for (std::size_t i = 0; i < operand_count(node.op); ++i) take(instruction, i, operands[i]);
    }
    if (free_.empty()) free_.push_back(static_cast<std::uint32_t>(program_.register_count++));
    instruction.result = register_of_[id] = free_.back();
    free_.pop_back();
    program_.code.push_back(instruction);
  }

  const Graph& graph_;
  const Scalars& scalars_;
  const Columns& columns_;
  bool keeps_ends_, dropped_ends_ = false;
  std::vector<std::uint32_t> uses_, register_of_, free_;
  Program program_;
};

}  // namespace

Scalars::Scalars(const Graph& graph, std::span<const NodeId> outputs) {
  const std::vector<NodeId> needed = dependencies(graph, outputs, [](NodeId) { return false; });
  std::vector<double> constants;
  for (const NodeId id : needed) {
    if (graph[id].level != Level::Constant) continue;
    slots_.emplace(id, constants.size());
    constants.push_back(graph[id].value);
  }
  constants_ = std::make_shared<std::vector<double>>(std::move(constants));
  for (const NodeId id : needed) {
    if (graph[id].level != Level::Candidate) continue;
    Node step = graph[id];
    for (std::size_t i = 0; i < operand_count(step.op); ++i) step.operands[i] = slot(step.operands[i]);
    slots_.emplace(id, constants_->size() + steps_.size());
    steps_.push_back(step);
  }
}

void Scalars::compute(std::span<const double> design, std::vector<double>& values) const {
  values.resize(constants_->size() + steps_.size());
  double* next = std::ranges::copy(*constants_, values.data()).out;
  for (const Node& step : steps_) {
    const auto& [a, b, c] = step.operands;
    *next++ = step.op == Op::Design ? design[a] : apply(step.op, values[a], values[b], values[c]);
  }
}

Program compile(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars, const Columns& columns) {
  return Assembler(graph, scalars, columns, false).assemble(outputs);
}

Program compile_for_bounds(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars,
                           const Columns& columns) {
  Assembler plain(graph, scalars, columns, false);
  Program program = plain.assemble(outputs);
  if (plain.dropped_ends())
    program.hinted = std::make_shared<Program>(Assembler(graph, scalars, columns, true).assemble(outputs));
  return program;
}

}  // namespace shaftwise::kernel
