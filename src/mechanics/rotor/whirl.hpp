#pragma once

// The steady response to unbalance.

#include <algorithm>
#include <iterator>
#include <optional>
#include <vector>

#include "mechanics/model/load_cases.hpp"
#include "mechanics/rotor/peak_speeds.hpp"
#include "mechanics/statics/load_state.hpp"

namespace shaftwise::mechanics {

/// What a balance grade allows: the grade times the rotor's mass, over the highest speed. ISO 21940-11, clause 6.
template <class Real>
Real permissible_unbalance(const Model<Real>& model) {
  Real mass = model.beam.shaft_mass ? mass_of(model) : Real(0.0);
  for (const Part<Real>& part : model.parts) mass = mass + part.mass;
  return model.operation.balance_grade.value_or(0.0) * mass / maximum(running_speeds(model).highest(), Real(1e-30));
}

/// By station of the rotor, in kg m.
template <class Real>
using Unbalances = std::vector<Complex<Real>>;

/// The parts' own unbalances, or one set for each place where the balance grade's is tried.
template <class Real>
std::vector<Unbalances<Real>> unbalances_in(const Model<Real>& model, const Layout& layout, const Rotor<Real>& rotor,
                                            const WhirlPlan& plan, std::size_t load_case) {
  std::vector<Unbalances<Real>> sets(std::max<std::size_t>(plan.placements.size(), 1),
                                     Unbalances<Real>(rotor.mass.size()));
  for (std::size_t i = 0; i < plan.placements.size(); ++i) sets[i][plan.placements[i]] = {permissible_unbalance(model)};
  const std::vector<Part<Real>>& parts = case_of(model, load_case).parts;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Part<Real>& part = parts[i];
    Complex<Real>& sum = sets.front()[rotor.station_of[layout.part(i)]];
    if (part.unbalance)
      sum = sum + *part.unbalance * Complex<Real>{cos(part.unbalance_angle), sin(part.unbalance_angle)};
  }
  return sets;
}

template <class Real>
Response<Real> respond_to(const DampedRotor<Real>& on, const Real& speed, const Unbalances<Real>& unbalances,
                          Joining joining = Joining::Everywhere) {
  std::vector<Excitation<Real>> loads;
  loads.reserve(unbalances.size());
  for (const Complex<Real>& unbalance : unbalances) loads.push_back({square(speed) * unbalance});
  return respond(on, speed, loads, joining);
}

/// The deflection a share `t` along a piece of the mesh. Hermite's cubic, with a term for shear, is exact there since
/// the piece has no mass. It needs no moment or shear force, which cost as much again to find by joining.
template <class Real>
Complex<Real> orbit_within(const Beam<Real>& beam, const Response<Real>& response, std::size_t piece, double t) {
  const SectionMotion<Real>& left = response.after[piece];
  const SectionMotion<Real>& right = response.before[piece + 1];
  if (t == 0) return left.deflection;
  const Real& length = beam.elements[piece].length;
  const Tube<Real>& tube = beam.tube(piece);
  const Real by_shear =
      known_zero(tube.shear) ? Real(0.0) : 1.0 / (1.0 + tube.bending * (square(length) * (1.0 / 12)) / tube.shear);
  const Real bubble = by_shear * (t * (1 - t) * (1 - 2 * t));
  const Real across = t * t * (3 - 2 * t) + bubble;
  return (1.0 - across) * left.deflection + across * right.deflection +
         (length * (t * square(1 - t) - 0.5 * bubble)) * left.slope -
         (length * (t * t * (1 - t) + 0.5 * bubble)) * right.slope;
}

/// Calls `visit(x, deflection)` all along the shaft. The deflection is E times the real one.
template <class Real, class Visit>
void visit_orbits(const Rotor<Real>& rotor, const WhirlPlan& plan, const Response<Real>& response, const Visit& visit) {
  const Beam<Real>& beam = rotor.beam;
  for (std::size_t e = 0; e < plan.views.size(); ++e) {
    for (std::size_t i = rotor.station_of[e]; i < rotor.station_of[e + 1]; ++i) {
      for (int view = 0; view < plan.views[e]; ++view) {
        const double t = static_cast<double>(view) / plan.views[e];
        const Real distance = beam.elements[i].length * t;
        visit(beam.x[i] + distance, plan.for_intervals ? orbit_within(beam, response, i, t)
                                                       : response.after[i].carried(beam.tube(i), distance).deflection);
      }
    }
  }
  visit(beam.x.back(), response.after.back().deflection);
}

