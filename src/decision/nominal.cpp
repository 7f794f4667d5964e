#include "decision/nominal.hpp"

namespace shaftwise::decision {
namespace {

run::Status status_of(mechanics::Fault fault) {
  if (fault == mechanics::Fault::Geometry) return run::Status::ImpossibleGeometry;
  return fault == mechanics::Fault::TorqueBalance ? run::Status::UnbalancedTorque : run::Status::NotPhysical;
}

}  // namespace

NominalOutcome nominal_outcome(const study::Study& study, std::span<const double> design,
                               const std::function<void(const check::SolvedDesign&)>& also,
                               check::NominalExtras extras) {
  if (broken_constraint(study, design, std::nullopt) != nullptr) return {run::Status::BreaksConstraint, {}};
  const check::NominalFigures figures = check::nominal_figures(study, design, also, extras);
  if (figures.fault) return {status_of(*figures.fault), {}};
  run::Nominal only_mass;
  only_mass.mass = figures.mass;
  if (broken_constraint(study, design, figures.mass) != nullptr) return {run::Status::BreaksConstraint, only_mass};
  if (undefined_figure(study, design, figures.mass)) return {run::Status::NotPhysical, only_mass};
  return {run::Status::Evaluated,
          {figures.mass, figures.critical_speed, figures.fatigue_factor, figures.yield_factor},
          figures.cautions};
}

std::optional<std::string> undefined_figure(const study::Study& study, std::span<const double> design, double mass) {
  for (std::size_t i = 0; i < design.size(); ++i) {
    if (std::isnan(design[i])) return study.design[i].name;
  }
  for (const study::Cost& cost : study.costs) {
    if (std::isnan(cost.formula(design, mass))) return cost.name;
  }
  const std::vector<double> means = study.custom_limits.empty() ? std::vector<double>() : study.random.means();
  for (const study::CustomLimit& limit : study.custom_limits) {
    if (std::isnan(quantity::evaluate<double>(limit.margin, design, means))) return limit.name;
  }
  return std::nullopt;
}

}  // namespace shaftwise::decision
