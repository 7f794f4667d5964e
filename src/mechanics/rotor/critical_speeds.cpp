#include "mechanics/rotor/critical_speeds.hpp"
#include "mechanics/rotor/root_search.hpp"

#include <algorithm>
#include <utility>

#include "mechanics/rotor/sturm.hpp"

namespace shaftwise::mechanics {
namespace {

enum class Motion { Lateral, Whirl, Torsion };

Probe probe(const Rotor<double>& rotor, Motion motion, double speed) {
  SignChanges<double> changes;
  const auto visit = [&](double minor) { changes.add(minor); };
  const double determinant =
      motion == Motion::Torsion ? torsional_minors(rotor, speed, visit) : lateral_minors(rotor, speed, visit);
  return {speed, determinant, std::isfinite(changes.count) ? static_cast<int>(changes.count) : 0};
}

std::vector<int> mesh_for(const VibratingShaft& shaft, Motion motion, double speed) {
  if (motion == Motion::Torsion) return torsional_mesh(shaft.statics.beam, shaft.model.beam, speed);
  return lateral_mesh(shaft.statics.beam, shaft.model.beam, speed);
}

Rotor<double> rotor_on(const VibratingShaft& shaft, Motion motion, const std::vector<int>& mesh) {
  return lump(shaft.model, shaft.layout, shaft.statics.beam, shaft.springs(), mesh, motion == Motion::Whirl);
}

/// The mesh depends on the frequency, so it is refined until it suits the frequency found on it.
std::optional<NaturalMode> find_mode(const VibratingShaft& shaft, Motion motion, int rank) {
  std::vector<int> mesh = mesh_for(shaft, motion, 0);
  const int least = 1 + 2 * rank / static_cast<int>(mesh.size());
  for (int& panels : mesh) panels *= least;
  NaturalMode mode{1000, {}};
  for (double stride = 2;; stride = 1.002) {
    mode.rotor = rotor_on(shaft, motion, mesh);
    const std::optional<double> speed =
        solve_rank([&](double at) { return probe(mode.rotor, motion, at); }, rank, mode.speed, stride);
    if (!speed) return std::nullopt;
    mode.speed = *speed;
    const std::vector<int> needed = mesh_for(shaft, motion, mode.speed);
    if (std::ranges::equal(needed, mesh, std::less_equal{})) return mode;
    std::ranges::transform(needed, mesh, mesh.begin(), [](int a, int b) { return std::max(a, b); });
  }
}

int count_below(const VibratingShaft& shaft, Motion motion, double speed) {
  return probe(rotor_on(shaft, motion, mesh_for(shaft, motion, speed)), motion, speed).below;
}

Motion lateral_motion(const VibratingShaft& shaft) {
  return shaft.model.beam.gyroscopic ? Motion::Whirl : Motion::Lateral;
}

std::vector<double> lowest_speeds(const VibratingShaft& shaft, Motion motion, std::size_t count) {
  std::vector<double> speeds;
  while (speeds.size() < count) {
    const std::optional<NaturalMode> mode = find_mode(shaft, motion, static_cast<int>(speeds.size()) + 1);
    if (!mode) break;
    // Each has a mesh of its own, so a repeated root could come out in the wrong order by the mesh's error.
    speeds.push_back(speeds.empty() ? mode->speed : std::max(speeds.back(), mode->speed));
  }
  return speeds;
}

}  // namespace

std::optional<NaturalMode> lateral_mode(const VibratingShaft& shaft, int rank, bool gyroscopic) {
  return find_mode(shaft, gyroscopic ? Motion::Whirl : Motion::Lateral, rank);
}

std::vector<double> lateral_speeds(const VibratingShaft& shaft, std::size_t count) {
  return lowest_speeds(shaft, lateral_motion(shaft), count);
}

std::vector<double> torsional_speeds(const VibratingShaft& shaft, std::size_t count) {
  return lowest_speeds(shaft, Motion::Torsion, count);
}

VibratingShaft on_softest_seating(VibratingShaft shaft) {
  if (shaft.statics.seatings.size() == 1) return shaft;
  std::vector<double> speeds;
  for (shaft.seating = 0; shaft.seating < shaft.statics.seatings.size(); ++shaft.seating)
    speeds.push_back(first_of(lateral_speeds(shaft, 1)));
  shaft.seating = static_cast<std::size_t>(std::ranges::min_element(speeds) - speeds.begin());
  return shaft;
}

int lateral_count(const VibratingShaft& shaft, double speed) {
  return count_below(shaft, lateral_motion(shaft), speed);
}

int torsional_count(const VibratingShaft& shaft, double speed) { return count_below(shaft, Motion::Torsion, speed); }

NearestSpeed nearest_to(const VibratingShaft& shaft, const SpeedRange<double>& band) {
  const int below = lateral_count(shaft, band.low);
  NearestSpeed nearest;
  for (int rank = std::max(below, 1); rank <= below + 1; ++rank) {
    const auto mode = find_mode(shaft, lateral_motion(shaft), rank);
    if (!mode) break;
    const double running = std::clamp(mode->speed, band.low, band.high);
    const double separation = abs(mode->speed / running - 1);
    if (separation < nearest.separation) nearest = {mode->speed, running, separation};
  }
  return nearest;
}

NearestSpeed nearest_to_running(VibratingShaft shaft) {
  NearestSpeed nearest;
  for (shaft.seating = 0; shaft.seating < shaft.statics.seatings.size(); ++shaft.seating) {
    for (const SpeedRange<double>& band :
         running_speeds(shaft.model, shaft.statics.seatings[shaft.seating].load_case).bands())
      nearest = std::ranges::min(nearest, nearest_to(shaft, band), {}, &NearestSpeed::separation);
  }
  return nearest;
}

}  // namespace shaftwise::mechanics
