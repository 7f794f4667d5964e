#pragma once

// The leading minors of K - w^2 M, up to positive factors. They form a Sturm sequence: it changes sign once for every
// natural frequency below w, so a limit on frequencies is decided without solving for any. K is positive definite, and
// so this holds with gyroscopic terms too, which can make M indefinite.

#include <utility>

#include "mechanics/rotor/impedance.hpp"

namespace shaftwise::mechanics {
/// Passes each lateral minor to `visit`, and returns the last one: the frequency determinant.
template <class Real, class Visit>
Real lateral_minors(const Rotor<Real>& rotor, const Real& speed, const Visit& visit) {
  const Beam<Real>& beam = rotor.beam;
  const Real load = square(speed) / beam.modulus;
  Impedance<Real> z;
  std::size_t support = 0;
  for (std::size_t i = 0;; ++i) {
    z.add_inertia(load * rotor.mass[i], load * rotor.tilt_inertia[i]);
    pass_first_moment(z, rotor, i, load);
    if (support < beam.supports.size() && beam.supports[support].station == i) pass_support(z, rotor, support++, 1.0);
    if (i == beam.elements.size()) break;
    pass_element(z, beam, i, [&] { visit(z.scale); });
  }
  visit(z.force);
  visit(z.determinant);
  return z.determinant;
}

/// The same for free-free torsion, without the rigid-body mode: the residual torques of Holzer's table, over w^2.
template <class Real, class Visit>
Real torsional_minors(const Rotor<Real>& rotor, const Real& speed, const Visit& visit) {
  const Beam<Real>& beam = rotor.beam;
  const Real load = square(speed) / beam.modulus;
  Real angle = 1.0;
  Real torque = 0.0;
  for (std::size_t i = 0;; ++i) {
    torque = torque + rotor.polar_inertia[i] * angle;
    visit(torque);
    if (i == beam.elements.size()) return torque;
    angle = angle - (load * beam.elements[i].length) * beam.twisting(i) * torque;
  }
}

/// A visitor that counts the natural frequencies below the speed.
template <class Real>
struct SignChanges {
  Real count{}, negative{};

  void add(const Real& minor) {
    const Real now = less(minor, Real(0.0));
    count = count + abs(now - negative);
    negative = now;
  }
};

/// A figure that never falls as the number of lateral frequencies below `speed` rises: `figure(rotor, speed)`.
///
/// By Rayleigh's theorem no frequency rises with an inertia or a compliance. So screening need only try the lightest
/// and stiffest rotor of a cell, and the heaviest and softest, where intervals would soon say nothing. The first call
/// of `figure` is the one that samples use.
template <class Real, class Figure>
Real rising_with_count(const Rotor<Real>& rotor, const Real& speed, const Figure& figure) {
  const auto at_corner = [&](End end) -> Real {
    // A cell may hold samples that are not physical, and the theorem is for those that are.
    const auto positive = [](const Real& value, End side) { return maximum(end_of(value, side), Real(0.0)); };
    Rotor<Real> corner = rotor;
    for (std::vector<Real>* inertias : {&corner.mass, &corner.tilt_inertia}) {
      for (Real& inertia : *inertias) inertia = end_of(inertia, end);
    }
    for (std::vector<Real>* springs : {&corner.springs.radial, &corner.springs.tilt}) {
      for (Real& compliance : *springs) compliance = positive(compliance, end);
    }
    for (Tube<Real>& tube : corner.beam.tubes) {
      tube.bending = positive(tube.bending, end);
      tube.shear = positive(tube.shear, end);
    }
    corner.beam.modulus = positive(rotor.beam.modulus, end == End::Lower ? End::Upper : End::Lower);
    return figure(corner, positive(speed, end));
  };
  const Real least = at_corner(End::Lower);
  return hull(least, at_corner(End::Upper));
}

/// The number of lateral frequencies below a speed, and the determinant there.
template <class Real>
struct RootsBelow {
  RootsBelow(const Rotor<Real>& rotor, const Real& speed) {
    bool first = true;
    count = rising_with_count(rotor, speed, [&](const Rotor<Real>& corner, const Real& at) {
      SignChanges<Real> changes;
      const Real last = lateral_minors(corner, at, [&](const Real& minor) { changes.add(minor); });
      if (std::exchange(first, false)) determinant = last;
      return changes.count;
    });
  }

  Real count{}, determinant{};
};

}  // namespace shaftwise::mechanics
