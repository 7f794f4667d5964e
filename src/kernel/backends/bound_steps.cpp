// The operations of bounds-inl.hpp, without branches.
//
// Here an interval is unknown if either end is infinite or NaN, and each operation must keep it so. Sums and products
// do by themselves, given the order of the operands of Min and Max, which pass on a NaN only in the second. Operations
// that could swallow such an end add 0 times the operand's width to their result.
#include <algorithm>

#include "kernel/backends/chunk_array.hpp"
#include "kernel/backends/vector_steps.hpp"
#include "quantity/real.hpp"

namespace shaftwise::kernel {
namespace {

/// A second vector fills the first one's waits, unless so many values are alive that most would go to memory.
std::size_t vectors_at_once(const Program& program, VectorWidth width) {
  constexpr std::size_t most_registers = 128;
  return width == VectorWidth::Avx512 && program.register_count <= most_registers ? 2 : 1;
}

class BoundStepWriter {
 public:
  BoundStepWriter(const Program& program, VectorWidth width, const AssumedSigns& assumed)
      : program_(program),
        assumed_(assumed),
        out_(width, vectors_at_once(program, width)),
        zero_(out_.literal(0)),
        registers_(program.register_count * out_.vectors()),
        guards_(out_.vectors(), zero_),
        scalar_guard_(zero_),
        guarded_(assumed.scalars.size()) {}

  VectorSteps write() && {
    for (std::size_t i = 0; i < program_.code.size(); ++i) {
      for (std::size_t vector = 0; vector < out_.vectors(); ++vector)
        write(program_.code[i], vector, i < assumed_.results.size() ? assumed_.results[i] : 0);
    }
    for (std::size_t vector = 0; vector < out_.vectors(); ++vector) {
      const Value least = out_.step(Min, guards_[vector], scalar_guard_);
      for (const std::size_t end : {0, 1}) {
        out_.at_place(Output, (2 * program_.output_count + end) * chunk_lanes + vector * out_.lanes(), least);
      }
    }
    return std::move(out_);
  }

 private:
  using Value = VectorSteps::Value;
  using enum StepKind;

  struct Ends {
    Value low = 0, high = 0;
    int sign = 0;          ///< 1 if it is never negative, -1 if it is never positive
    int assumed_sign = 0;  ///< which needs a guard before it is relied on
    bool is_point() const { return low == high; }
  };

  Ends& in_register(std::size_t index, std::size_t vector) { return registers_[index * out_.vectors() + vector]; }

  Ends operand(const Instruction& instruction, std::size_t index, std::size_t vector) {
    const std::size_t i = std::min(index, operand_count(instruction.op) - 1);
    if ((instruction.scalar_operands >> i & 1U) == 0) return in_register(instruction.operands[i], vector);
    const Value value = out_.in_memory(Scalar, instruction.operands[i]);
    const double constant = program_.constant(instruction.operands[i]);
    if (!std::isnan(constant)) return {value, value, constant >= 0 ? 1 : -1};
    const std::size_t slot = instruction.operands[i];
    const Ends ends{value, value, slot < assumed_.scalars.size() ? assumed_.scalars[slot] : 0};
    if (ends.sign != 0 && !guarded_[slot]) {
      guarded_[slot] = true;
      guard(ends, scalar_guard_);
    }
    return ends;
  }

  /// Lowers `least` below zero where the interval has another sign than it claims.
  void guard(const Ends& ends, Value& least) {
    if (ends.sign != 0) least = out_.step(Min, ends.sign > 0 ? ends.low : out_.negated(ends.high), least);
  }

  /// Guards the assumed signs of the operands, where they save steps.
  void rely_on_signs(const Instruction& instruction, std::size_t vector) {
    const Op op = instruction.op;
    const bool is_product =
        op == Op::Multiply || op == Op::Divide || (op >= Op::MultiplyAdd && op <= Op::SubtractMultiply);
    const std::size_t count = is_product ? 2 : op == Op::Abs || op == Op::Square || op == Op::SquareAdd ? 1 : 0;
    const auto is_point = [&](std::size_t i) { return operand(instruction, i, vector).is_point(); };
    if (count == 0 || (is_point(0) && is_point(1) && is_point(2))) return;
    for (std::size_t i = 0; i < count; ++i) {
      if ((instruction.scalar_operands >> i & 1U) != 0) continue;
      // With a factor that is one number of known sign, the other's sign saves nothing.
      const Ends other = operand(instruction, count - 1 - i, vector);
      Ends& ends = in_register(instruction.operands[i], vector);
      if (ends.sign != 0 || (op != Op::Divide && other.is_point() && other.sign != 0)) continue;
      ends.sign = ends.assumed_sign;
      guard(ends, guards_[vector]);
    }
  }

