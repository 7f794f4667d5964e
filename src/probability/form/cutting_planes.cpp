// The active-set method on the dual (Lawson and Hanson, chapter 23). The cuts of a converging search are nearly
// parallel, where an iterative solver would crawl.
#include "probability/form/cutting_planes.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

namespace shaftwise::probability {
namespace {

/// Keeps the equations solvable where cuts depend on each other. Their multipliers then grow until one cut drops out.
constexpr double cosine_ridge = 1e-12;
/// The multipliers' sum over the point's distance is 1 / sin of half the angle at which two cuts meet. The tip of a
/// sharper wedge than this says nothing of the surface that they touched.
constexpr double sharpest_wedge = 12;

/// Takes the multipliers to where all the binding cuts are just met, and lets go of those that would turn negative.
void settle_on(std::vector<Index>& binding, const Matrix& cosines, const Vector& distances, Vector& multipliers) {
  while (!binding.empty()) {
    const Vector present = multipliers(binding);
    const Vector wanted = Matrix(cosines(binding, binding)).ldlt().solve(Vector(distances(binding)));
    double share = 1;
    Index leaving = -1;
    for (Index i = 0; i < wanted.size(); ++i) {
      if (wanted[i] >= 0 || present[i] > share * (present[i] - wanted[i])) continue;
      share = present[i] / (present[i] - wanted[i]);
      leaving = i;
    }
    multipliers(binding) = (present + share * (wanted - present)).cwiseMax(0);
    if (leaving < 0) return;
    multipliers[binding[static_cast<std::size_t>(leaving)]] = 0;
    binding.erase(binding.begin() + leaving);
  }
}

}  // namespace

std::optional<Vector> nearest_beyond(std::vector<CuttingPlane>& cuts, double tolerance) {
  const Index count = std::ssize(cuts);
  const auto cut_at = [&](Index i) -> CuttingPlane& { return cuts[static_cast<std::size_t>(i)]; };
  Matrix cosines(count, count);
  Vector distances(count), multipliers = Vector::Zero(count);
  for (Index i = 0; i < count; ++i) {
    distances[i] = cut_at(i).distance;
    for (Index j = 0; j <= i; ++j) cosines(i, j) = cosines(j, i) = cut_at(i).direction.dot(cut_at(j).direction);
    cosines(i, i) += cosine_ridge;
  }
  std::vector<Index> binding;
  for (Index worst = 0, round = 0; (distances - cosines * multipliers).maxCoeff(&worst) > tolerance; ++round) {
    if (round == 3 * count || std::ranges::count(binding, worst) > 0) return std::nullopt;
    binding.push_back(worst);
    settle_on(binding, cosines, distances, multipliers);
  }
  Vector point = Vector::Zero(cuts.front().direction.size());
  for (Index i = 0; i < count; ++i) {
    cut_at(i).multiplier = multipliers[i];
    point += multipliers[i] * cut_at(i).direction;
  }
  if (multipliers.sum() <= sharpest_wedge * point.norm()) return point;
  return std::nullopt;
}

}  // namespace shaftwise::probability
