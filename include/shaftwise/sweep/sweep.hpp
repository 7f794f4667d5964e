#pragma once

#include <functional>
#include <string_view>

#include "shaftwise/sweep/results.hpp"

namespace shaftwise::sweep {

/// How a sweep is run and watched. None of it changes a result.
struct Control {
  std::size_t threads = 1;
  bool screen = true;

  /// Asked often, from any thread. Once it is true, work in hand is dropped and the sweep returns promptly.
  std::function<bool()> stop_requested = [] { return false; };
  /// Asked often, from any thread. While it is true, no new work starts, until `save` has been called.
  std::function<bool()> save_due = [] { return false; };
  /// Called from one thread at a time, while nothing changes the results.
  std::function<void(const Results&)> save = [](const Results&) {};
  /// The name of the stage, and the share of it that is done. Called often, from any thread.
  std::function<void(std::string_view, double)> progress = [](std::string_view, double) {};
};

/// Results with nothing done yet, which hold the shard's share of the work.
Results plan_sweep(study::Study study, Shard shard = {});

/// The same, for results that have their study, shard and mode names.
void plan_rows(Results& results);

/// Gives unfinished candidates provisional estimates from the samples that they have had, and the status Evaluated.
/// The results are then only for looking at.
void estimate_so_far(Results& results);

/// Does whatever remains, from any state that `plan_sweep`, `save`, a stop or a merge left, and sets `complete`.
/// After a stop, `complete` is false and the results can be saved and carried on.
void run_sweep(Results& results, const Control& control);

}  // namespace shaftwise::sweep
