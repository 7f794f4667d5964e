#pragma once

// One shaft in plain numbers, solved as far as every user of it needs.

#include <optional>
#include <variant>
#include <vector>

#include "mechanics/rotor/critical_speeds.hpp"
#include "mechanics/rotor/whirl_plan.hpp"
#include "mechanics/statics/locations.hpp"
#include "mechanics/validity/validity.hpp"
#include "study/study.hpp"

namespace shaftwise::check {

struct SolvedLocation {  // NOLINT(bugprone-exception-escape): see BlockList
  mechanics::Location<double> sides;
  std::size_t worst = 0, worst_in_yield = 0;              ///< the sides that are worst in fatigue, and in yield
  mechanics::Working working;                             ///< of the first of those
  double fatigue_utilisation = 0, yield_utilisation = 0;  ///< the largest of all sides, both in proportion to the load
};

struct SolvedDesign {
  mechanics::Model<double> model;
  mechanics::Layout layout;
  std::optional<mechanics::Statics<double>> statics;  ///< empty without a shaft
  std::vector<SolvedLocation> locations;              ///< as in mechanics::location_names

  mechanics::WhirlPlan whirl_plan{};

  /// Finds the statics and their plan, for a model that has a shaft.
  void solve_shaft();

  /// The statics, of a design that has a shaft.
  const mechanics::Statics<double>& shaft() const;
  mechanics::VibratingShaft vibrating() const { return mechanics::on_softest_seating({model, layout, shaft()}); }
};

SolvedLocation solve_location(mechanics::Location<double> sides, const mechanics::Strength<double>& strength,
                              mechanics::Criterion criterion);

/// The solution, or the first condition that the model breaks.
std::variant<SolvedDesign, mechanics::Condition> solve_design(mechanics::Model<double> model,
                                                              mechanics::ScatterTreatment treatment);

/// The design at nominal values. Throws InputError, naming the line, if it cannot exist.
SolvedDesign solve_nominal(const study::Study& study, std::span<const double> design);
/// The same for a model of that study.
SolvedDesign solve_or_throw(const study::Study& study, mechanics::Model<double> model);

/// The broken condition as a mistake in the study.
Diagnostic diagnose(const study::Study& study, const mechanics::Condition& condition);

}  // namespace shaftwise::check
