#pragma once

// Fatigue and first-cycle yield by von Mises stresses, Marin's factors and a criterion for mean stress. Shigley,
// sections 6-14 and 7-4.

#include <utility>
#include <vector>

#include "mechanics/fatigue/marin/bracketed_root.hpp"
#include "mechanics/fatigue/marin/miner_sum.hpp"
#include "mechanics/fatigue/marin/notch_factors.hpp"
#include "mechanics/fatigue/named_figures.hpp"
#include "mechanics/model/tube.hpp"

namespace shaftwise::mechanics {

/// Each figure is the envelope over a section's blocks, or with a required life Miner's sum over them.
template <class Real>
class Marin {
 public:
  /// The rules and the model must outlive this.
  Marin(const MarinRules& rules, const Model<Real>& model, const BlankStrengths<Real>& blank,
        ScatterTreatment treatment)
      : rules_(rules),
        model_(model),
        sampled_(treatment == ScatterTreatment::SampledScatter),
        steel_(steel_of(rules, model, blank, treatment, model.operation.temperature)) {
    for (const LoadCase<Real>& one : model.cases)
      case_steels_.push_back(steel_of(rules, model, blank, treatment, one.temperature));
  }

  const MarinRules& rules() const { return rules_; }
  const Model<Real>& model() const { return model_; }

  /// At the highest temperature.
  const Steel<Real>& steel() const { return steel_; }

  /// Switching goes through every temperature, and takes the highest.
  const Steel<Real>& steel_in(const LoadBlock<Real>& block) const {
    return case_steels_.empty() || block.role == BlockRole::Switching ? steel_ : case_steels_[block.load_case];
  }

  StrengthResult<Real> assess(const LoadedSection<Real>& section) const {
    SHAFTWISE_EXPECTS(!section.blocks.empty());
    const NotchedSection<Real>& cut = section.cut;
    const Fatigue<Real>& fatigue = model_.fatigue;
    StrengthResult<Real> result{cut.diameter, cut.bore,
                                notch_factors(rules_, cut, fatigue.stress_concentration, steel_)};
    if (sampled_ && cut.shape.scatter) {
      for (Real* factor : {&result.notch.kf, &result.notch.kfs, &result.notch.kf_axial})
        *factor = *factor * scatter_of(cut);
    }
    if (steel_.size_matters)
      result.size_factor =
          fatigue.size_factor ? Real(*fatigue.size_factor) : size_factor(rules_.size, cut.drawn_diameter);
    result.least_yield_strength = steel_.yield_strength;
    const bool sums = sums_damage(model_, section.blocks);
    for (const LoadBlock<Real>& loads : section.blocks) {
      const Steel<Real>& steel = steel_in(loads);
      BlockResult<Real>& block =
          result.blocks.emplace_back(BlockResult<Real>{loads, steel.ultimate_strength, steel.yield_strength});
      find_strengths(steel, result.size_factor, block);
      find_stresses(cut, result.notch, block);
      block.own_fatigue = utilisation_against(block, fatigue.criterion, block.fatigue_strength);
      if (block.role != BlockRole::Switching) block.own_yield = block.stress_peak / steel.yield_strength;
      raise(result.yield_utilisation, block.own_yield);
      if (!sums) raise(result.fatigue_utilisation, block.own_fatigue);
    }
    if (sums) result.fatigue_utilisation = damage(result, fatigue.criterion).utilisation(required_life());
    return result;
  }

  Real proportional_utilisation(const StrengthResult<Real>& result, Criterion criterion, double to_beat) const {
    Real low = 0.0;
    if (!sums_damage(model_, result.blocks)) {
      if (criterion == model_.fatigue.criterion) return result.fatigue_utilisation;
      for (const BlockResult<Real>& block : result.blocks)
        raise(low, utilisation_against(block, criterion, block.fatigue_strength));
      return low;
    }
    // It is no less than that of any block alone, and no more than that against a stress that is harmless. Between
    // those, only the sum of damage decides.
    Real high = 0.0;
    const Real life = required_life();
    const Real all_cycles = life + model_.operation.switches.value_or(0.0);
    const std::vector<StressLifeCurve<Real>> curves = curves_of(result);
    for (std::size_t i = 0; const BlockResult<Real>& block : result.blocks) {
      const StressLifeCurve<Real>& curve = curves[i++];
      const Real cycles = block.role == BlockRole::Running ? block.cycles * life : block.cycles;
      raise(low, utilisation_against(block, criterion, curve.strength_at(maximum(cycles, Real(1.0)))));
      raise(high, utilisation_against(block, criterion, curve.harmless_for(all_cycles)));
    }
    if (to_beat == infinity || (to_beat > 0 && known_zero(less(Real(to_beat), high)))) return high;
    const auto reserve = [&](const Real& trial) {
      const MinerSum<Real> sum = damage_on(curves, result, criterion, 1.0 / maximum(trial, Real(1e-30)));
      return 1.0 / maximum(sum.wear(life), Real(1e-6)) - 1.0;
    };
    return bracketed_root(reserve, low, high);
  }

