#include "probability/form/standard_normal_space.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernel/screening/positions.hpp"
#include "quantity/contract.hpp"
#include "quantity/real.hpp"

namespace shaftwise::probability {

StandardNormalSpace::StandardNormalSpace(const RandomModel& model, LimitState& system, std::uint64_t budget,
                                         const std::function<bool()>& stop_requested)
    : model_(model),
      system_(system),
      stop_requested_(stop_requested),
      modes_(static_cast<Index>(system.mode_count())),
      budget_(static_cast<Index>(budget)),
      all_modes_(system.mode_count()) {
  std::iota(all_modes_.begin(), all_modes_.end(), 0);
}

std::span<const double> StandardNormalSpace::physical_values(const Points& points) {
  SHAFTWISE_EXPECTS(points.rows() == 0 || points.cols() == dimension());
  poll();
  spent_ += points.rows();
  const auto size = static_cast<std::size_t>(points.size());
  if (values_.size() < points.size()) values_.resize(points.size());
  model_.to_physical({points.data(), size}, static_cast<std::size_t>(points.rows()), {values_.data(), size});
  return {values_.data(), size};
}

Matrix StandardNormalSpace::margins(const Points& points, std::span<const Index> wanted) {
  const auto count = static_cast<std::size_t>(points.rows());
  Matrix all(points.rows(), modes_ + 1);
  if (count == 0) return all;
  const std::span<double> own(all.data(), count * static_cast<std::size_t>(modes_));
  unphysical_.assign(count, 0);
  wanted_.assign(wanted.begin(), wanted.end());
  std::erase(wanted_, static_cast<std::size_t>(modes_));
  std::ranges::sort(wanted_);
  wanted_.erase(std::unique(wanted_.begin(), wanted_.end()), wanted_.end());
  system_.evaluate_some(wanted_, physical_values(points), count, own, unphysical_);
  all.rightCols<1>().setConstant(infinity);
  std::vector<Index> unphysical_rows;
  for (Index row = 0; row < all.rows(); ++row) {
    if (unphysical_[static_cast<std::size_t>(row)] == 0) continue;
    unphysical_rows.push_back(row);
    all(row, modes_) = -infinity;
  }
  for (const std::size_t number : wanted_) {
    const auto mode = static_cast<Index>(number);
    const std::span<double> column(&all(0, mode), count);
    for (const Index row : unphysical_rows) all(row, mode) = 0;
    if (any_nan(column))
      std::ranges::replace_if(
          column, [](double margin) { return std::isnan(margin); }, -infinity);
    for (const Index row : unphysical_rows) all(row, mode) = not_a_number;
  }
  return all;
}

const FailingPoints& StandardNormalSpace::classify(const Points& points, Scatter scatter) {
  if (points.rows() == 0) {
    failing_.reset(0, static_cast<std::size_t>(modes_));
  } else {
    system_.classify(physical_values(points), static_cast<std::size_t>(points.rows()), failing_, scatter);
  }
  return failing_;
}

void StandardNormalSpace::poll() const {
  if (stop_requested_ && stop_requested_()) throw Stopped();
}

Index StandardNormalSpace::afford(Index wanted, double share) const {
  return std::max<Index>(0, std::min(wanted, static_cast<Index>(share * static_cast<double>(remaining()))));
}

std::vector<Index> failing_rows(const Matrix& margins) {
  Vector least = margins.rightCols<1>();
  for (Index mode = 0; mode + 1 < margins.cols(); ++mode) least = least.cwiseMin(margins.col(mode));
  std::vector<Index> rows;
  for (Index i = 0; i < margins.rows(); ++i) {
    if (!(least[i] >= 0)) rows.push_back(i);
  }
  return rows;
}

std::vector<Index> failing_rows(const FailingPoints& failing) {
  std::vector<Index> rows;
  for (std::size_t first = 0; const std::uint64_t word : failing.of_system()) {
    kernel::for_each_bit(std::exchange(first, first + 64), word, [&](std::uint32_t row) { rows.push_back(row); });
  }
  return rows;
}

std::uint64_t count_of(std::span<const std::uint64_t> set) {
  std::uint64_t count = 0;
  for (const std::uint64_t word : set) count += kernel::bit_count(word);
  return count;
}

bool is_invalid(const Matrix& margins, Index row) { return (margins.row(row).array() == -infinity).any(); }

Points pick_rows(const Points& points, const std::vector<Index>& rows) { return points(rows, Eigen::indexing::all); }

void append_rows(Points& points, const Points& more) {
  if (more.rows() == 0) return;
  points.conservativeResize(points.rows() + more.rows(), more.cols());
  points.bottomRows(more.rows()) = more;
}

Points thin_rows(const Points& points, Index count) {
  if (points.rows() <= count) return points;
  std::vector<Index> rows;
  for (Index i = 0; i < count; ++i) rows.push_back(i * points.rows() / count);
  return pick_rows(points, rows);
}

}  // namespace shaftwise::probability
