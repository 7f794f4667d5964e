#pragma once

#include "kernel/backends/machine.hpp"
#include "kernel/backends/vector_steps.hpp"

#include <optional>

namespace shaftwise::kernel {

/// The doubles in a register: enough to pay for decoding an instruction, and few enough for the first-level cache.
inline constexpr std::size_t register_size = 8 * chunk_lanes;

/// What the instructions of one batch of chunks work on.
struct Frame {
  double* registers = nullptr;
  const double* scalars = nullptr;
  std::size_t output_count = 0;
  double* results = nullptr;  ///< where values go, unless there is a place for
  Signs* signs = nullptr;     ///< their signs
  std::size_t chunk_count = 0;
  std::array<const double*, register_size / chunk_lanes> inputs{};
};

// These choose the instruction set when they are called.
void interpret_exactly(const Job& job, const Frame& frame);
void interpret_bounds(const Job& job, const Frame& frame);
/// The signs of each column, or of each pair of bounds, in the array's first chunk.
void judge_chunk(const ChunkArray& outputs, bool of_bounds, Signs* signs);
/// For machine code to call, on whole vectors in place. The exponents of a power follow a chunk later.
void apply_library_function(Op op, double* values, std::size_t lanes);
/// The vectors of machine code, if the processor has any.
std::optional<VectorWidth> native_width();

}  // namespace shaftwise::kernel
