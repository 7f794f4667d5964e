#pragma once

// The adaptive search, which chooses the designs that become rows of the results. docs/search.md describes it.

#include <cstdint>

#include "decision/confirm.hpp"
#include "search/measures.hpp"

namespace shaftwise::search {

/// A space of no more designs than this is sampled whole.
inline constexpr double most_sampled_whole = 256;

/// The number of designs by which the front is sampled.
inline constexpr std::size_t front_rows = 256;

/// The most designs that a search measures quickly, but for those that it takes to follow up the sampled ones.
double trial_budget(const study::Study& study);

/// Does what remains of choosing and finishing rows. Unless the results are one shard of several, it ends with the
/// neighbours of the design that `confirm` finds. Returns false after a stop.
bool run_search(const Workspace& space, decision::Confirmer& confirm);

}  // namespace shaftwise::search
