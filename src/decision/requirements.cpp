#include "decision/requirements.hpp"

#include <algorithm>
#include <tuple>

#include "check/bind.hpp"
#include "check/solved_design.hpp"
#include "mechanics/elements/bearing_life.hpp"

namespace shaftwise::decision {
namespace {

/// The strength modes are limits like any other, with or without a required factor. A design that nearly always fails
/// is as good as broken, and ruling it out here spares its check.
bool is_sound(const study::Study& study, const run::Candidate& candidate) {
  constexpr double sure_to_fail = 0.99;
  return is_contender(study, candidate) && candidate.estimate.pf < sure_to_fail &&
         (!study.model.has_stress() ||
          safety_factor_of(candidate.nominal) >= study.requirements.safety_factor.value_or(1));
}

}  // namespace

double judged_value(const probability::Estimate& estimate) {
  return std::isnan(estimate.high) ? estimate.pf : estimate.high;
}

double safety_factor_of(const run::Nominal& nominal) { return minimum(nominal.fatigue_factor, nominal.yield_factor); }

bool meets_safety_factor(const study::Study& study, const run::Nominal& nominal) {
  const std::optional<double> required = study.requirements.safety_factor;
  return !required || !study.model.has_stress() || safety_factor_of(nominal) >= *required;
}

bool rates_bearings(const study::Study& study) { return mechanics::has_rated_bearings(study.model); }

bool bearings_last(const study::Study& study, const run::Candidate& candidate) {
  return candidate.bearing.high <= study.requirements.bearing_failure_probability || !rates_bearings(study);
}

bool is_contender(const study::Study& study, const run::Candidate& candidate) {
  return candidate.status == run::Status::Evaluated && !std::isnan(candidate.estimate.pf) &&
         meets_safety_factor(study, candidate.nominal) && bearings_last(study, candidate);
}

std::optional<std::vector<check::ModeCheck>> nominal_modes(const run::Results& results,
                                                           const run::Candidate& candidate) {
  const std::vector<double> design = run::design_of(results, candidate.index);
  const auto outcome =
      check::solve_design(check::nominal_model(results.study, design), mechanics::ScatterTreatment::ReliabilityFactor);
  const auto* solved = std::get_if<check::SolvedDesign>(&outcome);
  if (solved == nullptr) return std::nullopt;
  return check::check_modes(results.study, design, *solved, modes::nominal_checks_of(results.study));
}

bool holds_at_nominal_values(const run::Results& results, const run::Candidate& candidate) {
  const auto modes = nominal_modes(results, candidate);
  return modes && std::ranges::all_of(*modes, &check::ModeCheck::passes);
}

bool figures_qualify(const study::Study& study, const run::Candidate& candidate) {
  const std::optional<double> allowed = study.requirements.failure_probability;
  return is_sound(study, candidate) && (!allowed || judged_value(candidate.estimate) <= *allowed);
}

bool figures_may_qualify(const study::Study& study, const run::Candidate& candidate) {
  // The 95 % interval would pass over one design in 40 that only just holds. This is 3.5 standard errors for 1.96.
  constexpr double widening = 1.8;
  const std::optional<double> allowed = study.requirements.failure_probability;
  const probability::Estimate& estimate = candidate.estimate;
  if (!is_sound(study, candidate)) return false;
  if (!allowed || estimate.pf <= *allowed || estimate.low <= *allowed) return true;
  return estimate.pf * std::pow(estimate.low / estimate.pf, widening) <= *allowed;
}

bool meets_requirements(const run::Results& results, const run::Candidate& candidate) {
  constexpr double seldom = 1e-3;
  if (results.decision.confirmed == candidate.index) return true;
  return figures_qualify(results.study, candidate) &&
         ((candidate.estimate.pf < seldom && std::isnan(candidate.bearing.pf)) ||
          holds_at_nominal_values(results, candidate));
}

const run::Candidate* closest_candidate(const run::Results& results) {
  const study::Study& study = results.study;
  const run::Candidate* best = nullptr;
  std::tuple<int, double, double> best_rank;
  for (const run::Candidate& candidate : results.candidates) {
    if (candidate.status != run::Status::Evaluated) continue;
    const double mass = std::isnan(candidate.nominal.mass) ? 0 : candidate.nominal.mass;
    const double pf = judged_value(candidate.estimate);
    std::tuple rank(0, 0.0, mass);
    if (best != nullptr && !(rank < best_rank)) continue;
    if (!meets_safety_factor(study, candidate.nominal)) {
      rank = {3, -safety_factor_of(candidate.nominal), mass};
    } else if (!bearings_last(study, candidate)) {
      rank = {2, std::isnan(candidate.bearing.high) ? infinity : candidate.bearing.high, mass};
    } else if (!study.requirements.any() || !meets_requirements(results, candidate)) {
      rank = {1, std::isnan(pf) ? infinity : pf, mass};
    }
    if (best != nullptr && !(rank < best_rank)) continue;
    best = &candidate;
    best_rank = rank;
  }
  return best;
}

}  // namespace shaftwise::decision
