#pragma once

// The shaft with its inertia gathered at points, for natural frequencies.
//
// Between the points the beam is exact. The shaft's own inertia is lumped by Simpson's rule, on a mesh that is chosen
// from the wavelength at the frequency in question so that the error in frequency stays below 0.01 %.

#include <vector>

#include "mechanics/statics/beam.hpp"

namespace shaftwise::mechanics {

template <class Real>
struct Rotor {
  Beam<Real> beam;
  std::vector<Real> mass, polar_inertia;  ///< by station
  /// What resists tilting, by station. In forward synchronous whirl it is the diametral less the polar inertia.
  std::vector<Real> tilt_inertia;
  Springs<Real> springs;
  std::vector<std::size_t> station_of;  ///< the station here of each station of the shaft
  std::vector<bool> has_disc;           ///< by station of the shaft: whether a part with inertia stands there
};

/// The number of Simpson panels that each element needs at `speed`. All are 0 for a shaft without mass.
std::vector<int> lateral_mesh(const Beam<double>& beam, const BeamOptions& options, double speed);
std::vector<int> torsional_mesh(const Beam<double>& beam, const BeamOptions& options, double speed);

/// `panels` is by element; an element with none has no mass.
template <class Real>
Rotor<Real> lump(const Model<Real>& model, const Layout& layout, const Beam<Real>& beam, const Springs<Real>& springs,
                 const std::vector<int>& panels, bool gyroscopic) {
  std::vector<std::size_t> station_of{0};
  station_of.reserve(beam.x.size());
  for (const int count : panels)
    station_of.push_back(station_of.back() + static_cast<std::size_t>(std::max(1, 2 * count)));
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
      const double inner_weight = i % 2 == 1 ? 4.0 : 2.0;
      const Real density = beam.density * (length * ((i == 0 || i == pieces ? 1.0 : inner_weight) / 3));
      const std::size_t station = station_of[e] + i;
      rotor.mass[station] = rotor.mass[station] + density * beam.tube(e).area;
      rotor.polar_inertia[station] = rotor.polar_inertia[station] + (2.0 * density) * beam.tube(e).inertia;
      if (!model.beam.timoshenko) continue;
      rotor.tilt_inertia[station] =
          rotor.tilt_inertia[station] + (gyroscopic ? -density : density) * beam.tube(e).inertia;
    }
  }
  return rotor;
}

}  // namespace shaftwise::mechanics
