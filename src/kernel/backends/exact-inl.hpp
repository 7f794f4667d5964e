// The kernel's operations on vectors of samples. Highway includes this file once for each instruction set.

#if defined(SHAFTWISE_KERNEL_EXACT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SHAFTWISE_KERNEL_EXACT_INL
#undef SHAFTWISE_KERNEL_EXACT_INL
#else
#define SHAFTWISE_KERNEL_EXACT_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <numbers>

#include "kernel/backends/elementary.hpp"
#include "kernel/backends/machine.hpp"
#include "quantity/real.hpp"

HWY_BEFORE_NAMESPACE();
namespace shaftwise::kernel::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Tag>;
inline constexpr std::size_t vector_lanes = hn::MaxLanes(Tag());

HWY_INLINE Vector all(double value) { return hn::Set(Tag(), value); }

HWY_INLINE Vector nan_where_either(Vector a, Vector b, Vector otherwise) {
  // A lane with all bits set is a NaN.
  return hn::Or(otherwise, hn::VecFromMask(Tag(), hn::Or(hn::IsNaN(a), hn::IsNaN(b))));
}

HWY_INLINE unsigned lane_bits(hn::Mask<Tag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(Tag(), mask, bytes.data());
  return bytes[0];
}

/// For the rare functions that Highway lacks, or has for a limited range only.
inline HWY_NOINLINE Vector by_lane(Op op, Vector a, Vector b) {
  HWY_ALIGN std::array<double, vector_lanes> x{};
  HWY_ALIGN std::array<double, vector_lanes> y{};
  hn::Store(a, Tag(), x.data());
  hn::Store(b, Tag(), y.data());
  for (std::size_t i = 0; i < vector_lanes; ++i) x[i] = apply(op, x[i], y[i], 0);
  return hn::Load(Tag(), x.data());
}

/// The operations that are called, and not written out. A lane's value does not depend on the other lanes.
inline HWY_NOINLINE Vector library_function(Op op, Vector a, Vector b) {
  constexpr double largest_angle = 1000;
  if (op != Op::Sin && op != Op::Cos) return by_lane(op, a, b);
  const auto in_range = hn::Lt(hn::Abs(a), all(largest_angle));
  const Vector angle = hn::IfThenElseZero(in_range, a);
  const Vector value = hn::Clamp(op == Op::Sin ? hn::Sin(Tag(), angle) : hn::Cos(Tag(), angle), all(-1), all(1));
  return hn::AllTrue(Tag(), in_range) ? value : hn::IfThenElse(in_range, value, by_lane(op, a, b));
}

template <std::size_t count>
HWY_INLINE Vector polynomial(const std::array<double, count>& coefficients, Vector x) {
  Vector sum = all(coefficients[0]);
#pragma GCC unroll 16
  for (std::size_t i = 1; i < count; ++i) sum = hn::MulAdd(sum, x, all(coefficients[i]));
  return sum;
}

using BitTag = hn::RebindToUnsigned<Tag>;

/// 2^n, from n plus `biased_rounder`.
HWY_INLINE Vector power_of_two(Vector biased) {
  return hn::BitCast(Tag(), hn::ShiftLeft<elementary::fraction_bits>(hn::BitCast(BitTag(), biased)));
}

/// The same operations as VectorSteps::exponential.
HWY_INLINE Vector exponential(Vector a) {
  const Vector x = hn::Max(all(elementary::least_exponent), hn::Min(all(elementary::largest_exponent), a));
  const Vector n = hn::Sub(hn::MulAdd(x, all(std::numbers::log2e), all(elementary::rounder)), all(elementary::rounder));
  const Vector r = hn::MulAdd(n, all(-elementary::ln2_low), hn::MulAdd(n, all(-elementary::ln2_high), x));
  const Vector r2 = hn::Mul(r, r);
  const Vector series = hn::MulAdd(polynomial(elementary::exp_odd, r2), r, polynomial(elementary::exp_even, r2));
  const Vector y = hn::Add(hn::MulAdd(series, r2, r), all(1));
  const Vector bias = all(elementary::biased_rounder), half = hn::MulAdd(n, all(0.5), bias);
  const Vector rest = hn::Add(hn::Sub(n, hn::Sub(half, bias)), bias);
  return hn::IfThenElse(hn::IsNaN(a), a, hn::Mul(hn::Mul(y, power_of_two(half)), power_of_two(rest)));
}

