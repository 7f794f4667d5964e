#pragma once

// Runs programs on vectors of samples, with the best instruction set that the processor has.

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "kernel/backends/chunk_array.hpp"
#include "kernel/graph/program.hpp"

namespace shaftwise::kernel {

/// The sign of one output over one chunk, a bit for each lane. A lane in neither mask is NaN, or, for bounds,
/// undecided.
struct Signs {
  std::uint16_t safe = 0;    ///< zero or more
  std::uint16_t failed = 0;  ///< below zero
};

inline constexpr std::uint16_t every_lane = 0xffff;

/// A program with its inputs: it is run on the listed chunks of the array.
struct Job {
  const Program& program;
  std::span<const double> scalars;
  const ChunkArray& array;
  std::span<const std::uint32_t> chunks;
};

/// About how many times as long an instruction takes on bounds as on samples.
inline constexpr std::size_t bounds_cost = 6;

/// Working storage, for one thread at a time.
class Machine {
 public:
  /// Machine code, where there can be any, gives the same bits as the interpreter and is faster. `Fastest` makes it
  /// for a program that has run often enough to repay that.
  enum class Backend : std::uint8_t { Fastest, Interpreter, MachineCode };

  explicit Machine(Backend backend = Backend::Fastest) : backend_(backend) {}

  /// Writes the outputs of the job's i-th chunk to chunk `first + i` of `results`, which has a column for each.
  void evaluate(const Job& job, ChunkArray& results, std::size_t first = 0);

  /// The signs of output k over the job's i-th chunk are at [i * outputs + k]. They last until the next call.
  std::span<const Signs> judge(const Job& job) { return judge(job, false); }

  /// The same on an array of bounds, which has two columns, lower and upper, for each of the program's.
  /// A sign holds for `judge` on any values within the bounds: not merely to rounding, but bit for bit.
  std::span<const Signs> judge_bounds(const Job& job) {
    return judge({job.program.for_bounds(), job.scalars, job.array, job.chunks}, true);
  }

 private:
  enum class Form : std::uint8_t { Exact, Bounds, SignedBounds };

  double* registers_for(const Job& job);
  Signs* signs_for(const Job& job);
  /// Null unless the job is to run as machine code of that form.
  const Program::Native* native_for(const Job& job, Form form) const;
  double* spill_for(const NativeCode& code);
  /// Returns how many chunks it has done: none without code, and not all if the assumed signs fail.
  std::size_t judge_natively(const Job& job, Form form, Signs* signs);
  std::span<const Signs> judge(const Job& job, bool of_bounds);

  Backend backend_;
  ChunkArray registers_, outputs_;
  std::vector<Signs> signs_;
};

/// Makes the array of bounds whose i-th lane spans chunk i of `array`. Bounds on anything that is not finite are NaN.
/// With `of_bounds`, `array` holds bounds itself.
void enclose(const ChunkArray& array, bool of_bounds, ChunkArray& bounds);

/// Makes one chunk of bounds, whose i-th lane spans lane i of all chunks of `array`.
void enclose_lanes(const ChunkArray& array, ChunkArray& bounds);

/// 0, 1, 2 and so on, as the chunks of a job.
std::span<const std::uint32_t> first_chunks(std::size_t count);

std::string instruction_set_name();

/// For tests: the instruction sets that this processor has, and a way to hold the kernel to one. 0 lifts the hold.
std::vector<std::int64_t> instruction_sets();
void hold_to_instruction_set(std::int64_t set);

}  // namespace shaftwise::kernel
