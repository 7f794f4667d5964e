#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "probability/vector_math.hpp"

namespace shaftwise::probability {

/// The points of a batch that fail, as sets with a bit for each point. An unphysical point fails and is invalid, but
/// fails no single mode. One whose margin is NaN fails that mode and is invalid.
class FailingPoints {
 public:
  void reset(std::size_t count, std::size_t modes);

  /// Bit k stands for point `first + k`, and all of them must lie in one word. `undefined` is a part of `failed`.
  void add(std::size_t mode, std::size_t first, std::uint64_t failed, std::uint64_t undefined) {
    mark(mode, first, failed);
    mark(modes_, first, failed);
    mark(modes_ + 1, first, undefined);
  }
  void add_unphysical(std::size_t first, std::uint64_t points) { add(modes_, first, points, points); }

  std::span<const std::uint64_t> of_mode(std::size_t mode) const { return {bits_.data() + mode * words_, words_}; }
  std::span<const std::uint64_t> of_system() const { return of_mode(modes_); }
  std::span<const std::uint64_t> invalid() const { return of_mode(modes_ + 1); }

 private:
  void mark(std::size_t set, std::size_t first, std::uint64_t bits) {
    bits_[set * words_ + first / 64] |= bits << (first % 64);
  }

  std::size_t modes_ = 0, words_ = 0;
  std::vector<std::uint64_t> bits_;
};

/// Whether points lie so far apart that bounds over all of them would settle nothing.
enum class Scatter : bool { Narrow, Wide };

/// The failure modes of one system, as functions of the physical values of its random variables.
/// An object has working storage, so it serves one thread at a time.
class LimitState {
 public:
  virtual ~LimitState() = default;

  virtual std::size_t mode_count() const = 0;

  /// Reads variable v of point i at values[v * count + i] and writes the margin of mode m at margins[m * count + i].
  /// A mode fails where its margin is below zero or NaN. `unphysical[i]` becomes 1 where the point describes nothing
  /// that could exist: the system then fails, no single mode does, and the margins mean nothing.
  /// Points are evaluated in vectors, so batches of 64 or more are much cheaper per point than single ones.
  virtual void evaluate(std::span<const double> values, std::size_t count, std::span<double> margins,
                        std::span<std::uint8_t> unphysical) = 0;

  /// The same where only the margins of some `modes` are wanted. It may leave the others unwritten.
  virtual void evaluate_some(std::span<const std::size_t> /*modes*/, std::span<const double> values, std::size_t count,
                             std::span<double> margins, std::span<std::uint8_t> unphysical) {
    evaluate(values, count, margins, unphysical);
  }

  /// Which of the points fail. A system may know a cheaper way to that than by its margins.
  virtual void classify(std::span<const double> values, std::size_t count, FailingPoints& failing, Scatter scatter);

  /// True only if it is known that no point changes the mode's margin.
  virtual bool is_constant(std::size_t /*mode*/) const { return false; }
};

}  // namespace shaftwise::probability
