#include "modes/meshes.hpp"

#include <algorithm>

#include "mechanics/model/load_cases.hpp"
#include "mechanics/rotor/rotor.hpp"
#include "mechanics/statics/deformation.hpp"

namespace shaftwise::modes {

Meshes meshes_for(const mechanics::Model<double>& nominal, const mechanics::Beam<double>& beam,
                  mechanics::WhirlPlan whirl) {
  Meshes meshes;
  const mechanics::Limits<double>& limits = nominal.limits;
  const double speed = running_speeds(nominal).highest();
  const double ratio =
      std::max(limits.critical_speed_ratio.value_or(0), limits.critical_speed_separation.value_or(-1) + 1);
  if (limits.critical_speed_ratio || limits.critical_speed_separation)
    meshes.lateral = lateral_mesh(beam, nominal.beam, ratio * speed);
  if (limits.torsional_ratio) meshes.torsional = torsional_mesh(beam, nominal.beam, *limits.torsional_ratio * speed);
  if (limits.max_deflection) meshes.deflection = deflection_mesh(beam);
  meshes.whirl = std::move(whirl);
  return meshes;
}

}  // namespace shaftwise::modes
