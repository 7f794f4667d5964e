#include "kernel/backends/signed_code.hpp"

#include <algorithm>
#include <utility>

namespace shaftwise::kernel {
namespace {

/// The same program, with the result of instruction i as output i.
Program showing_all(const Program& program) {
  Program shown;
  shown.register_count = program.register_count;
  shown.output_count = program.code.size();
  shown.code.reserve(2 * program.code.size());
  for (std::uint32_t i = 0; i < program.code.size(); ++i) {
    const Instruction& instruction = program.code[i];
    if (instruction.op == Op::Store) continue;
    shown.code.push_back(instruction);
    shown.code.push_back({.op = Op::Store, .result = i, .operands = {instruction.result}});
  }
  return shown;
}

AssumedSigns signs_in_first_chunk(const Job& job) {
  const Program shown = showing_all(job.program);
  Machine machine(Machine::Backend::Interpreter);
  AssumedSigns signs;
  for (const Signs found : machine.judge_bounds({shown, job.scalars, job.array, job.chunks.first(1)}))
    signs.results.push_back(found.safe == every_lane ? 1 : -static_cast<int>(found.failed == every_lane));
  for (const double value : job.scalars) signs.scalars.push_back(value > 0 ? 1 : -static_cast<int>(value < 0));
  return signs;
}

/// Returns whether it dropped any.
bool keep_agreeing(std::vector<int>& signs, const std::vector<int>& seen) {
  bool dropped = false;
  for (std::size_t i = 0; i < std::min(signs.size(), seen.size()); ++i) {
    if (signs[i] != seen[i]) dropped = std::exchange(signs[i], 0) != 0 || dropped;
  }
  return dropped;
}

}  // namespace

SignedCode::SignedCode(const Job& job, VectorWidth width) : width_(width), signs_(signs_in_first_chunk(job)) {
  generate(job.program);
}

void SignedCode::generate(const Program& program) {
  const auto& made = versions_.emplace_back(NativeCode::generate(bound_steps(program, width_, signs_)));
  if (made) latest_.store(made.get(), std::memory_order_release);
}

void SignedCode::missed(const Job& job) {
  // A look costs what about 8 chunks lose by missing the code, and making the code what 128 do.
  constexpr std::size_t chunks_per_look = 24, looks_per_version = 8, most_versions = 16;
  const std::scoped_lock lock(mutex_);
  missed_chunks_ += job.chunks.size();
  if (versions_.size() == most_versions || missed_chunks_ < chunks_per_look * versions_.size()) return;
  missed_chunks_ = 0;
  const AssumedSigns seen = signs_in_first_chunk(job);
  outdated_ = keep_agreeing(signs_.results, seen.results) || outdated_;
  outdated_ = keep_agreeing(signs_.scalars, seen.scalars) || outdated_;
  if (++looks_ % looks_per_version == 0 && std::exchange(outdated_, false)) generate(job.program);
}

}  // namespace shaftwise::kernel
