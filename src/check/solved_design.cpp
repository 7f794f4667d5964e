#include "check/solved_design.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "check/bind.hpp"
#include "check/format.hpp"
#include "mechanics/shaft.hpp"

namespace shaftwise::check {
namespace {

using mechanics::Condition;

/// Impossible geometry is named before anything else, since other conditions may break only because of it.
std::optional<Condition> broken_condition(const mechanics::Model<double>& model) {
  std::optional<Condition> broken;
  mechanics::state_conditions(model, [&](double slack, const Condition& condition) {
    if (slack > 0 && slack < infinity) return;
    if (broken && (condition.fault != mechanics::Fault::Geometry || broken->fault == condition.fault)) return;
    broken = condition;
    broken->slack = slack;
    broken->length = marks_of(model)[model.segments.size()];
  });
  return broken;
}

std::string entry_name(const study::Study& study, const Condition& condition) {
  const std::size_t i = condition.index;
  if (i == Condition::none) return fmt::format("[{}]", condition.table);
  if (condition.table == "part") return fmt::format("'{}'", study.model.parts[i].name);
  if (condition.table == "notch") return fmt::format("notch '{}'", study.model.notches[i].name);
  if (condition.table == "section") return fmt::format("section '{}'", study.model.sections[i].name);
  if (condition.table == "load_case") return fmt::format("load case '{}'", study.model.cases[i].name);
  return fmt::format("{} {}", condition.table, i + 1);
}

}  // namespace

void SolvedDesign::solve_shaft() {
  if (has_unbalance(model)) whirl_plan = mechanics::whirl_plan(model, layout, beam_of(model, layout));
  statics = mechanics::solve_shaft(model, layout, whirl_plan);
}

const mechanics::Statics<double>& SolvedDesign::shaft() const {
  if (!statics) throw std::logic_error("this design has no shaft");
  return *statics;
}

SolvedLocation solve_location(mechanics::Location<double> sides, const mechanics::Strength<double>& strength,
                              mechanics::Criterion criterion) {
  SolvedLocation location;
  location.sides = std::move(sides);
  for (std::size_t i = 0; i < location.sides.size(); ++i) {
    const mechanics::StrengthResult<double> result = strength.assess(location.sides[i]);
    const double utilisation = strength.proportional_utilisation(result, criterion, location.fatigue_utilisation);
    if (result.yield_utilisation > location.yield_utilisation) location.worst_in_yield = i;
    location.yield_utilisation = maximum(location.yield_utilisation, result.yield_utilisation);
    if (i == 0 || utilisation > location.fatigue_utilisation) {
      location.worst = i;
      location.working = strength.fatigue_working(result);
    }
    location.fatigue_utilisation = maximum(location.fatigue_utilisation, utilisation);
  }
  return location;
}

std::variant<SolvedDesign, Condition> solve_design(mechanics::Model<double> model,
                                                   mechanics::ScatterTreatment treatment) {
  if (const std::optional<Condition> broken = broken_condition(model)) return *broken;
  std::optional<mechanics::Layout> layout = mechanics::find_layout(model);
  if (!layout) {
    return Condition{mechanics::Fault::Geometry,
                     "segment",
                     0,
                     "length",
                     "and the other lengths leave a segment too short to tell from none",
                     "remove that segment or lengthen it"};
  }
  SolvedDesign design{std::move(model), std::move(*layout), std::nullopt, {}};
  if (!design.model.has_stress()) return design;
  if (design.model.has_shaft()) design.solve_shaft();
  const mechanics::Strength<double> strength(design.model, treatment);
  std::vector<mechanics::Location<double>> locations =
      mechanics::locations_of(design.model, design.layout, design.statics);
  design.locations.reserve(locations.size());
  for (mechanics::Location<double>& sides : locations) {
    design.locations.push_back(solve_location(std::move(sides), strength, design.model.fatigue.criterion));
    if (!std::isfinite(design.locations.back().fatigue_utilisation + design.locations.back().yield_utilisation)) {
      return Condition{mechanics::Fault::Value,
                       "material",
                       Condition::none,
                       "ultimate_strength",
                       "is compared with a stress that is not a finite number",
                       "look for a size or load that is far out of scale"};
    }
  }
  return design;
}

Diagnostic diagnose(const study::Study& study, const Condition& condition) {
  const std::string entry = condition.index == Condition::none
                                ? std::string(condition.table)
                                : fmt::format("{}[{}]", condition.table, condition.index);
  std::string cause = fmt::format("in {}, '{}' {}", entry_name(study, condition), condition.key, condition.cause);
  if (condition.off_shaft && std::isfinite(condition.slack)) {
    const auto length = [&](double value, int digits) {
      return formatted(value, quantity::Measure::Length, study.unit_system, digits);
    };
    cause += fmt::format(" by {}, and the shaft is {} long",
                         length(mechanics::coincidence * condition.length - condition.slack, 3),
                         length(condition.length, 8));
  } else if (condition.load_case != Condition::none && condition.fault != mechanics::Fault::Geometry) {
    cause += fmt::format(" in the load case '{}'", study.model.cases[condition.load_case].name);
  }
  return {study::locate(study, fmt::format("{}.{}", entry, condition.key)), std::move(cause),
          std::string(condition.remedy)};
}

SolvedDesign solve_nominal(const study::Study& study, std::span<const double> design) {
  return solve_or_throw(study, nominal_model(study, design));
}

SolvedDesign solve_or_throw(const study::Study& study, mechanics::Model<double> model) {
  auto solved = solve_design(std::move(model), mechanics::ScatterTreatment::ReliabilityFactor);
  if (const auto* broken = std::get_if<Condition>(&solved)) throw InputError({diagnose(study, *broken)});
  return std::get<SolvedDesign>(std::move(solved));
}

}  // namespace shaftwise::check
