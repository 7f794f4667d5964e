#include "kernel/screening/screen.hpp"

#include <algorithm>
#include <stdexcept>

namespace shaftwise::kernel {
namespace {

void mark_lanes(std::size_t chunk, std::uint64_t lanes, PositionList& list) {
  list.add(chunk / 4, lanes << (chunk % 4 * chunk_lanes));
}

std::size_t cell_count(const CellTree& tree, std::size_t level) {
  return level == 0 ? tree.sample_count : tree.levels[level - 1].chunks();
}

void mark_cell(std::size_t level, std::size_t cell, std::size_t count, PositionList& failed) {
  if (level == 1) return mark_lanes(cell, lanes_in_use(cell, count), failed);
  const std::size_t size = std::size_t{1} << (4 * level);
  for (std::size_t first = cell * size; first < std::min((cell + 1) * size, count); first += 64) {
    failed.add(first / 64, ~std::uint64_t{0} >> (64 - std::min<std::size_t>(64, count - first)));
  }
}

/// Records what the signs of one chunk settle, and lists the cells that it leaves open.
inline void settle(const CellTree& tree, std::size_t level, std::uint32_t chunk, Signs signs, Failures& failures,
                   std::vector<std::uint32_t>& open) {
  const unsigned unsafe = lanes_in_use(chunk, cell_count(tree, level)) & ~unsigned{signs.safe};
  const unsigned undecided = unsafe & ~unsigned{signs.failed};
  if (level == 0) {
    mark_lanes(chunk, unsafe, failures.failed);
    mark_lanes(chunk, undecided, failures.undefined);
    return;
  }
  for_each_bit(chunk * chunk_lanes, unsafe & signs.failed,
               [&](std::uint32_t cell) { mark_cell(level, cell, tree.sample_count, failures.failed); });
  for_each_bit(chunk * chunk_lanes, undecided, [&](std::uint32_t cell) { open.push_back(cell); });
}

}  // namespace

void CellTree::build(const ScreenPrograms& programs, const Scalars& scalars, std::span<const double> values,
                     const CellOrder& order, const ForEach& for_each) {
  constexpr std::size_t piece = 32 * chunk_lanes, samples_per_task = 16 * piece;
  sample_count = order.sample_at.size();
  if (sample_count > most_screened_samples) throw std::logic_error("too many samples for one cell tree");
  const Program& kept = programs.for_samples.shared;
  const Program& bounded = programs.for_cells.shared;
  levels[0].resize(chunks_for(sample_count), kept.output_count);
  levels[1].resize(chunks_for(levels[0].chunks()), 2 * bounded.output_count);
  for_each((sample_count + samples_per_task - 1) / samples_per_task, [&](std::size_t task) {
    Machine machine;
    ChunkArray variables, columns, bounds;
    const std::size_t end = std::min((task + 1) * samples_per_task, sample_count);
    for (std::size_t first = task * samples_per_task; first < end; first += piece) {
      variables.gather(values, sample_count,
                       std::span(order.sample_at).subspan(first, std::min(piece, sample_count - first)), kept.columns);
      const std::span<const std::uint32_t> chunks = first_chunks(variables.chunks());
      machine.evaluate({kept, scalars.constants(), variables, chunks}, levels[0], first / chunk_lanes);
      columns.resize(chunks.size(), bounded.output_count);
      machine.evaluate({bounded, scalars.constants(), variables, chunks}, columns);
      enclose(columns, false, bounds);
      std::copy_n(bounds.lanes(0, 0), bounds.chunks() * bounds.columns() * chunk_lanes,
                  levels[1].lanes(first / (chunk_lanes * chunk_lanes), 0));
    }
  });
  for (std::size_t level = 2; level <= cell_levels; ++level) enclose(levels[level - 1], true, levels[level]);
}

/// Each output's own program repeats what the outputs share, such as solving for the reactions. Where many are open in
/// the same cells, one program for all is less work.
Screen::Plan Screen::plan_level(const SeparateStages& stages, std::span<const std::size_t> outputs) {
  const std::size_t each_chunk = stages.outputs.code.size();
  std::size_t cost_apart = 0, longest = 0;
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    cost_apart += stages.each[outputs[i]].code.size() * open_[i].size();
    longest = std::max(longest, open_[i].size());
  }
  if (cost_apart <= each_chunk * longest) return {false, cost_apart};

  place_.resize(most_screened_samples / chunk_lanes);
  any_open_.clear();
  for (const std::vector<std::uint32_t>& chunks : std::span(open_).first(outputs.size())) {
    for (const std::uint32_t chunk : chunks) {
      // An entry left from an earlier union points past this one, or at another chunk.
      if (place_[chunk] < any_open_.size() && any_open_[place_[chunk]] == chunk) continue;
      place_[chunk] = static_cast<std::uint32_t>(any_open_.size());
      any_open_.push_back(chunk);
    }
  }
  return {cost_apart > each_chunk * any_open_.size(), std::min(cost_apart, each_chunk * any_open_.size())};
}

bool Screen::find(const ScreenPrograms& programs, const CellTree& tree, std::span<const double> scalars,
                  std::span<const std::size_t> outputs, std::span<Failures* const> failures, std::size_t& budget) {
  open_.resize(std::max(open_.size(), outputs.size()));
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    open_[i].assign(1, 0);
    failures[outputs[i]]->failed.clear();
    failures[outputs[i]]->undefined.clear();
    failures[outputs[i]]->serial = ++serial_;
  }
  for (std::size_t level = cell_levels + 1; level-- > 0;) {
    const SeparateStages& stages = level == 0 ? programs.for_samples : programs.for_cells;
    const auto judge = [&](const Program& program, std::span<const std::uint32_t> chunks) {
      const Job job{program, scalars, tree.levels[level], chunks};
      return level == 0 ? machine_.judge(job) : machine_.judge_bounds(job);
    };
    const auto [together, instructions] = plan_level(stages, outputs);
    const std::size_t cost = (level == 0 ? 1 : bounds_cost) * instructions;
    if (cost > budget) return false;
    budget -= cost;
    std::span<const Signs> signs;
    if (together) signs = judge(stages.outputs, any_open_);
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      const std::size_t output = outputs[i];
      std::vector<std::uint32_t>& open = open_[i];
      if (open.empty()) continue;
      if (!together) signs = judge(stages.each[output], open);
      next_.clear();
      for (std::size_t k = 0; k < open.size(); ++k) {
        const std::size_t at = together ? place_[open[k]] * stages.each.size() + output : k;
        settle(tree, level, open[k], signs[at], *failures[output], next_);
      }
      open.swap(next_);
    }
  }
  return true;
}

}  // namespace shaftwise::kernel