namespace detail {

/// Raises each figure, which is still a square, to that of the response.
template <class Real>
void raise_to(Whirl<Real>& whirl, const Rotor<Real>& rotor, const WhirlPlan& plan, const Response<Real>& response) {
  const auto raise = [](Real& most, const Complex<Real>& value) {
    most = known_zero(most) ? value.norm() : maximum(most, value.norm());
  };
  for (std::size_t s = 0; s < rotor.station_of.size(); ++s) {
    raise(whirl.amplitude[s], response.after[rotor.station_of[s]].deflection);
    raise(whirl.slope[s], response.after[rotor.station_of[s]].slope);
  }
  for (std::size_t e = 0; e + 1 < rotor.station_of.size(); ++e) {
    raise(whirl.left[e], response.end_moments[e][0]);
    raise(whirl.right[e], response.end_moments[e][1]);
    for (std::size_t i = rotor.station_of[e] + 1; i < rotor.station_of[e + 1]; ++i)
      raise(whirl.within[e], Real(0.5) * (response.before[i].moment + response.after[i].moment));
  }
  for (std::size_t s = 0; s < whirl.reaction.size(); ++s) raise(whirl.reaction[s], response.reactions[s]);
  visit_orbits(rotor, plan, response,
               [&](const Real&, const Complex<Real>& deflection) { raise(whirl.largest_amplitude, deflection); });
}

template <class Real>
void take_roots(Whirl<Real>& whirl, const Real& modulus) {
  for (std::size_t e = 0; e < whirl.within.size(); ++e)
    whirl.within[e] = maximum(whirl.within[e], maximum(whirl.left[e], whirl.right[e]));
  for (std::vector<Real>* figures : {&whirl.left, &whirl.right, &whirl.within, &whirl.reaction}) {
    for (Real& figure : *figures) figure = sqrt(opaque(figure));
  }
  for (std::vector<Real>* figures : {&whirl.amplitude, &whirl.slope}) {
    for (Real& figure : *figures) figure = sqrt(opaque(figure)) / modulus;
  }
  whirl.largest_amplitude = sqrt(opaque(whirl.largest_amplitude)) / modulus;
}

}  // namespace detail

/// The largest response in one load case: at its own speed, and over the whole speed range.
template <class Real>
Whirl<Real> whirl_in(const Model<Real>& model, const Layout& layout, const Statics<Real>& statics,
                     const WhirlPlan& plan, std::size_t load_case) {
  const std::vector<Real> by_station(statics.beam.x.size());
  const std::vector<Real> by_element(statics.beam.elements.size());
  Whirl<Real> whirl{by_station, by_station, by_element,
                    by_element, by_element, std::vector<Real>(statics.beam.supports.size())};
  const Joining joining = plan.for_intervals ? Joining::Everywhere : Joining::Sparingly;
  for (const Seating<Real>& seating : statics.seatings) {
    if (seating.load_case.value_or(load_case) != load_case) continue;
    const DampedRotor<Real> on = damped(model, plan.rotor(model, layout, statics.beam, seating.springs));
    auto [speeds, range] = running_speeds(model, load_case);
    if (range) std::ranges::copy(peak_speeds(poles_of(on, plan, range->high), *range), std::back_inserter(speeds));
    for (const Unbalances<Real>& unbalances : unbalances_in(model, layout, on.rotor, plan, load_case)) {
      for (const Real& speed : speeds)
        detail::raise_to(whirl, on.rotor, plan, respond_to(on, speed, unbalances, joining));
    }
  }
  detail::take_roots(whirl, statics.beam.modulus);
  return whirl;
}

/// The largest amplitude in any load case: at a station, or else anywhere.
template <class Real>
Real largest_vibration(const Statics<Real>& statics, std::optional<std::size_t> station = std::nullopt) {
  Real most = 0.0;
  for (const Whirl<Real>& whirl : statics.whirl)
    most = maximum(most, station ? whirl.amplitude[*station] : whirl.largest_amplitude);
  return most;
}

/// An undamped resonance comes out finite only by rounding. No real orbit is wider than the shaft is long.
inline bool is_unbounded(const Statics<double>& statics, double amplitude) { return amplitude > statics.beam.x.back(); }

}  // namespace shaftwise::mechanics
