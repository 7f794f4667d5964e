#pragma once

// The vocabulary of formulas that are generic over their number type, `Real`, given here for `double`.
// The vector kernel supplies the same functions for its own type. Such formulas never branch on a value: a
// condition is a Real that is 1 or 0, and `select` chooses by it. Every function here passes NaN on.

#include <cmath>
#include <limits>

namespace shaftwise {

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

using std::abs;
using std::cos;
using std::exp;
using std::log;
using std::sin;
using std::sqrt;
using std::tan;

inline double power(double base, double exponent) {
  return std::isunordered(base, exponent) ? not_a_number : std::pow(base, exponent);
}
inline double minimum(double a, double b) { return a < b || std::isnan(a) ? a : b; }
inline double maximum(double a, double b) { return a > b || std::isnan(a) ? a : b; }
inline double less(double a, double b) { return std::isunordered(a, b) ? not_a_number : static_cast<double>(a < b); }

/// `a` where the condition is 1 and `b` where it is 0. The value not chosen may be NaN.
inline double select(double condition, double a, double b) {
  if (std::isnan(condition)) return not_a_number;
  return condition != 0 ? a : b;
}

/// True only for a value known to be zero when the formula runs, so that work can be left out without changing it.
inline bool known_zero(double value) { return value == 0; }

// Hints, which change no value. They tell screening, which runs a formula on intervals, what it could not find out.

/// A value that is costly, and whose intervals are too wide to be of use. It is better computed for every sample.
inline double opaque(double value) { return value; }

enum class End : bool { Lower, Upper };
/// On an interval, that end alone. What is computed from it must go into `hull`.
inline double end_of(double value, End /*end*/) { return value; }
/// One monotonic figure, computed at the ends of its inputs that make it least and at those that make it most.
inline double hull(double low, double /*high*/) { return low; }

template <class Real>
Real square(const Real& value) {
  return value * value;
}

template <class Real>
Real clamp(const Real& value, double low, double high) {
  return minimum(maximum(value, Real(low)), Real(high));
}

/// -1 below zero, and otherwise 1.
template <class Real>
Real sign_of(const Real& value) {
  return 1.0 - 2.0 * less(value, Real(0.0));
}

/// The length of the vector (a, b).
template <class Real>
Real resultant(const Real& a, const Real& b) {
  if (known_zero(a)) return abs(b);
  if (known_zero(b)) return abs(a);
  return sqrt(a * a + b * b);
}

}  // namespace shaftwise
