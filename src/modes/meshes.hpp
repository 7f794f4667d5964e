#pragma once

#include <compare>
#include <vector>

#include "mechanics/rotor/whirl_plan.hpp"

namespace shaftwise::modes {

/// How finely the limits of a study cut each element. They follow the nominal design, and are empty unless needed.
struct Meshes {
  std::vector<int> deflection, lateral, torsional;
  mechanics::WhirlPlan whirl;

  auto operator<=>(const Meshes&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the 0 of <=>
};

Meshes meshes_for(const mechanics::Model<double>& nominal, const mechanics::Beam<double>& beam,
                  mechanics::WhirlPlan whirl);

}  // namespace shaftwise::modes
