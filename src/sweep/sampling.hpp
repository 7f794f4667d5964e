#pragma once

#include "shaftwise/analysis/compiled_study.hpp"
#include "shaftwise/sweep/sweep.hpp"

namespace shaftwise::sweep {

/// Tallies the blocks of shared samples that rows in the stage Sampling still owe. Returns false after a stop.
/// `kernels` has each row's screening kernel, or null where that is still to be found.
bool tally_shared_samples(const analysis::CompiledStudy& study, std::vector<const analysis::Kernel*> kernels,
                          Results& results, const Control& control);

}  // namespace shaftwise::sweep
