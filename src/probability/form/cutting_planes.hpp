#pragma once

#include <optional>
#include <vector>

#include "probability/form/standard_normal_space.hpp"

namespace shaftwise::probability {

/// A linearised margin: steepness * (distance - direction . u). The direction has unit length.
struct CuttingPlane {
  Vector direction;
  double distance = 0, steepness = 0, multiplier = 0;
};

/// The point nearest the origin that is beyond every cut, or short of it by at most `tolerance`. It is the sum of the
/// directions times their multipliers, which this sets. There is none if the cuts contradict each other, or nearly so.
std::optional<Vector> nearest_beyond(std::vector<CuttingPlane>& cuts, double tolerance);

}  // namespace shaftwise::probability
