#pragma once

// Where each figure lies in a result file. Writing and reading share these lists, so they cannot disagree.
// Each calls visit(name, units, field), where field(row) is a reference to the figure. docs/results.md is the
// reference.

#include <string>
#include <vector>

#include "run/results.hpp"

namespace shaftwise::store::layout {

// A macro, because a pointer to a member cannot reach a member of a member.
#define SHAFTWISE_FIELD(member) ([](auto& row) -> auto& { return row.member; })

template <class Visit>
void estimate_columns(const std::string& group, Visit visit) {
  visit(group + "/pf", "1", SHAFTWISE_FIELD(estimate.pf));
  visit(group + "/pf_low", "1", SHAFTWISE_FIELD(estimate.low));
  visit(group + "/pf_high", "1", SHAFTWISE_FIELD(estimate.high));
  visit(group + "/beta", "1", SHAFTWISE_FIELD(estimate.beta));
  visit(group + "/samples", "", SHAFTWISE_FIELD(estimate.samples));
  visit(group + "/failures", "", SHAFTWISE_FIELD(estimate.failures));
  visit(group + "/invalid", "", SHAFTWISE_FIELD(estimate.invalid));
  visit(group + "/method", "", SHAFTWISE_FIELD(estimate.method));
  visit(group + "/quality", "", SHAFTWISE_FIELD(estimate.quality));
}

/// What the nominal check settles.
template <class Visit>
void nominal_columns(Visit visit) {
  visit("status", "", SHAFTWISE_FIELD(status));
  visit("nominal/mass", "kg", SHAFTWISE_FIELD(nominal.mass));
  visit("nominal/critical_speed", "rad/s", SHAFTWISE_FIELD(nominal.critical_speed));
  visit("nominal/fatigue_factor", "1", SHAFTWISE_FIELD(nominal.fatigue_factor));
  visit("nominal/yield_factor", "1", SHAFTWISE_FIELD(nominal.yield_factor));
  visit("state/stage", "", SHAFTWISE_FIELD(stage));
  visit("state/cautions", "", SHAFTWISE_FIELD(cautions));
}

template <class Visit>
void tally_columns(Visit visit) {
  visit("state/samples", "", SHAFTWISE_FIELD(tally.samples));
  visit("state/failures", "", SHAFTWISE_FIELD(tally.failures));
  visit("state/invalid", "", SHAFTWISE_FIELD(tally.invalid));
  visit("state/blocks", "", SHAFTWISE_FIELD(tally.blocks));
  visit("state/squared_failures", "", SHAFTWISE_FIELD(tally.squared_failures));
}

template <class Visit>
void candidate_columns(Visit visit) {
  visit("index", "", SHAFTWISE_FIELD(index));
  visit("state/first_block", "", SHAFTWISE_FIELD(first_block));
  visit("state/end_block", "", SHAFTWISE_FIELD(end_block));
  nominal_columns(visit);
  tally_columns(visit);
  estimate_columns("reliability", visit);
}

/// Only where a bearing has a rating.
template <class Visit>
void bearing_columns(Visit visit) {
  visit("reliability/bearing_pf", "1", SHAFTWISE_FIELD(bearing.pf));
  visit("reliability/bearing_pf_low", "1", SHAFTWISE_FIELD(bearing.low));
  visit("reliability/bearing_pf_high", "1", SHAFTWISE_FIELD(bearing.high));
}

template <class Visit>
void confirmation_columns(Visit visit) {
  visit("confirmation/index", "", SHAFTWISE_FIELD(candidate));
  visit("confirmation/holds", "", SHAFTWISE_FIELD(holds));
  estimate_columns("confirmation", visit);
}

template <class Visit>
void sensitivity_columns(Visit visit) {
  visit("insight/index", "", SHAFTWISE_FIELD(candidate));
  visit("insight/safety_factor/mean", "1", SHAFTWISE_FIELD(safety_factor.mean));
  visit("insight/safety_factor/sd", "1", SHAFTWISE_FIELD(safety_factor.sd));
  visit("insight/safety_factor/quantile_01", "1", SHAFTWISE_FIELD(safety_factor.quantile_01));
  visit("insight/safety_factor/quantile_05", "1", SHAFTWISE_FIELD(safety_factor.quantile_05));
  visit("insight/critical_speed/mean", "rad/s", SHAFTWISE_FIELD(critical_speed.mean));
  visit("insight/critical_speed/sd", "rad/s", SHAFTWISE_FIELD(critical_speed.sd));
  visit("insight/critical_speed/quantile_01", "rad/s", SHAFTWISE_FIELD(critical_speed.quantile_01));
  visit("insight/critical_speed/quantile_05", "rad/s", SHAFTWISE_FIELD(critical_speed.quantile_05));
}

template <class Visit>
void journal_columns(Visit visit) {
  visit("journal/key", "", SHAFTWISE_FIELD(key));
  visit("journal/status", "", SHAFTWISE_FIELD(status));
  visit("journal/mass", "kg", SHAFTWISE_FIELD(nominal.mass));
  visit("journal/critical_speed", "rad/s", SHAFTWISE_FIELD(nominal.critical_speed));
  visit("journal/fatigue_factor", "1", SHAFTWISE_FIELD(nominal.fatigue_factor));
  visit("journal/yield_factor", "1", SHAFTWISE_FIELD(nominal.yield_factor));
  visit("journal/bearing_pf_high", "1", SHAFTWISE_FIELD(bearing_high));
  visit("journal/beta", "1", SHAFTWISE_FIELD(beta));
  visit("journal/shortfall", "1", SHAFTWISE_FIELD(shortfall));
  visit("journal/room", "1", SHAFTWISE_FIELD(room));
}

#undef SHAFTWISE_FIELD

/// The latest version that can be read.
inline constexpr std::uint64_t latest_version = 2;

/// A reader of version 1 takes rows for points of the grid, and knows no status for a broken constraint.
inline std::uint64_t version_for(const study::Study& study) {
  return study::is_searched(study) || !study.constraints.empty() ? 2 : 1;
}

/// A file with this attribute has /pareto/distinct, /wider_scatter and /published_scatter.
inline constexpr const char* search_attribute = "search";

/// How a field is stored: codes and flags as bytes.
template <class Field>
using Stored = std::conditional_t<sizeof(Field) == 1, std::uint8_t, Field>;

/// The name of a design variable's dataset within /design. To HDF5, '/' parts groups and "." is the group itself.
inline std::string design_dataset(const std::string& name) {
  std::string escaped;
  for (const char c : name) escaped += c == '/' ? "%2F" : (c == '%' ? "%25" : std::string(1, c));
  return escaped == "." ? "%2E" : escaped;
}

/// For each design variable, its value in each row.
inline std::vector<std::vector<double>> design_columns(const run::Results& results) {
  std::vector<std::vector<double>> columns(results.study.design.size());
  for (const run::Candidate& row : results.candidates) {
    const std::vector<double> design = run::design_of(results, row.index);
    for (std::size_t i = 0; i < columns.size(); ++i) columns[i].push_back(design[i]);
  }
  return columns;
}

inline std::vector<double> cost_column(const run::Results& results, const study::Cost& cost) {
  std::vector<double> values;
  values.reserve(results.candidates.size());
  for (const run::Candidate& row : results.candidates)
    values.push_back(cost.formula(run::design_of(results, row.index), row.nominal.mass));
  return values;
}

inline std::string units_label(const study::VariableUnits& units) { return units.si.empty() ? "1" : units.si; }

}  // namespace shaftwise::store::layout
