#include <algorithm>
#include <array>
#include <cmath>

#include "probability/form/local_search.hpp"
#include "quantity/real.hpp"

namespace shaftwise::probability {

Vector LocalSearch::bisect(const Points& rays, const std::vector<Index>& modes, double low, double high, int steps) {
  Vector beyond = Vector::Constant(rays.rows(), high);
  double width = high - low;
  for (int step = 0; step < steps && can_spend(rays.rows()); ++step) {
    width /= 2;
    const Vector middle = beyond.array() - width;
    const Matrix margins = space_.margins(middle.asDiagonal() * rays, modes);
    for (Index i = 0; const Index mode : modes) {
      if (is_beyond(mode, margins(i, mode))) beyond[i] = middle[i];
      ++i;
    }
  }
  return beyond;
}

void LocalSearch::pull_back(std::vector<SearchStart>& starts) {
  Points rays(static_cast<Index>(starts.size()), space_.dimension());
  std::vector<Index> modes;
  for (const SearchStart& start : starts) {
    rays.row(static_cast<Index>(modes.size())) = start.point;
    modes.push_back(start.mode);
  }
  const Vector multiples = bisect(rays, modes, 0, 1, 5);
  for (Index i = 0; SearchStart & start : starts) start.point *= multiples[i++];
}

DesignPoint LocalSearch::follow_surface(const SearchStart& start) {
  const Index dimension = space_.dimension();
  const auto cross = [&](const Points& rays, double low, double high, int steps) {
    return bisect(rays, std::vector<Index>(static_cast<std::size_t>(rays.rows()), start.mode), low, high, steps);
  };
  const int digits = tolerance_ < 0.01 ? 20 : 12;
  Vector point = start.point * cross(start.point.transpose(), 0, 1, digits)[0];

  for (int step = 0; step < 12 && point.norm() > 0 && can_spend(digits * (dimension + 5)); ++step) {
    // The plane n . u = 1 meets the ray through point + h e_i at the multiple t for which n_i h = 1/t - 1.
    const double radius = point.norm(), nudge = 0.03 * radius;
    Points rays = point.transpose().replicate(dimension, 1);
    rays.diagonal().array() += nudge;
    const Vector normal = (cross(rays, 0.8, 1.3, digits).array().inverse() - 1) / nudge;
    const Vector direction = normal.normalized();
    const double plane = direction.dot(point);
    if (plane > 0.999 * radius) return {start.mode, point / radius, radius};

    // Turn towards the normal, by as much as brings the surface nearest.
    const std::array turns{1.0, 0.5, 0.25, 0.1, 0.03};
    Points turned(turns.size(), dimension);
    for (Index i = 0; const double turn : turns) {
      turned.row(i++) = radius * (turn * direction + (1 - turn) / radius * point).normalized();
    }
    Index best = 0;
    const double shrink = cross(turned, 0, 1, digits).minCoeff(&best);
    const bool settled = shrink > 0.998;
    if (plane > start.reach && (settled || shrink * radius > 0.95 * plane)) return {start.mode, direction, plane};
    if (settled) return {start.mode, point / radius, radius, plane > 0.98 * radius};
    point = shrink * turned.row(best);
  }
  return {start.mode, point.normalized(), point.norm(), false};
}

}  // namespace shaftwise::probability
