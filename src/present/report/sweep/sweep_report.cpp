#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "present/design.hpp"
#include "present/estimate.hpp"
#include "present/numbers.hpp"
#include "present/report.hpp"
#include "present/report/sections.hpp"
#include "present/report/sweep/choices.hpp"
#include "present/steps.hpp"
#include "present/tables/sweep_tables.hpp"
#include "present/vocabulary.hpp"

namespace shaftwise::present {
namespace {

constexpr std::size_t page_bytes = 4'500'000, most_choices = 200, printed_choices = 12;

SweepView view_of(const run::Results& results) {
  SweepView view{results, outcome_of(results), {}};
  const run::Candidate* shown = view.outcome.candidate;
  // The front is taken on the estimates and the recommendation on their intervals, so it need not be on the front.
  view.choices = thinned(distinct_with(results, shown), most_choices, shown);
  return view;
}

std::string tone_of(const run::Results& results, const Outcome& outcome) {
  if (outcome.kind == Outcome::Kind::Partial || outcome.kind == Outcome::Kind::NoRequirement) return "open";
  if (outcome.kind != Outcome::Kind::Recommended) return "bad";
  const probability::Estimate& estimate = outcome.candidate->estimate;
  const std::optional<double> allowed = results.study.requirements.failure_probability;
  for (const run::ScatterTrial& trial : results.decision.published_scatter) {
    if (allowed && trial.estimate.pf > *allowed) return "open";
  }
  return is_reliable(estimate) && estimate.invalid == 0 ? "good" : "open";
}

std::vector<Fields> candidate_tiles(const run::Results& results, const run::Candidate& candidate,
                                    const check::DesignCheck& check) {
  std::vector<Fields> tiles;
  const auto add_estimate = [&](const char* label, const probability::Estimate& estimate) {
    tiles.push_back(tile(label, estimate_text(estimate), labelled_interval(estimate)));
  };
  if (results.study.model.has_shaft()) {
    tiles.push_back(tile("mass", Units{results.study.unit_system}.text(candidate.nominal.mass, quantity::Measure::Mass),
                         "the shaft alone"));
  }
  add_estimate("failure probability", candidate.estimate);
  if (const run::Confirmation* fresh = find_confirmation(results, candidate.index))
    add_estimate("on fresh samples", fresh->estimate);
  if (!std::isnan(candidate.bearing.pf)) add_estimate("a bearing wears out", as_estimate(candidate.bearing));
  if (const std::optional<std::size_t> mode = governing_mode(results, candidate)) {
    tiles.push_back(tile("governing mode", results.mode_names[*mode], "the likeliest to fail"));
  } else if (check.governing && !fails_mostly_as_invalid(candidate)) {
    tiles.push_back(tile("least nominal reserve", check.modes[*check.governing].name, "no mode was seen to fail"));
  } else {
    tiles.push_back(tile("governing mode", "unknown", governing_mode_text(results, candidate)));
  }
  return tiles;
}

Html verdict_section(const SweepView& view, const std::optional<check::DesignCheck>& check,
                     const std::vector<std::string>& warnings) {
  const run::Results& results = view.results;
  const Outcome& outcome = view.outcome;
  Fields banner{{{"tone", tone_of(results, outcome)}, {"headline", outcome.headline}, {"detail", ""}}};
  Html tables;
  if (outcome.candidate != nullptr && check) {
    if (outcome.kind != Outcome::Kind::Recommended && results.candidates.size() > 1) {
      banner.texts["detail"] = fmt::format("Shown here: candidate {} ({}).", outcome.candidate->index, outcome.role);
    }
    std::vector<Fields> design = design_tiles(results.study, check->design);
    for (const study::Cost& cost : results.study.costs)
      design.push_back(tile(cost.name, figure(cost.formula(check->design, check->mass), cost.units.display, 5)));
    banner.lists = {{"design", design}, {"figures", candidate_tiles(results, *outcome.candidate, *check)}};
    tables = table_html("Requirements", requirement_table(results, *outcome.candidate)) +
             table_html(wider_scatter_title, wider_scatter_table(results, *outcome.candidate),
                        "Its standard deviation is 1.25 times that of the study, and its mean is the same.") +
             margins_html(results.study, *check);
  }
  if (results.decision.confirmations.size() > 1)
    tables += table_html(count_text(results.decision.confirmations.size(), "design") + " tried on fresh samples",
                         confirmation_table(results));
  return section_html(
      "verdict", "Verdict", "",
      fill("verdict", banner) + list_html("", outcome.notes, "notes") + tables + leading_warnings_html(warnings));
}

Html front_table_html(const SweepView& view) {
  const std::size_t size = view.results.decision.front.size();
  if (size == 0) return "";
  const Candidates on_paper = thinned(view.choices, printed_choices, view.outcome.candidate);
  std::vector<bool> printed;
  for (const run::Candidate* candidate : view.choices) printed.push_back(std::ranges::count(on_paper, candidate) > 0);
  const std::vector<std::uint64_t>& distinct = view.results.decision.distinct;
  std::string caption;
  if (distinct.size() < size) {
    caption =
        fmt::format("Distinct: {}. The others gain too little on these, or no more than sampling error could explain. ",
                    count_text(distinct.size()));
  }
  if (view.choices.size() < distinct.size())
    caption += fmt::format("{} of them are listed, evenly spaced. ", count_text(view.choices.size()));
  if (view.choices.size() < size) caption += "'shaftwise export --pareto' gives all. ";
  if (const run::Candidate* shown = view.outcome.candidate;
      shown != nullptr && std::ranges::count(view.results.decision.front, shown->index) == 0) {
    caption += fmt::format("Candidate {} is not on the front, which takes no account of intervals or confirmation. ",
                           shown->index);
  }
  caption += fmt::to_string(fmt::join(caveats_of(view.choices), " "));
  return chooser_html(count_text(size, "design") + " on the front",
                      candidate_table(view.results, view.choices, view.outcome), printed, caption);
}

Html front_section(const SweepView& view, const Html& card) {
  Html figures;
  for (const Figure& figure : front_figures(view)) figures += figure_html(figure);
  if (figures.empty()) return "";
  const Fields fields{
      {{"figures", figures},
       {"card", card},
       {"table", front_table_html(view)},
       {"candidate", view.outcome.candidate != nullptr ? std::to_string(view.outcome.candidate->index) : ""}}};
  return section_html("front", has_decision(view.results) ? "The Pareto front" : "The candidates so far",
                      "Objectives: " + objectives_text(view.results.study), fill("front", fields));
}

Html design_space_section(const SweepView& view) {
  Fields fields;
  std::vector<Fields>& maps = fields.lists["maps"];
  for (Figure& figure : design_space_figures(view)) {
    const std::string title = std::exchange(figure.title, "");
    if (!figure.svg.empty())
      maps.push_back({{{"title", title}, {"figure", figure_html(figure)}, {"hidden", maps.empty() ? "" : "yes"}}});
  }
  fields.texts["several"] = maps.size() > 1 ? "yes" : "";
  const run::Results& results = view.results;
  const auto free = std::ranges::count_if(results.study.design, &study::DesignVariable::is_free);
  Html body;
  if (free > (is_searched(results.study) ? 1 : 3)) {
    for (const Figure& figure : parallel_figures(view)) body += figure_html(figure);
  }
  if (!maps.empty()) body += fill("maps", fields);
  if (view.outcome.candidate == nullptr) return "";
  const std::uint64_t shown = view.outcome.candidate->index;
  body += table_html(fmt::format("One step from candidate {}", shown), step_table(results, *view.outcome.candidate),
                     "Each row changes one variable, and holds the others.");
  return body.empty() ? ""
                      : section_html("space", "The design space", "",
                                     body + list_html("", edge_warnings(results, shown), "notes"));
}

std::string run_command(const study::Study& study) {
  std::string command = command_for("run", study) + fmt::format(" --seed {}", study.sampling.seed);
  if (study.overrides.samples) command += fmt::format(" --samples {}", *study.overrides.samples);
  if (study.overrides.method) command += " --method " + key_of(*study.overrides.method);
  if (study.overrides.search) command += fmt::format(" --search {}", search_name(study.search));
  return command + " --report";
}

}  // namespace

std::string report_html(const run::Results& results) {
  const SweepView view = view_of(results);
  std::optional<check::DesignCheck> check;
  Choice shown;
  std::vector<std::string> warnings = warnings_of(results.study, results.decision.warnings);
  if (view.outcome.candidate != nullptr) {
    check = check_of(view, *view.outcome.candidate);
    shown = full_choice(view, *view.outcome.candidate);
    for (const std::string& warning : check->warnings)
      warnings.push_back(fmt::format("candidate {}: {}", view.outcome.candidate->index, warning));
  }
  const Html body = verdict_section(view, check, warnings) + front_section(view, shown.card) +
                    design_space_section(view) + fill("details", {{{"sections", shown.sections}}}) +
                    basis_section(results.study, results.provenance, run_command(results.study), warnings);
  return page_html(results.study, results.provenance, sweep_line(results),
                   body + choice_templates(view, page_bytes - std::min(page_bytes, body.size())));
}

}  // namespace shaftwise::present
