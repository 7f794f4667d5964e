#pragma once

// Palmgren and Miner's rule (Shigley, section 6-15). Lives are in cycles.

#include "mechanics/fatigue/location_result.hpp"
#include "mechanics/fatigue/marin/criteria.hpp"
#include "mechanics/fatigue/marin/stress_life.hpp"

namespace shaftwise::mechanics {

/// Nothing is damaged while all blocks stay below the endurance limit.
template <class Real>
struct MinerSum {
  Real damage{};            ///< of 1e6 cycles of the running blocks
  Real switching_damage{};  ///< of all cycles of switching
  Real over_endurance{};    ///< the largest stress, over its endurance limit
  /// Above 1 if any block lies above the start of its S-N curve, or would break the shaft by its mean stress alone.
  Real over_low_cycle{};
  Real per_slope{};  ///< of the last block's curve

  /// Every stress is first multiplied by `scale`.
  void add(Criterion criterion, const Steel<Real>& steel, const StressLifeCurve<Real>& curve,
           const BlockResult<Real>& block, const Real& scale) {
    if (block.role == BlockRole::Peak) return;
    const Stresses<Real> stresses{scale * block.stress_alternating, scale * block.stress_mean};
    const Real stress = reversed_stress(criterion, stresses, steel);
    if (block.role == BlockRole::Running) damage = damage + block.cycles * curve.damage(stress);
    if (block.role == BlockRole::Switching)
      switching_damage = (block.cycles * (1 / knee_cycles)) * curve.damage(stress);
    over_endurance = maximum(over_endurance, stress / curve.endurance_limit());
    over_low_cycle =
        maximum(over_low_cycle, maximum(stress / curve.strongest(), static_share(criterion, stresses.mean, steel)));
    per_slope = curve.per_slope();
  }

  /// The damage in a life of `cycles`, to the power that makes it nearly proportional to the stresses.
  Real wear(const Real& cycles) const {
    return exp(per_slope * log(maximum(damage * (cycles * (1 / knee_cycles)) + switching_damage, Real(1e-300))));
  }

  /// Above 1 if the shaft does not last `cycles`.
  Real utilisation(const Real& cycles) const { return maximum(minimum(over_endurance, wear(cycles)), over_low_cycle); }
};

/// Infinite below the endurance limit, and 0 above the start of the S-N curve. With a `required` life, switching goes
/// on at that life's rate; without one, all of it comes first.
inline double life_from(const MinerSum<double>& sum, const std::optional<double>& required) {
  if (sum.over_low_cycle > 1) return 0;
  if (sum.over_endurance <= 1) return infinity;
  if (required) return 1 / (sum.damage / knee_cycles + sum.switching_damage / *required);
  return knee_cycles * std::fmax(1 - sum.switching_damage, 0) / sum.damage;
}

}  // namespace shaftwise::mechanics
