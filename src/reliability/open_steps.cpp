#include "reliability/open_steps.hpp"

#include <algorithm>

namespace shaftwise::reliability {

std::vector<std::size_t> open_steps(const study::Study& study) {
  constexpr std::size_t most_keyed = 2, designs_compared = 64, most_tries = 4096;
  const auto& segments = study.model.segments;
  if (segments.size() <= most_keyed + 1 || study.design.empty()) return {};

  const std::vector<double> means = study.random.means();
  std::vector<int> first;
  std::vector<bool> turns(segments.size() - 1);
  for (std::size_t i = 0, compared = 0; i < most_tries && compared < designs_compared; ++i) {
    const std::vector<double> design = study::spread_design(study, i);
    if (broken_constraint(study, design, std::nullopt) != nullptr) continue;
    const auto value = [&](const quantity::Expression& size) {
      return quantity::evaluate<double>(size, design, means);
    };
    for (std::size_t joint = 0; joint < turns.size(); ++joint) {
      const double left = value(segments[joint].end_diameter.value_or(segments[joint].diameter));
      const int direction = mechanics::step_direction(value(segments[joint + 1].diameter) - left, left);
      if (compared == 0) first.push_back(direction);
      turns[joint] = turns[joint] || direction != first[joint];
    }
    ++compared;
  }

  std::vector<std::size_t> joints;
  for (std::size_t joint = 0; joint < turns.size(); ++joint) {
    if (turns[joint]) joints.push_back(joint);
  }
  if (joints.size() <= most_keyed) joints.clear();
  return joints;
}

}  // namespace shaftwise::reliability
