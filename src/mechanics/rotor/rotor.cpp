#include "mechanics/rotor/rotor.hpp"

#include <algorithm>
#include <cmath>

namespace shaftwise::mechanics {
namespace {

// The phase, in radians, that a wave may turn through in one panel. The error in frequency goes with the fourth power
// of it for a bending wave, but is about phase^2 / 72 for a shear or torsional wave, whose Green's function has a kink.
constexpr double bending_phase = 0.3;
constexpr double shear_phase = 0.05;
constexpr double most_panels = 2000;

template <class Density>
std::vector<int> mesh_by(const Beam<double>& beam, const BeamOptions& options, const Density& panels_per_length) {
  std::vector<int> panels(beam.elements.size());
  for (std::size_t e = 0; options.shaft_mass && e < panels.size(); ++e) {
    const double needed = std::ceil(abs(beam.elements[e].length) * panels_per_length(beam.tube(e)));
    panels[e] = static_cast<int>(std::fmin(std::fmax(needed, 1), most_panels));
  }
  return panels;
}

}  // namespace

std::vector<int> lateral_mesh(const Beam<double>& beam, const BeamOptions& options, double speed, Lumping rule) {
  // No end correction helps against a kink, so a shear wave needs as many pieces under either rule.
  const double most_shear_phase = rule == Lumping::Simpson ? shear_phase : shear_phase / 2;
  return mesh_by(beam, options, [&](const Tube<double>& tube) {
    const double load = square(speed) * beam.density * tube.area / beam.modulus;
    return std::max(sqrt(sqrt(load * tube.bending)) / bending_phase, sqrt(load * tube.shear) / most_shear_phase);
  });
}

std::vector<int> torsional_mesh(const Beam<double>& beam, const BeamOptions& options, double speed) {
  const double wavenumber = speed * sqrt(beam.density * beam.modulus_ratio / beam.modulus);
  return mesh_by(beam, options, [&](const Tube<double>&) { return wavenumber / shear_phase; });
}

}  // namespace shaftwise::mechanics
