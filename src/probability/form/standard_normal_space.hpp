#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <exception>
#include <functional>
#include <vector>

#include "probability/distributions/random_model.hpp"
#include "probability/limit_state.hpp"

namespace shaftwise::probability {

using Index = Eigen::Index;
using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;
/// Points of standard normal space, one to a row, so that each variable's values lie together.
using Points = Eigen::MatrixXd;

inline PointsView view_of(const Points& points) {
  const auto count = static_cast<std::size_t>(points.rows());
  return {points.data(), count, static_cast<std::size_t>(points.cols()), count};
}

/// Unwinds an estimate that was told to stop.
struct Stopped : std::exception {};

/// One system seen from standard normal space, and the count of evaluations spent on it.
class StandardNormalSpace {
 public:
  StandardNormalSpace(const RandomModel& model, LimitState& system, std::uint64_t budget,
                      const std::function<bool()>& stop_requested);

  Index dimension() const { return static_cast<Index>(model_.size()); }
  /// The system's own modes. Margins have one more column, for the mode "describes nothing that could exist".
  Index modes() const { return modes_; }

  /// A row for each point. A mode fails exactly where its margin is below zero: a NaN of the system's becomes minus
  /// infinity, and at an unphysical point the last column is minus infinity and the others are NaN. Throws Stopped.
  Matrix margins(const Points& points) { return margins(points, all_modes_); }
  /// The same, but only the columns of the `wanted` modes and the last one mean anything.
  Matrix margins(const Points& points, std::span<const Index> wanted);
  /// Only which points fail, which is cheaper. The answer lasts until the next call. Throws Stopped.
  const FailingPoints& classify(const Points& points, Scatter scatter = Scatter::Narrow);
  bool is_constant(Index mode) const { return system_.is_constant(static_cast<std::size_t>(mode)); }

  /// Throws Stopped if it is time to stop. Long work that evaluates nothing must call it.
  void poll() const;

  Index spent() const { return spent_; }
  Index remaining() const { return budget_ - spent_; }
  /// As many of the evaluations wanted as fit in that share of what remains.
  Index afford(Index wanted, double share) const;

 private:
  std::span<const double> physical_values(const Points& points);

  const RandomModel& model_;
  LimitState& system_;
  const std::function<bool()>& stop_requested_;
  Index modes_, budget_, spent_ = 0;
  std::vector<Index> all_modes_;
  std::vector<std::size_t> wanted_;
  Vector values_;
  FailingPoints failing_;
  std::vector<std::uint8_t> unphysical_;
};

/// The rows in which some mode fails, in rising order.
std::vector<Index> failing_rows(const Matrix& margins);

std::vector<Index> failing_rows(const FailingPoints& failing);
/// The size of one of those sets.
std::uint64_t count_of(std::span<const std::uint64_t> set);
/// Whether the row is that of an unphysical point, or of one where a margin is NaN.
bool is_invalid(const Matrix& margins, Index row);

Points pick_rows(const Points& points, const std::vector<Index>& rows);

/// Puts `more` below `points`.
void append_rows(Points& points, const Points& more);

/// At most `count` rows, evenly spaced.
Points thin_rows(const Points& points, Index count);

}  // namespace shaftwise::probability
