#pragma once

// The proofs against fatigue and against yield of DIN 743-1. The numbers in brackets are its equations.

#include <algorithm>
#include <numbers>

#include "mechanics/fatigue/blank_size.hpp"
#include "mechanics/fatigue/din743/influences.hpp"
#include "mechanics/fatigue/din743/spectrum.hpp"
#include "mechanics/fatigue/location_result.hpp"
#include "mechanics/fatigue/named_figures.hpp"
#include "mechanics/fatigue/steel.hpp"

namespace shaftwise::mechanics::din743 {

/// What a cross-section bears of one kind of load.
template <class Real>
struct PartStrength {
  NotchFactor<Real> notch;
  Real size{}, roughness{}, total{};  ///< K2, KF and K
  Real reversed{}, mean_slope{};      ///< WK and psi
  Real support{}, rise{}, yield{};    ///< K2F, gamma F and FK
  Real stress_per_load{};
};

/// The nominal stresses of one block, and the shares of the endurable amplitudes that they take.
template <class Real>
struct BlockProof {
  ByLoad<Real> amplitude{}, mean{}, peak{};
  ByLoad<Real> equivalent_mean{};
  ByLoad<Real> share{};        ///< a / ADK
  ByLoad<Real> yield_share{};  ///< the same if only the lines for yield limited ADK
  ByLoad<Real> peak_share{};   ///< max / FK
};

/// The inverse of SD (2) or SF (25).
template <class Real>
Real combined(const ByLoad<Real>& shares) {
  const Real normal = shares[Axial] + shares[Bending];
  return known_zero(shares[Torsion]) ? normal : resultant(normal, shares[Torsion]);
}

/// An amplitude below this share of the mean stress is rounding error.
inline constexpr double least_amplitude = 1e-9;

template <class Real>
class Proof {
 public:
  /// The model must outlive this. Above the standard's range, the highest temperature weakens the steel in all cases.
  Proof(const Model<Real>& model, const BlankStrengths<Real>& blank, ScatterTreatment treatment)
      : model_(model), blank_(blank), sampled_(treatment == ScatterTreatment::SampledScatter) {
    const Material<Real>& material = model.material;
    const std::optional<Real>& temperature = model.operation.temperature;
    heat_ = temperature ? minimum(temperature_factor(*temperature), Real(1.0)) : Real(1.0);
    const Real group = material.steel_group.value_or(0.0);
    const Real case_hardening = less(Real(static_cast<double>(SteelGroup::CrNiMoCaseHardening) - 0.5), group);
    steel_ = {blank.ultimate * heat_, blank.yield * heat_, material.hard_layer,
              material.hard_layer ? case_hardening : Real(0.0)};
    const Real listed = material.fatigue_ratio.value_or(0.0);
    const Real ratio = select(less(Real(0.0), listed), listed, Real(specimen_ratios[Bending]));
    specimen_ = material.specimen_endurance_limit.value_or(ratio * material.ultimate_strength);
    roughness_ = material.roughness.value_or(chosen(material.finish, finish_roughness, &FinishRoughness::roughness));
  }

  const Model<Real>& model() const { return model_; }
  const BlankStrengths<Real>& blank() const { return blank_; }
  const NotchedSteel<Real>& steel() const { return steel_; }
  const Real& heat() const { return heat_; }
  Real roughness_at(const NotchShape<Real>& shape) const { return shape.roughness.value_or(roughness_); }
  Real specimen_strength(LoadKind kind) const { return specimen_ * (specimen_ratios[kind] / specimen_ratios[Bending]); }

  /// KV. The factors of a case-hardened spline include the layer's benefit.
  Real treatment_at(const NotchShape<Real>& shape) const {
    const Real& given = model_.fatigue.factor;
    return shape.kind == NotchKind::Spline ? select(steel_.case_hardened, minimum(given, Real(1.0)), given) : given;
  }

  ByLoad<PartStrength<Real>> part_strengths(const NotchedSection<Real>& cut) const {
    const NotchShape<Real>& shape = cut.shape;
    const bool smooth = sampled_ && shape.random_class;
    const ByLoad<NotchFactor<Real>> notch = notch_factors(cut, steel_, smooth);
    const ByLoad<Real> roughness = roughness_factors(shape.kind, roughness_at(shape), steel_.ultimate_strength);
    const ByLoad<Real> per_load = stress_per_load(cut);
    const Real notch_scatter = sampled_ ? scatter_of(cut) : Real(1.0);
    const Real material_scale = blank_.ultimate_factor * heat_ * (sampled_ ? model_.fatigue.scatter : Real(1.0));
    ByLoad<PartStrength<Real>> parts;
    for (const LoadKind kind : load_kinds) {
      PartStrength<Real>& part = parts[kind];
      part.notch = notch[kind];
      part.stress_per_load = per_load[kind];
      part.size = geometric_size_factor(kind, cut.drawn_diameter);
      part.roughness = roughness[kind];
      part.total =
          (part.notch.fatigue * notch_scatter / part.size + (1.0 / part.roughness - 1.0)) / treatment_at(shape);
      part.reversed = specimen_strength(kind) * material_scale / maximum(part.total, Real(0.05));  // (5) to (9)
      part.mean_slope =
          part.reversed / maximum(2.0 * steel_.ultimate_strength - part.reversed, steel_.ultimate_strength);
      part.support = static_support(kind, cut.bore, steel_.hard_layer);
      const Real& notch_class = specimen_diameter(shape.kind) > 0 ? part.notch.fatigue : part.notch.form;
      const bool rises = kind != Torsion && runs_round(shape.kind) && !steel_.hard_layer && has_sizes(shape);
      part.rise = rises ? yield_point_rise(notch_class, smooth) : Real(1.0);
      part.yield = part.support * part.rise * (steel_.yield_strength * (kind == Torsion ? std::numbers::inv_sqrt3 : 1));
    }
    return parts;
  }

