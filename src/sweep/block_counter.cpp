#include "sweep/block_counter.hpp"

#include <algorithm>

namespace shaftwise::sweep {
namespace {

/// A chunk array serves as plain storage here, for its huge pages.
void draw_into(kernel::ChunkArray& storage, const probability::Sampler& sampler, std::uint64_t block,
               std::size_t variables) {
  storage.resize(kernel::chunks_for(sampler.block_size(block)), variables);
  sampler.draw(block, {storage.lanes(0, 0), sampler.block_size(block) * variables});
}

}  // namespace

static_assert(probability::max_block_size <= kernel::most_screened_samples);

bool Cohort::worth_screening() const {
  constexpr std::size_t instructions_that_screening_costs = 3000;
  if (kernel->key().meshes.whirl.reaches_resonance) return false;  // intervals say nothing of such a response
  return rows.size() > 2 && rows.size() * kernel->direct().code.size() > instructions_that_screening_costs;
}

std::size_t Cohort::rows_per_task(std::size_t threads) const {
  constexpr std::size_t instructions_per_task = 128'000;
  const std::size_t most = std::min(instructions_per_task / kernel->direct().code.size(), rows.size() / (2 * threads));
  return std::clamp<std::size_t>(most, 1, 32);
}

void DrawnBlock::draw(const probability::Sampler& sampler, std::uint64_t block, std::size_t variables) {
  if (in_spare_ == block) {
    std::swap(storage_, spare_);
  } else {
    draw_into(storage_, sampler, block, variables);
  }
  in_spare_.reset();
  const std::size_t count = sampler.block_size(block);
  samples_ = {{storage_.lanes(0, 0), count * variables}, count};
  cells_.take(samples_);
}

void DrawnBlock::draw_ahead(const probability::Sampler& sampler, std::uint64_t block, std::size_t variables) {
  draw_into(spare_, sampler, block, variables);
  in_spare_ = block;
}

void DrawnBlock::prepare(const reliability::CompiledStudy& study, const Cohort& cohort,
                         const reliability::CellWeights* weights, const reliability::ForEach& for_each) {
  kernel_ = cohort.kernel;
  screened_ = weights != nullptr && cohort.worth_screening() && kernel_->cell_backoff().is_due(std::ssize(cohort.rows));
  if (screened_) cells_.prepare(study, *kernel_, cohort.design, *weights, for_each);
}

void BlockCounter::count(const DrawnBlock& block, std::span<const std::size_t> rows, const run::Results& results,
                         const run::Control& control, const Take& take) {
  const auto pass_on = [&](std::size_t row, const reliability::Counts& counts) {
    take(row, {block.samples_.count, counts.failures, counts.invalid, 1, counts.failures * counts.failures},
         counts.modes);
  };
  counts_.resize(std::max(counts_.size(), rows.size()));
  kernel::Backoff& backoff = block.kernel_->cell_backoff();
  std::vector<std::size_t> unscreened;
  std::vector<std::vector<double>> designs;
  for (const std::size_t row : rows) {
    if (control.stop_requested()) return;
    std::vector<double> design = run::design_of(results, results.candidates[row].index);
    if (block.screened_ && backoff.is_due()) {
      const bool counted = screened_.count(block.cells_, design, counts_.front());
      backoff.record(1, counted);
      if (counted) {
        pass_on(row, counts_.front());
        continue;
      }
    }
    backoff.pass(1);
    unscreened.push_back(row);
    designs.push_back(std::move(design));
  }
  if (unscreened.empty()) return;
  exact_.count(*block.kernel_, block.samples_, designs, counts_, control.screen);
  for (std::size_t i = 0; i < unscreened.size(); ++i) pass_on(unscreened[i], counts_[i]);
}

}  // namespace shaftwise::sweep
