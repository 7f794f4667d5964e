#pragma once

// The number type that turns a generic formula into a graph: running the formula on Symbols records its arithmetic.
// Constants are folded and trivial operations dropped on the way, so that what a study does not use costs nothing.

#include "kernel/graph/graph.hpp"
#include "quantity/expression.hpp"
#include "quantity/real.hpp"

namespace shaftwise::kernel {

class Symbol {
 public:
  Symbol() : Symbol(0.0) {}
  Symbol(double constant) : constant_(constant) {}  // NOLINT(google-explicit-constructor): it stands in for a double
  /// The graph must outlive the symbol.
  Symbol(Graph& graph, NodeId id) : graph_(&graph), id_(id) {}

  bool is_constant() const { return graph_ == nullptr; }
  bool is(double value) const { return is_constant() && constant_ == value; }
  double constant() const { return constant_; }
  Level level() const { return is_constant() ? Level::Constant : (*graph_)[id_].level; }
  Op op() const { return is_constant() ? Op::Constant : (*graph_)[id_].op; }
  Symbol operand(std::size_t index) const;
  bool same_as(const Symbol& other) const {
    return graph_ == other.graph_ && id_ == other.id_ && constant_ == other.constant_;
  }

  NodeId id_in(Graph& graph) const { return is_constant() ? graph.constant(constant_) : id_; }

  /// Records the operation with no simplification, or computes it if its operands are constants.
  static Symbol record(Op op, const Symbol& a, const Symbol& b = 0.0, const Symbol& c = 0.0);

 private:
  Graph* graph_ = nullptr;
  NodeId id_ = 0;
  double constant_ = 0;
};

// The overloads below would otherwise hide those for double.
using shaftwise::abs, shaftwise::sqrt, shaftwise::exp, shaftwise::log, shaftwise::sin, shaftwise::cos, shaftwise::tan;
using shaftwise::opaque, shaftwise::end_of, shaftwise::hull;
using shaftwise::power, shaftwise::minimum, shaftwise::maximum, shaftwise::less, shaftwise::select;

Symbol operator-(const Symbol& a);
Symbol operator+(const Symbol& a, const Symbol& b);
Symbol operator-(const Symbol& a, const Symbol& b);
Symbol operator*(const Symbol& a, const Symbol& b);
Symbol operator/(const Symbol& a, const Symbol& b);
Symbol abs(const Symbol& a);
Symbol power(const Symbol& base, const Symbol& exponent);
Symbol minimum(const Symbol& a, const Symbol& b);
Symbol maximum(const Symbol& a, const Symbol& b);
Symbol select(const Symbol& condition, const Symbol& a, const Symbol& b);

inline Symbol sqrt(const Symbol& a) { return Symbol::record(Op::Sqrt, a); }
inline Symbol exp(const Symbol& a) { return Symbol::record(Op::Exp, a); }
inline Symbol log(const Symbol& a) { return Symbol::record(Op::Log, a); }
inline Symbol sin(const Symbol& a) { return Symbol::record(Op::Sin, a); }
inline Symbol cos(const Symbol& a) { return Symbol::record(Op::Cos, a); }
inline Symbol tan(const Symbol& a) { return Symbol::record(Op::Tan, a); }
inline Symbol less(const Symbol& a, const Symbol& b) { return Symbol::record(Op::Less, a, b); }
/// An operation in one of the study's own formulas; `quantity::evaluate` finds it by its argument's type. The operators
/// above take 0 * x, 0 / x and x - x for 0, which holds in the built-in formulas, whose values are finite in any
/// physical sample. A user's x may be infinite or NaN, so here the arithmetic is recorded as it is written.
Symbol apply(quantity::Operation operation, const Symbol& a, const Symbol& b);

inline bool known_zero(const Symbol& a) { return a.is(0); }

inline Symbol opaque(const Symbol& a) { return is_sampled(a.level()) ? Symbol::record(Op::Opaque, a) : a; }
inline Symbol end_of(const Symbol& a, End end) {
  return is_sampled(a.level()) ? Symbol::record(end == End::Lower ? Op::Lower : Op::Upper, a) : a;
}
inline Symbol hull(const Symbol& low, const Symbol& high) {
  return low.same_as(high) ? low : Symbol::record(Op::Hull, low, high);
}

}  // namespace shaftwise::kernel