  BlockProof<Real> block_proof(const ByLoad<PartStrength<Real>>& parts, const SectionLoads<Real>& loads) const {
    const ByLoad<Real> alternating{loads.axial_alternating, loads.moment_alternating, loads.torque_alternating};
    const ByLoad<Real> steady{loads.axial_mean, loads.moment_mean, loads.torque_mean};
    BlockProof<Real> proof;
    for (const LoadKind kind : load_kinds) {
      const Real& per_load = parts[kind].stress_per_load;
      proof.amplitude[kind] = per_load * alternating[kind];
      proof.mean[kind] = per_load * steady[kind];
      proof.peak[kind] = per_load * (model_.fatigue.peak_factor * (alternating[kind] + steady[kind]));
      proof.peak_share[kind] = proof.peak[kind] / parts[kind].yield;
    }
    proof.mean[Axial] = proof.mean[Axial] * loads.axial_sign;
    const Real mean = equivalent_mean(proof.mean);
    proof.equivalent_mean = {mean, mean, maximum(mean, Real(0.0)) * std::numbers::inv_sqrt3};  // (24)
    for (const LoadKind kind : load_kinds) {
      if (!known_zero(proof.amplitude[kind])) find_shares(parts, kind, proof);
    }
    return proof;
  }

  /// ADK in case 1, as the lowest of the lines (10) to (14) and that for compression. It may be negative.
  static Real endurable_at_mean(const ByLoad<PartStrength<Real>>& parts, LoadKind kind, const Real& mean) {
    return minimum(parts[kind].reversed - parts[kind].mean_slope * mean, room_to_yield(parts, kind, mean));
  }

  StrengthResult<Real> assess(const LoadedSection<Real>& section) const {
    SHAFTWISE_EXPECTS(!section.blocks.empty());
    const ByLoad<PartStrength<Real>> parts = part_strengths(section.cut);
    StrengthResult<Real> result{section.cut.diameter, section.cut.bore, summary_of(parts, section.cut),
                                parts[Bending].size};
    result.least_yield_strength = steel_.yield_strength;
    BlockList<BlockProof<Real>> proofs;
    for (const LoadBlock<Real>& loads : section.blocks) {
      const BlockProof<Real>& proof = proofs.emplace_back(block_proof(parts, loads.loads));
      BlockResult<Real>& block =
          result.blocks.emplace_back(BlockResult<Real>{loads, steel_.ultimate_strength, steel_.yield_strength});
      block.stress_alternating = von_mises(proof.amplitude);
      block.stress_mean = proof.equivalent_mean[Bending];
      block.stress_peak = von_mises(proof.peak);
      block.endurance_limit = block.fatigue_strength = parts[Bending].reversed;
      if (block.role != BlockRole::Peak) block.own_fatigue = combined(proof.share);
      if (block.role != BlockRole::Switching) block.own_yield = combined(proof.peak_share);
      raise(result.fatigue_utilisation, block.own_fatigue);
      raise(result.yield_utilisation, block.own_yield);
    }
    // Part 4 joins the largest amplitudes of each kind, though they may never meet. It cannot undo a proof of
    // endurance.
    if (const std::optional<Real>& life = model_.operation.life; life && !known_zero(result.fatigue_utilisation)) {
      result.fatigue_utilisation =
          minimum(result.fatigue_utilisation, combined(finite_life_shares(section.blocks, proofs, *life, 1.0)));
    }
    return result;
  }

  /// The steps of one kind of load over a life of `cycles`. `switching` scales the number of switching cycles.
  static std::vector<SpectrumStep<Real>> steps_of(const LoadBlocks<Real>& blocks,
                                                  const BlockList<BlockProof<Real>>& proofs, LoadKind kind,
                                                  const Real& cycles, const Real& switching) {
    std::vector<SpectrumStep<Real>> steps;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      if (blocks[i].role == BlockRole::Peak) continue;
      steps.push_back(
          {blocks[i].cycles * (blocks[i].role == BlockRole::Running ? cycles : switching), proofs[i].share[kind]});
    }
    return steps;
  }

