#include "probability/vector_math.hpp"

#include "kernel/backends/machine.hpp"
#include "probability/distributions/quantile_table.hpp"
#include "probability/problems.hpp"
#include "probability/rare_event/design_point_density.hpp"
#include "probability/sampling/box_muller.hpp"
#include "support/catch.hpp"

using namespace systems;

TEST_CASE("normals are standard, and independent within and between pairs", "[slow]") {
  constexpr std::size_t count = 1U << 21U;
  std::vector<double> z(count);
  Stream(1, StreamUse::SharedPass, "x", 0).fill_normal(z);
  const auto size = static_cast<double>(count);
  for (const double level : {-4.0, -3.0, -1.0, -0.3, 0.0, 0.7, 2.0, 4.0}) {
    const auto beyond = static_cast<double>(std::ranges::count_if(z, [&](double value) { return value > level; }));
    CHECK_THAT(beyond, within(size * above(level), 4 * std::sqrt(size * above(level) * below(level))));
  }
  for (const std::size_t lag : {1, 128}) {
    double product = 0, squares = 0;
    for (std::size_t i = lag; i < count; ++i) {
      product += z[i] * z[i - lag];
      squares += (z[i] * z[i] - 1) * (z[i - lag] * z[i - lag] - 1) / 2;
    }
    CHECK(std::abs(product) < 4 * std::sqrt(size));
    CHECK(std::abs(squares) < 4 * std::sqrt(size));
  }
}

TEST_CASE("normals are Box and Muller's, to single precision") {
  constexpr std::size_t pairs = normal_batch / 2;
  boost::random::mt19937_64 engine(7), words(7);
  std::vector<double> z(400 * normal_batch);
  draw_normal_batches(engine, z);
  double worst = 0;
  for (std::size_t i = 0; i < z.size() / 2; ++i) {
    const std::uint64_t word = words();
    const double squared_radius = -2 * std::log((static_cast<double>(word >> 24U) + 0.5) * 0x1p-40);
    const double angle = ((static_cast<double>(word % (1U << 22U)) + 0.5) * 0x1p-23 - 0.25) * std::numbers::pi;
    double x = z[i / pairs * normal_batch + i % pairs], y = z[i / pairs * normal_batch + pairs + i % pairs];
    if ((word >> 23U & 1U) != 0) std::swap(x, y);
    if ((word >> 22U & 1U) != 0) x = -x;
    worst = std::max(
        {worst, std::abs(x * x + y * y - squared_radius) / (1 + squared_radius), std::abs(std::atan2(y, x) - angle)});
  }
  CHECK(worst < 1e-6);
}

TEST_CASE("a stream's normals depend neither on how they are asked for, nor on the instruction set") {
  const RandomModel model = normals(2);
  const Index count = NormalStream::kept_points + 700;
  const Points whole = NormalStream(model, 1, StreamUse::Refinement, 0).normals(count);
  for (const std::int64_t set : shaftwise::kernel::instruction_sets()) {
    shaftwise::kernel::hold_to_instruction_set(set);
    const NormalStream first(model, 1, StreamUse::Refinement, 0);
    for (const Index size : {Index{333}, Index{1024}, count}) {
      NormalStream copy = first;
      for (Index row = 0; row + size <= count; row += size) {
        REQUIRE((copy.normals(size) - whole.middleRows(row, size)).cwiseAbs().maxCoeff() == 0);
      }
    }
  }
  shaftwise::kernel::hold_to_instruction_set(0);
}

TEST_CASE("the density about design points has the weights of the mixture that it stands for") {
  const RandomModel model = normals(3);
  const std::vector<DesignPoint> points{
      {0, Vector{{0.6, 0.8, 0}}, 4}, {1, Vector{{0.6, 0.8, 0}}, 4.1}, {2, Vector{{0, 0, -1}}, 5.5}};
  const DesignPointDensity density(points);
  for (const std::int64_t set : shaftwise::kernel::instruction_sets()) {
    shaftwise::kernel::hold_to_instruction_set(set);
    NormalStream stream(model, 1, StreamUse::Refinement, 0);
    const Points drawn = density.draw(stream, 20'003);
    const Vector weights = density.weights(drawn);
    CHECK((weights.array() / density.as_mixture().weights(drawn).array() - 1).abs().maxCoeff() < 1e-11);
    const Vector short_of_plane = 4 - (drawn * points[0].direction).array();
    std::vector<std::uint64_t> beyond(words_for(20'003));
    mark_below({short_of_plane.data(), 20'003}, 0, beyond.data());
    const double sum = sum_marked({weights.data(), 20'003}, beyond.data());
    CHECK_THAT(sum, near((short_of_plane.array() < 0).select(weights, 0).sum(), 1e-12));
    CHECK_THAT(sum / 20'003, near(above(4), 0.04));
  }
  shaftwise::kernel::hold_to_instruction_set(0);
}

TEST_CASE("a table of quantiles agrees with its distribution, and keeps to its range") {
  const std::vector<Distribution> distributions{
      Distribution::uniform(0, 1),           Distribution::gumbel(0, 3),
      Distribution::weibull(0.7, 2, 0),      Distribution::triangular(-1, 0.3, 2),
      Distribution::empirical({1, 2, 4, 9}), Distribution::normal(5, 1).truncated(4.5, 9)};
  std::vector<double> scores, values;
  for (int i = -14'000; i <= 14'000; i += 3) scores.push_back(i / 1000.0);
  values.resize(scores.size());
  for (const Distribution& distribution : distributions) {
    QuantileTable(distribution).from_normal(scores, values);
    double worst = 0;
    for (std::size_t i = 0; i < scores.size(); ++i) {
      const double scale =
          std::abs(distribution.from_normal(scores[i] - 0.06)) + std::abs(distribution.from_normal(scores[i] + 0.06));
      worst = std::max(worst, std::abs(values[i] - distribution.from_normal(scores[i])) / scale);
    }
    CAPTURE(distribution.family());
    CHECK(worst < 2e-13);
    CHECK(std::ranges::min(values) >= distribution.from_normal(-14));
    CHECK(std::ranges::max(values) <= distribution.from_normal(14));
  }
}
