#include <algorithm>

#include "kernel/backends/chunk_array.hpp"
#include "kernel/backends/vector_steps.hpp"
#include "quantity/real.hpp"

namespace shaftwise::kernel {
namespace {

VectorSteps::Value nan_where_either(VectorSteps& out, VectorSteps::Value a, VectorSteps::Value b,
                                    VectorSteps::Value otherwise) {
  return out.choose(StepKind::IsUnordered, a, b, out.literal(not_a_number), otherwise);
}

/// The instruction passes on a NaN in its second operand by itself.
VectorSteps::Value extreme(VectorSteps& out, const Program& program, StepKind kind, VectorSteps::Value a,
                           VectorSteps::Value b) {
  const VectorSteps::Value value = out.step(kind, a, b);
  const VectorStep first = out.steps()[a];
  const double constant = first.kind == StepKind::Scalar ? program.constant(first.place) : not_a_number;
  if (std::isnan(constant)) return out.choose(StepKind::IsUnordered, a, a, a, value);
  const auto limited = [&](double end) {
    return kind == StepKind::Min ? minimum(end, constant) : maximum(end, constant);
  };
  out.set_range(value, {limited(out.range_of(b).low), limited(out.range_of(b).high)});
  return value;
}

class ExactStepWriter {
 public:
  ExactStepWriter(const Program& program, VectorWidth width)
      : program_(program), out_(width, 2), registers_(program.register_count * out_.vectors()) {}

  VectorSteps write() && {
    for (const Instruction& instruction : program_.code) {
      if (is_library_function(instruction.op)) call(instruction);
      for (std::size_t vector = 0; vector < out_.vectors(); ++vector) write(instruction, vector);
    }
    return std::move(out_);
  }

 private:
  using Value = VectorSteps::Value;
  using enum StepKind;

  Value& in_register(std::size_t index, std::size_t vector) { return registers_[index * out_.vectors() + vector]; }

  Value operand(const Instruction& instruction, std::size_t index, std::size_t vector) {
    const std::size_t i = std::min(index, operand_count(instruction.op) - 1);
    const bool scalar = (instruction.scalar_operands >> i & 1U) != 0;
    return scalar ? out_.in_memory(Scalar, instruction.operands[i]) : in_register(instruction.operands[i], vector);
  }

  void call(const Instruction& instruction) {
    for (std::size_t i = 0; i < operand_count(instruction.op); ++i) {
      for (std::size_t vector = 0; vector < out_.vectors(); ++vector) {
        out_.at_place(Argument, i * chunk_lanes + vector * out_.lanes(), operand(instruction, i, vector));
      }
    }
    out_.at_place(Call, static_cast<std::size_t>(instruction.op));
  }

  void write(const Instruction& instruction, std::size_t vector) {
    const std::size_t lane = vector * out_.lanes();
    if (instruction.op == Op::Store) {
      out_.at_place(Output, instruction.result * chunk_lanes + lane, operand(instruction, 0, vector));
      return;
    }
    Value& result = in_register(instruction.result, vector);
    if (instruction.op == Op::Load) {
      result = out_.in_memory(Input, instruction.operands[0] * chunk_lanes + lane);
    } else if (is_library_function(instruction.op)) {
      result = out_.at_place(Result, lane);
    } else {
      result = exact_step(
          out_, program_, instruction.op,
          {operand(instruction, 0, vector), operand(instruction, 1, vector), operand(instruction, 2, vector)});
    }
  }

  const Program& program_;
  VectorSteps out_;
  std::vector<Value> registers_;
};

}  // namespace

VectorSteps::Value exact_step(VectorSteps& out, const Program& program, Op op,
                              const std::array<VectorSteps::Value, 3>& operands) {
  using enum StepKind;
  const auto [a, b, c] = operands;
  switch (op) {
    case Op::Negate: return out.negated(a);
    case Op::Abs: return out.step(And, a, out.bits(~std::uint64_t{0} >> 1U));
    case Op::Square: return out.step(Multiply, a, a);
    case Op::Sqrt: return out.step(Sqrt, a);
    case Op::Exp: return out.exponential(a);
    case Op::Log: return out.logarithm(a);
    case Op::Add: return out.step(Add, a, b);
    case Op::Subtract: return out.step(Subtract, a, b);
    case Op::Multiply: return out.step(Multiply, a, b);
    case Op::Divide: return out.step(Divide, a, b);
    case Op::Min: return extreme(out, program, Min, a, b);
    case Op::Max: return extreme(out, program, Max, a, b);
    case Op::Less: {
      const VectorStep bound = out.steps()[b];
      if (out.width() == VectorWidth::Avx512 && bound.kind == Scalar && program.constant(bound.place) == 0) {
        // A digit for each class, from the right: two kinds of NaN, 0, 1, -infinity, infinity, negative, positive.
        // 3 stands for NaN, 8 for 0, and A for 1.
        return out.step(ByClass, a, out.bits(0x8A8A8833));
      }
      const VectorSteps::Value one = out.literal(1);
      return nan_where_either(out, a, b, out.choose(IsLess, a, b, one, out.literal(0)));
    }
    case Op::SquareAdd: return out.step(MultiplyAdd, a, a, b);
    case Op::MultiplyAdd: return out.step(MultiplyAdd, a, b, c);
    case Op::MultiplySubtract: return out.step(MultiplySubtract, a, b, c);
    case Op::SubtractMultiply: return out.step(SubtractMultiply, a, b, c);
    default: return nan_where_either(out, a, a, out.choose(IsEqual, a, out.literal(0), c, b));
  }
}

VectorSteps exact_steps(const Program& program, VectorWidth width) { return ExactStepWriter(program, width).write(); }

}  // namespace shaftwise::kernel
