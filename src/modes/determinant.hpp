#pragma once

// Limits on speed are decided by counting the roots of the frequency determinant, with no need to find them.
// `check` shows the roots of that same determinant.

#include "mechanics/rotor/sturm.hpp"
#include "modes/least.hpp"
#include "modes/mode.hpp"

namespace shaftwise::modes {

/// Negative above the first lateral critical speed. Below it, `smooth` is the product of 1 - (speed / critical speed)^2
/// over all modes.
template <class Real>
Margin<Real> lateral_determinant(const Subject<Real>& subject, std::size_t seating, const Real& speed) {
  const std::vector<int>& mesh = subject.meshes().lateral;
  std::optional<Real> determinant;
  const Real above = rising_with_count(subject.rotor(mesh, seating), speed, [&](const auto& rotor, const Real& at) {
    Least<Real> least;
    const Real last = lateral_minors(rotor, at, [&](const Real& minor) { least.add(minor); });
    determinant = determinant.value_or(last);
    return less(least.value(), Real(0.0));
  });
  const Real at_rest =
      lateral_minors(subject.rotor(std::vector<int>(mesh.size()), seating), Real(0.0), [](const Real&) {});
  return {0.5 - above, signed_by<Real>(above, determinant.value_or(0.0) / at_rest)};
}

/// Near the first mode the determinant is 1 - (speed / critical speed)^2, and this is the logarithm of their ratio.
template <class Real>
Margin<Real> as_speed_ratio(const Margin<Real>& determinant) {
  return {determinant.verdict, -0.5 * log(maximum(1.0 - determinant.smooth, Real(1e-12)))};
}

}  // namespace shaftwise::modes
