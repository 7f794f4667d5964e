#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace shaftwise::kernel {

/// Tries a short cut ever more seldom while it does not pay. Threads may share it. It decides speed, and no result.
class Backoff {
 public:
  /// Work is in any unit. The first try comes after `wait` of it.
  explicit Backoff(std::int64_t wait = 0) : wait_(wait) {}

  /// Whether a try falls due within that much more work.
  bool is_due(std::int64_t within = 0) const { return wait_.load(std::memory_order_relaxed) <= within; }

  /// Counts work that was done without a try.
  void pass(std::int64_t work) { wait_.fetch_sub(work, std::memory_order_relaxed); }

  void record(std::int64_t work, bool paid) {
    constexpr std::int64_t growth = 4, longest = 64;
    const std::int64_t before = spacing_.load(std::memory_order_relaxed);
    if (paid && before == 1) return;
    spacing_.store(paid ? 1 : std::min(growth * before, longest), std::memory_order_relaxed);
    wait_.store(paid ? 0 : (before - 1) * work, std::memory_order_relaxed);  // one miss alone brings no wait
  }

 private:
  std::atomic<std::int64_t> wait_, spacing_ = 1;
};

}  // namespace shaftwise::kernel
