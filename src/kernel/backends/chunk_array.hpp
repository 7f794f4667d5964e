#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

namespace shaftwise::kernel {

/// The kernel works on chunks of this many samples, or cells of samples.
inline constexpr std::size_t chunk_lanes = 16;

constexpr std::size_t chunks_for(std::size_t count) { return (count + chunk_lanes - 1) / chunk_lanes; }

/// A bit for each lane of the chunk that holds one of `count` items.
constexpr unsigned lanes_in_use(std::size_t chunk, std::size_t count) {
  return (1U << std::min(chunk_lanes, count - chunk * chunk_lanes)) - 1;
}

/// Numbers by chunk, then column, then lane, aligned for any vector. Growing it loses what it held.
class ChunkArray {
 public:
  ChunkArray() = default;
  ChunkArray(std::size_t chunks, std::size_t columns) { resize(chunks, columns); }

  void resize(std::size_t chunks, std::size_t columns);
  std::size_t chunks() const { return chunks_; }
  std::size_t columns() const { return columns_; }

  double* lanes(std::size_t chunk, std::size_t column) {
    return data_.get() + (chunk * columns_ + column) * chunk_lanes;
  }
  const double* lanes(std::size_t chunk, std::size_t column) const {
    return data_.get() + (chunk * columns_ + column) * chunk_lanes;
  }
  double at(std::size_t row, std::size_t column) const { return lanes(row / chunk_lanes, column)[row % chunk_lanes]; }

  /// Takes rows [first, first + rows) from `values`, which holds column c of row i at [c * stride + i].
  /// Spare lanes repeat the last row, so that they widen no bound.
  void fill(std::span<const double> values, std::size_t stride, std::size_t first, std::size_t rows);
  /// The same for the given rows, in their order, and for the `wanted` columns only.
  void gather(std::span<const double> values, std::size_t stride, std::span<const std::uint32_t> rows,
              std::span<const std::uint32_t> wanted);

  /// The reverse of `fill`, for the first `rows` rows of one column.
  void extract(std::size_t column, std::size_t rows, double* values) const;

 private:
  struct Release {
    void operator()(double* data) const;
  };
  std::unique_ptr<double, Release> data_;
  std::size_t capacity_ = 0, chunks_ = 0, columns_ = 0;
};

}  // namespace shaftwise::kernel
