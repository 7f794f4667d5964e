#include "sizing/stiffness_scale.hpp"

#include <algorithm>
#include <functional>

#include "check/mode_checks.hpp"
#include "mechanics/shaft.hpp"

namespace shaftwise::sizing {
namespace {

using Checks = std::vector<check::ModeCheck>;

/// The checks of the stiffness limits, with all diameters and bores scaled. Loads from the shaft's own weight follow.
Checks limits_at(const study::Study& study, std::span<const double> values, check::SolvedDesign design, double scale) {
  for (mechanics::Segment<double>& segment : design.model.segments) {
    segment.diameter *= scale;
    segment.bore *= scale;
    if (segment.end_diameter) *segment.end_diameter *= scale;
    if (segment.end_bore) *segment.end_bore *= scale;
  }
  design.solve_shaft();
  std::vector<modes::Mode> limits = modes::modes_of(study);
  std::erase_if(limits, [](const modes::Mode& mode) {
    return mode.descriptor.family != modes::Family::Stiffness && mode.descriptor.family != modes::Family::Vibration;
  });
  return check::check_modes(study, values, design, limits);
}

/// Walks from the present size until `met` changes, since a larger shaft is not always a better one: on soft bearings
/// it is only heavier. Returns the scales either side of the change, the one that meets the limit first.
std::optional<std::pair<double, double>> boundary(const std::function<bool(double)>& met) {
  constexpr double stride = 1.04;
  const bool met_now = met(1);
  for (double near = 1; near > 0.1 && near < 10;) {
    double far = met_now ? near / stride : near * stride;
    if (met(far) == met_now) {
      near = far;
      continue;
    }
    while (abs(far - near) > 1e-7) {
      const double middle = 0.5 * (near + far);
      (met(middle) == met_now ? near : far) = middle;
    }
    return met_now ? std::pair(near, far) : std::pair(far, near);
  }
  return std::nullopt;
}

}  // namespace

void find_stiffness_scales(const study::Study& study, const check::SolvedDesign& design, Sizing& sizing) {
  std::map<double, Checks> tried;
  const auto at = [&](double scale) -> const Checks& {
    const auto known = tried.find(scale);
    return known != tried.end() ? known->second : tried[scale] = limits_at(study, sizing.design, design, scale);
  };
  const Checks& now = at(1);
  if (now.empty()) return;
  for (std::size_t i = 0; i < now.size(); ++i) {
    const auto found = boundary([&](double scale) { return at(scale)[i].passes; });
    sizing.limits.push_back({now[i].name, now[i].passes, found ? std::optional(found->first) : std::nullopt});
  }
  const auto all_met = [&](double scale) { return std::ranges::all_of(at(scale), &check::ModeCheck::passes); };
  StiffnessScale all{"", all_met(1), std::nullopt};
  if (const auto found = boundary(all_met)) {
    all.name = std::ranges::find(at(found->second), false, &check::ModeCheck::passes)->name;
    all.scale = found->first;
  }
  sizing.all_limits = all;
}

}  // namespace shaftwise::sizing
