#pragma once

#include <array>
#include <mutex>
#include <span>
#include <vector>

#include "probability/sampling/estimate.hpp"
#include "reliability/evaluator.hpp"

namespace shaftwise::reliability {

/// The probability that any rated bearing fails within the required life: the mean, over the sampled loads, of ISO
/// 281's Weibull law. Samples that are not physical are left out, since the shaft's own probability counts them.
///
/// It uses scrambled Sobol points from the study's seed, the same for every design. Threads may share it, and the
/// evaluator must outlive it.
class BearingFailure {
 public:
  explicit BearingFailure(const Evaluator& evaluator);

  /// With its 95 % interval. The design must be possible at nominal values.
  probability::Estimate estimate(std::span<const double> design) const;

 private:
  using Replicates = std::vector<std::vector<double>>;
  const Replicates& points(std::size_t level) const;

  const Evaluator& evaluator_;
  mutable std::array<std::once_flag, 2> drawn_;
  mutable std::array<Replicates, 2> points_;
};

}  // namespace shaftwise::reliability
