#include "probability/form/cutting_planes.hpp"

#include <cmath>
#include <random>

#include "support/catch.hpp"

namespace shaftwise::probability {
namespace {

CuttingPlane cut_at_angle(double angle, double distance) {
  return {Eigen::Vector2d(std::cos(angle), std::sin(angle)), distance};
}

}  // namespace

TEST_CASE("two cuts meet at the tip of their wedge, however flat it is") {
  const double half = GENERATE(1e-4, 1e-2, 0.5, 1.4);
  std::vector cuts{cut_at_angle(half, 3), cut_at_angle(-half, 3), cut_at_angle(half, 3), cut_at_angle(0, 1)};
  const Vector point = nearest_beyond(cuts, 1e-9).value_or(Vector::Zero(2));
  CHECK(std::abs(point[0] - 3 / std::cos(half)) < 1e-7);
  CHECK(std::abs(point[1]) < 1e-6);
}

TEST_CASE("cuts that contradict each other, or nearly so, have no nearest point") {
  const double gap = GENERATE(0.0, 1e-6, 0.1);
  std::vector cuts{cut_at_angle(0, 2), cut_at_angle(std::acos(-1.0) - gap, 1)};
  CHECK(!nearest_beyond(cuts, 1e-6));
}

TEST_CASE("the point beyond random cuts meets the conditions of Karush, Kuhn and Tucker") {
  const unsigned seed = GENERATE(range(0U, 200U));
  std::mt19937 engine(seed);
  std::uniform_real_distribution<double> either_way(-1, 1);
  const Index dimension = 1 + seed % 7;
  const double spread = std::pow(0.1, seed % 5);
  std::vector<CuttingPlane> cuts(1 + seed % 11);
  for (CuttingPlane& cut : cuts) {
    cut.direction = Vector::Ones(dimension);
    for (double& part : cut.direction.tail(dimension - 1)) part = spread * either_way(engine);
    cut.direction.normalize();
    cut.distance = 4 + spread * spread * either_way(engine);
  }
  CAPTURE(seed);
  const Vector point = nearest_beyond(cuts, 1e-9).value_or(Vector::Zero(dimension));
  Vector sum = Vector::Zero(dimension);
  for (const CuttingPlane& cut : cuts) {
    const double beyond = cut.direction.dot(point) - cut.distance;
    CHECK(beyond > -2e-9);
    CHECK(cut.multiplier >= 0);
    CHECK(cut.multiplier * beyond < 1e-8);
    sum += cut.multiplier * cut.direction;
  }
  CHECK((sum - point).norm() < 1e-12);
}

}  // namespace shaftwise::probability
