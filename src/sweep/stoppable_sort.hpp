#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "sweep/tasks.hpp"

namespace shaftwise::sweep {

/// A stable sort on all threads. Sorting millions takes seconds, so it goes by pieces, and gives up between them once
/// `stop_requested` is true: then it returns false.
template <class T, class Less>
bool stoppable_sort(std::vector<T>& values, const Less& less, const std::function<bool()>& stop_requested) {
  constexpr std::size_t piece = 4096;
  const auto at = [&](std::size_t i) {
    return values.begin() + static_cast<std::ptrdiff_t>(std::min(i, values.size()));
  };
  for (std::size_t size = piece; size == piece || size / 2 < values.size(); size *= 2) {
    run_at_once((values.size() + size - 1) / size, [&](std::size_t task) {
      const std::size_t first = task * size;
      if (stop_requested()) return;
      if (size == piece) return std::stable_sort(at(first), at(first + size), less);
      std::inplace_merge(at(first), at(first + size / 2), at(first + size), less);
    });
    if (stop_requested()) return false;
  }
  return true;
}

}  // namespace shaftwise::sweep
