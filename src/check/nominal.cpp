#include "check/nominal.hpp"

#include <algorithm>

#include "check/bind.hpp"
#include "check/cautions.hpp"

namespace shaftwise::check {

NominalFigures nominal_figures(const study::Study& study, std::span<const double> design,
                               const std::function<void(const SolvedDesign&)>& also, NominalExtras extras) {
  const auto outcome = solve_design(nominal_model(study, design), mechanics::ScatterTreatment::ReliabilityFactor);
  if (const auto* broken = std::get_if<mechanics::Condition>(&outcome)) return {.fault = broken->fault};
  const auto& solved = std::get<SolvedDesign>(outcome);
  if (also) also(solved);
  NominalFigures figures;
  if (!solved.model.has_stress()) return figures;
  double fatigue = 0;
  double yield = 0;
  for (const SolvedLocation& location : solved.locations) {
    fatigue = std::max(fatigue, location.fatigue_utilisation);
    yield = std::max(yield, location.yield_utilisation);
  }
  figures.fatigue_factor = 1 / fatigue;
  figures.yield_factor = 1 / yield;
  if (extras.cautions) figures.cautions = caution_mask(solved);
  if (solved.model.has_shaft()) {
    figures.mass = mechanics::mass_of(solved.model);
    if (extras.critical_speed)
      figures.critical_speed = mechanics::first_of(mechanics::lateral_speeds(solved.vibrating(), 1));
  }
  return figures;
}

}  // namespace shaftwise::check
