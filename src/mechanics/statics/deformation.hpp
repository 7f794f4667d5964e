#pragma once

// How far the shaft deflects, tilts and twists at the worst of its load states.

#include <cmath>
#include <cstdint>
#include <vector>

#include "mechanics/statics/statics.hpp"

namespace shaftwise::mechanics {

/// Into how many pieces each element is cut, to look for the largest deflection. A short overhang cannot bow by much
/// beside the span next to it, and gets fewer.
inline std::vector<int> deflection_mesh(const Beam<double>& beam) {
  constexpr double pieces_per_span = 24, short_overhang = 0.25;
  std::vector<double> ends{beam.x.front()};
  for (const Support& support : beam.supports) ends.push_back(beam.x[support.station]);
  ends.push_back(beam.x.back());
  const auto length_of = [&](std::size_t span) { return ends[span + 1] - ends[span]; };
  std::vector<int> pieces;
  const std::size_t last = beam.supports.size();
  for (std::size_t e = 0, span = 0; e < beam.elements.size(); ++e) {
    if (span < last && beam.supports[span].station == e) ++span;
    double length = length_of(span);
    if (last > 1 && (span == 0 || span == last))
      length = std::max(length, short_overhang * length_of(span == 0 ? 1 : last - 1));
    const double share = length > 0 ? std::min(abs(beam.elements[e].length) / length, 1.0) : 1.0;
    pieces.push_back(2 * std::max(1, static_cast<int>(std::ceil(share * pieces_per_span / 2))));
  }
  return pieces;
}

/// Rare peaks are shown, but are not held to limits on stiffness.
enum class StateScope : std::uint8_t { All, Running };

/// What turns with the shaft passes the direction of what stands still once a turn, so their sizes add.
template <class Real>
class Deformation {
 public:
  /// The statics must outlive this.
  Deformation(const Statics<Real>& statics, StateScope scope) : statics_(statics) {
    for (const LoadState<Real>& state : statics.states) {
      if (!state.extreme || (scope == StateScope::Running && statics.cases[state.load_case].rare)) continue;
      State& bent = states_.emplace_back(State{&state, {}});
      const auto add = [&](const Planes<Real>& planes) {
        bent.curves.push_back(
            {&planes,
             {bend(beam(), planes[0], statics.springs(state)), bend(beam(), planes[1], statics.springs(state))}});
      };
      add(state.moments);
      if (state.turning) add(*state.turning);
    }
  }

  Real deflection(std::size_t station) const {
    return at_station(&PlaneShape<Real>::deflection, &Whirl<Real>::amplitude, station);
  }
  Real slope(std::size_t station) const { return at_station(&PlaneShape<Real>::slope, &Whirl<Real>::slope, station); }

  /// `pieces` comes from `deflection_mesh`.
  Real largest_deflection(const std::vector<int>& pieces) const {
    return peak([&](const State& state) {
      Real largest = 0.0;
      for (std::size_t e = 0; e < pieces.size(); ++e) largest = maximum(largest, largest_within(state, e, pieces[e]));
      return statics_.whirl.empty() ? largest : largest + beam().modulus * whirl(state).largest_amplitude;
    });
  }

  /// The largest relative rotation of any two sections.
  Real twist() const {
    return at_peak_torque([&](const std::vector<Real>& torque) {
      Real angle = 0.0;
      Real least = 0.0;
      Real most = 0.0;
      for (std::size_t e = 0; e < torque.size(); ++e) {
        angle = angle + beam().twisting(e) * (torque[e] * beam().elements[e].length);
        least = minimum(least, angle);
        most = maximum(most, angle);
      }
      return most - least;
    });
  }

  /// The largest twist per length of any section.
  Real twist_rate() const {
    return at_peak_torque([&](const std::vector<Real>& torque) {
      Real most = 0.0;
      for (std::size_t e = 0; e < torque.size(); ++e) most = maximum(most, beam().most_twisting(e) * abs(torque[e]));
      return most;
    });
  }

 private:
  struct Curve {
    const Planes<Real>* planes;
    std::array<PlaneShape<Real>, 2> shapes;
  };
  struct State {
    const LoadState<Real>* loads;
    std::vector<Curve> curves;
  };

  const Beam<Real>& beam() const { return statics_.beam; }
  const Whirl<Real>& whirl(const State& state) const { return statics_.whirl[state.loads->load_case]; }

  template <class Figure>
  Real peak(const Figure& figure) const {
    if (states_.empty()) return 0.0;
    Real largest = figure(states_.front());
    for (std::size_t i = 1; i < states_.size(); ++i) largest = maximum(largest, figure(states_[i]));
    return largest / beam().modulus;
  }

  Real at_station(std::vector<Real> PlaneShape<Real>::*bent, std::vector<Real> Whirl<Real>::*whirling,
                  std::size_t station) const {
    return peak([&](const State& state) {
      Real size = statics_.whirl.empty() ? Real(0.0) : beam().modulus * (whirl(state).*whirling)[station];
      for (const Curve& curve : state.curves)
        size = size + resultant((curve.shapes[0].*bent)[station], (curve.shapes[1].*bent)[station]);
      return size;
    });
  }

  /// Torque is in proportion to the load factor, and no swing goes further back than forward.
  template <class Figure>
  Real at_peak_torque(const Figure& figure) const {
    Real largest = 0.0;
    for (auto state = states_.begin(); state != states_.end();) {
      const std::size_t load_case = state->loads->load_case;
      Real factor = state->loads->forward;
      for (; state != states_.end() && state->loads->load_case == load_case; ++state)
        factor = maximum(factor, state->loads->forward);
      largest = maximum(largest, figure(statics_.cases[load_case].forward.torque) * (factor / beam().modulus));
    }
    return largest;
  }

  /// The top of a parabola through each pair of pieces, which is good to about 0.01 %.
  Real largest_within(const State& state, std::size_t e, int pieces) const {
    const auto at = [&](int i) {
      const double t = static_cast<double>(i) / pieces;
      Real size = 0.0;
      for (const Curve& curve : state.curves) {
        size = size + resultant(deflection_within(beam(), (*curve.planes)[0], curve.shapes[0], e, t),
                                deflection_within(beam(), (*curve.planes)[1], curve.shapes[1], e, t));
      }
      return size;
    };
    Real left = at(0);
    Real largest = left;
    for (int i = 0; i < pieces; i += 2) {
      const Real middle = at(i + 1);
      const Real right = at(i + 2);
      const Real rise = 0.5 * (right - left);
      const Real fall = maximum(2.0 * middle - left - right, Real(1e-30));
      // Where the vertex lies outside, this is the value at the nearer end.
      const Real t = minimum(abs(rise) / fall, Real(1.0));
      largest = maximum(largest, maximum(left, right) + 0.5 * fall * square(1.0 - t));
      left = right;
    }
    return largest;
  }

  const Statics<Real>& statics_;
  std::vector<State> states_;
};

}  // namespace shaftwise::mechanics
