#pragma once

// The forced response of a rotor, from the impedances on both sides of each cut.

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "mechanics/rotor/complex.hpp"
#include "mechanics/rotor/impedance.hpp"
#include "quantity/contract.hpp"

namespace shaftwise::mechanics {

/// What acts at one station of a rotor, turning with it.
template <class Real>
struct Excitation {
  Complex<Real> force{}, couple{};
};

/// The state of a section. Deflection and slope are E times the real ones, and the shear force is dM/dx.
template <class Real>
struct SectionMotion {
  Complex<Real> deflection{}, slope{}, moment{}, shear{};

  /// A distance further along a massless tube.
  SectionMotion carried(const Tube<Real>& tube, const Real& length) const {
    const Real bent = tube.bending * length;
    return {deflection + length * slope + (0.5 * bent * length) * moment +
                (bent * square(length) * (1.0 / 6) - tube.shear * length) * shear,
            slope + bent * moment + (0.5 * bent * length) * shear, moment + length * shear, shear};
  }
};

/// An impedance with the loads on its side of the cut: `held` is the force and couple that they put on a clamp there,
/// times `scale`, and `free` is the deflection and slope that they give a free end, times `determinant`.
template <class Real>
struct LoadedImpedance {
  using Number = Complex<Real>;
  Impedance<Number> z;
  std::array<Number, 2> held{}, free{};

  void move(const Real& distance) {
    z.move(distance);
    held[1] = held[1] - distance * held[0];
    free[0] = free[0] + distance * free[1];
  }
  void add_shear_compliance(const Real& compliance) {
    z.add_shear_compliance(compliance);
    held[1] = held[1] + compliance * free[1];
  }
  void add_hinge_compliance(const Real& compliance) {
    z.add_hinge_compliance(compliance);
    held[0] = held[0] + compliance * free[0];
  }
  void add_inertia(const Real& of_mass, const Real& of_tilt) {
    z.add_inertia(of_mass, of_tilt);
    free = {free[0] - of_tilt * held[0], free[1] - of_mass * held[1]};
  }
  void add_coupled_inertia(const Real& of_first_moment) {
    z.add_coupled_inertia(of_first_moment);
    free = {free[0] + of_first_moment * held[1], free[1] + of_first_moment * held[0]};
  }
  void add_loads(const Number& force, const Number& couple) {
    held = {held[0] + z.scale * force, held[1] + z.scale * couple};
    free = {free[0] + z.moment * force + z.coupling * couple, free[1] + z.coupling * force + z.force * couple};
  }
  void add_support(const Real& compliance, const Number& lead) {
    z.add_support(compliance, lead);
    free = {compliance * free[0], compliance * free[1] + lead * held[1]};
    held = {compliance * held[0], compliance * held[1]};
  }
  void add_tilt_support(const Real& compliance) {
    z.add_tilt_support(compliance);
    free = {compliance * free[0] + held[0], compliance * free[1]};
    held = {compliance * held[0], compliance * held[1]};
  }
};

/// A rotor on damped bearings. Its determinant's roots are the damped natural frequencies, with Im > 0 for decay.
template <class Real>
struct DampedRotor {
  Rotor<Real> rotor;
  std::vector<Real> lag;  ///< by support: damping over stiffness, in s

  Complex<Real> lead(std::size_t support, const Complex<Real>& frequency) const {
    return {1.0 - lag[support] * frequency.im, lag[support] * frequency.re};
  }

  /// `tilting(station)` is the couple per slope with which the inertia there tilts further, over E.
  template <class Tilting>
  Complex<Real> determinant(const Complex<Real>& frequency, const Tilting& tilting) const {
    const Beam<Real>& beam = rotor.beam;
    const Complex<Real> load = (1.0 / beam.modulus) * (frequency * frequency);
    Impedance<Complex<Real>> z;
    std::size_t support = 0;
    for (std::size_t i = 0;; ++i) {
      z.add_inertia(rotor.mass[i] * load, tilting(i));
      pass_first_moment(z, rotor, i, load);
      if (support < beam.supports.size() && beam.supports[support].station == i) {
        pass_support(z, rotor, support, lead(support, frequency));
        ++support;
      }
      if (i == beam.elements.size()) return z.determinant;
      pass_element(z, beam, i, [] {});
    }
  }

