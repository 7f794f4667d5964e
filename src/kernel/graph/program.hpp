#pragma once

// Straight-line code for part of a graph.

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <unordered_map>
#include <vector>

#include "kernel/graph/graph.hpp"
#include "quantity/real.hpp"

namespace shaftwise::kernel {

/// The values that are the same for all samples of a candidate: constants, and what follows from the design.
class Scalars {
 public:
  Scalars() = default;
  /// Those that `outputs` need.
  Scalars(const Graph& graph, std::span<const NodeId> outputs);

  std::uint32_t slot(NodeId id) const { return slots_.at(id); }
  void compute(std::span<const double> design, std::vector<double>& values) const;
  /// The slots of constants alone, for programs that need no design.
  const std::vector<double>& constants() const { return *constants_; }
  const std::shared_ptr<const std::vector<double>>& shared_constants() const { return constants_; }

 private:
  std::unordered_map<NodeId, std::uint32_t> slots_;
  std::shared_ptr<const std::vector<double>> constants_ = std::make_shared<std::vector<double>>();
  std::vector<Node> steps_;  ///< with slots for operands; step i fills the slot after the constants
};

struct Instruction {
  Op op = Op::Load;
  std::uint8_t scalar_operands = 0;         ///< bit i is set if operand i is a scalar's slot and not a register
  std::uint32_t result = 0;                 ///< a register; for Store, an output
  std::array<std::uint32_t, 3> operands{};  ///< for Load, the first is a column
};

class NativeCode;
class SignedCode;

struct Program {
  std::vector<Instruction> code;
  std::size_t register_count = 0, output_count = 0;
  std::vector<std::uint32_t> columns;  ///< that it reads

  std::shared_ptr<const std::vector<double>> constants;  ///< the first slots of its scalars

  /// The value of a scalar's slot, or NaN if it depends on the design.
  double constant(std::uint32_t slot) const { return slot < constants->size() ? (*constants)[slot] : not_a_number; }

  /// Machine code for it, made when it is first wanted: in each of three forms, for each width of vector.
  struct Native {
    std::atomic<std::size_t> chunks = 0;  ///< interpreted so far
    std::once_flag made;
    std::shared_ptr<const NativeCode> code;
    std::shared_ptr<SignedCode> signed_code;  ///< in place of `code`, in the form that relies on signs
  };
  std::shared_ptr<std::array<Native, 6>> native = std::make_shared<std::array<Native, 6>>();

  std::shared_ptr<const Program> hinted;  ///< the same with its hints, if they can tighten its bounds
  const Program& for_bounds() const { return hinted ? *hinted : *this; }
};

/// The column of the input array that holds each node.
using Columns = std::unordered_map<NodeId, std::uint32_t>;

/// Code for `outputs`. Random variables that are not in `columns` are read from the column of their index.
Program compile(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars,
                const Columns& columns = {});

/// The same, for a program that will run on intervals too.
Program compile_for_bounds(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars,
                           const Columns& columns = {});

/// The nodes that `outputs` need, each after its operands. The search stops at nodes for which `is_leaf` holds, and
/// takes `stand_in(node)` in place of each node.
template <class IsLeaf, class StandIn = std::identity>
std::vector<NodeId> dependencies(const Graph& graph, std::span<const NodeId> outputs, const IsLeaf& is_leaf,
                                 const StandIn& stand_in = {}) {
  std::vector<NodeId> order;
  std::vector<bool> seen(graph.size());
  std::vector<std::pair<NodeId, std::size_t>> path;
  const auto enter = [&](NodeId node) {
    const NodeId id = stand_in(node);
    if (!seen[id]) path.emplace_back(id, 0);
    seen[id] = true;
  };
  for (const NodeId output : outputs) {
    for (enter(output); !path.empty();) {
      const auto [id, next] = path.back();
      if (next < operand_count(graph[id].op) && !is_leaf(id)) {
        ++path.back().second;
        enter(graph[id].operands[next]);
      } else {
        order.push_back(id);
        path.pop_back();
      }
    }
  }
  return order;
}

}  // namespace shaftwise::kernel
