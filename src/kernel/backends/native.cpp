#include "kernel/backends/native.hpp"

#if defined(__x86_64__) && defined(__linux__) && __has_include(<xbyak/xbyak.h>)

#include <xbyak/xbyak.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "kernel/backends/chunk_array.hpp"
#include "kernel/backends/elementary.hpp"
#include "kernel/backends/frame.hpp"

namespace shaftwise::kernel {
namespace {

/// The function's arguments, in the order of the System V convention, and the registers that keep them across calls.
enum class Base : std::uint8_t { Inputs, Scalars, Spill, Outputs, Literals };
const std::array<Xbyak::Reg64, 5> bases{Xbyak::util::rbx, Xbyak::util::rbp, Xbyak::util::r13, Xbyak::util::r14,
                                        Xbyak::util::r15};

/// AVX2 cannot broadcast an operand, so a literal is stored once for each of its lanes.
constexpr std::size_t literal_copies = 4;
/// The working storage starts with the two operands of a call.
constexpr std::size_t first_slot = 2 * chunk_lanes;

/// Writes the steps as one function. When registers run out, the value that is needed last makes way (Belady 1966).
class CodeWriter {
 public:
  CodeWriter(const VectorSteps& steps, Xbyak::CodeGenerator& code)
      : steps_(steps.steps()),
        code_(code),
        wide_(steps.width() == VectorWidth::Avx512),
        lanes_(steps.lanes()),
        call_lanes_(steps.lanes() * steps.vectors()),
        values_(steps_.size()),
        use_after_(steps_.size()),
        held_(wide_ ? 32 : 15, none) {  // AVX2 keeps its last register for the mask
    for (auto i = static_cast<Value>(steps_.size()); i-- > 0;) {
      for (std::size_t k = 0; const Value operand : operands_of(i)) use_after_[i][k++] = values_[operand].next_use;
      for (const Value operand : operands_of(i)) values_[operand].next_use = i;
    }
  }

  /// Returns the number of spill slots used.
  std::size_t write() {
    // Five pushes also leave the stack aligned for calls.
    for (const Xbyak::Reg64& saved : bases) code_.push(saved);
    for (std::size_t i = 0; i < bases.size(); ++i)
      code_.mov(bases[i], std::array{code_.rdi, code_.rsi, code_.rdx, code_.rcx, code_.r8}[i]);
    for (current_ = 0; current_ < steps_.size(); ++current_) {
      if (!is_in_memory(steps_[current_].kind)) write_step(steps_[current_]);
    }
    for (std::size_t i = bases.size(); i-- > 0;) code_.pop(bases[i]);
    code_.vzeroupper();
    code_.ret();
    return slot_count_;
  }

 private:
  using Value = VectorSteps::Value;
  using Register = Xbyak::Ymm;  // of either width
  static constexpr Value none = std::numeric_limits<Value>::max();

  struct Whereabouts {
    Value next_use = none, slot = none;
    int in_register = -1;
  };

  std::span<const Value> operands_of(Value step) const {
    return std::span(steps_[step].operands).first(operand_count(steps_[step].kind));
  }

  Register vector_register(int number) const {
    return Register(number, wide_ ? Xbyak::Operand::ZMM : Xbyak::Operand::YMM, wide_ ? 512 : 256);
  }

  /// Whether the present step is the last to use an operand's register.
  bool frees_register(Value value) const {
    const auto position =
        static_cast<std::size_t>(std::ranges::find(operands_of(current_), value) - operands_of(current_).begin());
    return values_[value].in_register >= 0 && use_after_[current_][position] == none;
  }

  Xbyak::RegExp at(Base base, std::size_t place) const {
    return bases[static_cast<std::size_t>(base)] + place * sizeof(double);
  }

  bool is_one_number(Value value) const {
    return steps_[value].kind == StepKind::Scalar || (wide_ && steps_[value].kind == StepKind::Literal);
  }

  Xbyak::RegExp place_of(Value value) const {
    const VectorStep& step = steps_[value];
    if (!is_in_memory(step.kind)) return at(Base::Spill, first_slot + values_[value].slot * lanes_);
    if (step.kind == StepKind::Literal) return at(Base::Literals, step.place * literal_copies);
    return at(step.kind == StepKind::Input ? Base::Inputs : Base::Scalars, step.place);
  }

  void spill(Value value) {
    Whereabouts& where = values_[value];
    if (!is_in_memory(steps_[value].kind) && where.slot == none) {
      if (free_slots_.empty()) free_slots_.push_back(slot_count_++);
      where.slot = free_slots_.back();
      free_slots_.pop_back();
      code_.vmovapd(code_.ptr[place_of(value)], vector_register(where.in_register));
    }
    where.in_register = -1;
  }

  /// Never one of the present step's operands, whose next use is the soonest.
  Register free_register() {
    auto held = std::ranges::find(held_, none);
    if (held == held_.end()) {
      held = std::ranges::max_element(held_, {}, [&](Value value) { return values_[value].next_use; });
      spill(std::exchange(*held, none));
    }
    return vector_register(static_cast<int>(held - held_.begin()));
  }

