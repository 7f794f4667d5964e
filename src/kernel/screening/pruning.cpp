#include "kernel/screening/pruning.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace shaftwise::kernel {
namespace {

/// Gives each lane the bounds of all lanes together, but only its share of that range in one column.
void slice(const ChunkArray& bounds, std::size_t column, ChunkArray& slices) {
  slices.resize(1, bounds.columns());
  for (std::size_t c = 0; c < bounds.columns(); ++c) {
    double end = bounds.at(0, c);
    for (const double own : std::span(bounds.lanes(0, c), chunk_lanes))
      end = c % 2 == 0 ? minimum(end, own) : maximum(end, own);
    std::fill_n(slices.lanes(0, c), chunk_lanes, end);
  }
  double* const lows = slices.lanes(0, 2 * column);
  double* const highs = slices.lanes(0, 2 * column + 1);
  const double low = lows[0], high = highs[0];
  for (std::size_t lane = 1; lane < chunk_lanes; ++lane)
    lows[lane] = highs[lane - 1] = std::lerp(low, high, static_cast<double>(lane) / chunk_lanes);
}

/// If any value is opaque, the subsets start from those values, and `opaque` becomes the program that finds them.
Subsets subsets_past_opaque(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars,
                            Columns columns, const Program& whole, std::optional<Program>& opaque) {
  constexpr std::size_t chunks_to_repay = 512;
  const auto is_given = [&](NodeId id) { return graph[id].op == Op::Random || columns.contains(id); };
  const auto is_input = [&](NodeId id) { return is_given(id) || graph[id].op == Op::Opaque; };
  std::vector<NodeId> inputs = dependencies(graph, outputs, is_input);
  std::erase_if(inputs, std::not_fn(is_input));
  if (std::ranges::all_of(inputs, is_given))
    return {graph, outputs, scalars, std::move(columns), whole, chunks_to_repay};
  opaque = compile(graph, inputs, scalars, columns);
  columns.clear();
  for (const NodeId id : inputs) columns.emplace(id, columns.size());
  return {graph, outputs, scalars, columns, compile_for_bounds(graph, outputs, scalars, columns), chunks_to_repay};
}

}  // namespace

Pruning::Pruning(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars, Columns columns,
                 const Program& whole, std::int64_t warm_up)
    : subsets_(subsets_past_opaque(graph, outputs, scalars, std::move(columns), whole, opaque_)),
      backoff_(warm_up),
      slicing_backoff_(warm_up * std::ssize(whole.columns) / 4) {}

std::size_t Pruning::batch_size(std::size_t columns) const {
  constexpr std::size_t cached_values = 131'072;
  const std::size_t width = 1 + columns + (opaque_ ? opaque_->output_count : 0);
  return std::clamp<std::size_t>(std::bit_floor(cached_values / width), 256, 2048);
}

std::span<const Signs> PrunedMachine::judge(const Pruning& pruning, std::span<const double> scalars,
                                            const ChunkArray& array) {
  constexpr std::size_t least_chunks = 12;
  const std::span<const std::uint32_t> chunks = first_chunks(array.chunks());
  if (pruning.opaque_) {
    with_opaque_.resize(array.chunks(), pruning.opaque_->output_count);
    machine_.evaluate({*pruning.opaque_, scalars, array, chunks}, with_opaque_);
  }
  const Job all{pruning.subsets_.all().program, scalars, pruning.opaque_ ? with_opaque_ : array, chunks};
  saved_ = 0;
  if (chunks.size() < least_chunks) return machine_.judge(all);
  pruning.slicing_backoff_.pass(std::ssize(chunks));
  if (pruning.backoff_.is_due()) return judge_open(pruning, all);
  pruning.backoff_.pass(std::ssize(chunks));
  return machine_.judge(all);
}

std::span<const Signs> PrunedMachine::settle(const Job& all, std::uint32_t sliced_column) {
  const bool sliced = sliced_column != Pruning::no_column;
  if (sliced) slice(bounds_, sliced_column, slices_);
  const std::span<const Signs> settled =
      bounding_.judge_bounds({all.program, all.scalars, sliced ? slices_ : bounds_, first_chunks(1)});
  open_.resize(settled.size());
  for (std::size_t k = 0; k < settled.size(); ++k)
    open_[k] = settled[k].safe != every_lane && settled[k].failed != every_lane;
  return settled;
}

std::uint32_t PrunedMachine::best_column_to_slice(const Job& all) {
  std::uint32_t best = Pruning::no_column;
  settle(all, best);
  std::size_t fewest = open_.count();
  for (const std::uint32_t column : all.program.columns) {
    settle(all, column);
    if (open_.count() < fewest) best = column;
    fewest = std::min(fewest, open_.count());
  }
  return best;
}

std::span<const Signs> PrunedMachine::judge_open(const Pruning& pruning, const Job& all) {
  enclose_lanes(all.array, bounds_);
  if (pruning.slicing_backoff_.is_due()) {
    pruning.slicing_backoff_.record(static_cast<std::int64_t>(16 * bounds_cost * all.program.columns.size()), false);
    pruning.sliced_column_ = best_column_to_slice(all);
  }
  const std::span<const Signs> settled = settle(all, pruning.sliced_column_);

  const auto [subset, may_improve] = pruning.subsets_.covering(open_, all.chunks.size());
  saved_ = all.program.code.size() - subset->program.code.size();
  const bool paid = saved_ * all.chunks.size() > bounds_cost * all.program.code.size();
  pruning.backoff_.record(std::ssize(all.chunks), paid || may_improve);
  if (subset == &pruning.subsets_.all()) return machine_.judge(all);

  signs_.resize(all.chunks.size() * settled.size());
  const Signs* found = machine_.judge({subset->program, all.scalars, all.array, all.chunks}).data();
  for (std::size_t first = 0; first < signs_.size(); first += settled.size()) {
    std::ranges::copy(settled, &signs_[first]);
    for (const std::size_t output : subset->outputs) signs_[first + output] = *found++;
  }
  return signs_;
}

}  // namespace shaftwise::kernel
