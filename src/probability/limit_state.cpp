#include "probability/limit_state.hpp"

#include <cmath>

namespace shaftwise::probability {

void FailingPoints::reset(std::size_t count, std::size_t modes) {
  modes_ = modes;
  words_ = words_for(count);
  bits_.assign((modes + 2) * words_, 0);
}

void LimitState::classify(std::span<const double> values, std::size_t count, FailingPoints& failing,
                          Scatter /*scatter*/) {
  const std::size_t modes = mode_count();
  std::vector<double> margins(count * modes);
  std::vector<std::uint8_t> unphysical(count);
  evaluate(values, count, margins, unphysical);
  failing.reset(count, modes);
  for (std::size_t i = 0; i < count; ++i) {
    if (unphysical[i] != 0) failing.add_unphysical(i, 1);
    for (std::size_t m = 0; unphysical[i] == 0 && m < modes; ++m) {
      const double margin = margins[m * count + i];
      if (!(margin >= 0)) failing.add(m, i, 1, std::isnan(margin) ? 1 : 0);
    }
  }
}

}  // namespace shaftwise::probability
