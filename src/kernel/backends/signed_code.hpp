#pragma once

// Machine code for bounds that takes values to keep the signs that they have had so far.
//
// A product of intervals takes 14 steps, and 2 where the signs of its factors are known. Most values never change
// sign, though no rule shows that. The code checks each sign that it relies on, and says where one fails.

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "kernel/backends/machine.hpp"
#include "kernel/backends/native.hpp"

namespace shaftwise::kernel {

/// For one program. Threads may share it. It decides speed, and no result.
class SignedCode {
 public:
  /// Takes the signs from the job's first chunk.
  SignedCode(const Job& job, VectorWidth width);

  /// Null if there can be no machine code. It stays valid for as long as this does.
  const NativeCode* code() const { return latest_.load(std::memory_order_acquire); }

  /// Tells of a job in whose first chunk a sign failed. Once enough work has missed the code, it is made again with
  /// fewer signs.
  void missed(const Job& job);

 private:
  void generate(const Program& program);

  VectorWidth width_;
  std::mutex mutex_;
  AssumedSigns signs_;
  bool outdated_ = false;
  std::size_t missed_chunks_ = 0, looks_ = 0;
  std::vector<std::unique_ptr<const NativeCode>> versions_;  // other threads may still be running an old one
  std::atomic<const NativeCode*> latest_ = nullptr;
};

}  // namespace shaftwise::kernel
