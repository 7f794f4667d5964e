#include "kernel/graph/graph.hpp"

#include <bit>
#include <utility>

#include "quantity/contract.hpp"
#include "quantity/real.hpp"

namespace shaftwise::kernel {

double apply(Op op, double a, double b, double c) {
  if (is_hint(op)) return a;
  switch (op) {
    case Op::Negate: return -a;
    case Op::Abs: return abs(a);
    case Op::Square: return a * a;
    case Op::Sqrt: return sqrt(a);
    case Op::Exp: return exp(a);
    case Op::Log: return log(a);
    case Op::Sin: return sin(a);
    case Op::Cos: return cos(a);
    case Op::Tan: return tan(a);
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return a * b;
    case Op::Divide: return a / b;
    case Op::Power: return power(a, b);
    case Op::Min: return minimum(a, b);
    case Op::Max: return maximum(a, b);
    case Op::Less: return less(a, b);
    case Op::Select: return select(a, b, c);
    default: return not_a_number;  // fused operations are only ever formed on sampled values
  }
}

std::size_t Graph::Hash::operator()(const Node& node) const {
  std::uint64_t hash = std::bit_cast<std::uint64_t>(node.value + 0.0) + static_cast<std::uint64_t>(node.op);
  for (const NodeId operand : node.operands) hash = (hash ^ (hash >> 29U) ^ operand) * 0x9e3779b97f4a7c15;
  return hash;
}

NodeId Graph::intern(const Node& node) {
  const auto [place, added] = ids_.try_emplace(node, static_cast<NodeId>(nodes_.size()));
  if (added) nodes_.push_back(node);
  return place->second;
}

NodeId Graph::constant(double value) { return intern({Op::Constant, Level::Constant, {}, value}); }

NodeId Graph::variable(Op kind, std::size_t index) {
  return intern({kind, kind == Op::Design ? Level::Candidate : Level::Sample, {static_cast<NodeId>(index), 0, 0}, 0});
}

NodeId Graph::operation(Op op, std::array<NodeId, 3> operands) {
  const bool commutes = op == Op::Add || op == Op::Multiply || op == Op::Min || op == Op::Max ||
                        (op >= Op::MultiplyAdd && op <= Op::SubtractMultiply);
  if (commutes && operands[0] > operands[1]) std::swap(operands[0], operands[1]);
  SHAFTWISE_EXPECTS(operand_count(op) > 0 && operands[0] < size() && operands[1] < size() && operands[2] < size());
  // An end is taken anew for each cell, so it must never become a column that is shared.
  Level level = op == Op::Lower || op == Op::Upper ? Level::Both : Level::Constant;
  for (std::size_t i = 0; i < operand_count(op); ++i) level = level | nodes_[operands[i]].level;
  return intern({op, level, operands, 0});
}

}  // namespace shaftwise::kernel