  /// With the rotor turning at the frequency of its whirl.
  Complex<Real> determinant(const Complex<Real>& speed) const {
    const Complex<Real> load = (1.0 / rotor.beam.modulus) * (speed * speed);
    return determinant(speed, [&](std::size_t i) { return rotor.tilt_inertia[i] * load; });
  }
};

template <class Real>
DampedRotor<Real> damped(const Model<Real>& model, Rotor<Real> rotor) {
  std::vector<Real> lag(rotor.beam.supports.size());
  for (std::size_t s = 0; s < lag.size(); ++s) {
    for (const std::size_t b : rotor.beam.supports[s].bearings)
      lag[s] = lag[s] + model.parts[b].damping * (rotor.springs.radial[s] / rotor.beam.modulus);
  }
  return {std::move(rotor), std::move(lag)};
}

/// At which stations of the shaft the motion is found from the impedances on both sides. Doing so sparingly saves much
/// of the arithmetic, but widens the intervals that screening works with.
enum class Joining : bool { Everywhere, Sparingly };

/// The steady motion at one speed. With bearings that are the same in every direction, y + iz turns with the shaft, and
/// one complex plane holds it all. Friswell and others, section 6.3.
template <class Real>
struct Response {
  std::vector<SectionMotion<Real>> before, after;           ///< just left and just right of each station of the rotor
  std::vector<Complex<Real>> reactions;                     ///< by support
  std::vector<std::array<Complex<Real>, 2>> end_moments{};  ///< by element of the shaft, if it is lumped by trapezoids
};

namespace detail {

/// Joins the two sides of a cut; `right` was built from the right end, with slopes and couples mirrored. Like the
/// steps, this is bilinear: Cramer's rule on Z_left + Z_right for the motion, and on their inverses for the forces.
template <class Real>
SectionMotion<Real> joined(const LoadedImpedance<Real>& left, const LoadedImpedance<Real>& right,
                           const Complex<Real>& per_determinant) {
  const auto& [l, lg, lh] = left;
  const auto& [r, rg, rh] = right;
  const Complex<Real> deflection =
      lh[0] * r.scale + rh[0] * l.scale + r.moment * lg[0] - r.coupling * lg[1] + l.moment * rg[0] - l.coupling * rg[1];
  const Complex<Real> slope =
      lh[1] * r.scale - rh[1] * l.scale - r.coupling * lg[0] + r.force * lg[1] + l.coupling * rg[0] - l.force * rg[1];
  const Complex<Real> shear = r.force * lh[0] + r.coupling * lh[1] + r.determinant * lg[0] - l.force * rh[0] -
                              l.coupling * rh[1] - l.determinant * rg[0];
  const Complex<Real> moment = l.coupling * rh[0] + l.moment * rh[1] + l.determinant * rg[1] + r.coupling * lh[0] +
                               r.moment * lh[1] + r.determinant * lg[1];
  return {per_determinant * deflection, per_determinant * slope, Real(-1.0) * (per_determinant * moment),
          per_determinant * shear};
}

/// The forces at a cut, from its motion and the impedance to its left. It needs no right side, but loses digits where
/// the left side is nearly rigid, so it serves only where that has no support.
template <class Real>
SectionMotion<Real> on_overhang(const LoadedImpedance<Real>& left, const Complex<Real>& deflection,
                                const Complex<Real>& slope) {
  const Complex<Real> per_scale = left.z.scale.inverse();
  return {deflection, slope, per_scale * (left.z.moment * slope - left.z.coupling * deflection - left.held[1]),
          per_scale * (left.held[0] - left.z.force * deflection + left.z.coupling * slope)};
}

/// The state just left of a station, from that just right of it, if no support stands there. `load` is the square of
/// the speed over E.
template <class Real>
SectionMotion<Real> before_station(const Rotor<Real>& rotor, std::size_t station, const Real& load,
                                   const Excitation<Real>& acting, const SectionMotion<Real>& after) {
  const Real coupled = load * rotor.first_moment_at(station);
  return {
      after.deflection, after.slope,
      after.moment + (load * rotor.tilt_inertia[station]) * after.slope + coupled * after.deflection + acting.couple,
      after.shear - (load * rotor.mass[station]) * after.deflection - coupled * after.slope - acting.force};
}

/// An impedance on its way along the rotor, from either end.
template <class Real>
class ImpedanceSweep {
 public:
  /// All must outlive it.
  ImpedanceSweep(const DampedRotor<Real>& on, const Real& speed, const std::vector<Excitation<Real>>& loads,
                 bool from_right)
      : on_(on), speed_(speed), loads_(loads), from_right_(from_right) {}

  /// Goes on to the near side of a station.
  const LoadedImpedance<Real>& up_to(std::size_t station) { return advance(2 * mirrored(station)); }
  /// Goes on to its far side.
  const LoadedImpedance<Real>& past(std::size_t station) { return advance(2 * mirrored(station) + 1); }

 private:
  std::size_t mirrored(std::size_t station) const { return from_right_ ? loads_.size() - 1 - station : station; }

  /// Stations and elements take turns.
  const LoadedImpedance<Real>& advance(std::size_t steps) {
    for (; done_ < steps; ++done_) {
      const std::size_t i = mirrored(done_ / 2);
      if (done_ % 2 == 0) {
        pass_station(i);
      } else {
        pass_element(z_, on_.rotor.beam, from_right_ ? i - 1 : i, [] {});
      }
    }
    return z_;
  }

