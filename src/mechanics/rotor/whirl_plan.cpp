#include "mechanics/rotor/whirl_plan.hpp"

#include <limits>
#include <set>

#include "mechanics/rotor/mode_shape.hpp"
#include "mechanics/rotor/sturm.hpp"
#include "mechanics/statics/deformation.hpp"

namespace shaftwise::mechanics {

namespace {

/// Scatter and damping move a peak from the nominal critical speed, so modes this far outside the range are followed
/// too.
constexpr double reach_beyond_range = 1.7;

/// With the first critical speed nearer than this, scatter takes samples across it, and screening costs more than it
/// saves.
constexpr double least_ratio_for_intervals = 1.1;

Ranks ranks_near(VibratingShaft shaft, const SpeedRange<double>& range) {
  int below = std::numeric_limits<int>::max();
  int up_to = 0;
  for (shaft.seating = 0; shaft.seating < shaft.statics.seatings.size(); ++shaft.seating) {
    below = std::min(below, lateral_count(shaft, range.low / reach_beyond_range));
    up_to = std::max(up_to, lateral_count(shaft, range.high * reach_beyond_range));
  }
  return {below + 1, up_to - below};
}

/// A damper's force is then half its spring's or more.
bool any_damper_locks(const VibratingShaft& shaft, double speed) {
  for (const Seating<double>& seating : shaft.statics.seatings) {
    for (std::size_t b = 0; b < shaft.model.parts.size(); ++b) {
      if (shaft.model.parts[b].damping * speed * seating.bearings[b].radial.compliance.value_or(0) > 0.5) return true;
    }
  }
  return false;
}

Ranks locked_ranks(const VibratingShaft& shaft, const SpeedRange<double>& range) {
  Statics<double> held = shaft.statics;
  for (Seating<double>& seating : held.seatings) {
    for (std::size_t b = 0; b < shaft.model.parts.size(); ++b) {
      if (shaft.model.parts[b].damping != 0) seating.springs.radial[seating.bearings[b].support] = 0;
    }
  }
  return ranks_near({shaft.model, shaft.layout, held}, range);
}

/// The modes that are nearest to some running speed.
std::vector<NaturalMode> nearest_modes(const VibratingShaft& shaft) {
  std::set<int> ranks;
  for (const SpeedRange<double>& band : running_speeds(shaft.model).bands()) {
    const auto nearest_rank = [&](double speed) {
      const int below = lateral_count(shaft, speed);
      return below > 0 && nearest_to(shaft, {speed, speed}).critical < speed ? below : below + 1;
    };
    for (int rank = nearest_rank(band.low); rank <= nearest_rank(band.high); ++rank) ranks.insert(rank);
  }
  std::vector<NaturalMode> modes;
  for (const int rank : ranks) {
    if (auto mode = lateral_mode(shaft, rank, shaft.model.beam.gyroscopic)) modes.push_back(std::move(*mode));
  }
  return modes;
}

/// The station with mass at which the mode moves most.
std::size_t antinode(const NaturalMode& mode, const Rotor<double>& rotor) {
  const std::vector<ShapePoint> shape = shape_of(mode, 8);
  std::size_t best = 0;
  double most = -1;
  for (std::size_t i = 0; i < rotor.mass.size(); ++i) {
    const double moves = abs(std::ranges::min(shape, {}, [&](const ShapePoint& point) {
                               return abs(point.x - rotor.beam.x[i]);
                             }).deflection);
    if (rotor.mass[i] == 0 || moves <= most + 1e-6) continue;  // of two that move alike, the first
    most = moves;
    best = i;
  }
  return best;
}

}  // namespace

WhirlPlan whirl_plan(const Model<double>& nominal, const Layout& layout, const Beam<double>& beam,
                     const std::optional<SpeedRange<double>>& scan) {
  if (!has_unbalance(nominal)) return {};
  WhirlPlan plan;
  const std::optional<SpeedRange<double>> range = scan ? scan : nominal.operation.speed_range;
  double highest = scan ? scan->high : running_speeds(nominal).highest();
  std::vector<NaturalMode> excited;
  const std::optional<Layout> own = range || nominal.operation.balance_grade ? find_layout(nominal) : std::nullopt;
  if (own) {
    const Statics<double> statics = solve_statics(nominal, *own);
    const VibratingShaft shaft{nominal, *own, statics};
    if (range) plan.sprung = ranks_near(shaft, *range);
    if (range && any_damper_locks(shaft, range->high)) plan.locked = locked_ranks(shaft, *range);
    if (nominal.operation.balance_grade) excited = nearest_modes(shaft);
  }
  for (const NaturalMode& mode : excited) highest = std::max(highest, mode.speed);
  plan.mesh = lateral_mesh(beam, nominal.beam, highest, Lumping::Trapezoids);
  // A balance grade's unbalance needs a station near each antinode.
  for (int& panels : plan.mesh) panels *= nominal.operation.balance_grade ? 2 : 1;
  plan.views = deflection_mesh(beam);
  for (std::size_t e = 0; e < plan.views.size(); ++e)
    plan.views[e] = 1 + (plan.views[e] - 1) / pieces_of(plan.mesh[e], Lumping::Trapezoids);
  const Rotor<double> rotor = plan.rotor(nominal, layout, beam, seat_bearings(nominal, beam).springs);
  lateral_minors(rotor, least_ratio_for_intervals * highest,
                 [&](double minor) { plan.reaches_resonance = plan.reaches_resonance || minor < 0; });
  if (!nominal.operation.balance_grade) return plan;
  std::set<std::size_t> placements;
  for (const NaturalMode& mode : excited) placements.insert(antinode(mode, rotor));
  if (placements.empty())
    placements.insert(static_cast<std::size_t>(std::ranges::max_element(rotor.mass) - rotor.mass.begin()));
  plan.placements.assign(placements.begin(), placements.end());
  return plan;
}

}  // namespace shaftwise::mechanics
