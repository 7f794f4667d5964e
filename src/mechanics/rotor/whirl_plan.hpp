#pragma once

#include <algorithm>
#include <compare>
#include <optional>
#include <vector>

#include "mechanics/rotor/rotor.hpp"

namespace shaftwise::mechanics {

/// Some consecutive lateral modes, counting from 1.
struct Ranks {
  int first = 1, count = 0;

  auto operator<=>(const Ranks&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the 0 of <=>
};

/// All that the response to unbalance branches on. It follows the nominal design, and is empty without unbalance.
struct WhirlPlan {
  std::vector<int> mesh;   ///< trapezoids, by element
  std::vector<int> views;  ///< by element: at how many points of each piece of the mesh the amplitude is taken
  /// The modes that may peak in the speed range: on the bearings' springs, and with damped bearings held still, as
  /// heavy damping holds them.
  Ranks sprung, locked;
  bool reaches_resonance = false;  ///< near or above the first critical speed, intervals say nothing of the response
  bool for_intervals = false;      ///< whether to spend arithmetic on keeping them narrow
  std::vector<std::size_t> placements;  ///< the stations of the mesh at which a balance grade's unbalance is tried

  template <class Real>
  Rotor<Real> rotor(const Model<Real>& model, const Layout& layout, const Beam<Real>& beam,
                    const Springs<Real>& springs) const {
    return lump(model, layout, beam, springs, mesh, model.beam.gyroscopic, Lumping::Trapezoids);
  }

  auto operator<=>(const WhirlPlan&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the 0 of <=>
};

template <class Real>
bool has_unbalance(const Model<Real>& model) {
  return model.operation.balance_grade ||
         std::ranges::any_of(model.parts, [](const Part<Real>& part) { return part.unbalance.has_value(); });
}

/// `layout` and `beam` may be in a sample's order. With `scan`, the plan serves those speeds and not the speed range.
WhirlPlan whirl_plan(const Model<double>& nominal, const Layout& layout, const Beam<double>& beam,
                     const std::optional<SpeedRange<double>>& scan = std::nullopt);

}  // namespace shaftwise::mechanics
