#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "check/solved_design.hpp"

namespace shaftwise::check {

/// The few figures of `check_design` that a sweep keeps. They are NaN where the study has none, or the design is
/// impossible.
struct NominalFigures {
  std::optional<mechanics::Fault> fault;
  double mass = not_a_number, critical_speed = not_a_number, fatigue_factor = not_a_number, yield_factor = not_a_number;
  std::uint64_t cautions = 0;
};

/// The figures that cost most, and that a caller may do without.
struct NominalExtras {
  bool critical_speed = true, cautions = true;
};

/// If `also` is given, it is shown the solution of a possible design.
NominalFigures nominal_figures(const study::Study& study, std::span<const double> design,
                               const std::function<void(const SolvedDesign&)>& also = {}, NominalExtras extras = {});

}  // namespace shaftwise::check