  void write(const Instruction& instruction, std::size_t vector, int assumed_sign) {
    const auto place = [&](std::size_t column) { return column * chunk_lanes + vector * out_.lanes(); };
    if (instruction.op == Op::Store) {
      const Ends value = operand(instruction, 0, vector);
      const Value width = out_.step(Subtract, value.high, value.low);
      out_.at_place(Output, place(2 * std::size_t{instruction.result}),
                    out_.step(MultiplyAdd, width, zero_, value.low));
      out_.at_place(Output, place(2 * std::size_t{instruction.result} + 1),
                    out_.step(MultiplyAdd, width, zero_, value.high));
    } else if (instruction.op == Op::Load) {
      const std::size_t column = instruction.operands[0];
      in_register(instruction.result, vector) = {out_.in_memory(Input, place(2 * column)),
                                                 out_.in_memory(Input, place(2 * column + 1)), 0, assumed_sign};
    } else {
      rely_on_signs(instruction, vector);
      Ends& result = in_register(instruction.result, vector);
      result = compute(instruction.op, {operand(instruction, 0, vector), operand(instruction, 1, vector),
                                        operand(instruction, 2, vector)});
      result.assumed_sign = assumed_sign;
    }
  }

  /// Makes the result unknown wherever the operand is.
  Ends unknown_with(const Ends& operand, Ends result) {
    const VectorStep step = out_.steps()[operand.low];
    if (step.kind == Scalar && std::isfinite(program_.constant(step.place))) return result;
    result.high = out_.step(MultiplyAdd, out_.step(Subtract, operand.high, operand.low), zero_, result.high);
    return result;
  }

  Ends by_ends(StepKind kind, const Ends& a, const Ends& b, int sign) {
    return {out_.step(kind, a.low, b.low), out_.step(kind, a.high, b.high), sign};
  }

  static int common_sign(int a, int b) { return a == b ? a : 0; }
  /// The ends in the order in which they are subtracted.
  static Ends reversed(const Ends& a) { return {a.high, a.low, -a.sign}; }

  Ends magnitude(const Ends& a) {
    if (a.sign > 0) return a;
    const Value below = out_.negated(a.high), above = out_.negated(a.low);
    if (a.sign < 0) return {below, above, 1};
    const Value low = out_.step(Max, out_.step(Max, a.low, below), zero_);
    return unknown_with(a, {low, out_.step(Max, a.high, above), 1});
  }

  /// The least and the most of `kind` over the corners. `c` has the addends of the least and of the most.
  Ends product(StepKind kind, Ends a, Ends b, const Ends& c) {
    const bool falls = kind == SubtractMultiply;
    const auto rank = [](const Ends& x) { return 2 * static_cast<int>(x.is_point()) + static_cast<int>(x.sign != 0); };
    if (rank(b) > rank(a)) std::swap(a, b);
    const int rising = falls ? -1 : 1;
    const int sign = kind == Multiply ? a.sign * b.sign : common_sign(rising * a.sign * b.sign, c.sign);
    const auto low = [&](Value x, Value y) { return out_.step(kind, x, y, c.low); };
    const auto high = [&](Value x, Value y) { return out_.step(kind, x, y, c.high); };
    // Where the result is monotonic in a factor, that factor's ends are put in the order that makes it rise.
    const Ends x = rising * b.sign < 0 ? reversed(a) : a, y = rising * a.sign < 0 ? reversed(b) : b;
    if (a.sign != 0 && (a.is_point() || b.sign != 0)) return {low(x.low, y.low), high(x.high, y.high), sign};
    if (a.is_point() || a.sign != 0) {
      const Value for_low = a.sign != 0 ? y.low : y.high, for_high = a.sign != 0 ? y.high : y.low;
      const std::array corners{low(a.high, for_low), low(a.low, y.low)};
      const Value least = out_.step(Min, corners[0], corners[1]);
      if (kind == Multiply && a.sign == 0) return {least, out_.step(Max, corners[1], corners[0]), sign};
      const Value other = high(a.low, for_high);
      return {least, out_.step(Max, other, high(a.high, y.high)), sign};
    }
    const std::array lows{low(a.low, b.high), low(a.high, b.low), low(a.high, b.high), low(a.low, b.low)};
    const std::array highs = kind == Multiply ? lows
                                              : std::array{high(a.low, b.high), high(a.high, b.low),
                                                           high(a.high, b.high), high(a.low, b.low)};
    const Value mixed_low = out_.step(Min, lows[0], lows[1]), mixed_high = out_.step(Max, highs[0], highs[1]);
    const Value least = out_.step(Min, mixed_low, out_.step(Min, lows[2], lows[3]));
    return {least, out_.step(Max, mixed_high, out_.step(Max, highs[3], highs[2])), sign};
  }

  Ends quotient(const Ends& a, const Ends& b) {
    Ends top = a;
    if (b.sign <= 0 && !a.is_point()) {
      top.low = out_.choose(IsLess, b.high, zero_, a.high, a.low);
      top.high = out_.step(Blend, a.high, a.low);
    }
    const Value under_low = a.sign > 0 ? b.high : out_.choose(IsLess, top.low, zero_, b.low, b.high);
    const Value under_high = a.sign > 0 ? b.low : out_.choose(IsLess, top.high, zero_, b.high, b.low);
    const Value low = out_.step(Divide, top.low, under_low), high = out_.step(Divide, top.high, under_high);
    const Value same_side = out_.step(Multiply, b.low, b.high);
    const Value known_low = out_.choose(IsLess, zero_, same_side, low, out_.literal(not_a_number));
    return unknown_with(b, {known_low, high, a.sign * b.sign});
  }

