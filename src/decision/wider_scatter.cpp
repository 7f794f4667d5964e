#include "decision/wider_scatter.hpp"

#include <algorithm>
#include <numeric>

#include "decision/confirm.hpp"
#include "probability/adaptive.hpp"
#include "run/tasks.hpp"
#include "study/materials/published_scatter.hpp"

namespace shaftwise::decision {
namespace {

/// Maps a variable's values to those of the same rank in a wider distribution. A lognormal or two-parameter Weibull
/// variable keeps its family, by a power law. Any other is stretched about its mean, and so are its limits.
class Widening {
 public:
  explicit Widening(const probability::Distribution& given) : centre_(given.mean()), new_centre_(centre_) {
    const bool lognormal = given.family() == "lognormal";
    if (given.is_truncated() || !(lognormal || given.family() == "weibull") || !(centre_ > 0)) return;
    const auto make =
        lognormal ? probability::Distribution::lognormal : probability::Distribution::weibull_from_moments;
    try {
      const double low = make(centre_, given.sd()).quantile(0.01);
      if (std::abs(low - given.quantile(0.01)) > 1e-6 * low) return;  // it has a location
      const probability::Distribution wider = make(centre_, scatter_widening * given.sd());
      centre_ = given.quantile(0.5);
      new_centre_ = wider.quantile(0.5);
      exponent_ = std::log(wider.quantile(0.01) / new_centre_) / std::log(given.quantile(0.01) / centre_);
    } catch (const std::domain_error&) {
      return;  // the family has no member that wide
    }
  }

  double operator()(double value) const {
    return exponent_ > 0 ? new_centre_ * std::pow(value / centre_, exponent_)
                         : centre_ + scatter_widening * (value - centre_);
  }

 private:
  double centre_, new_centre_, exponent_ = 0;
};

class WidenedSystem final : public probability::LimitState {
 public:
  WidenedSystem(probability::LimitState& system, std::size_t variable, const probability::Distribution& given)
      : system_(system), variable_(variable), widening_(given) {}

  std::size_t mode_count() const override { return system_.mode_count(); }
  void evaluate(std::span<const double> values, std::size_t count, std::span<double> margins,
                std::span<std::uint8_t> unphysical) override {
    system_.evaluate(widened(values, count), count, margins, unphysical);
  }
  void evaluate_some(std::span<const std::size_t> modes, std::span<const double> values, std::size_t count,
                     std::span<double> margins, std::span<std::uint8_t> unphysical) override {
    system_.evaluate_some(modes, widened(values, count), count, margins, unphysical);
  }
  void classify(std::span<const double> values, std::size_t count, probability::FailingPoints& failing,
                probability::Scatter scatter) override {
    system_.classify(widened(values, count), count, failing, scatter);
  }

 private:
  std::span<const double> widened(std::span<const double> values, std::size_t count) {
    values_.assign(values.begin(), values.end());
    for (double& value : std::span(values_).subspan(variable_ * count, count)) value = widening_(value);
    return values_;
  }

  probability::LimitState& system_;
  std::size_t variable_;
  Widening widening_;
  std::vector<double> values_;
};

std::vector<std::size_t> main_drivers(const run::Sensitivity& design) {
  constexpr std::size_t wanted = 3;
  constexpr double least_importance = 5e-4;
  std::vector<std::size_t> variables(design.importance.size());
  std::iota(variables.begin(), variables.end(), 0);
  std::erase_if(variables, [&](std::size_t v) { return !(design.importance[v] >= least_importance); });
  std::ranges::stable_sort(variables, std::greater{}, [&](std::size_t v) { return design.importance[v]; });
  variables.resize(std::min(variables.size(), wanted));
  return variables;
}

}  // namespace

std::optional<std::vector<run::ScatterTrial>> try_wider_scatter(const reliability::Evaluator& evaluator,
                                                                const run::Results& results,
                                                                const run::Sensitivity& design,
                                                                const run::Control& control) {
  const study::Study& study = results.study;
  const std::vector<std::size_t> variables = main_drivers(design);
  std::vector<run::ScatterTrial> trials(variables.size());
  const bool finished = run::run_tasks(variables.size(), control, [&](std::size_t i) {
    const probability::RandomVariable& variable = study.random.variables()[variables[i]];
    const auto system = evaluator.limit_state(run::design_of(results, design.candidate));
    WidenedSystem widened(*system, variables[i], variable.distribution);
    probability::AdaptiveEstimator estimator(study.random, fresh_sampling(study), {.fresh_samples = true},
                                             control.stop_requested);
    if (const auto assessment = estimator.assess(widened)) trials[i] = {variable.name, assessment->estimate};
  });
  return finished && !control.stop_requested() ? std::optional(trials) : std::nullopt;
}

std::optional<std::vector<run::ScatterTrial>> try_published_scatter(const run::Results& results,
                                                                    std::uint64_t candidate,
                                                                    const run::Control& control) {
  if (!study::rests_on_default_scatter(results.study)) return std::vector<run::ScatterTrial>();
  const study::Study published = study::with_published_scatter(results.study);
  const reliability::Evaluator evaluator(published);
  probability::AdaptiveEstimator estimator(published.random, fresh_sampling(published), {.fresh_samples = true},
                                           control.stop_requested);
  const auto assessment = estimator.assess(*evaluator.limit_state(run::design_of(results, candidate)));
  if (!assessment) return std::nullopt;
  return std::vector<run::ScatterTrial>{{"", assessment->estimate}};
}

}  // namespace shaftwise::decision