  void hold(Value value, const Register& in) {
    if (values_[value].next_use == none) return;
    values_[value].in_register = in.getIdx();
    held_[static_cast<std::size_t>(in.getIdx())] = value;
  }

  void copy_to(const Register& to, Value value) {
    if (values_[value].in_register >= 0) return code_.vmovapd(to, vector_register(values_[value].in_register));
    if (is_one_number(value)) return code_.vbroadcastsd(to, code_.ptr[place_of(value)]);
    code_.vmovapd(to, code_.ptr[place_of(value)]);
  }

  Register in_register(Value value) {
    if (values_[value].in_register < 0) {
      const Register to = free_register();
      copy_to(to, value);
      hold(value, to);
    }
    return vector_register(values_[value].in_register);
  }

  bool read_from_memory(Value value) const {
    return values_[value].in_register < 0 && (wide_ || !is_one_number(value));
  }

  /// Calls `write` with the value as an instruction's last operand, which may be in memory.
  template <class Write>
  void with_last_operand(Value value, const Write& write) {
    if (values_[value].in_register >= 0) return write(vector_register(values_[value].in_register));
    write(is_one_number(value) ? code_.ptr_b[place_of(value)] : code_.ptr[place_of(value)]);
  }

  /// An operand's register is used again if the operand is not.
  Register result_register() {
    for (const Value operand : operands_of(current_)) {
      if (frees_register(operand)) return vector_register(values_[operand].in_register);
    }
    return free_register();
  }

  /// No vector register survives a call.
  void write_call(Op op) {
    for (Value& held : held_) {
      if (held != none) spill(std::exchange(held, none));
    }
    code_.vzeroupper();
    code_.mov(code_.edi, static_cast<unsigned>(op));
    code_.lea(code_.rsi, code_.ptr[at(Base::Spill, 0)]);
    code_.mov(code_.rdx, call_lanes_);
    code_.mov(code_.rax, reinterpret_cast<std::uintptr_t>(&apply_library_function));
    code_.call(code_.rax);
  }

  void write_step(const VectorStep& step) {
    if (step.kind == StepKind::Call) {
      write_call(static_cast<Op>(step.place));
    } else if (step.kind == StepKind::Result) {
      const Register result = free_register();
      code_.vmovapd(result, code_.ptr[at(Base::Spill, step.place)]);
      hold(current_, result);
    } else if (step.kind == StepKind::Argument || step.kind == StepKind::Output) {
      const Register value = in_register(step.operands[0]);
      code_.vmovapd(code_.ptr[at(step.kind == StepKind::Output ? Base::Outputs : Base::Spill, step.place)], value);
      release_operands();
    } else if (step.kind >= StepKind::MultiplyAdd) {
      write_fused(step);
    } else {
      write_arithmetic(step);
    }
  }

  void write_arithmetic(const VectorStep& step) {
    Value a = step.operands[0], b = step.operands[operand_count(step.kind) > 1 ? 1 : 0];
    if (step.kind >= StepKind::Add && step.kind <= StepKind::Xor && read_from_memory(a)) std::swap(a, b);
    const Register first = in_register(a);
    if (!read_from_memory(b)) in_register(b);
    const bool compares = step.kind >= StepKind::IsLess && step.kind <= StepKind::IsUnordered;
    const Register result = compares ? first : result_register();
    with_last_operand(b, [&](const Xbyak::Operand& second) { write_instruction(step.kind, result, first, second); });
    release_operands();
    hold(current_, result);
  }

  /// A fused instruction overwrites its addend or its first factor, and reads one operand from memory.
  void write_fused(const VectorStep& step) {
    Value a = step.operands[0], b = step.operands[1];
    const Value c = step.operands[2];
    if (read_from_memory(a) || (frees_register(b) && !frees_register(a))) std::swap(a, b);
    const Register first = in_register(a);
    const bool onto_factor = frees_register(a) && !frees_register(c);
    if (onto_factor || !read_from_memory(b)) in_register(b);
    if (onto_factor && !read_from_memory(c)) in_register(c);
    Register result = first;
    if (!onto_factor) result = frees_register(c) ? in_register(c) : free_register();
    if (!onto_factor && !frees_register(c)) copy_to(result, c);
    const Register factor = onto_factor ? in_register(b) : first;
    with_last_operand(onto_factor ? c : b, [&](const Xbyak::Operand& last) {
      if (step.kind == StepKind::MultiplyAdd) {
        onto_factor ? code_.vfmadd213pd(result, factor, last) : code_.vfmadd231pd(result, factor, last);
      } else if (step.kind == StepKind::MultiplySubtract) {
        onto_factor ? code_.vfmsub213pd(result, factor, last) : code_.vfmsub231pd(result, factor, last);
      } else {
        onto_factor ? code_.vfnmadd213pd(result, factor, last) : code_.vfnmadd231pd(result, factor, last);
      }
    });
    release_operands();
    hold(current_, result);
  }

