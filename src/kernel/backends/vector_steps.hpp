#pragma once

// A program as steps that are one vector instruction each, on values that are assigned once.

#include <bit>
#include <unordered_map>

#include "kernel/graph/program.hpp"

namespace shaftwise::kernel {

enum class VectorWidth : std::uint8_t { Avx2 = 4, Avx512 = 8 };

// clang-format off
enum class StepKind : std::uint8_t {
  Input, Scalar, Literal,                   // values that are in memory already
  Call, Result,                             // a function that no instruction computes, and one vector of its value
  Argument, Output, Sqrt,                   // one operand
  ShiftUp, ShiftDown,                       // by the bits of a fraction
  Exponent, Mantissa,                       // AVX-512 only
  Add, Multiply, And, Or, Xor,              // two operands, which commute
  Subtract, Divide, Min, Max,               // Min and Max give their second operand if either is NaN
  Scale,                                    // a * 2^b; AVX-512 only
  ByClass,                                  // the value that the table b has for the class of a; AVX-512 only
  IsLess, IsEqual, IsUnordered,             // these have no value, and set the mask
  Blend,                                    // the second operand where the mask is set, else the first
  MultiplyAdd, MultiplySubtract, SubtractMultiply
};
// clang-format on

constexpr std::size_t operand_count(StepKind kind) {
  if (kind <= StepKind::Result) return 0;
  if (kind <= StepKind::Mantissa) return 1;
  return kind <= StepKind::Blend ? 2 : 3;
}
constexpr bool is_in_memory(StepKind kind) { return kind <= StepKind::Literal; }

/// A step's value goes by the step's index.
struct VectorStep {
  StepKind kind = StepKind::Input;
  std::array<std::uint32_t, 3> operands{};
  /// In doubles, of an input, scalar, argument or output. For a literal, its number, and for a call, its Op.
  std::uint32_t place = 0;
};

/// The steps for `vectors` vectors at once, so that one's arithmetic fills the other's waits.
class VectorSteps {
 public:
  using Value = std::uint32_t;

  VectorSteps(VectorWidth width, std::size_t vectors) : width_(width), vectors_(vectors) {}

  VectorWidth width() const { return width_; }
  std::size_t lanes() const { return static_cast<std::size_t>(width_); }
  std::size_t vectors() const { return vectors_; }
  const std::vector<VectorStep>& steps() const { return steps_; }
  const std::vector<std::uint64_t>& literals() const { return literals_; }

  Value step(StepKind kind, Value a, Value b = 0, Value c = 0);
  Value at_place(StepKind kind, std::size_t place, Value value = 0);
  Value in_memory(StepKind kind, std::size_t place);
  Value bits(std::uint64_t pattern);
  Value literal(double value) { return bits(std::bit_cast<std::uint64_t>(value)); }

  /// `yes` where the comparison of a with b holds, else `no`.
  Value choose(StepKind comparison, Value a, Value b, Value yes, Value no);
  Value negated(Value a) { return step(StepKind::Xor, a, literal(-0.0)); }
  /// These leave out the special cases that the argument's range rules out, which changes no bit.
  Value exponential(Value a);
  Value logarithm(Value a);

  /// What comparisons with constants show of a value that is not NaN.
  struct Range {
    double low = -infinity, high = infinity;
  };
  Range range_of(Value value) const { return ranges_.contains(value) ? ranges_.at(value) : Range(); }
  void set_range(Value value, Range range) { ranges_[value] = range; }

 private:
  Value polynomial(std::span<const double> coefficients, Value x);
  std::pair<Value, Value> exponent_and_mantissa(Value a);

  VectorWidth width_;
  std::size_t vectors_;
  std::vector<VectorStep> steps_;
  std::vector<std::uint64_t> literals_;
  std::unordered_map<std::uint64_t, Value> known_literals_, known_places_;
  std::unordered_map<Value, Range> ranges_;
};

/// One of the program's operations on samples, unless it is a library function.
VectorSteps::Value exact_step(VectorSteps& out, const Program& program, Op op,
                              const std::array<VectorSteps::Value, 3>& operands);

/// The interpreter's operations on samples, in its order.
VectorSteps exact_steps(const Program& program, VectorWidth width);

/// Whether `bound_steps` has all of the program's operations: it lacks powers and the circular functions.
bool has_bound_steps(const Program& program);
/// By instruction and by slot: 1 for a value that is taken never to be negative, -1 for one never positive, else 0.
struct AssumedSigns {
  std::vector<int> results, scalars;
};
/// The program on intervals. Each output gets a lower and an upper bound, which are NaN where nothing is known.
/// One more output is negative unless the assumed signs hold; the others then mean nothing.
VectorSteps bound_steps(const Program& program, VectorWidth width, const AssumedSigns& assumed);

}  // namespace shaftwise::kernel
