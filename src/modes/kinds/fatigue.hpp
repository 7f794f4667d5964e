#pragma once

#include "modes/mode.hpp"

namespace shaftwise::modes {

/// Fatigue at one location, by the study's method.
struct Fatigue : ByUtilisation<Fatigue> {
  static constexpr Descriptor descriptor{"fatigue", Family::Strength, Sense::SafetyFactor, quantity::Measure::Number};

  static void list(const study::Study& study, const AddMode& add) { list_locations(study, "fatigue", add); }

  /// One that cannot exceed `to_beat` may be given as a bound from above.
  template <class Real>
  static Real utilisation(Subject<Real>& subject, std::size_t location, double to_beat = 0) {
    return subject.worst_side(location, [&](const auto& side) {
      return subject.strength().proportional_utilisation(side, subject.model().fatigue.criterion, to_beat);
    });
  }

  /// Under Miner's rule the safety factor takes a search, which the verdict alone does not need.
  template <class Real>
  static Margin<Real> margin(Subject<Real>& subject, std::optional<std::size_t> location) {
    return margin_of_utilisation(
        subject.worst_side(location.value_or(0), [](const auto& side) { return side.fatigue_utilisation; }));
  }
};

}  // namespace shaftwise::modes
