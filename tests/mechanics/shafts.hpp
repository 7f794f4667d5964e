#pragma once

// Shafts for tests, built in code.

#include <random>

#include "mechanics/rotor/critical_speeds.hpp"
#include "mechanics/shaft.hpp"
#include "mechanics/statics/deformation.hpp"
#include "mechanics/statics/locations.hpp"

namespace shafts {

using namespace shaftwise;             // NOLINT(google-build-using-namespace)
using namespace shaftwise::mechanics;  // NOLINT(google-build-using-namespace)

inline constexpr double pi = std::numbers::pi;

inline Part<double> bearing(double at, std::optional<double> stiffness = std::nullopt) {
  return {.kind = PartKind::Bearing, .at = at, .stiffness = stiffness};
}
inline Part<double> disc(double at, double mass) { return {.kind = PartKind::Disc, .at = at, .mass = mass}; }
inline Part<double> force(double at, double fy, double fz = 0) {
  return {.kind = PartKind::Load, .at = at, .fy = fy, .fz = fz};
}
inline Part<double> torque(double at, double value) { return {.kind = PartKind::Load, .at = at, .torque = value}; }

/// A massless Euler-Bernoulli shaft of one diameter. The first part takes the thrust.
inline Model<double> uniform(double length, double diameter, std::vector<Part<double>> parts) {
  Model<double> model;
  model.segments = {{.length = length, .diameter = diameter}};
  model.parts = std::move(parts);
  model.parts.front().thrust = true;
  model.material.ultimate_strength = 690e6;
  model.material.yield_strength = 580e6;
  model.beam = {.timoshenko = false, .shaft_mass = false};
  return model;
}

inline double rigidity(const Model<double>& model) {
  return model.material.elastic_modulus * pi * std::pow(model.segments[0].diameter, 4) / 64;
}

/// A model with its solution.
struct Solved {
  Model<double> model;
  Layout layout;
  Statics<double> statics;

  explicit Solved(Model<double> given)
      : model(std::move(given)),
        layout(find_layout(model).value()),
        statics(solve_shaft(model, layout, whirl_plan(model, layout, beam_of(model, layout)))) {
  }  // NOLINT(bugprone-unchecked-optional-access)

  Deformation<double> deformation() const { return {statics, StateScope::All}; }
  double deflection(std::size_t part) const { return deformation().deflection(layout.part(part)); }
  double slope(std::size_t part) const { return deformation().slope(layout.part(part)); }
  double reaction(std::size_t part, std::size_t plane = 0) const {
    const BearingLoad<double> load = bearing_load(model, statics, statics.states.front(), part);
    return plane == 0 ? load.y : load.z;
  }
  VibratingShaft vibrating() const { return {model, layout, statics}; }
  std::vector<double> lateral(std::size_t count = 3) const { return lateral_speeds(vibrating(), count); }
  std::vector<Location<double>> locations() const { return locations_of(model, layout, std::optional(statics)); }

  /// The block of the plain shaft that carries the largest moment.
  LoadBlock<double> most_bent() const {
    std::vector<LoadBlock<double>> blocks;
    const std::vector<Location<double>> all = locations();
    for (const LoadedSection<double>& side : all.back())
      blocks.insert(blocks.end(), side.blocks.begin(), side.blocks.end());
    return std::ranges::max(blocks, {},
                            [](const auto& block) { return block.loads.moment_alternating + block.loads.moment_mean; });
  }
};

/// Stepped, perhaps hollow, on two to four bearings, with discs, a gear pair and loads of every kind.
inline Model<double> random_shaft(unsigned seed) {
  std::mt19937 engine(seed);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(engine()) / 4294967296.0;
  };
  const auto chance = [&] { return between(0, 1) < 0.5; };
  Model<double> model = uniform(1, 1, {bearing(0)});
  model.segments.clear();
  model.parts.clear();
  model.beam = {.timoshenko = chance(), .shaft_mass = chance()};
  const double bore = chance() ? 0 : 0.012;
  double length = 0;
  for (auto i = 2 + engine() % 4; i > 0; --i) {
    model.segments.push_back({.length = between(0.05, 0.3), .diameter = between(0.025, 0.07), .bore = bore});
    length += model.segments.back().length;
  }
  const auto bearings = static_cast<double>(2 + engine() % 3);
  for (int i = 0; i < bearings; ++i) {
    // Compilers work out a call's arguments in different orders, so each call draws for one only.
    const std::optional<double> stiffness = chance() ? std::nullopt : std::optional(between(1e7, 1e9));
    model.parts.push_back(bearing(length * (i + between(0.1, 0.9)) / bearings, stiffness));
  }
  model.parts.front().thrust = true;
  for (int i = 0; i < 3; ++i) {
    const double mass = between(1, 40);
    model.parts.push_back(disc(between(0, length), mass));
    model.parts.back().diametral_inertia = chance() ? 0 : between(0.001, 0.1);
    model.parts.back().polar_inertia = between(0.001, 0.2);
  }
  const double turning = between(50, 500);
  model.parts.push_back({.kind = PartKind::Gear,
                         .at = between(0, length),
                         .torque = turning,
                         .pitch_diameter = between(0.1, 0.3),
                         .direction = between(0, 6),
                         .pressure_angle = 0.35,
                         .helix_angle = between(-0.4, 0.4)});
  model.parts.push_back({.kind = PartKind::Load,
                         .at = between(0.3, 0.7) * length,
                         .torque = -turning,
                         .fy = between(-2e3, 2e3),
                         .fz = between(-2e3, 2e3),
                         .my = between(-50, 50),
                         .mz = between(-50, 50),
                         .length = between(0, 0.6) * length});
  return model;
}

/// The same, with a taper, a bearing that holds tilt or stands alone, seats out of line, a bevel gear and an
/// inclination.
inline Model<double> random_machine(unsigned seed) {
  Model<double> model = random_shaft(seed);
  model.inclination = 0.5 * (seed % 4);
  model.segments.back().end_diameter = 0.025 + 0.005 * (seed % 7);
  if (seed % 2 == 0) model.segments.back().end_bore = 0.008;
  if (seed % 5 == 0)
    std::erase_if(model.parts, [](const Part<double>& part) { return part.kind == PartKind::Bearing && !part.thrust; });
  model.parts.front().holds_tilt = true;
  if (seed % 3 == 0) model.parts.front().tilt_stiffness = 2e5;
  model.parts.front().offset_y = 5e-5;
  model.parts.front().offset_z = -3e-5;
  std::ranges::find(model.parts, PartKind::Gear, &Part<double>::kind)->cone_angle = 0.6;
  return model;
}

}  // namespace shafts
