#include "kernel/backends/machine.hpp"

#include <numeric>
#include <stdexcept>

#include "kernel/backends/frame.hpp"
#include "kernel/backends/signed_code.hpp"
#include "quantity/contract.hpp"

namespace shaftwise::kernel {
namespace {

/// Screening jumps about in an array that is larger than the cache, which no processor can foresee.
void prefetch(const Job& job, std::size_t index) {
  if (index >= job.chunks.size()) return;
  for (const std::uint32_t column : job.program.columns) {
    const double* lanes = job.array.lanes(job.chunks[index], column);
    __builtin_prefetch(lanes);
    __builtin_prefetch(lanes + chunk_lanes / 2);
  }
}

}  // namespace

double* Machine::registers_for(const Job& job) {
  registers_.resize(job.program.register_count, register_size / chunk_lanes);
  return registers_.lanes(0, 0);
}

Signs* Machine::signs_for(const Job& job) {
  const std::size_t size = job.chunks.size() * job.program.output_count;
  if (signs_.size() <= size) signs_.resize(size + 1);
  return signs_.data();
}

double* Machine::spill_for(const NativeCode& code) {
  registers_.resize(chunks_for(code.spill_size()), 1);
  return registers_.lanes(0, 0);
}

const Program::Native* Machine::native_for(const Job& job, Form form) const {
  // Making the code takes about as long as it saves on this many chunks.
  const std::size_t chunks_to_repay = std::array<std::size_t, 3>{96, 640, 192}[static_cast<std::size_t>(form)];
  const std::optional<VectorWidth> width = native_width();
  if (backend_ == Backend::Interpreter || !width || job.chunks.empty()) return nullptr;
  Program::Native& native =
      (*job.program.native)[2 * static_cast<std::size_t>(form) + (width == VectorWidth::Avx512 ? 1 : 0)];
  if (backend_ == Backend::Fastest && native.chunks.load(std::memory_order_relaxed) < chunks_to_repay &&
      (native.chunks += job.chunks.size()) < chunks_to_repay) {
    return nullptr;
  }
  std::call_once(native.made, [&] {
    if (form == Form::Exact) {
      native.code = NativeCode::generate(exact_steps(job.program, *width));
    } else if (!has_bound_steps(job.program)) {
      return;
    } else if (form == Form::Bounds) {
      native.code = NativeCode::generate(bound_steps(job.program, *width, {}));
    } else {
      native.signed_code = std::make_shared<SignedCode>(job, *width);
    }
  });
  return native.code || (native.signed_code && native.signed_code->code() != nullptr) ? &native : nullptr;
}

void Machine::evaluate(const Job& job, ChunkArray& results, std::size_t first) {
  SHAFTWISE_EXPECTS(results.columns() == job.program.output_count && first + job.chunks.size() <= results.chunks());
  const Program::Native* native = native_for(job, Form::Exact);
  if (native == nullptr) {
    return interpret_exactly(
        job, {registers_for(job), job.scalars.data(), job.program.output_count, results.lanes(first, 0)});
  }
  double* const spill = spill_for(*native->code);
  for (std::size_t i = 0; i < job.chunks.size(); ++i)
    native->code->run(job.array.lanes(job.chunks[i], 0), job.scalars.data(), spill, results.lanes(first + i, 0));
}

std::size_t Machine::judge_natively(const Job& job, Form form, Signs* signs) {
  const Program::Native* native = native_for(job, form);
  if (native == nullptr) return 0;
  const NativeCode& code = native->code ? *native->code : *native->signed_code->code();
  double* const spill = spill_for(code);
  const std::size_t outputs = job.program.output_count;
  const bool of_bounds = form != Form::Exact, scattered = !of_bounds && job.chunks.size() < job.array.chunks();
  outputs_.resize(1, of_bounds ? 2 * (outputs + 1) : outputs);
  for (std::size_t i = 0; i < job.chunks.size(); ++i, signs += outputs) {
    if (scattered) prefetch(job, i + 2);
    code.run(job.array.lanes(job.chunks[i], 0), job.scalars.data(), spill, outputs_.lanes(0, 0));
    judge_chunk(outputs_, of_bounds, signs);
    if (form != Form::SignedBounds || signs[outputs].failed == 0) continue;
    native->signed_code->missed({job.program, job.scalars, job.array, job.chunks.subspan(i)});
    return i;
  }
  return job.chunks.size();
}

std::span<const Signs> Machine::judge(const Job& job, bool of_bounds) {
  const std::size_t outputs = job.program.output_count;
  Signs* const signs = signs_for(job);
  std::size_t done = judge_natively(job, of_bounds ? Form::SignedBounds : Form::Exact, signs);
  const auto rest = [&] { return Job{job.program, job.scalars, job.array, job.chunks.subspan(done)}; };
  if (of_bounds && done < job.chunks.size()) done += judge_natively(rest(), Form::Bounds, signs + done * outputs);
  if (done < job.chunks.size()) {
    (of_bounds ? interpret_bounds : interpret_exactly)(
        rest(), {registers_for(job), job.scalars.data(), outputs, nullptr, signs + done * outputs});
  }
  return {signs, job.chunks.size() * outputs};
}

std::span<const std::uint32_t> first_chunks(std::size_t count) {
  static const auto numbers = [] {
    std::array<std::uint32_t, 256> all{};
    std::iota(all.begin(), all.end(), 0);
    return all;
  }();
  if (count > numbers.size()) throw std::logic_error("too many chunks for one job");
  return std::span(numbers).first(count);
}

}  // namespace shaftwise::kernel
