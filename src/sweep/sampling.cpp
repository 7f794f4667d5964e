#include "sweep/sampling.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>

#include "run/tasks.hpp"
#include "sweep/block_counter.hpp"

namespace shaftwise::sweep {
namespace {

std::uint64_t next_block(const run::Candidate& row) { return row.first_block + row.tally.blocks; }
bool owes_blocks(const run::Candidate& row) {
  return row.stage == run::Stage::Sampling && next_block(row) < row.end_block;
}

/// Many candidates are spread over the threads, one block at a time. A few are not enough for that, so the threads
/// take different blocks instead. Tallies are integers, and come out the same either way.
class SamplingPass {
 public:
  SamplingPass(const reliability::CompiledStudy& study, run::Results& results, const run::Control& control)
      : study_(study),
        results_(results),
        control_(control),
        sampler_(results.study.random, results.study.sampling),
        blocks_(control.threads) {
    for (std::size_t t = 0; t < control.threads; ++t) counters_.emplace_back(study);
    for (const run::Candidate& row : results.candidates) {
      total_ += row.stage == run::Stage::Sampling ? row.end_block - row.first_block : 0;
      done_ += row.stage == run::Stage::Sampling ? row.tally.blocks : 0;
    }
  }

  bool run(std::vector<const reliability::Kernel*> kernels) {
    if (!form_cohorts(std::move(kernels))) return false;
    if (control_.screen && std::ranges::any_of(cohorts_, &Cohort::worth_screening))
      weights_ = reliability::cell_weights(study_);
    for (Step step = next_step(); !step.cohorts.empty(); step = next_step()) {
      if (!(step.block_count > 1 ? share_out_blocks(step) : share_out_rows(step))) return false;
    }
    return true;
  }

 private:
  /// Rows that all owe the same blocks next.
  struct Step {
    std::vector<Cohort> cohorts;
    std::uint64_t first_block = 0, block_count = 1;
  };

  bool form_cohorts(std::vector<const reliability::Kernel*> kernels) {
    constexpr std::size_t rows_per_task = 256;
    const std::vector<run::Candidate>& rows = results_.candidates;
    const bool finished =
        run::run_tasks((rows.size() + rows_per_task - 1) / rows_per_task, control_, [&](std::size_t task) {
          for (std::size_t row = task * rows_per_task; row < std::min((task + 1) * rows_per_task, rows.size()); ++row) {
            if (kernels[row] == nullptr && owes_blocks(rows[row]))
              kernels[row] =
                  study_.kernel_for(reliability::Purpose::Screening, run::design_of(results_, rows[row].index));
          }
        });
    std::map<const reliability::Kernel*, std::size_t> cohort_of;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (kernels[row] == nullptr || !owes_blocks(rows[row])) continue;
      const auto [place, added] = cohort_of.try_emplace(kernels[row], cohorts_.size());
      if (added) cohorts_.push_back({kernels[row], run::design_of(results_, rows[row].index), {}});
      cohorts_[place->second].rows.push_back(row);
    }
    return finished;
  }

  /// After a stop, some rows may be a block behind the others. They catch up first.
  Step next_step() const {
    Step step{{}, std::numeric_limits<std::uint64_t>::max()};
    for (const run::Candidate& row : results_.candidates) {
      if (owes_blocks(row)) step.first_block = std::min(step.first_block, next_block(row));
    }
    std::uint64_t end = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t row_count = 0;
    for (const Cohort& cohort : cohorts_) {
      Cohort due{cohort.kernel, cohort.design, {}};
      for (const std::size_t row : cohort.rows) {
        const run::Candidate& candidate = results_.candidates[row];
        if (!owes_blocks(candidate)) continue;
        const bool is_due = next_block(candidate) == step.first_block;
        end = std::min(end, is_due ? candidate.end_block : next_block(candidate));
        if (is_due) due.rows.push_back(row);
      }
      row_count += due.rows.size();
      if (!due.rows.empty()) step.cohorts.push_back(std::move(due));
    }
    if (row_count > 0) step.block_count = blocks_at_once(row_count, end - step.first_block);
    return step;
  }

  /// Enough that the wait at the end of a step is small. It also bounds the counts that are held back.
  std::uint64_t blocks_at_once(std::uint64_t rows, std::uint64_t blocks_left) const {
    constexpr std::uint64_t row_blocks_per_thread = 128;
    const bool few_rows = rows < std::min<std::uint64_t>(row_blocks_per_thread * control_.threads, 1024);
    if (!few_rows || (blocks_left < control_.threads && blocks_left < rows)) return 1;
    return std::min(blocks_left, control_.threads * std::max<std::uint64_t>(row_blocks_per_thread / rows, 1));
  }

