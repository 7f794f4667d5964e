// The kernel's operations on intervals. Highway includes this file once for each instruction set.
//
// Rounding is monotonic, so the exact kernel's own operation on the right ends of the intervals bounds what it gives
// for anything between them, and no outward rounding is needed. Only functions that are not correctly rounded get a
// margin. Both ends are finite, or both are NaN, which stands for "unknown, perhaps NaN" and decides nothing.

#if defined(SHAFTWISE_KERNEL_BOUNDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SHAFTWISE_KERNEL_BOUNDS_INL
#undef SHAFTWISE_KERNEL_BOUNDS_INL
#else
#define SHAFTWISE_KERNEL_BOUNDS_INL
#endif

#include "kernel/backends/exact-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace shaftwise::kernel::HWY_NAMESPACE {

struct Interval {
  Vector low, high;
};

/// Makes both ends NaN unless both are finite.
HWY_INLINE Interval checked(Vector low, Vector high) {
  const Vector width = hn::Sub(high, low);
  return {hn::MulAdd(width, all(0), low), hn::MulAdd(width, all(0), high)};
}

HWY_INLINE Interval unknown_unless(hn::Mask<Tag> known, Interval a) {
  return {hn::IfThenElse(known, a.low, all(not_a_number)), hn::IfThenElse(known, a.high, all(not_a_number))};
}

HWY_INLINE Interval with_margin(Vector low, Vector high) {
  const auto margin = [](Vector value) HWY_ATTR { return hn::MulAdd(hn::Abs(value), all(1e-14), all(1e-300)); };
  return checked(hn::Sub(low, margin(low)), hn::Add(high, margin(high)));
}

HWY_INLINE Interval negated(Interval a) { return {hn::Neg(a.high), hn::Neg(a.low)}; }

HWY_INLINE Interval magnitude(Interval a) {
  const Vector low = hn::Max(hn::Max(a.low, hn::Neg(a.high)), all(0));
  return checked(low, hn::Max(a.high, hn::Neg(a.low)));
}

/// The least and the most of a function that is monotonic in each argument.
template <class Function>
HWY_INLINE Interval over_corners(Interval a, Interval b, const Function& low_of, const Function& high_of) {
  return {hn::Min(hn::Min(low_of(a.low, b.low), low_of(a.low, b.high)),
                  hn::Min(low_of(a.high, b.low), low_of(a.high, b.high))),
          hn::Max(hn::Max(high_of(a.low, b.low), high_of(a.low, b.high)),
                  hn::Max(high_of(a.high, b.low), high_of(a.high, b.high)))};
}

HWY_INLINE bool none_negative(Vector a) { return hn::AllTrue(Tag(), hn::Ge(a, all(0))); }

/// a * b + c. With one factor nowhere negative, the sign of each end of the other tells which corner counts.
HWY_INLINE Interval multiply_add(Interval a, Interval b, Interval c) {
  if (!none_negative(a.low)) std::swap(a, b);
  if (HWY_LIKELY(none_negative(a.low))) {
    return checked(hn::MulAdd(hn::IfNegativeThenElse(b.low, a.high, a.low), b.low, c.low),
                   hn::MulAdd(hn::IfNegativeThenElse(b.high, a.low, a.high), b.high, c.high));
  }
  const auto onto = [](Vector sum)
                        HWY_ATTR { return [sum](Vector x, Vector y) HWY_ATTR { return hn::MulAdd(x, y, sum); }; };
  const Interval result = over_corners(a, b, onto(c.low), onto(c.high));
  return checked(result.low, result.high);
}

HWY_INLINE Interval quotient(Interval a, Interval b) {
  const auto below = hn::Lt(b.high, all(0));
  const auto flipped = [&](Interval x) HWY_ATTR {
    return Interval{hn::IfThenElse(below, hn::Neg(x.high), x.low), hn::IfThenElse(below, hn::Neg(x.low), x.high)};
  };
  if (HWY_UNLIKELY(!hn::AllFalse(Tag(), below))) {
    a = flipped(a);
    b = flipped(b);
  }
  const Vector low = hn::Div(a.low, hn::IfNegativeThenElse(a.low, b.low, b.high));
  const Vector high = hn::Div(a.high, hn::IfNegativeThenElse(a.high, b.high, b.low));
  return checked(hn::IfThenElse(hn::Gt(b.low, all(0)), low, all(not_a_number)), high);
}

