#include "reliability/screened_counter.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

namespace shaftwise::reliability {
namespace {

constexpr auto soundness = static_cast<std::size_t>(Family::Soundness);

}  // namespace

void ScreenedBlock::take(const Samples& samples) {
  samples_ = samples;
  ordered_.fill(false);
}

void ScreenedBlock::prepare(const Kernel& kernel, const CellWeights& weights, const ForEach& for_each) {
  static std::atomic<std::uint64_t> editions = 0;
  edition_ = ++editions;
  kernel_ = &kernel;
  for_each(family_count, [&](std::size_t f) {
    if (kernel.families()[f].modes.empty()) return;
    if (!ordered_[f]) kernel::order_cells(samples_.values, samples_.count, weights[f], orders_[f]);
    ordered_[f] = true;
    trees_[f].build(kernel.families()[f].programs, kernel.scalars(), samples_.values, orders_[f], for_each);
  });
}

/// Counts the samples that are not physical, and returns those that have another layout.
std::vector<std::uint32_t> ScreenedCounter::set_aside(const ScreenedBlock& block, Found leading, Counts& counts) {
  excluded_.clear();
  counts.failures = counts.invalid = leading[physical_output]->failed.count;
  if (counts.invalid + leading[layout_output]->failed.count == 0) return {};
  marked_.clear(block.samples_.count);
  for (const std::size_t output : {physical_output, layout_output}) {
    leading[output]->failed.for_each([&](std::uint32_t position) {
      if (marked_.insert(position) != 0) excluded_.push_back(block.orders_[soundness].sample_at[position]);
    });
  }
  return {excluded_.begin() + static_cast<std::ptrdiff_t>(counts.invalid), excluded_.end()};
}

void ScreenedCounter::start_with_excluded(const ScreenedBlock& block, std::size_t family,
                                          kernel::PositionSet& set) const {
  set.clear(block.samples_.count);
  for (const std::uint32_t sample : excluded_) set.insert(block.orders_[family].position_of[sample]);
}

/// Looking samples up in another order is slow, and neighbouring designs often share all these failures.
void ScreenedCounter::gather_others(const ScreenedBlock& block, std::size_t base, Kind kind) {
  source_.assign({block.edition_, base, static_cast<std::uint64_t>(kind == &kernel::Failures::failed)});
  for (std::size_t f = 0; f < family_count; ++f) {
    for (const kernel::Failures* failures : found_[f]) {
      if (f != base && failures->failed.count > 0) source_.insert(source_.end(), {f, failures->serial});
    }
  }
  if (source_ == others_source_) return;
  others_source_.swap(source_);

  start_with_excluded(block, base, others_);
  const std::uint32_t* const position_of = block.orders_[base].position_of.data();
  for (std::size_t f = soundness + 1; f < family_count; ++f) {
    const auto has_any = [&](const kernel::Failures* failures) { return (failures->*kind).count > 0; };
    if (f == base || std::ranges::none_of(found_[f], has_any)) continue;
    marked_.clear(block.samples_.count);
    for (const kernel::Failures* failures : found_[f]) marked_.insert(failures->*kind);
    const std::uint32_t* const sample_at = block.orders_[f].sample_at.data();
    marked_.for_each([&](std::uint32_t at) { others_.insert(position_of[sample_at[at]]); });
  }
  other_count_ = others_.size() - excluded_.size();
}

/// The family whose failures have of late been the most work to look up: many, and often new.
std::size_t ScreenedCounter::busiest_family() {
  constexpr double memory = 0.9;
  for (std::size_t f = soundness + 1; f < family_count; ++f) {
    std::uint64_t count = 0, serials = 0;
    for (const kernel::Failures* failures : found_[f]) {
      count += failures->failed.count;
      serials += failures->failed.count > 0 ? failures->serial : 0;
    }
    const bool is_new = std::exchange(last_serials_[f], serials) != serials;
    lookups_[f] = memory * lookups_[f] + (is_new ? static_cast<double>(count) : 0);
  }
  return static_cast<std::size_t>(std::max_element(lookups_.begin() + soundness + 1, lookups_.end()) -
                                  lookups_.begin());
}

/// Each family has an order of its own. One keeps it, and the others are looked up there.
std::uint64_t ScreenedCounter::count_in_any(const ScreenedBlock& block, Kind kind) {
  std::uint64_t sum = 0, longest = 0;
  for (std::size_t f = soundness + 1; f < family_count; ++f) {
    for (const kernel::Failures* failures : found_[f]) {
      sum += (failures->*kind).count;
      longest = std::max(longest, (failures->*kind).count);
    }
  }
  if (longest == 0 || longest == block.samples_.count) return longest - std::min(longest, excluded_.size());
  if (excluded_.empty() && longest == sum) return longest;

  const std::size_t base = busiest_family();
  gather_others(block, base, kind);
  marked_ = others_;
  std::size_t words = 0;
  for (const kernel::Failures* failures : found_[base]) words += (failures->*kind).words.size();
  if (words > marked_.word_count()) {
    for (const kernel::Failures* failures : found_[base]) marked_.insert(failures->*kind);
    return marked_.size() - excluded_.size();
  }
  std::uint64_t count = other_count_;
  for (const kernel::Failures* failures : found_[base]) count += marked_.insert_counting(failures->*kind);
  return count;
}

bool ScreenedCounter::count(const ScreenedBlock& block, std::span<const double> design, Counts& counts) {
  block.kernel_->scalars().compute(design, scalars_);
  counts.reset(study_->modes().size());
  constexpr std::size_t least_chunks = 256;  // a small block is quick either way
  std::size_t budget =
      std::max(kernel::chunks_for(block.samples_.count), least_chunks) * block.kernel_->pruned_staged().usual_cost();
  const auto find = [&](std::size_t family) {
    return recent_[family].find(block.kernel_->families()[family].programs, block.trees_[family], block.edition_,
                                design, scalars_, budget);
  };
  const std::optional<Found> leading = find(soundness);
  if (!leading) return false;
  found_[soundness] = *leading;
  std::vector<std::uint32_t> reordered = set_aside(block, *leading, counts);
  for (std::size_t f = soundness + 1; f < family_count; ++f) {
    const std::optional<Found> found = excluded_.size() < block.samples_.count ? find(f) : Found();
    if (!found) return false;
    found_[f] = *found;
    if (!excluded_.empty() && !found_[f].empty()) start_with_excluded(block, f, marked_);
    for (std::size_t output = 0; output < found_[f].size(); ++output) {
      const kernel::PositionList& failed = found_[f][output]->failed;
      counts.modes[block.kernel_->families()[f].modes[output]] =
          excluded_.empty() ? failed.count : marked_.count_outside(failed);
    }
  }
  counts.failures += count_in_any(block, &kernel::Failures::failed);
  counts.invalid += count_in_any(block, &kernel::Failures::undefined);
  exact_.add_reordered(block.samples_, std::move(reordered), design, counts);
  return true;
}

}  // namespace shaftwise::reliability
