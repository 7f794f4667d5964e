#pragma once

#include "mechanics/elements/bearing_life.hpp"
#include "mechanics/rotor/whirl.hpp"
#include "mechanics/statics/statics.hpp"

namespace shaftwise::mechanics {

/// All that the shaft carries. Unbalance loads the bearings, and their loads set the thrust that they induce.
template <class Real>
Statics<Real> solve_shaft(const Model<Real>& model, const Layout& layout, const WhirlPlan& plan) {
  SHAFTWISE_EXPECTS(plan.mesh.empty() != has_unbalance(model));
  Statics<Real> statics = solve_statics(model, layout);
  for (std::size_t k = 0; !plan.mesh.empty() && k < case_count(model); ++k)
    statics.whirl.push_back(whirl_in(model, layout, statics, plan, k));
  settle_opposed_pair(model, layout, statics);
  return statics;
}

}  // namespace shaftwise::mechanics
