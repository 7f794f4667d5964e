#include "kernel/backends/chunk_array.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <new>

#include "quantity/contract.hpp"

namespace shaftwise::kernel {
namespace {

/// A large array asks for huge pages: screening reads all over it, and would otherwise mostly wait for address
/// translation.
double* allocate_chunks(std::size_t bytes) {
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  const std::size_t alignment = bytes >= huge_page ? huge_page : chunk_lanes * sizeof(double);
  const std::size_t size = (bytes + alignment - 1) / alignment * alignment;
  void* data = std::aligned_alloc(alignment, size);
  if (data == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (alignment == huge_page) madvise(data, size, MADV_HUGEPAGE);
#endif
  return static_cast<double*>(data);
}

}  // namespace

void ChunkArray::Release::operator()(double* data) const { std::free(data); }

void ChunkArray::resize(std::size_t chunks, std::size_t columns) {
  const std::size_t size = chunks * columns * chunk_lanes;
  if (size > capacity_) {
    data_.reset();
    capacity_ = 0;
    data_.reset(allocate_chunks(size * sizeof(double)));
    capacity_ = size;
  }
  chunks_ = chunks;
  columns_ = columns;
}

void ChunkArray::extract(std::size_t column, std::size_t rows, double* values) const {
  SHAFTWISE_EXPECTS(column < columns_ && chunks_for(rows) <= chunks_);
  const std::size_t whole = rows / chunk_lanes;
  for (std::size_t chunk = 0; chunk < whole; ++chunk, values += chunk_lanes)
    std::memcpy(values, lanes(chunk, column), chunk_lanes * sizeof(double));
  if (rows % chunk_lanes > 0) std::copy_n(lanes(whole, column), rows % chunk_lanes, values);
}

void ChunkArray::gather(std::span<const double> values, std::size_t stride, std::span<const std::uint32_t> rows,
                        std::span<const std::uint32_t> wanted) {
  resize(chunks_for(rows.size()), values.size() / stride);
  std::array<std::uint32_t, chunk_lanes> row{};
  for (std::size_t chunk = 0; chunk < chunks_; ++chunk) {
    for (std::size_t i = 0; i < chunk_lanes; ++i) row[i] = rows[std::min(chunk * chunk_lanes + i, rows.size() - 1)];
    for (const std::uint32_t column : wanted) {
      const double* from = values.data() + column * stride;
      double* to = lanes(chunk, column);
#pragma GCC unroll 16
      for (std::size_t i = 0; i < chunk_lanes; ++i) to[i] = from[row[i]];
    }
  }
}

}  // namespace shaftwise::kernel
