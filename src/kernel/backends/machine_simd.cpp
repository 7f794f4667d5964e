// The part of the machine that is compiled once for each instruction set.

#include <algorithm>
#include <utility>

#include "kernel/backends/targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/backends/machine_simd.cpp"
#include <hwy/foreach_target.h>

#include "kernel/backends/interpreter-inl.hpp"
#include "quantity/contract.hpp"

HWY_BEFORE_NAMESPACE();
namespace shaftwise::kernel::HWY_NAMESPACE {

void run_exact(const Job& job, const Frame& frame) { interpret<Exact>(job, frame); }
void run_bounds(const Job& job, const Frame& frame) { interpret<Bounds>(job, frame); }
std::int64_t target() { return HWY_TARGET; }

void apply_in_place(Op op, double* values, std::size_t lanes) {
  for (double* at = values; at < values + lanes; at += vector_lanes) {
    const Vector operand = Exact::load(at);
    Exact::store(library_function(op, operand, op == Op::Power ? Exact::load(at + chunk_lanes) : operand), at);
  }
}

void judge_outputs(const ChunkArray& outputs, bool of_bounds, Signs* signs) {
  if (of_bounds) {
    for (std::size_t k = 0; 2 * k < outputs.columns(); ++k)
      signs[k] = signs_of<Bounds>(RegisterOperand<Bounds>{outputs.lanes(0, 2 * k)});
    return;
  }
  for (std::size_t k = 0; k < outputs.columns(); ++k)
    signs[k] = signs_of<Exact>(RegisterOperand<Exact>{outputs.lanes(0, k)});
}

HWY_INLINE void copy_chunk(const double* from, double* to) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i < chunk_lanes; i += vector_lanes) hn::StoreU(hn::LoadU(Tag(), from + i), Tag(), to + i);
}

void fill_chunks(ChunkArray& array, const double* values, std::size_t stride, std::size_t rows) {
  const std::size_t whole = rows / chunk_lanes, rest = rows % chunk_lanes, step = array.columns() * chunk_lanes;
  for (std::size_t column = 0; column < array.columns(); ++column) {
    const double* from = values + column * stride;
    double* to = array.lanes(0, column);
    for (std::size_t chunk = 0; chunk < whole; ++chunk, from += chunk_lanes, to += step) copy_chunk(from, to);
    for (std::size_t i = 0; rest > 0 && i < chunk_lanes; ++i) to[i] = from[std::min(i, rest - 1)];
  }
}

void enclose_each_lane(const ChunkArray& array, ChunkArray& bounds) {
  for (std::size_t column = 0; column < array.columns(); ++column) {
    for (std::size_t i = 0; i < chunk_lanes; i += vector_lanes) {
      Interval hull{all(infinity), all(-infinity)};
      Vector poison = all(0);
      for (std::size_t chunk = 0; chunk < array.chunks(); ++chunk) {
        const Vector values = Exact::load(array.lanes(chunk, column) + i);
        hull = {hn::Min(hull.low, values), hn::Max(hull.high, values)};
        poison = hn::Add(poison, hn::Mul(values, all(0)));
      }
      Bounds::store({hn::Add(hull.low, poison), hn::Add(hull.high, poison)}, bounds.lanes(0, 2 * column) + i);
    }
  }
}

void enclose_chunks(const ChunkArray& array, bool of_bounds, ChunkArray& bounds) {
  const std::size_t columns = bounds.columns() / 2;
  for (std::size_t cell = 0; cell < bounds.chunks() * chunk_lanes; ++cell) {
    const std::size_t chunk = std::min(cell, array.chunks() - 1);
    for (std::size_t column = 0; column < columns; ++column) {
      const double* lows = array.lanes(chunk, of_bounds ? 2 * column : column);
      const double* highs = of_bounds ? lows + chunk_lanes : lows;
      Interval hull{Exact::load(lows), Exact::load(highs)};
      Vector poison = all(0);
      for (std::size_t i = 0; i < chunk_lanes; i += vector_lanes) {
        hull = {hn::Min(hull.low, Exact::load(lows + i)), hn::Max(hull.high, Exact::load(highs + i))};
        poison = hn::MulAdd(Exact::load(lows + i), all(0), poison);
      }
      const bool finite = hn::AllFalse(Tag(), hn::IsNaN(poison));
      double* const cell_bounds = bounds.lanes(cell / chunk_lanes, 2 * column) + cell % chunk_lanes;
      cell_bounds[0] = finite ? hn::GetLane(hn::MinOfLanes(Tag(), hull.low)) : not_a_number;
      cell_bounds[chunk_lanes] = finite ? hn::GetLane(hn::MaxOfLanes(Tag(), hull.high)) : not_a_number;
    }
  }
}

}  // namespace shaftwise::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shaftwise::kernel {

HWY_EXPORT(run_exact);
HWY_EXPORT(run_bounds);
HWY_EXPORT(fill_chunks);
HWY_EXPORT(enclose_chunks);
HWY_EXPORT(enclose_each_lane);
HWY_EXPORT(judge_outputs);
HWY_EXPORT(apply_in_place);
HWY_EXPORT(target);

void interpret_exactly(const Job& job, const Frame& frame) { HWY_DYNAMIC_DISPATCH(run_exact)(job, frame); }
void interpret_bounds(const Job& job, const Frame& frame) { HWY_DYNAMIC_DISPATCH(run_bounds)(job, frame); }
void judge_chunk(const ChunkArray& outputs, bool of_bounds, Signs* signs) {
  HWY_DYNAMIC_DISPATCH(judge_outputs)(outputs, of_bounds, signs);
}
void apply_library_function(Op op, double* values, std::size_t lanes) {
  HWY_DYNAMIC_DISPATCH(apply_in_place)(op, values, lanes);
}

std::optional<VectorWidth> native_width() {
  const std::int64_t set = HWY_DYNAMIC_DISPATCH(target)();
  if (HWY_ARCH_X86 == 0 || set > HWY_AVX2) return std::nullopt;
  return set == HWY_AVX2 ? VectorWidth::Avx2 : VectorWidth::Avx512;
}

void ChunkArray::fill(std::span<const double> values, std::size_t stride, std::size_t first, std::size_t rows) {
  SHAFTWISE_EXPECTS(rows > 0 && first + rows <= stride);
  resize(chunks_for(rows), values.size() / stride);
  if (columns_ > 0) HWY_DYNAMIC_DISPATCH(fill_chunks)(*this, values.data() + first, stride, rows);
}

void enclose(const ChunkArray& array, bool of_bounds, ChunkArray& bounds) {
  bounds.resize(chunks_for(array.chunks()), of_bounds ? array.columns() : 2 * array.columns());
  HWY_DYNAMIC_DISPATCH(enclose_chunks)(array, of_bounds, bounds);
}

void enclose_lanes(const ChunkArray& array, ChunkArray& bounds) {
  bounds.resize(1, 2 * array.columns());
  HWY_DYNAMIC_DISPATCH(enclose_each_lane)(array, bounds);
}

std::string instruction_set_name() {
  const std::string name = hwy::TargetName(HWY_DYNAMIC_DISPATCH(target)());
  return name == "AVX3" ? "AVX-512" : name;
}

std::vector<std::int64_t> instruction_sets() {
  hold_to_instruction_set(0);
  return hwy::SupportedAndGeneratedTargets();
}

void hold_to_instruction_set(std::int64_t set) { hwy::SetSupportedTargetsForTest(set); }

}  // namespace shaftwise::kernel
#endif
