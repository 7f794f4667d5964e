#pragma once

#include <vector>

#include "study/study.hpp"

namespace shaftwise::reliability {

/// The inner joints whose step a kernel must take either way. A kernel that knows which side of each step is the
/// smaller is quicker, but there are three such for every joint that the design can turn round. So these are all the
/// joints that it can, unless they are few. The answer rests on the study alone.
std::vector<std::size_t> open_steps(const study::Study& study);

}  // namespace shaftwise::reliability