  void write_comparison(const Register& a, const Xbyak::Operand& b, std::uint8_t predicate) {
    wide_ ? code_.vcmppd(code_.k1, a, b, predicate) : code_.vcmppd(code_.ymm15, a, b, predicate);
  }

  void write_instruction(StepKind kind, const Register& to, const Register& a, const Xbyak::Operand& b) {
    constexpr std::uint8_t equal = 0, unordered = 3, quietly_less = 17, positive_from_1_to_2 = 4;
    switch (kind) {
      case StepKind::Sqrt: return code_.vsqrtpd(to, a);
      case StepKind::ShiftUp: return code_.vpsllq(to, a, elementary::fraction_bits);
      case StepKind::ShiftDown: return code_.vpsrlq(to, a, elementary::fraction_bits);
      case StepKind::Exponent: return code_.vgetexppd(to, a);
      case StepKind::Mantissa: return code_.vgetmantpd(to, a, positive_from_1_to_2);
      case StepKind::Add: return code_.vaddpd(to, a, b);
      case StepKind::Multiply: return code_.vmulpd(to, a, b);
      case StepKind::And: return code_.vandpd(to, a, b);
      case StepKind::Or: return code_.vorpd(to, a, b);
      case StepKind::Xor: return code_.vxorpd(to, a, b);
      case StepKind::Subtract: return code_.vsubpd(to, a, b);
      case StepKind::Divide: return code_.vdivpd(to, a, b);
      case StepKind::Min: return code_.vminpd(to, a, b);
      case StepKind::Max: return code_.vmaxpd(to, a, b);
      case StepKind::Scale: return code_.vscalefpd(to, a, b);
      case StepKind::ByClass: return code_.vfixupimmpd(to, a, b, 0);
      case StepKind::IsLess: return write_comparison(a, b, quietly_less);
      case StepKind::IsEqual: return write_comparison(a, b, equal);
      case StepKind::IsUnordered: return write_comparison(a, b, unordered);
      default: return wide_ ? code_.vblendmpd(to | code_.k1, a, b) : code_.vblendvpd(to, a, b, code_.ymm15);
    }
  }

  void release_operands() {
    for (std::size_t k = 0; const Value operand : operands_of(current_)) {
      Whereabouts& where = values_[operand];
      where.next_use = use_after_[current_][k++];
      if (where.next_use != none) continue;
      if (where.in_register >= 0) held_[static_cast<std::size_t>(std::exchange(where.in_register, -1))] = none;
      if (where.slot != none) free_slots_.push_back(std::exchange(where.slot, none));
    }
  }

  const std::vector<VectorStep>& steps_;
  Xbyak::CodeGenerator& code_;
  bool wide_;
  std::size_t lanes_, call_lanes_;
  std::vector<Whereabouts> values_;
  std::vector<std::array<Value, 3>> use_after_;  // by step and operand
  std::vector<Value> held_;                      // by register
  std::vector<Value> free_slots_;
  Value current_ = 0, slot_count_ = 0;
};

class XbyakCode final : public NativeCode {
 public:
  /// The memory is writable first and executable afterwards, never both.
  explicit XbyakCode(const VectorSteps& steps)
      : code_(most_bytes_per_step * (steps.steps().size() + 1), Xbyak::DontSetProtectRWE),
        lanes_at_once_(steps.lanes() * steps.vectors()),
        spill_size_(first_slot + steps.lanes() * CodeWriter(steps, code_).write()) {
    code_.setProtectModeRE();
    for (const std::uint64_t bits : steps.literals()) literals_.push_back({{bits, bits, bits, bits}});
  }

  std::size_t spill_size() const override { return spill_size_; }

  void run(const double* inputs, const double* scalars, double* spill, double* outputs) const override {
    const auto function = code_.getCode<void (*)(const double*, const double*, double*, double*, const void*)>();
    for (std::size_t lane = 0; lane < chunk_lanes; lane += lanes_at_once_) {
      function(inputs + lane, scalars, spill, outputs + lane, literals_.data());
    }
  }

 private:
  static constexpr std::size_t most_bytes_per_step = 80;  // a call takes more, but has steps round it that take less

  struct alignas(literal_copies * sizeof(double)) Literal {
    std::array<std::uint64_t, literal_copies> copies;
  };

  Xbyak::CodeGenerator code_;
  std::size_t lanes_at_once_, spill_size_;
  std::vector<Literal> literals_;
};

}  // namespace

std::unique_ptr<const NativeCode> NativeCode::generate(const VectorSteps& steps) {
  try {
    return std::make_unique<XbyakCode>(steps);
  } catch (const Xbyak::Error&) {
    return nullptr;
  }
}

}  // namespace shaftwise::kernel

#else

std::unique_ptr<const shaftwise::kernel::NativeCode> shaftwise::kernel::NativeCode::generate(const VectorSteps&) {
  return nullptr;
}

#endif
