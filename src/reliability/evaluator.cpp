#include "reliability/evaluator.hpp"

#include <algorithm>

#include "check/nominal.hpp"
#include "reliability/point_evaluator.hpp"

namespace shaftwise::reliability {
namespace {

/// The secant method on the square of the speed, in which the determinant is nearly linear, kept within a bracket.
struct SpeedSearch {
  double trial = 0;
  double previous = 0, previous_value = 1;
  double low = 0, high = infinity;
  bool done = false;

  void advance(double value) {
    (value < 0 ? high : low) = trial;
    double next = trial - value * (trial - previous) / (value - previous_value);
    if (!(next >= low && next <= std::min(high, 4 * trial))) next = std::min(0.5 * (low + high), 4 * trial);
    done = abs(next - trial) <= 1e-4 * trial;
    previous = std::exchange(trial, next);
    previous_value = value;
  }
};

/// Those of the samples [first, first + count).
std::vector<double> values_of(const Samples& samples, std::size_t first, std::size_t count) {
  std::vector<double> values;
  for (; first < samples.values.size(); first += samples.count) {
    const std::span<const double> column = samples.values.subspan(first, count);
    values.insert(values.end(), column.begin(), column.end());
  }
  return values;
}

/// The outputs of Purpose::SafetyFactor, with the search made only at locations whose bound says that they may govern.
class SafetyFactors {
 public:
  SafetyFactors(const CompiledStudy& study, std::span<const double> design)
      : system_(study, Purpose::SafetyFactor, design) {
    for (std::size_t bound = 1; bound < system_.mode_count(); bound += 2) wanted_.push_back(bound);
  }

  void find(std::span<const double> values, std::span<double> factors) {
    const std::size_t count = factors.size();
    outputs_.resize(count * system_.mode_count());
    unphysical_.resize(count);
    do {
      system_.evaluate_some(wanted_, values, count, outputs_, unphysical_);
    } while (!take_factors(factors));
  }

 private:
  /// False if another location has to be searched first. That is then wanted from here on.
  bool take_factors(std::span<double> factors) {
    const std::size_t count = factors.size();
    for (std::size_t i = 0; i < count; ++i) {
      double largest = 0, highest_bound = 0;
      std::size_t rival = 0;
      for (const std::size_t k : wanted_) largest = k % 2 == 0 ? maximum(largest, outputs_[k * count + i]) : largest;
      for (std::size_t k = 1; unphysical_[i] == 0 && k < system_.mode_count(); k += 2) {
        const double bound = outputs_[k * count + i];
        if (bound <= std::max(largest, highest_bound) || std::ranges::count(wanted_, k + 1) > 0) continue;
        highest_bound = bound;
        rival = k + 1;
      }
      if (rival != 0 && !std::isnan(largest)) {
        wanted_.push_back(rival);
        return false;
      }
      factors[i] = unphysical_[i] == 0 ? 1 / largest : not_a_number;
    }
    return true;
  }

  PointEvaluator system_;
  std::vector<std::size_t> wanted_{0};
  std::vector<double> outputs_;
  std::vector<std::uint8_t> unphysical_;
};

std::vector<double> safety_factors(const CompiledStudy& study, std::span<const double> design, const Samples& samples) {
  SafetyFactors finder(study, design);
  std::vector<double> factors(samples.count);
  // The first few samples show most of the locations that govern, at little cost.
  for (std::size_t first = 0, size = kernel::chunk_lanes; first < samples.count;
       first += std::exchange(size, piece_size)) {
    size = std::min(size, samples.count - first);
    finder.find(values_of(samples, first, size), std::span(factors).subspan(first, size));
  }
  return factors;
}

std::vector<double> first_speeds(const CompiledStudy& study, std::span<const double> design, const Samples& samples,
                                 std::size_t count) {
  constexpr int most_steps = 60;
  const double nominal = check::nominal_figures(study.study(), design, {}, {.cautions = false}).critical_speed;
  std::vector<double> speeds(count, nominal);
  if (!std::isfinite(nominal)) return speeds;

  std::vector<double> values = values_of(samples, 0, count);
  values.resize(values.size() + count);
  const std::span<double> trials = std::span(values).last(count);
  PointEvaluator determinant(study, Purpose::FirstSpeed, design);
  std::vector<SpeedSearch> searches(count, {.trial = square(nominal)});
  std::vector<double> found(count);
  std::vector<std::uint8_t> unphysical(count);
  for (int step = 0; step < most_steps && !std::ranges::all_of(searches, &SpeedSearch::done); ++step) {
    for (std::size_t i = 0; i < count; ++i) trials[i] = sqrt(searches[i].trial);
    determinant.evaluate(values, count, found, unphysical);
    for (std::size_t i = 0; i < count; ++i) {
      if (unphysical[i] != 0 || std::isnan(found[i])) searches[i] = {.trial = not_a_number, .done = true};
      if (!searches[i].done) searches[i].advance(found[i]);
    }
  }
  for (std::size_t i = 0; i < count; ++i) speeds[i] = searches[i].done ? sqrt(searches[i].trial) : not_a_number;
  return speeds;
}

}  // namespace

Evaluator::Evaluator(const study::Study& study) : compiled_(std::make_shared<CompiledStudy>(study)) {}

std::unique_ptr<probability::LimitState> Evaluator::limit_state(std::span<const double> design) const {
  return std::make_unique<PointEvaluator>(*compiled_, Purpose::Margins, design);
}

Figures Evaluator::figures(std::span<const double> design, std::span<const double> values, std::size_t count,
                           std::size_t speed_count) const {
  Figures figures;
  if (!compiled_->study().model.has_stress()) return figures;
  figures.safety_factor = safety_factors(*compiled_, design, {values, count});
  if (compiled_->study().model.has_shaft())
    figures.critical_speed = first_speeds(*compiled_, design, {values, count}, std::min(count, speed_count));
  return figures;
}

std::string instruction_set() { return kernel::instruction_set_name(); }

}  // namespace shaftwise::reliability