  /// The equivalent amplitudes over the endurable ones, by part 4. No life is short enough to lift the lines for yield.
  static ByLoad<Real> finite_life_shares(const LoadBlocks<Real>& blocks, const BlockList<BlockProof<Real>>& proofs,
                                         const Real& cycles, const Real& switching) {
    ByLoad<Real> shares{};
    for (const LoadKind kind : load_kinds) {
      shares[kind] = equivalent_share(steps_of(blocks, proofs, kind, cycles, switching), slopes[kind]);
      for (std::size_t i = 0; i < blocks.size(); ++i) {
        if (blocks[i].role != BlockRole::Peak) raise(shares[kind], proofs[i].yield_share[kind]);
      }
    }
    return shares;
  }

  /// SD is in proportion to the load already, and there is no criterion to choose.
  Real proportional_utilisation(const StrengthResult<Real>& result, Criterion /*criterion*/, double /*to_beat*/) const {
    return result.fatigue_utilisation;
  }

  double fatigue_rank(const StrengthResult<Real>& /*result*/, const BlockResult<Real>& block) const {
    return block.own_fatigue;
  }

 private:
  /// A ring groove that only has the caps for factors gets no benefit from them in yield.
  static bool has_sizes(const NotchShape<Real>& shape) {
    return shape.kind != NotchKind::RingGroove || (shape.depth && shape.radius);
  }

  static Real von_mises(const ByLoad<Real>& stress) {
    return resultant<Real>(stress[Axial] + stress[Bending], std::numbers::sqrt3 * stress[Torsion]);
  }

  /// (23), which is negative where compression prevails.
  static Real equivalent_mean(const ByLoad<Real>& mean) {
    if (known_zero(mean[Axial])) return von_mises(mean);
    const Real normal = mean[Axial] + mean[Bending];
    const Real pull =
        square(maximum(normal, Real(0.0))) + 3.0 * square(mean[Torsion]) - square(minimum(normal, Real(0.0)));
    return sqrt(maximum(pull, Real(0.0))) - sqrt(maximum(-pull, Real(0.0)));
  }

  static Real room_to_yield(const ByLoad<PartStrength<Real>>& parts, LoadKind kind, const Real& mean) {
    const Real room = parts[kind].yield - mean;
    return kind == Torsion ? room : minimum(room, parts[Axial].yield + mean);
  }

  /// ADK is the lowest of its lines, so the share is the largest of theirs.
  void find_shares(const ByLoad<PartStrength<Real>>& parts, LoadKind kind, BlockProof<Real>& proof) const {
    const PartStrength<Real>& part = parts[kind];
    const Real& amplitude = proof.amplitude[kind];
    const Real& mean = proof.equivalent_mean[kind];
    const Real present = known_zero(mean) ? Real(1.0) : less(least_amplitude * abs(mean), amplitude);
    if (model_.fatigue.overload_case == OverloadCase::ConstantMean) {
      const Real no_room = 1e-3;  // in Pa: SD is then as good as 0, and stays finite
      proof.yield_share[kind] = present * (amplitude / maximum(room_to_yield(parts, kind, mean), no_room));
      proof.share[kind] = present * (amplitude / maximum(endurable_at_mean(parts, kind, mean), no_room));
      return;
    }
    // (15) to (19). A share does not tend to 0 with its amplitude, yet the standard drops a kind that has none.
    Real yielding = (amplitude + mean) / part.yield;
    if (kind != Torsion) yielding = maximum(yielding, (amplitude - mean) / parts[Axial].yield);
    proof.yield_share[kind] = present * yielding;
    proof.share[kind] = present * maximum((amplitude + part.mean_slope * mean) / part.reversed, yielding);
  }

  /// In the terms of the other methods: Kt is alpha and Kf is beta. A measured notch has beta for both.
  static NotchFactors<Real> summary_of(const ByLoad<PartStrength<Real>>& parts, const NotchedSection<Real>& cut) {
    const auto fatigue = [&](LoadKind kind) { return parts[kind].notch.fatigue; };
    const auto form = [&](LoadKind kind) { return maximum(parts[kind].notch.form, fatigue(kind)); };
    const auto sensitivity = [&](LoadKind kind) {
      return select(less(Real(1 + 1e-9), form(kind)), (fatigue(kind) - 1.0) / (form(kind) - 1.0), Real(1.0));
    };
    return {form(Bending),
            form(Torsion),
            form(Axial),
            sensitivity(Bending),
            sensitivity(Torsion),
            fatigue(Bending),
            fatigue(Torsion),
            fatigue(Axial),
            is_keyseat(cut.shape.kind) ? Real(0.0) : radius_of(cut).value_or(0.0)};
  }

  const Model<Real>& model_;
  BlankStrengths<Real> blank_;
  bool sampled_;
  NotchedSteel<Real> steel_;
  Real heat_{}, specimen_{}, roughness_{};
};

/// The cycles at which SD falls to 1. Infinite if it is above 1 for endurance, and 0 if it is below 1 at 1e3 cycles.
double life_of(const Proof<double>& proof, const LoadedSection<double>& section);

/// The proofs for the blocks that are worst in fatigue and in yield.
NamedWorking named_working(const Proof<double>& proof, const SectionBlock& fatigue, const SectionBlock& yield);

}  // namespace shaftwise::mechanics::din743
