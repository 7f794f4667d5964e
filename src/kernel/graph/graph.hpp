#pragma once

// A formula as a graph of arithmetic, with each distinct operation held once.
//
// The graph fixes how every value is rounded. However it is later cut into stages, a sample gives the same bits.

#include <array>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace shaftwise::kernel {

// clang-format off
enum class Op : std::uint8_t {
  Constant, Design, Random,
  Opaque, Lower, Upper,  // hints: on a sample, each is its operand. quantity/real.hpp says what they are on intervals
  Negate, Abs, Square, Sqrt, Exp, Log, Sin, Cos, Tan,
  Add, Subtract, Multiply, Divide, Power, Min, Max, Less,
  Hull,              // a hint too: its first operand
  SquareAdd,         // a * a + b
  MultiplyAdd,       // a * b + c
  MultiplySubtract,  // a * b - c
  SubtractMultiply,  // c - a * b
  Select,
  Load, Store        // only in programs
};
// clang-format on

constexpr std::size_t operand_count(Op op) {
  if (op <= Op::Random) return 0;
  if (op <= Op::Tan) return 1;
  return op <= Op::SquareAdd ? 2 : 3;
}

constexpr bool is_hint(Op op) { return (op >= Op::Opaque && op <= Op::Upper) || op == Op::Hull; }

/// How far Lower and Upper go beyond the ends of an interval, as a share of them. It covers the rounding of a formula
/// that is monotonic in exact arithmetic.
inline constexpr double corner_margin = 1e-9;

/// Whether the operation is left to the C library, one value at a time.
constexpr bool is_library_function(Op op) { return (op >= Op::Sin && op <= Op::Tan) || op == Op::Power; }

/// What a value varies with, and so how often it must be computed.
enum class Level : std::uint8_t { Constant = 0, Candidate = 1, Sample = 2, Both = 3 };

constexpr Level operator|(Level a, Level b) {
  return static_cast<Level>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}
constexpr bool is_sampled(Level level) { return level >= Level::Sample; }

using NodeId = std::uint32_t;

struct Node {
  Op op = Op::Constant;
  Level level = Level::Constant;
  std::array<NodeId, 3> operands{};  ///< for a variable, the first is its index
  double value = 0;                  ///< of a constant

  bool operator==(const Node&) const = default;
};

/// The operation on plain numbers, exactly as the formulas do it for `double`.
double apply(Op op, double a, double b, double c);

/// Operands always precede the nodes that use them.
class Graph {
 public:
  const Node& operator[](NodeId id) const { return nodes_[id]; }
  std::size_t size() const { return nodes_.size(); }

  NodeId constant(double value);
  NodeId variable(Op kind, std::size_t index);
  /// Adds the operation as it stands, unless the graph has it already.
  NodeId operation(Op op, std::array<NodeId, 3> operands);

  /// Frees what only adding nodes needs.
  void finish() { ids_ = decltype(ids_)(); }

 private:
  struct Hash {
    std::size_t operator()(const Node& node) const;
  };
  NodeId intern(const Node& node);

  std::vector<Node> nodes_;
  std::unordered_map<Node, NodeId, Hash> ids_;
};

}  // namespace shaftwise::kernel
