#pragma once

// Fatigue and yield at one cross-section, by the model's method.

#include <algorithm>
#include <optional>
#include <variant>

#include "mechanics/fatigue/methods.hpp"
#include "mechanics/model/load_cases.hpp"

namespace shaftwise::mechanics {

template <class Real>
class Strength {
 public:
  /// The model must outlive this. `largest_diameter` stands for the model's own, in a shaft that is being resized.
  Strength(const Model<Real>& model, ScatterTreatment treatment,
           const std::optional<Real>& largest_diameter = std::nullopt)
      : model_(model), method_(with_method(model.fatigue.method, [&](auto method) -> AppliedMethod<Real> {
          return decltype(method)::on(model, blank_strengths(model, largest_diameter), treatment);
        })) {}

  const Model<Real>& model() const { return model_; }
  const AppliedMethod<Real>& method() const { return method_; }

  StrengthResult<Real> assess(const LoadedSection<Real>& section) const {
    return std::visit([&](const auto& method) { return method.assess(section); }, method_);
  }

  /// The inverse of the factor by which the loads could be raised before the criterion, or the required life, is not
  /// met. A method with its own rule for mean stress ignores `criterion`.
  /// One that cannot exceed `to_beat` may be spared its search, and is then given as a bound from above.
  Real proportional_utilisation(const StrengthResult<Real>& result, Criterion criterion, double to_beat = 0) const {
    return std::visit([&](const auto& method) { return method.proportional_utilisation(result, criterion, to_beat); },
                      method_);
  }

  bool sums_damage(const StrengthResult<Real>& result) const { return mechanics::sums_damage(model_, result.blocks); }

  // The rest is for one design in plain numbers.

  /// In cycles. Infinite below the endurance limit, and 0 above the start of the S-N curve.
  double life(const LoadedSection<Real>& section) const {
    return std::visit([&](const auto& method) { return life_of(method, section); }, method_);
  }

  /// With the block in front that is worst in fatigue.
  Working fatigue_working(const StrengthResult<Real>& result) const {
    return {result, result.blocks[fatigue_block(result)]};
  }
  static Working yield_working(const StrengthResult<Real>& result) {
    return {result, result.blocks[yield_block(result)]};
  }

  /// The method's own factors and proof, for the sections of a location that are worst in fatigue and in yield.
  NamedWorking named(const LoadedSection<Real>& in_fatigue, const LoadedSection<Real>& in_yield) const {
    const SectionBlock fatigue{in_fatigue, fatigue_block(assess(in_fatigue))};
    const SectionBlock yield{in_yield, yield_block(assess(in_yield))};
    return std::visit([&](const auto& method) { return named_working(method, fatigue, yield); }, method_);
  }

 private:
  template <class Rank>
  static std::size_t worst_block(const StrengthResult<Real>& result, BlockRole passed_over, const Rank& rank) {
    if (result.blocks.size() == 1) return 0;
    const auto worst = std::ranges::max_element(result.blocks, {}, [&](const BlockResult<Real>& block) {
      return block.role == passed_over ? -1.0 : rank(block);
    });
    return static_cast<std::size_t>(worst - result.blocks.begin());
  }

  std::size_t fatigue_block(const StrengthResult<Real>& result) const {
    return worst_block(result, BlockRole::Peak, [&](const BlockResult<Real>& block) {
      return std::visit([&](const auto& method) { return method.fatigue_rank(result, block); }, method_);
    });
  }

  static std::size_t yield_block(const StrengthResult<Real>& result) {
    return worst_block(result, BlockRole::Switching, [](const BlockResult<Real>& block) { return block.own_yield; });
  }

  const Model<Real>& model_;
  AppliedMethod<Real> method_;
};

}  // namespace shaftwise::mechanics