/// A sine or cosine departs from its chord by at most an eighth of the interval's width squared.
inline Interval wave(Op op, Interval a) {
  const Vector left = by_lane(op, a.low, a.low);
  const Vector right = by_lane(op, a.high, a.high);
  const Vector width = hn::Sub(a.high, a.low);
  const Vector deviation = hn::MulAdd(hn::Mul(width, width), all(0.1251), all(1e-14));
  return unknown_unless(hn::IsFinite(deviation), {hn::Max(hn::Sub(hn::Min(left, right), deviation), all(-1)),
                                                  hn::Min(hn::Add(hn::Max(left, right), deviation), all(1))});
}

/// The tangent rises between its poles, and falls across one.
inline Interval tangent(Interval a) {
  const Vector low = by_lane(Op::Tan, a.low, a.low);
  const Vector high = by_lane(Op::Tan, a.high, a.high);
  return unknown_unless(hn::And(hn::Lt(hn::Sub(a.high, a.low), all(1)), hn::Le(low, high)), with_margin(low, high));
}

inline Interval raised(Interval base, Interval exponent) {
  const auto at = [](Vector x, Vector y) HWY_ATTR { return by_lane(Op::Power, x, y); };
  const Interval result = over_corners(base, exponent, at, at);
  return unknown_unless(hn::Gt(base.low, all(0)), with_margin(result.low, result.high));
}

HWY_INLINE Interval chosen(Interval condition, Interval a, Interval b) {
  const auto surely = hn::Gt(condition.low, all(0));
  const auto never = hn::And(hn::Eq(condition.low, all(0)), hn::Eq(condition.high, all(0)));
  const Vector low = nan_where_either(a.low, b.low, hn::Min(a.low, b.low));
  const Vector high = hn::Max(a.high, b.high);
  return checked(
      nan_where_either(condition.low, condition.low, hn::IfThenElse(surely, a.low, hn::IfThenElse(never, b.low, low))),
      hn::IfThenElse(surely, a.high, hn::IfThenElse(never, b.high, high)));
}

/// An interval in each lane.
struct Bounds {
  using Value = Interval;
  static constexpr std::size_t width = 2 * chunk_lanes;

  static HWY_INLINE Value load(const double* from) { return {Exact::load(from), Exact::load(from + chunk_lanes)}; }
  static HWY_INLINE Value broadcast(double value) { return checked(all(value), all(value)); }
  static HWY_INLINE void store(Value value, double* to) {
    Exact::store(value.low, to);
    Exact::store(value.high, to + chunk_lanes);
  }
  static HWY_INLINE Vector lower(Value value) { return value.low; }
  static HWY_INLINE Vector upper(Value value) { return value.high; }

  template <Op op>
  static HWY_INLINE Value compute(Value a, Value b, Value c) {
    const auto at = [](Vector x, Vector y) HWY_ATTR { return Exact::compute<op>(x, y, y); };
    if constexpr (op == Op::Lower || op == Op::Upper) {
      const Vector end = op == Op::Lower ? a.low : a.high;
      const Vector beyond = hn::MulAdd(hn::Abs(end), all(op == Op::Lower ? -corner_margin : corner_margin), end);
      return checked(beyond, beyond);
    }
    if constexpr (op == Op::Hull) return checked(a.low, b.high);
    if constexpr (op == Op::Negate) return negated(a);
    if constexpr (op == Op::Abs) return magnitude(a);
    if constexpr (op == Op::Square || op == Op::SquareAdd) a = magnitude(a);
    if constexpr (op == Op::Square || op == Op::SquareAdd || op == Op::Sqrt || op == Op::Add) {
      return checked(at(a.low, b.low), at(a.high, b.high));
    }
    if constexpr (op == Op::Min || op == Op::Max) return {at(a.low, b.low), at(a.high, b.high)};
    if constexpr (op == Op::Exp || op == Op::Log) return with_margin(at(a.low, a.low), at(a.high, a.high));
    if constexpr (op == Op::Sin || op == Op::Cos) return wave(op, a);
    if constexpr (op == Op::Tan) return tangent(a);
    if constexpr (op == Op::Subtract) return checked(at(a.low, b.high), at(a.high, b.low));
    if constexpr (op == Op::Multiply) return multiply_add(a, b, {all(0), all(0)});
    if constexpr (op == Op::Divide) return quotient(a, b);
    if constexpr (op == Op::Power) return raised(a, b);
    if constexpr (op == Op::Less) return {at(a.high, b.low), at(a.low, b.high)};
    if constexpr (op == Op::MultiplyAdd) return multiply_add(a, b, c);
    if constexpr (op == Op::MultiplySubtract) return multiply_add(a, b, negated(c));
    if constexpr (op == Op::SubtractMultiply) return negated(multiply_add(a, b, negated(c)));
    return chosen(a, b, c);
  }
};

}  // namespace shaftwise::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