  void pass_station(std::size_t i) {
    const Rotor<Real>& rotor = on_.rotor;
    z_.add_inertia(load_ * rotor.mass[i], load_ * rotor.tilt_inertia[i]);
    pass_first_moment(z_, rotor, i, Real(from_right_ ? -1.0 : 1.0) * load_);
    z_.add_loads(loads_[i].force, Real(from_right_ ? -1.0 : 1.0) * loads_[i].couple);
    const auto support = std::ranges::find(rotor.beam.supports, i, &Support::station);
    if (support == rotor.beam.supports.end()) return;
    const auto s = static_cast<std::size_t>(support - rotor.beam.supports.begin());
    pass_support(z_, rotor, s, on_.lead(s, {speed_}));
  }

  const DampedRotor<Real>& on_;
  const Real& speed_;
  const std::vector<Excitation<Real>>& loads_;
  bool from_right_;
  Real load_ = square(speed_) / on_.rotor.beam.modulus;
  LoadedImpedance<Real> z_;
  std::size_t done_ = 0;
};

/// By station of the shaft, whether the motion is found afresh there. Rounding errors grow with each disc and each
/// wavelength that it is carried over, and a support's reaction cannot be carried at all.
template <class Real>
std::vector<bool> fresh_starts(const Rotor<Real>& rotor, Joining joining) {
  constexpr std::size_t most_lumps = 24, most_discs = 2;
  const std::vector<Support>& supports = rotor.beam.supports;
  std::vector<bool> fresh(rotor.station_of.size(), true);
  if (joining == Joining::Everywhere) return fresh;
  std::size_t start = rotor.station_of.back(), discs = 0;
  for (std::size_t cut = fresh.size(); cut-- > 0 && rotor.station_of[cut] > supports.front().station;) {
    discs += rotor.has_disc[cut] ? 1 : 0;
    fresh[cut] = discs > most_discs || start - rotor.station_of[cut - 1] > most_lumps ||
                 std::ranges::count(supports, rotor.station_of[cut], &Support::station) > 0;
    if (!fresh[cut]) continue;
    start = rotor.station_of[cut];
    discs = 0;
  }
  return fresh;
}

}  // namespace detail

/// `loads` is by station of the rotor. The motion is carried from right to left by transfer matrices, which are cheap
/// but unstable over a long way, and is found afresh from the impedances as often as that needs.
template <class Real>
Response<Real> respond(const DampedRotor<Real>& on, const Real& speed, const std::vector<Excitation<Real>>& loads,
                       Joining joining = Joining::Everywhere) {
  const Rotor<Real>& rotor = on.rotor;
  const Beam<Real>& beam = rotor.beam;
  SHAFTWISE_EXPECTS(loads.size() == beam.x.size());
  const Real load = square(speed) / beam.modulus;
  const std::size_t last = beam.elements.size(), first_support = beam.supports.front().station;
  detail::ImpedanceSweep<Real> from_left(on, speed, loads, false), from_right(on, speed, loads, true);
  std::vector<LoadedImpedance<Real>> left;
  left.reserve(rotor.station_of.size());
  for (const std::size_t station : rotor.station_of) left.push_back(from_left.up_to(station));
  const Complex<Real> per_determinant = from_left.past(last).z.determinant.inverse();
  const std::vector<bool> fresh = detail::fresh_starts(rotor, joining);

  Response<Real> response{std::vector<SectionMotion<Real>>(last + 1), std::vector<SectionMotion<Real>>(last + 1), {}};
  response.after[last] = detail::joined<Real>(from_left.past(last), {}, per_determinant);
  for (std::size_t i = last + 1, cut = left.size(); i-- > 0;) {
    SectionMotion<Real>& before = response.before[i];
    SectionMotion<Real>& after = response.after[i];
    if (i < last) after = response.before[i + 1].carried(beam.tube(i), -beam.elements[i].length);
    const bool starts_afresh = rotor.station_of[cut - 1] == i && fresh[--cut];
    if (i == first_support && known_zero(rotor.springs.radial.front())) after.deflection = {};
    if (!starts_afresh) {
      before = detail::before_station(rotor, i, load, loads[i], after);
    } else if (joining == Joining::Sparingly && i <= first_support) {
      before = detail::on_overhang(left[cut], after.deflection, after.slope);
    } else {
      before = detail::joined(left[cut], from_right.past(i), per_determinant);
      after.deflection = before.deflection;
      after.slope = before.slope;
    }
  }
  for (const Support& support : beam.supports) {
    const std::size_t i = support.station;
    const SectionMotion<Real> unsupported = detail::before_station(rotor, i, load, loads[i], response.after[i]);
    response.reactions.push_back(unsupported.shear - response.before[i].shear);
  }
  // An element's real ends lie outside the lumps that stand for its own inertia.
  for (std::size_t e = 0; e < rotor.end_lumps.size(); ++e) {
    const EndLump<Real>& own = rotor.end_lumps[e];
    const auto outside = [&](const SectionMotion<Real>& end, double side) {
      return end.moment + (load * own.first_moment) * end.deflection + (side * (load * own.tilt_inertia)) * end.slope;
    };
    response.end_moments.push_back(
        {outside(response.after[rotor.station_of[e]], 1), outside(response.before[rotor.station_of[e + 1]], -1)});
  }
  return response;
}

}  // namespace shaftwise::mechanics
