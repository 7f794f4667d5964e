#pragma once

// The shaft with its inertia gathered at points, for natural frequencies.
//
// Between the points the beam is exact. The shaft's own inertia is lumped on a mesh that is chosen from the wavelength
// at the frequency in question, so that the error in frequency stays below 0.01 %.

#include <algorithm>
#include <cstdint>
#include <vector>

#include "mechanics/statics/beam.hpp"

namespace shaftwise::mechanics {

/// How the shaft's own inertia is gathered. Both rules are of the fourth order. Simpson's has two pieces in a panel and
/// leaves plain masses, which mode shapes and the bounds on critical speeds need. The trapezoidal rule has one piece,
/// and so half the arithmetic, but corrects each end of an element by a first moment of mass (Euler-Maclaurin).
enum class Lumping : std::uint8_t { Simpson, Trapezoids };

/// An element's own share of the stations at its ends, under the trapezoidal rule.
template <class Real>
struct EndLump {
  Real first_moment{};  ///< added at the left end, and taken away at the right
  Real tilt_inertia{};
};

template <class Real>
struct Rotor {
  Beam<Real> beam;
  std::vector<Real> mass, polar_inertia;  ///< by station
  /// What resists tilting, by station. In forward synchronous whirl it is the diametral less the polar inertia.
  std::vector<Real> tilt_inertia;
  Springs<Real> springs;
  std::vector<std::size_t> station_of;     ///< the station here of each station of the shaft
  std::vector<bool> has_disc;              ///< by station of the shaft: whether a part with inertia stands there
  std::vector<Real> first_moment{};        ///< of mass, by station; empty under Simpson's rule
  std::vector<EndLump<Real>> end_lumps{};  ///< by element of the shaft; empty likewise

  Real first_moment_at(std::size_t station) const { return first_moment.empty() ? Real(0.0) : first_moment[station]; }
};

/// The number of panels that each element needs at `speed`. All are 0 for a shaft without mass.
std::vector<int> lateral_mesh(const Beam<double>& beam, const BeamOptions& options, double speed,
                              Lumping rule = Lumping::Simpson);
std::vector<int> torsional_mesh(const Beam<double>& beam, const BeamOptions& options, double speed);

constexpr int pieces_of(int panels, Lumping rule) {
  return std::max(1, rule == Lumping::Simpson ? 2 * panels : panels);
}

/// The length whose inertia is gathered at point `i` of an element, in pieces.
constexpr double lump_weight(std::size_t i, std::size_t pieces, Lumping rule) {
  const bool at_end = i == 0 || i == pieces;
  if (rule == Lumping::Trapezoids) return at_end ? 0.5 : 1;
  return (at_end ? 1.0 : i % 2 == 1 ? 4.0 : 2.0) / 3;
}

/// `panels` is by element; an element with none has no mass.
template <class Real>
Rotor<Real> lump(const Model<Real>& model, const Layout& layout, const Beam<Real>& beam, const Springs<Real>& springs,
                 const std::vector<int>& panels, bool gyroscopic, Lumping rule = Lumping::Simpson) {
  std::vector<std::size_t> station_of{0};
  station_of.reserve(beam.x.size());
  for (const int count : panels)
    station_of.push_back(station_of.back() + static_cast<std::size_t>(pieces_of(count, rule)));
  const std::vector<Real> zeros(station_of.back() + 1);
  Rotor<Real> rotor{beam, zeros, zeros, zeros, springs, station_of, std::vector<bool>(beam.x.size())};
  for (Support& support : rotor.beam.supports) support.station = station_of[support.station];
  for (std::size_t i = 0; i < model.parts.size(); ++i) {
    const std::size_t station = station_of[layout.part(i)];
    const Part<Real>& part = model.parts[i];
    if (!known_zero(part.mass + part.polar_inertia + part.diametral_inertia)) rotor.has_disc[layout.part(i)] = true;
    rotor.mass[station] = rotor.mass[station] + part.mass;
    rotor.polar_inertia[station] = rotor.polar_inertia[station] + part.polar_inertia;
    rotor.tilt_inertia[station] = rotor.tilt_inertia[station] +
                                  (gyroscopic ? part.diametral_inertia - part.polar_inertia : part.diametral_inertia);
  }

  const double tilting = !model.beam.timoshenko ? 0 : gyroscopic ? -1 : 1;  // of a slice, over its diametral inertia
  rotor.beam.x.assign(zeros.size(), beam.x.back());
  rotor.beam.elements.clear();
  rotor.beam.elements.reserve(zeros.size());
  for (std::size_t e = 0; e < panels.size(); ++e) {
    const std::size_t pieces = station_of[e + 1] - station_of[e];
    const Real length = beam.elements[e].length * (1 / static_cast<double>(pieces));
    for (std::size_t i = 0; i < pieces; ++i) {
      rotor.beam.x[station_of[e] + i] = beam.x[e] + static_cast<double>(i) * length;
      rotor.beam.elements.push_back({beam.elements[e].segment, beam.elements[e].tube, length});
    }
    for (std::size_t i = 0; panels[e] > 0 && i <= pieces; ++i) {
      const Real density = beam.density * (length * lump_weight(i, pieces, rule));
      const std::size_t station = station_of[e] + i;
      rotor.mass[station] = rotor.mass[station] + density * beam.tube(e).area;
      rotor.polar_inertia[station] = rotor.polar_inertia[station] + (2.0 * density) * beam.tube(e).inertia;
      rotor.tilt_inertia[station] = rotor.tilt_inertia[station] + (tilting * density) * beam.tube(e).inertia;
    }
  }
  if (rule == Lumping::Simpson) return rotor;
  rotor.first_moment = zeros;
  for (std::size_t e = 0; e < panels.size(); ++e) {
    const Real& length = rotor.beam.elements[station_of[e]].length;
    EndLump<Real>& own = rotor.end_lumps.emplace_back();
    if (panels[e] == 0) continue;
    own.first_moment = (beam.density * (square(length) * (1.0 / 12))) * beam.tube(e).area;
    own.tilt_inertia = (tilting * (beam.density * (length * 0.5))) * beam.tube(e).inertia;
    rotor.first_moment[station_of[e]] = rotor.first_moment[station_of[e]] + own.first_moment;
    rotor.first_moment[station_of[e + 1]] = Real(-1.0) * own.first_moment;
  }
  return rotor;
}

}  // namespace shaftwise::mechanics
