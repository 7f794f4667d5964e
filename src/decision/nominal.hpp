#pragma once

// Whether a design can be evaluated at all, and its figures at nominal values.

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "check/nominal.hpp"
#include "run/results.hpp"

namespace shaftwise::decision {

struct NominalOutcome {
  run::Status status = run::Status::Evaluated;
  run::Nominal nominal;
  std::uint64_t cautions = 0;
};

/// A design that breaks a constraint has no figures, but for the mass that a constraint may have needed.
/// If `also` is given, it is shown the solution of a possible design.
NominalOutcome nominal_outcome(const study::Study& study, std::span<const double> design,
                               const std::function<void(const check::SolvedDesign&)>& also = {},
                               check::NominalExtras extras = {});

/// The name of a derived value, cost or custom limit that is not a number at nominal values, if there is one.
std::optional<std::string> undefined_figure(const study::Study& study, std::span<const double> design, double mass);

}  // namespace shaftwise::decision
