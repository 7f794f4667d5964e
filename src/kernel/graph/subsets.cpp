#include "kernel/graph/subsets.hpp"

#include <utility>

namespace shaftwise::kernel {
namespace {

std::vector<std::size_t> members_of(const OutputSet& set) {
  std::vector<std::size_t> members;
  for (std::size_t k = set.find_first(); k != OutputSet::npos; k = set.find_next(k)) members.push_back(k);
  return members;
}

}  // namespace

Subsets::Subsets(const Graph& graph, std::span<const NodeId> outputs, const Scalars& scalars, Columns columns,
                 Program whole, std::size_t chunks_to_repay)
    : graph_(graph),
      scalars_(scalars),
      outputs_(outputs.begin(), outputs.end()),
      columns_(std::move(columns)),
      all_{OutputSet(outputs.size()).set(), {}, std::move(whole)},
      chunks_to_repay_(chunks_to_repay) {
  all_.outputs = members_of(all_.set);
}

std::pair<const Subset*, bool> Subsets::covering(const OutputSet& wanted, std::size_t chunks) const {
  constexpr std::size_t most_subsets = 48, most_counted = 4096;
  const std::scoped_lock lock(mutex_);
  const Subset* best = &all_;
  for (const Subset& subset : subsets_) {
    if (subset.program.code.size() < best->program.code.size() && wanted.is_subset_of(subset.set)) best = &subset;
  }
  if (best->set == wanted || subsets_.size() == most_subsets) return {best, false};
  if (chunks_wanting_.size() == most_counted) chunks_wanting_.clear();
  std::size_t& demand = chunks_wanting_[wanted];
  if (demand >= chunks_to_repay_) return {best, false};
  if ((demand += chunks) < chunks_to_repay_) return {best, true};

  Subset subset{wanted, members_of(wanted), {}};
  std::vector<NodeId> nodes;
  nodes.reserve(subset.outputs.size());
  for (const std::size_t k : subset.outputs) nodes.push_back(outputs_[k]);
  subset.program = compile(graph_, nodes, scalars_, columns_);
  const bool gains = 5 * subset.program.code.size() < 4 * best->program.code.size();
  return {gains ? &subsets_.emplace_back(std::move(subset)) : best, false};
}

}  // namespace shaftwise::kernel
