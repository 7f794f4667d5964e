#include "kernel/screening/recent_failures.hpp"

#include <algorithm>

namespace shaftwise::kernel {

std::optional<std::span<const Failures* const>> RecentFailures::find(const ScreenPrograms& programs,
                                                                     const CellTree& tree, std::uint64_t edition,
                                                                     std::span<const double> design,
                                                                     std::span<const double> scalars,
                                                                     std::size_t& budget) {
  constexpr unsigned slot_bits = 6;
  entries_.resize(std::max(entries_.size(), programs.design_used.size() << slot_bits));
  found_.clear();
  missing_.clear();
  renewed_.clear();
  for (std::size_t output = 0; output < programs.design_used.size(); ++output) {
    const std::vector<std::size_t>& used = programs.design_used[output];
    const auto value_of = [&](std::size_t variable) { return design[variable]; };
    std::uint64_t hash = 0;
    for (const std::size_t variable : used)
      hash = (std::rotl(hash, 23) ^ std::bit_cast<std::uint64_t>(design[variable])) * 0x9e3779b97f4a7c15;
    Entry& entry = entries_[(output << slot_bits) + (hash >> (64 - slot_bits))];
    found_.push_back(&entry.failures);
    if (entry.edition == edition && std::ranges::equal(entry.design, used, {}, {}, value_of)) continue;
    entry.failures = {};  // or each entry would come to hold the storage of the longest list that it ever had
    entry.edition = 0;
    entry.design.resize(used.size());
    std::ranges::transform(used, entry.design.begin(), value_of);
    missing_.push_back(output);
    renewed_.push_back(&entry);
  }
  if (!screen_.find(programs, tree, scalars, missing_, found_, budget)) return std::nullopt;
  for (Entry* entry : renewed_) entry->edition = edition;
  return std::span<const Failures* const>(found_.data(), found_.size());
}

}  // namespace shaftwise::kernel
