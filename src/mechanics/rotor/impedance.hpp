#pragma once

#include "mechanics/rotor/rotor.hpp"

namespace shaftwise::mechanics {

/// The 2 x 2 dynamic stiffness Z of everything left of a cut, as the homogeneous coordinates
/// scale * (1, Z11, -Z12, Z22, det Z). Every step along the shaft is linear in these, with no division, and no step
/// subtracts one stiffness from another. So rigid bearings and elements of almost no length cost no accuracy.
/// `Number` is real, or complex where there is damping; the steps take either.
template <class Number>
struct Impedance {
  Number scale{1.0}, force{}, coupling{}, moment{}, determinant{};

  void move(const auto& distance) {
    const Number before = coupling;
    coupling = coupling + distance * force;
    moment = moment + distance * (before + coupling);
  }
  void add_shear_compliance(const auto& compliance) {
    scale = scale + compliance * force;
    moment = moment + compliance * determinant;
  }
  void add_hinge_compliance(const auto& compliance) {
    scale = scale + compliance * moment;
    force = force + compliance * determinant;
  }
  void add_inertia(const auto& of_mass, const auto& of_tilt) {
    force = force - of_mass * scale;
    determinant = determinant - of_mass * moment;
    moment = moment - of_tilt * scale;
    determinant = determinant - of_tilt * force;
  }
  void add_coupled_inertia(const auto& of_first_moment) {
    const Number before = coupling;
    coupling = coupling + of_first_moment * scale;
    determinant = determinant - of_first_moment * (before + coupling);
  }
  /// A stiffness of `lead` over `compliance`. All is multiplied through by the compliance, which is 0 if it is rigid.
  void add_support(const auto& compliance, const auto& lead) {
    force = compliance * force + lead * scale;
    determinant = compliance * determinant + lead * moment;
    scale = compliance * scale;
    coupling = compliance * coupling;
    moment = compliance * moment;
  }
  void add_tilt_support(const auto& compliance) {
    moment = compliance * moment + scale;
    determinant = compliance * determinant + force;
    scale = compliance * scale;
    coupling = compliance * coupling;
    force = compliance * force;
  }
};

/// The end corrections at a station. `load` is the square of the speed over E, and changes sign from the right end.
template <class Cut, class Real, class Load>
void pass_first_moment(Cut& z, const Rotor<Real>& rotor, std::size_t station, const Load& load) {
  const Real first_moment = rotor.first_moment_at(station);
  if (!known_zero(first_moment)) z.add_coupled_inertia(first_moment * load);
}

/// `lead` is the bearing's complex stiffness over its spring's, and 1 without damping.
template <class Cut, class Real, class Lead>
void pass_support(Cut& z, const Rotor<Real>& rotor, std::size_t support, const Lead& lead) {
  // Far stiffer than any shaft, but it leaves the minors at a clamp their signs, where 0 would not.
  constexpr double rigid = 1e-20;
  z.add_support(rotor.springs.radial[support], lead);
  if (rotor.beam.supports[support].holds_tilt) z.add_tilt_support(maximum(rotor.springs.tilt[support], Real(rigid)));
}

/// A massless element is exactly two rigid halves, joined by one spring in shear and one in rotation.
/// `after_spring` is called after each of those.
template <class Cut, class Real, class AfterSpring>
void pass_element(Cut& z, const Beam<Real>& beam, std::size_t element, const AfterSpring& after_spring) {
  const Real& length = beam.elements[element].length;
  const Tube<Real>& tube = beam.tube(element);
  z.move(0.5 * length);
  z.add_shear_compliance(tube.bending * (square(length) * length * (1.0 / 12)) + tube.shear * length);
  after_spring();
  z.add_hinge_compliance(tube.bending * length);
  after_spring();
  z.move(0.5 * length);
}

}  // namespace shaftwise::mechanics
