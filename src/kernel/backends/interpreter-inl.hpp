// Runs a program on a few chunks at a time. Highway includes this file once for each instruction set.
// `Kind` is Exact or Bounds.

#if defined(SHAFTWISE_KERNEL_INTERPRETER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SHAFTWISE_KERNEL_INTERPRETER_INL
#undef SHAFTWISE_KERNEL_INTERPRETER_INL
#else
#define SHAFTWISE_KERNEL_INTERPRETER_INL
#endif

#include "kernel/backends/bounds-inl.hpp"
#include "kernel/backends/frame.hpp"

HWY_BEFORE_NAMESPACE();
namespace shaftwise::kernel::HWY_NAMESPACE {

template <class Kind>
struct RegisterOperand {
  const double* data;
  HWY_INLINE typename Kind::Value operator()(std::size_t offset) const { return Kind::load(data + offset); }
};

template <class Kind>
struct ScalarOperand {
  typename Kind::Value value;
  HWY_INLINE typename Kind::Value operator()(std::size_t /*offset*/) const { return value; }
};

template <class Kind, bool scalar>
HWY_INLINE auto operand_of(const Frame& frame, std::uint32_t index) {
  if constexpr (scalar) {
    return ScalarOperand<Kind>{Kind::broadcast(frame.scalars[index])};
  } else {
    return RegisterOperand<Kind>{frame.registers + index * register_size};
  }
}

/// One instruction, compiled for one mix of scalar and register operands. Slow operations are not worth unrolling.
template <class Kind, Op op, unsigned scalars>
void execute(const Instruction& instruction, const Frame& frame) {
  constexpr std::size_t count = operand_count(op);
  constexpr std::size_t second = count > 1 ? 1 : 0;
  const auto a = operand_of<Kind, (scalars & 1U) != 0>(frame, instruction.operands[0]);
  const auto b = operand_of<Kind, (scalars >> second & 1U) != 0>(frame, instruction.operands[second]);
  const auto c = operand_of<Kind, (scalars >> (count - 1) & 1U) != 0>(frame, instruction.operands[count - 1]);
  double* const result = frame.registers + instruction.result * register_size;
  const std::size_t end = frame.chunk_count * Kind::width;
  constexpr bool quick =
      Kind::width == chunk_lanes && vector_lanes >= 4 && (op < Op::Exp || op > Op::Tan) && op != Op::Power;
  for (std::size_t chunk = 0; chunk < end; chunk += Kind::width) {
    if constexpr (quick) {
#pragma GCC unroll 4
      for (std::size_t lane = 0; lane < chunk_lanes; lane += vector_lanes) {
        const std::size_t i = chunk + lane;
        Kind::store(Kind::template compute<op>(a(i), b(i), c(i)), result + i);
      }
    } else {
      for (std::size_t i = chunk; i < chunk + chunk_lanes; i += vector_lanes) {
        Kind::store(Kind::template compute<op>(a(i), b(i), c(i)), result + i);
      }
    }
  }
}

template <class Kind>
void execute_load(const Instruction& instruction, const Frame& frame) {
  double* to = frame.registers + instruction.result * register_size;
  const std::size_t column = instruction.operands[0] * Kind::width;
  for (std::size_t chunk = 0; chunk < frame.chunk_count; ++chunk, to += Kind::width) {
    const double* from = frame.inputs[chunk] + column;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < Kind::width; i += vector_lanes) Exact::store(Exact::load(from + i), to + i);
  }
}

/// `value(i)` is the vector at lane i of a chunk.
template <class Kind, class Value>
HWY_INLINE Signs signs_of(const Value& value) {
  auto all_safe = hn::Ge(Kind::lower(value(0)), all(0));
#pragma GCC unroll 4
  for (std::size_t i = vector_lanes; i < chunk_lanes; i += vector_lanes)
    all_safe = hn::And(all_safe, hn::Ge(Kind::lower(value(i)), all(0)));
  if (HWY_LIKELY(hn::AllTrue(Tag(), all_safe))) return {0xffff, 0};
  unsigned safe = 0;
  unsigned failed = 0;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < chunk_lanes; i += vector_lanes) {
    safe |= lane_bits(hn::Ge(Kind::lower(value(i)), all(0))) << i;
    failed |= lane_bits(hn::Lt(Kind::upper(value(i)), all(0))) << i;
  }
  return {static_cast<std::uint16_t>(safe), static_cast<std::uint16_t>(failed)};
}

template <class Kind, bool scalar>
void execute_store(const Instruction& instruction, const Frame& frame) {
  const auto value = operand_of<Kind, scalar>(frame, instruction.operands[0]);
  for (std::size_t chunk = 0; chunk < frame.chunk_count; ++chunk) {
    const std::size_t slot = chunk * frame.output_count + instruction.result;
    if (frame.signs != nullptr) {
      frame.signs[slot] = signs_of<Kind>([&](std::size_t i) HWY_ATTR { return value(chunk * Kind::width + i); });
      continue;
    }
    double* const to = frame.results + slot * Kind::width;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < chunk_lanes; i += vector_lanes) Kind::store(value(chunk * Kind::width + i), to + i);
  }
}

using Handler = void (*)(const Instruction&, const Frame&);

/// `code` is 8 times the operation plus its mix of operands. An operation on scalars alone never reaches a program.
template <class Kind, std::size_t code>
constexpr Handler handler() {
  constexpr auto op = static_cast<Op>(code / 8);
  constexpr unsigned scalars = code % 8;
  if constexpr (op == Op::Load) {
    return &execute_load<Kind>;
  } else if constexpr (op == Op::Store) {
    return &execute_store<Kind, scalars != 0>;
  } else if constexpr (scalars + 1 < 1U << operand_count(op) && (!is_hint(op) || std::is_same_v<Kind, Bounds>)) {
    return &execute<Kind, op, scalars>;
  } else {
    return nullptr;
  }
}

template <class Kind, std::size_t... codes>
constexpr std::array<Handler, sizeof...(codes)> handler_table(std::index_sequence<codes...> /*codes*/) {
  return {handler<Kind, codes>()...};
}

template <class Kind>
void interpret(const Job& job, Frame frame) {
  static constexpr auto handlers =
      handler_table<Kind>(std::make_index_sequence<8 * (static_cast<std::size_t>(Op::Store) + 1)>());
  constexpr std::size_t batch = register_size / Kind::width;
  for (std::size_t first = 0; first < job.chunks.size(); first += batch) {
    frame.chunk_count = std::min(batch, job.chunks.size() - first);
    for (std::size_t i = 0; i < frame.chunk_count; ++i) frame.inputs[i] = job.array.lanes(job.chunks[first + i], 0);
    for (const Instruction& instruction : job.program.code) {
      handlers[8 * static_cast<std::size_t>(instruction.op) + instruction.scalar_operands](instruction, frame);
    }
    if (frame.signs != nullptr) {
      frame.signs += frame.chunk_count * frame.output_count;
    } else {
      frame.results += frame.chunk_count * frame.output_count * Kind::width;
    }
  }
}

}  // namespace shaftwise::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
