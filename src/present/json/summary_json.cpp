#include <algorithm>

#include "decision/ranking.hpp"
#include "decision/requirements.hpp"
#include "present/candidates.hpp"
#include "present/design.hpp"
#include "present/json/json.hpp"
#include "present/outcome.hpp"
#include "present/steps.hpp"
#include "present/tables/sweep_tables.hpp"
#include "present/text/summary.hpp"
#include "present/vocabulary.hpp"

namespace shaftwise::present {
namespace {

Json estimate_json(const probability::Estimate& estimate) {
  Json json;
  json["quality"] = key_of(estimate.quality);
  add_numbers(json,
              {{"pf", estimate.pf}, {"pf_low", estimate.low}, {"pf_high", estimate.high}, {"beta", estimate.beta}});
  json["method"] = key_of(estimate.method);
  json["samples"] = estimate.samples;
  json["failures"] = estimate.failures;
  json["invalid"] = estimate.invalid;
  return json;
}

Json confirmation_json(const run::Confirmation& confirmation) {
  Json json;
  json["candidate"] = confirmation.candidate;
  json["holds"] = confirmation.holds;
  json["reliability"] = estimate_json(confirmation.estimate);
  return json;
}

Json spread_json(const run::Spread& spread) {
  Json json;
  add_numbers(json, {{"mean", spread.mean},
                     {"sd", spread.sd},
                     {"quantile_01", spread.quantile_01},
                     {"quantile_05", spread.quantile_05}});
  return json;
}

Json sensitivity_json(const study::Study& study, const run::Sensitivity& sensitivity) {
  Json json;
  json["importance"] = Json::object();
  json["failure_point"] = Json::object();
  for (std::size_t i = 0; i < sensitivity.importance.size(); ++i) {
    const std::string& name = study.random.variables().at(i).name;
    json["importance"][name] = sensitivity.importance[i];
    json["failure_point"][name] = sensitivity.failure_point.at(i);
  }
  json["safety_factor"] = spread_json(sensitivity.safety_factor);
  json["critical_speed"] = spread_json(sensitivity.critical_speed);
  return json;
}

Json brief_json(const run::Results& results, const run::Candidate& candidate) {
  const run::Nominal& nominal = candidate.nominal;
  const std::optional<std::size_t> mode = governing_mode(results, candidate);
  Json json;
  json["candidate"] = candidate.index;
  json["status"] = status_key(candidate);
  json["design"] = design_json(results.study, run::design_of(results, candidate.index));
  for (const study::Cost& cost : results.study.costs)
    json["design"][cost.name] = cost.formula(run::design_of(results, candidate.index), nominal.mass);
  add_numbers(json["nominal"], {{"mass", nominal.mass},
                                {"critical_speed", nominal.critical_speed},
                                {"fatigue_factor", nominal.fatigue_factor},
                                {"yield_factor", nominal.yield_factor}});
  json["reliability"] = is_evaluated(candidate) ? estimate_json(candidate.estimate) : Json();
  if (is_evaluated(candidate) && decision::rates_bearings(results.study)) {
    add_numbers(json["reliability"], {{"bearing_pf", candidate.bearing.pf},
                                      {"bearing_pf_low", candidate.bearing.low},
                                      {"bearing_pf_high", candidate.bearing.high}});
  }
  json["governing"] = mode ? Json(results.mode_names[*mode]) : Json();
  json["meets_requirements"] = decision::meets_requirements(results, candidate);
  return json;
}

Json detailed_json(const run::Results& results, const run::Candidate& candidate) {
  const std::span<const double> modes = mode_probabilities(results, candidate);
  const run::Confirmation* fresh = find_confirmation(results, candidate.index);
  const run::Sensitivity* sensitivity = find_sensitivity(results, candidate.index);
  Json json = brief_json(results, candidate);
  json["on_front"] = std::ranges::count(results.decision.front, candidate.index) > 0;
  json["distinct"] = std::ranges::count(results.decision.distinct, candidate.index) > 0;
  json["modes"] = Json::object();
  for (std::size_t mode = 0; mode < modes.size(); ++mode) json["modes"][results.mode_names[mode]] = modes[mode];
  json["confirmation"] = fresh != nullptr ? confirmation_json(*fresh) : Json();
  json["insight"] = sensitivity != nullptr ? sensitivity_json(results.study, *sensitivity) : Json();
  json["wider_scatter"] = Json::object();
  json["published_scatter"] = Json();
  if (decision::chosen_candidate(results.decision) == candidate.index) {
    for (const auto& [variable, estimate] : results.decision.wider_scatter)
      json["wider_scatter"][variable] = estimate_json(estimate);
    for (const run::ScatterTrial& trial : results.decision.published_scatter)
      json["published_scatter"] = estimate_json(trial.estimate);
  }
  json["steps"] = Json::array();
  for (const Step& step : steps_from(results, candidate)) {
    Json entry{{"variable", results.study.design[step.variable].name}, {"direction", step.up ? "up" : "down"}};
    entry.update(brief_json(results, *step.candidate));
    json["steps"].push_back(std::move(entry));
  }
  return json;
}

/// What tells a reader whether the figures are final.
Json state_json(const run::Results& results) {
  Json json;
  json["name"] = results.study.name;
  json["complete"] = results.complete;
  json["partial"] = !has_decision(results);
  json["shard"]["index"] = results.shard.index;
  json["shard"]["count"] = results.shard.count;
  return json;
}

Json conflict_json(const run::Results& results, const decision::Conflict& conflict) {
  Json json;
  for (const std::size_t i : conflict.constraints) json["constraints"].push_back(results.study.constraints[i].name);
  json["nearest"] = brief_json(results, *find_candidate(results, conflict.nearest));
  return json;
}

Json search_json(const run::Results& results) {
  Json json;
  json["method"] = search_name(results.study.search);
  json["designs"] = study::design_count(results.study);
  json["tried"] = designs_tried(results);
  json["exhaustive"] = covers_the_space(results);
  return json;
}

Json outcome_json(const run::Results& results) {
  constexpr std::array keys{"recommended",    "not_confirmed",    "none_qualifies",
                            "no_requirement", "nothing_possible", "partial"};
  const Outcome outcome = outcome_of(results);
  Json json;
  json["kind"] = keys.at(static_cast<std::size_t>(outcome.kind));
  json["headline"] = outcome.headline;
  json["notes"] = outcome.notes;
  json["proven"] = outcome.proven;
  json["conflict"] = outcome.conflict ? conflict_json(results, *outcome.conflict) : Json();
  json["shown"] = outcome.candidate != nullptr ? detailed_json(results, *outcome.candidate) : Json();
  return json;
}

}  // namespace

std::string summary_json(const run::Results& results) {
  const study::Study& study = results.study;
  Json json = state_json(results);
  json["candidates"] = run::design_count(results);
  json["evaluated"] = std::ranges::count_if(results.candidates, is_evaluated);
  json["search"] = search_json(results);
  json["method"] = key_of(study.sampling.method);
  json["samples"] = study.sampling.samples;
  json["seed"] = study.sampling.seed;
  json["version"] = results.provenance.version;
  json["requirements"]["failure_probability"] = or_null(study.requirements.failure_probability);
  json["requirements"]["safety_factor"] = or_null(study.requirements.safety_factor);
  if (decision::rates_bearings(study)) {
    add_numbers(json["requirements"], {{"bearing_failure_probability", study.requirements.bearing_failure_probability},
                                       {"bearing_static_safety", study.requirements.bearing_static_safety}});
  }
  json["outcome"] = outcome_json(results);
  json["recommended"] = or_null(results.decision.recommended);
  json["confirmed"] = or_null(results.decision.confirmed);
  json["confirmations"] = Json::array();
  for (const auto& trial : results.decision.confirmations) json["confirmations"].push_back(confirmation_json(trial));
  json["front"] = Json::array();
  for (const run::Candidate* candidate : front_of(results)) json["front"].push_back(brief_json(results, *candidate));
  json["distinct"] = results.decision.distinct;
  json["assumptions"] = study.assumptions;
  json["warnings"] = warnings_of(study, results.decision.warnings);
  return json_text(json);
}

std::string candidate_json(const run::Results& results, const run::Candidate& candidate) {
  Json json = state_json(results);
  json.update(detailed_json(results, candidate));
  return json_text(json);
}

}  // namespace shaftwise::present