/// The logarithm of x / 2^shift, for a positive, finite and normal x.
HWY_INLINE Vector normal_logarithm(Vector x, Vector shift) {
  const auto bits = hn::BitCast(BitTag(), x);
  const Vector field = hn::BitCast(Tag(), hn::ShiftRight<elementary::fraction_bits>(bits));
  Vector e = hn::Sub(hn::Or(field, all(elementary::rounder)), hn::Add(all(elementary::biased_rounder), shift));
  Vector m = hn::Or(hn::BitCast(Tag(), hn::And(bits, hn::Set(BitTag(), elementary::fraction_mask))), all(1));
  const auto small = hn::Lt(m, all(std::numbers::sqrt2));
  m = hn::IfThenElse(small, m, hn::Mul(m, all(0.5)));
  e = hn::IfThenElse(small, e, hn::Add(e, all(1)));
  const Vector s = hn::Div(hn::Sub(m, all(1)), hn::Add(m, all(1))), s2 = hn::Mul(s, s), s4 = hn::Mul(s2, s2);
  const Vector series = hn::MulAdd(polynomial(elementary::log_odd, s4), s2, polynomial(elementary::log_even, s4));
  return hn::MulAdd(e, all(std::numbers::ln2), hn::MulAdd(hn::Mul(s, s2), series, hn::Add(s, s)));
}

/// The same operations as VectorSteps::logarithm.
HWY_INLINE Vector logarithm(Vector a) {
  const auto tiny = hn::Lt(a, all(elementary::subnormal_limit));
  const Vector value = normal_logarithm(hn::IfThenElse(tiny, hn::Mul(a, all(elementary::subnormal_scale)), a),
                                        hn::IfThenElseZero(tiny, all(elementary::subnormal_shift)));
  return hn::IfThenElse(hn::Gt(a, all(0)), hn::IfThenElse(hn::Lt(a, all(infinity)), value, a),
                        hn::IfThenElse(hn::Eq(a, all(0)), all(-infinity), all(not_a_number)));
}

/// One number in each lane.
struct Exact {
  using Value = Vector;
  static constexpr std::size_t width = chunk_lanes;  ///< doubles that a chunk takes up

  static HWY_INLINE Value load(const double* from) { return hn::Load(Tag(), from); }
  static HWY_INLINE Value broadcast(double value) { return all(value); }
  static HWY_INLINE void store(Value value, double* to) { hn::Store(value, Tag(), to); }
  static HWY_INLINE Vector lower(Value value) { return value; }
  static HWY_INLINE Vector upper(Value value) { return value; }

  template <Op op>
  static HWY_INLINE Value compute(Value a, Value b, Value c) {
    if constexpr (op == Op::Negate) return hn::Neg(a);
    if constexpr (op == Op::Abs) return hn::Abs(a);
    if constexpr (op == Op::Square) return hn::Mul(a, a);
    if constexpr (op == Op::Sqrt) return hn::Sqrt(a);
    if constexpr (op == Op::Exp) return exponential(a);
    if constexpr (op == Op::Log) return logarithm(a);
    if constexpr (op == Op::Add) return hn::Add(a, b);
    if constexpr (op == Op::Subtract) return hn::Sub(a, b);
    if constexpr (op == Op::Multiply) return hn::Mul(a, b);
    if constexpr (op == Op::Divide) return hn::Div(a, b);
    if constexpr (op == Op::Min) return nan_where_either(a, b, hn::Min(a, b));
    if constexpr (op == Op::Max) return nan_where_either(a, b, hn::Max(a, b));
    if constexpr (op == Op::Less) return nan_where_either(a, b, hn::IfThenElseZero(hn::Lt(a, b), all(1)));
    if constexpr (op == Op::SquareAdd) return hn::MulAdd(a, a, b);
    if constexpr (op == Op::MultiplyAdd) return hn::MulAdd(a, b, c);
    if constexpr (op == Op::MultiplySubtract) return hn::MulAdd(a, b, hn::Neg(c));
    if constexpr (op == Op::SubtractMultiply) return hn::MulAdd(hn::Neg(a), b, c);
    if constexpr (op == Op::Select) return nan_where_either(a, a, hn::IfThenElse(hn::Eq(a, all(0)), c, b));
    return library_function(op, a, b);
  }
};

}  // namespace shaftwise::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
