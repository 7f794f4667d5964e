#include "kernel/backends/vector_steps.hpp"

#include <numbers>

#include "kernel/backends/elementary.hpp"
#include "quantity/real.hpp"

namespace shaftwise::kernel {

VectorSteps::Value VectorSteps::step(StepKind kind, Value a, Value b, Value c) {
  steps_.push_back({kind, {a, b, c}, 0});
  return static_cast<Value>(steps_.size() - 1);
}

VectorSteps::Value VectorSteps::at_place(StepKind kind, std::size_t place, Value value) {
  steps_.push_back({kind, {value}, static_cast<std::uint32_t>(place)});
  return static_cast<Value>(steps_.size() - 1);
}

VectorSteps::Value VectorSteps::in_memory(StepKind kind, std::size_t place) {
  const auto [known, added] = known_places_.try_emplace(place << 8U | static_cast<std::size_t>(kind));
  if (added) known->second = at_place(kind, place);
  return known->second;
}

VectorSteps::Value VectorSteps::bits(std::uint64_t pattern) {
  const auto [known, added] = known_literals_.try_emplace(pattern);
  if (added) {
    known->second = at_place(StepKind::Literal, literals_.size());
    literals_.push_back(pattern);
  }
  return known->second;
}

VectorSteps::Value VectorSteps::choose(StepKind comparison, Value a, Value b, Value yes, Value no) {
  step(comparison, a, b);
  return step(StepKind::Blend, no, yes);
}

VectorSteps::Value VectorSteps::polynomial(std::span<const double> coefficients, Value x) {
  Value sum = literal(coefficients.front());
  for (const double next : coefficients.subspan(1)) sum = step(StepKind::MultiplyAdd, sum, x, literal(next));
  return sum;
}

VectorSteps::Value VectorSteps::exponential(Value a) {
  using enum StepKind;
  constexpr double normal_exponent = 700;
  const bool normal = range_of(a).low >= -normal_exponent && range_of(a).high <= normal_exponent;
  const Value capped = normal ? a : step(Min, literal(elementary::largest_exponent), a);
  const Value x = normal ? a : step(Max, literal(elementary::least_exponent), capped);
  const Value rounder = literal(elementary::rounder);
  const Value n = step(Subtract, step(MultiplyAdd, x, literal(std::numbers::log2e), rounder), rounder);
  const Value roughly = step(MultiplyAdd, n, literal(-elementary::ln2_high), x);
  const Value r = step(MultiplyAdd, n, literal(-elementary::ln2_low), roughly);
  const Value r2 = step(Multiply, r, r);
  const Value even = polynomial(elementary::exp_even, r2), odd = polynomial(elementary::exp_odd, r2);
  const Value excess = step(MultiplyAdd, step(MultiplyAdd, odd, r, even), r2, r);
  const Value y = step(Add, excess, literal(1));
  if (width_ == VectorWidth::Avx512) return step(Scale, y, n);
  const Value bias = literal(elementary::biased_rounder);
  if (normal) return step(Multiply, y, step(ShiftUp, step(Add, n, bias)));
  // 2^n as two factors, since it may itself be out of range. The first product is exact.
  const Value half = step(MultiplyAdd, n, literal(0.5), bias);
  const Value rest = step(Add, step(Subtract, n, step(Subtract, half, bias)), bias);
  const Value partly = step(Multiply, y, step(ShiftUp, half));
  return step(Multiply, partly, step(ShiftUp, rest));
}

/// The mantissa is from 1 to 2. For 0, infinity and NaN, the exponent is the logarithm itself.
std::pair<VectorSteps::Value, VectorSteps::Value> VectorSteps::exponent_and_mantissa(Value a) {
  using enum StepKind;
  if (width_ == VectorWidth::Avx512) return {step(Exponent, a), step(Mantissa, a)};
  const bool may_be_tiny = range_of(a).low < elementary::subnormal_limit;
  Value x = a, bias = literal(elementary::biased_rounder);
  if (may_be_tiny) {
    const Value scaled = step(Multiply, a, literal(elementary::subnormal_scale));
    x = choose(IsLess, a, literal(elementary::subnormal_limit), scaled, a);
    bias = step(Blend, bias, literal(elementary::biased_rounder + elementary::subnormal_shift));
  }
  const Value field = step(ShiftDown, x);
  Value exponent = step(Subtract, step(Or, field, literal(elementary::rounder)), bias);
  exponent = choose(IsLess, a, literal(infinity), exponent, a);
  const Value zero = literal(0);
  if (may_be_tiny) exponent = choose(IsEqual, a, zero, literal(-infinity), exponent);
  const Value fraction = step(And, x, bits(elementary::fraction_mask));
  return {exponent, step(Or, fraction, literal(1))};
}

VectorSteps::Value VectorSteps::logarithm(Value a) {
  using enum StepKind;
  const Value one = literal(1), zero = literal(0);
  auto [e, m] = exponent_and_mantissa(a);
  const Value halved = step(Multiply, m, literal(0.5)), raised = step(Add, e, one);
  m = choose(IsLess, m, literal(std::numbers::sqrt2), m, halved);
  e = step(Blend, raised, e);
  if (range_of(a).low < 0) e = choose(IsLess, a, zero, literal(not_a_number), e);
  const Value excess = step(Subtract, m, one);
  const Value s = step(Divide, excess, step(Add, m, one));
  const Value s2 = step(Multiply, s, s), s4 = step(Multiply, s2, s2);
  const Value even = polynomial(elementary::log_even, s4), odd = polynomial(elementary::log_odd, s4);
  const Value series = step(MultiplyAdd, odd, s2, even), s3 = step(Multiply, s, s2);
  const Value y = step(MultiplyAdd, s3, series, step(Add, s, s));
  return step(MultiplyAdd, e, literal(std::numbers::ln2), y);
}

}  // namespace shaftwise::kernel
