#pragma once

#include "modes/determinant.hpp"

namespace shaftwise::modes {

/// How far the nearest lateral critical speed is from any running speed, as a share of that.
struct Separation {
  static constexpr Descriptor descriptor{"separation", Family::Vibration, Sense::AtLeast, quantity::Measure::Share};

  static void list(const study::Study& study, const AddMode& add) {
    if (study.model.limits.critical_speed_separation) add("critical speed separation", std::nullopt);
  }

  static Comparison<double> compare(Subject<double>& subject, std::optional<std::size_t> /*whole shaft*/) {
    return {nearest_to_running(subject.vibrating()).separation,
            subject.model().limits.critical_speed_separation.value_or(0)};
  }

  template <class Real>
  static Margin<Real> margin(Subject<Real>& subject, std::optional<std::size_t> /*whole shaft*/) {
    const Real separation = subject.model().limits.critical_speed_separation.value_or(0.0);
    return least_margin<Real>(subject.statics().seatings.size(), [&](std::size_t seating) {
      const mechanics::Rotor<Real> rotor = subject.rotor(subject.meshes().lateral, seating);
      const std::vector<mechanics::SpeedRange<Real>> bands = subject.speeds_on(seating).bands();
      const bool ranges = subject.model().operation.speed_range.has_value();
      return least_margin<Real>(bands.size(), [&](std::size_t i) {
        if (ranges && i + 1 == bands.size()) return clear_of_range(rotor, bands[i], separation);
        return clear_of(rotor, bands[i].low, separation);
      });
    });
  }

 private:
  /// The counts at the range's outer edges decide, and a band about each of its ends says how near a critical speed is.
  template <class Real>
  static Margin<Real> clear_of_range(const mechanics::Rotor<Real>& rotor, const mechanics::SpeedRange<Real>& range,
                                     const Real& separation) {
    const auto count = [&](const Real& speed) { return mechanics::RootsBelow<Real>(rotor, speed).count; };
    const Real verdict =
        0.5 - (count(range.high * (1.0 + separation)) - count(range.low * maximum(1.0 - separation, Real(0.0))));
    const Real nearness = minimum(abs(clear_of(rotor, range.low, separation).smooth),
                                  abs(clear_of(rotor, range.high, separation).smooth));
    return {verdict, signed_by<Real>(less(verdict, Real(0.0)), nearness)};
  }

  /// No critical speed lies in a band if as many lie below one end of it as below the other.
  template <class Real>
  static Margin<Real> clear_of(const mechanics::Rotor<Real>& rotor, const Real& speed, const Real& separation) {
    const mechanics::RootsBelow<Real> slow(rotor, speed * maximum(1.0 - separation, Real(0.0)));
    const mechanics::RootsBelow<Real> fast(rotor, speed * (1.0 + separation));
    const Real verdict = 0.5 - (fast.count - slow.count);
    // With x the relative distance to the nearest root by a straight line through both ends, this is x / (1 + x).
    // It has no plateau, on which a search would take the band for remote.
    const Real nearest = 2.0 * separation * minimum(abs(slow.determinant), abs(fast.determinant));
    return {verdict, signed_by<Real>(less(verdict, Real(0.0)),
                                     nearest / (abs(slow.determinant - fast.determinant) + nearest + 1e-300))};
  }
};

}  // namespace shaftwise::modes