  MinerSum<Real> damage(const StrengthResult<Real>& result, Criterion criterion) const {
    return damage_on(curves_of(result), result, criterion, 1.0);
  }

  /// Under Miner's rule, the worst block is the one that does most damage.
  double fatigue_rank(const StrengthResult<Real>& result, const BlockResult<Real>& block) const {
    if (!sums_damage(model_, result.blocks)) return block.own_fatigue;
    MinerSum<Real> alone;
    alone.add(model_.fatigue.criterion, steel_in(block), {steel_in(block), result.size_factor}, block, 1.0);
    return alone.damage * required_life() / knee_cycles + alone.switching_damage;
  }

 private:
  Real required_life() const { return model_.operation.life.value_or(knee_cycles); }

  /// By block.
  std::vector<StressLifeCurve<Real>> curves_of(const StrengthResult<Real>& result) const {
    std::vector<StressLifeCurve<Real>> curves;
    curves.reserve(result.blocks.size());
    const Steel<Real>* last = nullptr;
    for (const BlockResult<Real>& block : result.blocks) {
      const Steel<Real>* const steel = &steel_in(block);
      curves.push_back(std::exchange(last, steel) == steel ? curves.back()
                                                           : StressLifeCurve<Real>(*steel, result.size_factor));
    }
    return curves;
  }

  MinerSum<Real> damage_on(const std::vector<StressLifeCurve<Real>>& curves, const StrengthResult<Real>& result,
                           Criterion criterion, const Real& scale) const {
    MinerSum<Real> sum;
    for (std::size_t i = 0; i < curves.size(); ++i)
      sum.add(criterion, steel_in(result.blocks[i]), curves[i], result.blocks[i], scale);
    return sum;
  }

  void find_strengths(const Steel<Real>& steel, const Real& size, BlockResult<Real>& block) const {
    const std::optional<Real>& life = model_.operation.life;
    if (!life && known_zero(model_.material.on_sn_curve)) {  // the usual case, without the logarithms of a curve
      block.endurance_limit = block.fatigue_strength = size * steel.endurance.limit;
      return;
    }
    const StressLifeCurve<Real> curve(steel, size);
    const Real limit = curve.endurance_limit();
    block.endurance_limit = model_.material.sn_curve_endures ? limit : (1.0 - model_.material.on_sn_curve) * limit;
    block.fatigue_strength = life ? curve.strength_at(*life) : limit;
  }

  Real utilisation_against(const BlockResult<Real>& block, Criterion criterion, const Real& strength) const {
    if (block.role == BlockRole::Peak) return 0.0;
    return criterion_utilisation<Real>(criterion, block.stress_alternating / strength,
                                       static_share(criterion, block.stress_mean, steel_in(block)));
  }

  /// Equations 6-55 and 6-56. Stresses are combined as moments and divided by the section modulus last, which keeps the
  /// loads apart from the geometry.
  void find_stresses(const NotchedSection<Real>& cut, const NotchFactors<Real>& swinging,
                     BlockResult<Real>& block) const {
    constexpr double axial_load_factor = 0.85;
    const double torsion_weight = sqrt(0.75);  // von Mises' 3 tau^2, with tau at half the stress per moment
    const Real per_moment = stress_per_moment(cut.diameter, cut.bore);
    const Real lever = 0.125 * (cut.diameter + square(cut.bore) / cut.diameter);  // section modulus over area
    const NotchFactors<Real> steady = rules_.notch_raises_mean_stress ? swinging : NotchFactors<Real>{};

    const auto normal = [&](const NotchFactors<Real>& k, const Real& moment, const Real& axial) {
      return k.kf * moment + k.kf_axial * (lever * axial);
    };
    const auto shear = [&](const NotchFactors<Real>& k, const Real& torque) {
      return k.kfs * (torsion_weight * torque);
    };
    const auto combined = [&](const Real& a, const Real& b) {
      if (known_zero(a)) return per_moment * b;
      return per_moment * (known_zero(b) ? a : resultant(a, b));
    };
    const SectionLoads<Real>& on = block.loads;
    block.stress_alternating =
        combined(normal(swinging, on.moment_alternating, on.axial_alternating * (1 / axial_load_factor)),
                 shear(swinging, on.torque_alternating));
    block.stress_mean = combined(normal(steady, on.moment_mean, on.axial_mean), shear(steady, on.torque_mean));
    block.stress_peak =
        model_.fatigue.peak_factor * combined(normal(swinging, on.moment_alternating, on.axial_alternating) +
                                                  normal(steady, on.moment_mean, on.axial_mean),
                                              shear(swinging, on.torque_alternating) + shear(steady, on.torque_mean));
  }

  const MarinRules& rules_;
  const Model<Real>& model_;
  bool sampled_;
  Steel<Real> steel_;
  std::vector<Steel<Real>> case_steels_;
};

double life_of(const Marin<double>& marin, const LoadedSection<double>& section);

NamedWorking named_working(const Marin<double>& marin, const SectionBlock& fatigue, const SectionBlock& yield);

}  // namespace shaftwise::mechanics
