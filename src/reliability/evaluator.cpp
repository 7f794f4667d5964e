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

std::vector<double> first_speeds(const CompiledStudy& study, std::span<const double> design, const Samples& samples,
                                 std::size_t count) {
  constexpr int most_steps = 60;
  const double nominal = check::nominal_figures(study.study(), design, {}, {.cautions = false}).critical_speed;
  std::vector<double> speeds(count, nominal);
  if (!std::isfinite(nominal)) return speeds;

  std::vector<double> values;
  for (std::size_t first = 0; first < samples.values.size(); first += samples.count) {
    const std::span<const double> column = samples.values.subspan(first, count);
    values.insert(values.end(), column.begin(), column.end());
  }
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
  figures.safety_factor.resize(count);
  std::vector<std::uint8_t> unphysical(count);
  PointEvaluator(*compiled_, Purpose::SafetyFactor, design).evaluate(values, count, figures.safety_factor, unphysical);
  for (std::size_t i = 0; i < count; ++i) {
    if (unphysical[i] != 0) figures.safety_factor[i] = not_a_number;
  }
  if (compiled_->study().model.has_shaft())
    figures.critical_speed = first_speeds(*compiled_, design, {values, count}, std::min(count, speed_count));
  return figures;
}

std::string instruction_set() { return kernel::instruction_set_name(); }

}  // namespace shaftwise::reliability