  const reliability::CellWeights* weights() const { return weights_ ? &*weights_ : nullptr; }

  void add(std::size_t row, const probability::Tally& tally, std::span<const std::uint64_t> modes) {
    const auto lock = control_.guard->change();
    results_.candidates[row].tally += tally;
    for (std::size_t m = 0; m < modes.size(); ++m) results_.mode_failures[row * modes.size() + m] += modes[m];
  }

  void report(std::size_t row_blocks) {
    control_.progress("sampling", static_cast<double>(done_ += row_blocks) / static_cast<double>(total_));
  }

  /// The tasks are sized for that many threads. Returns false after a stop.
  bool count_rows(const DrawnBlock& block, const Cohort& cohort, std::size_t threads, const BlockCounter::Take& take) {
    const std::size_t size = cohort.rows_per_task(threads);
    return run::run_tasks((cohort.rows.size() + size - 1) / size, control_, [&](std::size_t task) {
      const auto rows = std::span(cohort.rows).subspan(task * size, std::min(size, cohort.rows.size() - task * size));
      counters_[run::thread_number()].count(block, rows, results_, control_, take);
      report(rows.size());
    });
  }

  bool share_out_rows(const Step& step) {
    DrawnBlock& block = blocks_.front();
    block.draw(sampler_, step.first_block, results_.study.random.size());
    return std::ranges::all_of(step.cohorts, [&](const Cohort& cohort) {
      // Preparing a block makes only a few tasks, so the next block is drawn beside them.
      const bool more = control_.threads > 1 && &cohort == &step.cohorts.front() &&
                        step.first_block + 1 < results_.candidates[cohort.rows.front()].end_block;
      run::run_at_once(more ? 2 : 1, [&](std::size_t task) {
        if (task == 0) return block.prepare(study_, cohort, weights(), run::run_at_once);
        block.draw_ahead(sampler_, step.first_block + 1, results_.study.random.size());
      });
      return count_rows(block, cohort, control_.threads, [&](auto... counts) { add(counts...); });
    });
  }

  /// Threads that have run out of blocks help with this one, which may be the longer of two.
  void count_block(const Step& step, std::uint64_t index, DrawnBlock& block, const BlockCounter::Take& take) {
    block.draw(sampler_, index, results_.study.random.size());
    for (const Cohort& cohort : step.cohorts) {
      if (control_.stop_requested()) return;
      block.prepare(study_, cohort, weights(), run::run_at_once);
      count_rows(block, cohort, 1, take);
    }
  }

  /// A tally covers a row's first blocks, so counts are held back until those of the blocks before them are in.
  bool share_out_blocks(const Step& step) {
    using RowAndBlock = std::pair<std::size_t, std::uint64_t>;
    std::map<RowAndBlock, std::pair<probability::Tally, std::vector<std::uint64_t>>> held;
    std::mutex mutex;
    std::atomic<std::uint64_t> next = step.first_block;
    // Storage goes by worker and not by thread, since a thread that waits for its helpers may take up another worker.
    return run::run_tasks(std::min<std::size_t>(blocks_.size(), step.block_count), control_, [&](std::size_t worker) {
      const std::uint64_t end = step.first_block + step.block_count;
      for (std::uint64_t block = next++; block < end && !control_.stop_requested(); block = next++) {
        count_block(step, block, blocks_[worker],
                    [&](std::size_t row, const probability::Tally& tally, std::span<const std::uint64_t> modes) {
                      const std::scoped_lock lock(mutex);
                      held[{row, block}] = {tally, {modes.begin(), modes.end()}};
                      while (const auto due = held.extract({row, next_block(results_.candidates[row])}))
                        add(row, due.mapped().first, due.mapped().second);
                    });
      }
    });
  }

  const reliability::CompiledStudy& study_;
  run::Results& results_;
  const run::Control& control_;
  probability::Sampler sampler_;
  std::vector<Cohort> cohorts_;
  std::optional<reliability::CellWeights> weights_;
  std::vector<DrawnBlock> blocks_;      // by worker
  std::vector<BlockCounter> counters_;  // by thread
  std::uint64_t total_ = 0;
  std::atomic<std::uint64_t> done_ = 0;
};

}  // namespace

bool tally_shared_samples(const reliability::CompiledStudy& study, std::vector<const reliability::Kernel*> kernels,
                          run::Results& results, const run::Control& control) {
  return std::ranges::none_of(results.candidates, owes_blocks) ||
         SamplingPass(study, results, control).run(std::move(kernels));
}

}  // namespace shaftwise::sweep
