#include "check/mode_checks.hpp"

#include "check/solved_design.hpp"
#include "modes/all_kinds.hpp"

namespace shaftwise::check {

namespace {

ModeCheck judged(const modes::Mode& mode, const modes::Comparison<double>& figure) {
  const modes::Sense sense = mode.descriptor.sense;
  const bool capped = sense == modes::Sense::AtMost;
  const double reserve = capped ? figure.limit / figure.value : figure.value / figure.limit;
  return {mode.name,
          mode.descriptor,
          figure.value,
          figure.limit,
          sense == modes::Sense::Margin ? not_a_number : reserve,
          capped ? figure.value <= figure.limit : figure.value >= figure.limit};
}

/// A custom margin has no scale. It ranks after every other mode that fails, or after every other that passes.
double room_in(const ModeCheck& mode) {
  if (mode.descriptor.sense != modes::Sense::Margin) return mode.reserve;
  return mode.passes ? std::numeric_limits<double>::max() : std::nextafter(1.0, 0.0);
}

}  // namespace

std::vector<ModeCheck> check_modes(const study::Study& study, std::span<const double> design,
                                   const SolvedDesign& solved, std::span<const modes::Mode> modes) {
  const std::vector<double> means = study.random.means();
  const modes::Meshes meshes =
      solved.statics ? modes::meshes_for(solved.model, solved.statics->beam, solved.whirl_plan) : modes::Meshes();
  modes::Subject<double> subject({study, design, means, solved.model, solved.layout, solved.statics, meshes,
                                  mechanics::ScatterTreatment::ReliabilityFactor});
  std::vector<ModeCheck> checks;
  for (const modes::Mode& mode : modes) checks.push_back(judged(mode, comparison_of(mode, subject)));
  return checks;
}

std::optional<std::size_t> governing_mode(std::span<const ModeCheck> modes) {
  std::optional<std::size_t> governing;
  double least = infinity;
  for (std::size_t i = 0; i < modes.size(); ++i) {
    if (!(room_in(modes[i]) < least)) continue;
    least = room_in(modes[i]);
    governing = i;
  }
  return governing;
}

}  // namespace shaftwise::check
