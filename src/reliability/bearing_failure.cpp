#include "reliability/bearing_failure.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <numeric>

#include "mechanics/elements/bearing_life.hpp"
#include "probability/sampling/sampler.hpp"
#include "reliability/point_evaluator.hpp"

namespace shaftwise::reliability {

namespace {

/// Points in each replicate: a first pass, and a second for where that leaves doubt.
constexpr std::array<std::size_t, 2> bearing_points{256, 4096};

struct HazardSums {
  std::vector<double> means;  ///< of the probability, by replicate
  double least = infinity, most = -infinity;
  std::uint64_t samples = 0, at_risk = 0;

  void add(std::span<const double> hazards, std::span<const std::uint8_t> unphysical) {
    double sum = 0;
    double count = 0;
    for (std::size_t i = 0; i < hazards.size(); ++i) {
      if (unphysical[i] != 0 || std::isnan(hazards[i])) continue;
      least = std::min(least, hazards[i]);
      most = std::max(most, hazards[i]);
      at_risk += hazards[i] > 0 ? 1 : 0;
      sum += hazards[i] > 0 ? mechanics::probability_of(hazards[i]) : 0;
      ++count;
    }
    samples += hazards.size();
    means.push_back(count > 0 ? sum / count : 1);
  }

  /// Student's t over the replicates. Where few samples put a bearing at risk, rarer loads than any drawn may hold most
  /// of the probability, and the top of the interval allows for all that no sample could rule out.
  probability::Estimate estimate() const {
    constexpr std::uint64_t enough_at_risk = 200;
    const auto count = static_cast<double>(means.size());
    const double mean = std::accumulate(means.begin(), means.end(), 0.0) / count;
    double variance = 0;
    for (const double one : means) variance += square(one - mean) / (count - 1);
    const bool varies = least < most;
    const double half_width =
        varies ? boost::math::quantile(boost::math::students_t(count - 1), 0.975) * sqrt(variance / count) : 0;
    const bool thin = varies && (at_risk < enough_at_risk || half_width > 0.2 * mean);
    const double unseen = thin ? -std::log(0.025) / static_cast<double>(samples) : 0;
    return {.pf = mean,
            .low = std::max(mean - half_width, 0.0),
            .high = std::min(mean + half_width + unseen, 1.0),
            .samples = samples,
            .method = probability::Method::Sobol,
            .quality = varies && at_risk == 0 ? probability::Quality::UpperBound : probability::Quality::Estimate};
  }
};

}  // namespace

BearingFailure::BearingFailure(const Evaluator& evaluator) : evaluator_(evaluator) {}

const BearingFailure::Replicates& BearingFailure::points(std::size_t level) const {
  std::call_once(drawn_.at(level), [&] {
    const study::Study& study = evaluator_.compiled().study();
    const probability::Sampler sampler(
        study.random,
        {probability::Method::Sobol, probability::least_replicates * bearing_points.at(level), study.sampling.seed});
    for (std::uint64_t block = 0; block < sampler.block_count(); ++block) {
      SHAFTWISE_EXPECTS(sampler.block_size(block) == bearing_points.at(level));
      sampler.draw(block, points_.at(level).emplace_back(bearing_points.at(level) * study.random.size()));
    }
  });
  return points_.at(level);
}

probability::Estimate BearingFailure::estimate(std::span<const double> design) const {
  const double allowed = evaluator_.compiled().study().requirements.bearing_failure_probability;
  PointEvaluator hazard(evaluator_.compiled(), Purpose::BearingHazard, design);
  probability::Estimate found;
  for (std::size_t level = 0; level < bearing_points.size(); ++level) {
    HazardSums sums;
    std::vector<double> hazards(bearing_points.at(level));
    std::vector<std::uint8_t> unphysical(hazards.size());
    for (const std::vector<double>& values : points(level)) {
      hazard.evaluate(values, hazards.size(), hazards, unphysical);
      sums.add(hazards, unphysical);
    }
    found = sums.estimate();
    const bool undecided = found.low <= allowed && allowed < found.high;
    if (!undecided && (found.high - found.low <= 0.05 * found.pf || found.high < 0.02 * allowed)) break;
  }
  return found;
}

}  // namespace shaftwise::reliability
