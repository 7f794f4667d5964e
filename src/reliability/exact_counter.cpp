#include "reliability/exact_counter.hpp"

#include <algorithm>

#include "kernel/screening/positions.hpp"
#include "quantity/contract.hpp"
#include "reliability/other_layouts.hpp"

namespace shaftwise::reliability {
namespace {

using kernel::bit_count;
using kernel::chunk_lanes;
using kernel::lanes_in_use;
using kernel::Signs;

/// Counts the `eligible` lanes of one chunk, from the signs of its modes.
void tally_modes(std::span<const Signs> modes, unsigned eligible, Counts& counts) {
  unsigned failed = 0;
  unsigned undefined = 0;
  for (std::size_t m = 0; m < modes.size(); ++m) {
    const unsigned unsafe = eligible & ~unsigned{modes[m].safe};
    if (unsafe == 0) continue;
    counts.modes[m] += bit_count(unsafe);
    failed |= unsafe;
    undefined |= unsafe & ~unsigned{modes[m].failed};
  }
  if (failed == 0) return;
  counts.failures += bit_count(failed);
  counts.invalid += bit_count(undefined);
}

/// Counts the samples [first, first + count), and lists those that have another layout.
void tally_piece(std::span<const Signs> signs, std::size_t first, std::size_t count, Counts& counts,
                 std::vector<std::uint32_t>& reordered) {
  const std::size_t outputs = leading_outputs + counts.modes.size();
  for (std::size_t chunk = 0; chunk < kernel::chunks_for(count); ++chunk) {
    const std::span<const Signs> own = signs.subspan(chunk * outputs, outputs);
    const unsigned physical = lanes_in_use(chunk, count) & own[physical_output].safe;
    if (const unsigned unphysical = lanes_in_use(chunk, count) & ~physical; unphysical != 0) {
      counts.failures += bit_count(unphysical);
      counts.invalid += bit_count(unphysical);
    }
    kernel::for_each_bit(first + chunk * chunk_lanes, physical & ~unsigned{own[layout_output].safe},
                         [&](std::uint32_t row) { reordered.push_back(row); });
    tally_modes(own.subspan(leading_outputs), physical & own[layout_output].safe, counts);
  }
}

}  // namespace

void ExactCounter::share_columns(const Kernel& kernel) {
  columns_.resize(variables_.chunks(), kernel.staged().shared.output_count);
  machine_.evaluate(
      {kernel.staged().shared, kernel.scalars().constants(), variables_, kernel::first_chunks(variables_.chunks())},
      columns_);
}

std::span<const Signs> ExactCounter::judge(const kernel::Program& program, std::span<const double> scalars,
                                           const kernel::ChunkArray& array) {
  return machine_.judge({program, scalars, array, kernel::first_chunks(array.chunks())});
}

void ExactCounter::count(const Kernel& kernel, const Samples& samples, std::span<const std::vector<double>> designs,
                         std::span<Counts> counts, bool prune) {
  SHAFTWISE_EXPECTS(counts.size() >= designs.size());
  scalars_.resize(std::max(scalars_.size(), designs.size()));
  for (std::size_t d = 0; d < designs.size(); ++d) {
    kernel.scalars().compute(designs[d], scalars_[d]);
    counts[d].reset(study_->modes().size());
  }
  std::vector<std::vector<std::uint32_t>> reordered(designs.size());
  const bool staged = designs.size() > 1;
  const kernel::Program& program = staged ? kernel.staged().outputs : kernel.direct();
  const kernel::ChunkArray& inputs = staged ? columns_ : variables_;
  const kernel::Pruning* pruning = nullptr;
  if (prune) pruning = staged ? &kernel.pruned_staged() : &kernel.pruned_direct();
  const std::size_t batch = prune ? pruning->batch_size(program.columns.size()) : piece_size;
  for (std::size_t first = 0; first < samples.count; first += batch) {
    const std::size_t count = std::min(batch, samples.count - first);
    variables_.fill(samples.values, samples.count, first, count);
    if (staged) share_columns(kernel);
    for (std::size_t d = 0; d < designs.size(); ++d) {
      tally_piece(prune ? pruned_.judge(*pruning, scalars_[d], inputs) : judge(program, scalars_[d], inputs), first,
                  count, counts[d], reordered[d]);
    }
  }
  for (std::size_t d = 0; d < designs.size(); ++d)
    add_reordered(samples, std::move(reordered[d]), designs[d], counts[d]);
}

void ExactCounter::add_reordered(const Samples& samples, std::vector<std::uint32_t> rows,
                                 std::span<const double> design, Counts& counts) {
  if (rows.empty()) return;
  const std::size_t outputs = leading_outputs + counts.modes.size();
  const auto take = [&](const Kernel* kernel, std::span<const double> scalars, std::span<const std::uint32_t> piece) {
    if (kernel == nullptr) {
      counts.failures += piece.size();
      counts.invalid += piece.size();
      return;
    }
    variables_.gather(samples.values, samples.count, piece, kernel->direct().columns);
    const std::span<const Signs> signs = judge(kernel->direct(), scalars, variables_);
    for (std::size_t chunk = 0; chunk < variables_.chunks(); ++chunk) {
      tally_modes(signs.subspan(chunk * outputs + leading_outputs, counts.modes.size()),
                  lanes_in_use(chunk, piece.size()), counts);
    }
  };
  OtherLayouts(*study_, Purpose::Screening, design).group(samples, std::move(rows), take);
}

}  // namespace shaftwise::reliability