  /// For the exponential and the logarithm, which are not correctly rounded.
  Ends with_margin(Value low, Value high, int sign) {
    const auto margin = [&](Value value) {
      const Value size = out_.step(And, value, out_.bits(~std::uint64_t{0} >> 1U));
      const Value relative = out_.literal(1e-14);
      return out_.step(MultiplyAdd, size, relative, out_.literal(1e-300));
    };
    Value lower = out_.step(Subtract, low, margin(low));
    if (sign > 0) lower = out_.step(Max, zero_, lower);
    return {lower, out_.step(Add, high, margin(high)), sign};
  }

  /// What follows from a corner is a point too, and costs no more than a sample.
  Ends corner(const Ends& a, Value end, double margin) {
    const Value size = out_.step(And, end, out_.bits(~std::uint64_t{0} >> 1U));
    const Value beyond = unknown_with(a, {0, out_.step(MultiplyAdd, size, out_.literal(margin), end), 0}).high;
    return {beyond, beyond, a.sign};
  }

  Ends is_less(const Ends& a, const Ends& b) {
    const Value one = out_.literal(1);
    const Ends holds{out_.choose(IsLess, a.high, b.low, one, zero_), out_.choose(IsLess, a.low, b.high, one, zero_), 1};
    return unknown_with(a, unknown_with(b, holds));
  }

  Ends chosen(const Ends& condition, const Ends& a, const Ends& b) {
    const Value low = out_.step(Min, a.low, b.low), high = out_.step(Max, a.high, b.high);
    Ends result = unknown_with(a, unknown_with(b, {low, high, common_sign(a.sign, b.sign)}));
    const auto take = [&](const Ends& branch) {
      result.low = out_.step(Blend, result.low, branch.low);
      result.high = out_.step(Blend, result.high, branch.high);
    };
    out_.step(IsEqual, magnitude(condition).high, zero_);
    take(b);
    out_.step(IsLess, zero_, condition.low);
    take(a);
    return unknown_with(condition, result);
  }

  Ends compute(Op op, const std::array<Ends, 3>& operands) {
    const auto& [a, b, c] = operands;
    if (!is_hint(op) && a.is_point() && b.is_point() && c.is_point()) {
      const Value value = exact_step(out_, program_, op, {a.low, b.low, c.low});
      return {value, value, 0};
    }
    switch (op) {
      case Op::Lower: return corner(a, a.low, -corner_margin);
      case Op::Upper: return corner(a, a.high, corner_margin);
      case Op::Hull: return unknown_with(a, unknown_with(b, {a.low, b.high, 0}));
      case Op::Negate: return {out_.negated(a.high), out_.negated(a.low), -a.sign};
      case Op::Abs: return magnitude(a);
      case Op::Square:
      case Op::SquareAdd: {
        const Ends size = a.sign != 0 ? a : magnitude(a);
        return product(op == Op::Square ? Multiply : MultiplyAdd, size, size, b);
      }
      case Op::Sqrt: return by_ends(Sqrt, a, a, 1);
      case Op::Exp: {
        const Value low = out_.exponential(a.low);
        return unknown_with(a, with_margin(low, out_.exponential(a.high), 1));
      }
      case Op::Log: {
        const Value low = out_.logarithm(a.low);
        return with_margin(low, out_.logarithm(a.high), 0);
      }
      case Op::Add: return by_ends(Add, a, b, common_sign(a.sign, b.sign));
      case Op::Subtract: return by_ends(Subtract, a, reversed(b), common_sign(a.sign, -b.sign));
      case Op::Multiply: return product(Multiply, a, b, b);
      case Op::Divide: return quotient(a, b);
      case Op::Min: return unknown_with(a, unknown_with(b, by_ends(Min, a, b, common_sign(a.sign, b.sign))));
      case Op::Max: return unknown_with(a, unknown_with(b, by_ends(Max, a, b, a.sign > 0 || b.sign > 0 ? 1 : 0)));
      case Op::Less: return is_less(a, b);
      case Op::MultiplyAdd: return product(MultiplyAdd, a, b, c);
      case Op::MultiplySubtract: return product(MultiplySubtract, a, b, reversed(c));
      case Op::SubtractMultiply: return product(SubtractMultiply, a, b, c);
      default: return chosen(a, b, c);
    }
  }

  const Program& program_;
  const AssumedSigns& assumed_;
  VectorSteps out_;
  Value zero_;
  std::vector<Ends> registers_;
  std::vector<Value> guards_;  // by vector
  Value scalar_guard_;
  std::vector<bool> guarded_;  // by slot
};

}  // namespace

bool has_bound_steps(const Program& program) {
  return std::ranges::none_of(program.code, is_library_function, &Instruction::op);
}

VectorSteps bound_steps(const Program& program, VectorWidth width, const AssumedSigns& assumed) {
  return BoundStepWriter(program, width, assumed).write();
}

}  // namespace shaftwise::kernel
