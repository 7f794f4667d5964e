#include "reliability/split_block.hpp"

#include <algorithm>
#include <numeric>

#include "reliability/other_layouts.hpp"

namespace shaftwise::reliability {

void SplitBlock::take(const Samples& samples) {
  samples_ = samples;
  whole_.take(samples);
}

void SplitBlock::find_layouts(const CompiledStudy& study, std::span<const double> design) {
  constexpr std::size_t probes = 128;
  constexpr int common = 3;
  std::map<const Kernel*, int> seen;
  for (std::size_t i = 0; i < std::min(probes, samples_.count); ++i) {
    std::vector<double> point = samples_.point(i);
    const Kernel* kernel = study.kernel_for(Purpose::Screening, design, point);
    if (kernel == nullptr || ++seen[kernel] != common) continue;
    Part& part = parts_.emplace_back();
    part.kernel = kernel;
    part.example = std::move(point);
  }
  if (parts_.size() == 1 && parts_.front().kernel == kernel_) parts_.clear();
}

/// The last part takes all that the others leave.
void SplitBlock::deal_samples(std::span<const double> design) {
  std::vector<std::uint32_t> rest(samples_.count);
  std::iota(rest.begin(), rest.end(), 0);
  std::vector<double> scalars;
  for (Part& part : parts_) {
    std::vector<std::uint32_t> rows;
    part.kernel->scalars().compute(design, scalars);
    if (&part == &parts_.back()) {
      rows.swap(rest);
    } else {
      move_members(*part.kernel, scalars, samples_, rest, rows);
    }
    for (std::size_t column = 0; column < samples_.values.size(); column += samples_.count) {
      for (const std::uint32_t row : rows) part.values.push_back(samples_.values[column + row]);
    }
    part.samples = {part.values, rows.size()};
  }
  std::erase_if(parts_, [](const Part& part) { return part.samples.count == 0; });
}

void SplitBlock::prepare(const CompiledStudy& study, const Kernel& kernel, std::span<const double> design,
                         const CellWeights& weights, const ForEach& for_each) {
  kernel_ = &kernel;
  parts_.clear();
  if (!kernel.membership().columns.empty()) find_layouts(study, design);
  if (parts_.empty()) return whole_.prepare(kernel, weights, for_each);
  deal_samples(design);
  for (Part& part : parts_) {
    part.cells.take(part.samples);
    part.cells.prepare(*part.kernel, weights, for_each);
  }
}

bool SplitCounter::count(const SplitBlock& block, const std::vector<double>& design, Counts& counts) {
  while (screened_.size() <= block.parts_.size()) screened_.emplace_back(*study_);
  if (block.parts_.empty()) return screened_.front().count(block.whole_, design, counts);
  counts.reset(study_->modes().size());
  for (std::size_t p = 0; p < block.parts_.size(); ++p) {
    const SplitBlock::Part& part = block.parts_[p];
    // Another design may need another mesh for this layout, or have another layout in these samples.
    const Kernel* own = study_->kernel_for(Purpose::Screening, design, part.example);
    if (own == part.kernel) {
      if (!screened_[p].count(part.cells, design, part_counts_)) return false;
    } else {
      exact_.count(own != nullptr ? *own : *block.kernel_, part.samples, {&design, 1}, {&part_counts_, 1}, true);
    }
    counts.failures += part_counts_.failures;
    counts.invalid += part_counts_.invalid;
    std::ranges::transform(counts.modes, part_counts_.modes, counts.modes.begin(), std::plus{});
  }
  return true;
}

}  // namespace shaftwise::reliability
