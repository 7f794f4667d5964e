// Fitting normal distributions to failure points. An error in a fitted parameter multiplies the variance of the
// importance weights, and with a hundred variables those factors pile up: so whatever does not stand clear of its own
// sampling noise is left at the standard normal's value.

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "probability/rare_event/mixture.hpp"
#include "quantity/real.hpp"

namespace shaftwise::probability {
namespace {

/// The non-negative garrote (Breiman 1995): zero within the noise, and nearly unchanged well outside it.
double shrunk(double value, double noise_variance) {
  return square(value) > 2 * noise_variance ? value - 2 * noise_variance / value : 0;
}

/// A standard deviation that is inflated where it is below 1: a normal of the same variance would under-sample the long
/// tail of a failure region that ends sharply on its other side.
double cautious_sd(double variance) { return std::pow(std::max(variance, 1e-12), variance < 1 ? 0.42 : 0.5); }

/// Moments by variable, and the principal axes of the correlations.
struct Moments {
  explicit Moments(const Points& points) : mean(points.colwise().mean()) {
    Matrix reduced = points.rowwise() - mean.transpose();
    variance = reduced.cwiseAbs2().colwise().mean().cwiseMax(1e-24);
    reduced *= variance.cwiseSqrt().cwiseInverse().asDiagonal();
    skewness = reduced.array().cube().colwise().mean();
    principal.compute(Matrix(reduced.transpose() * reduced / static_cast<double>(points.rows())));
  }

  Vector mean, variance, skewness;
  Eigen::SelfAdjointEigenSolver<Matrix> principal;
};

void fit_variables(const Moments& moments, double count, Gaussian& fit) {
  // Variables that play the same part have the same variance, so each is shrunk to their average, and that to 1.
  const Eigen::ArrayXd logs = moments.variance.array().log();
  const double common = shrunk(logs.mean() + 1 / count, 2 / (count * static_cast<double>(logs.size())));
  const double mean_magnitude = std::sqrt(2 / std::numbers::pi);
  for (Index v = 0; v < logs.size(); ++v) {
    // The moments of z + lean |z|: its skewness is about 3 lean E|z|.
    const double lean = std::clamp(shrunk(moments.skewness[v], 10 / count) / (3 * mean_magnitude), -0.6, 0.6);
    const double variance = std::exp(common + shrunk(logs[v] - common, 2 / count));
    fit.lean[v] = lean;
    fit.scale[v] = cautious_sd(variance) / std::sqrt(1 + square(lean) * (1 - square(mean_magnitude)));
    fit.centre[v] = shrunk(moments.mean[v], moments.variance[v] / count) - lean * mean_magnitude * std::sqrt(variance);
  }
}

Gaussian fit_gaussian(const Points& points, double count) {
  Gaussian fit = Gaussian::round(count, points.colwise().mean(), 1);
  if (count < 8) return fit;
  const Moments moments(points);
  const Vector& variances = moments.principal.eigenvalues();
  // The Marchenko-Pastur law: by sampling noise alone, the principal standard deviations lie within this of 1.
  const double band = 1.2 * std::sqrt(static_cast<double>(points.cols() + 2) / count);

  // If the points lie in a thin oblique layer, shrinking any one variable's scale would tilt the fit out of it.
  const bool sheet = band < 0.5 && variances[0] < 0.01;
  if (sheet) {
    fit.scale = 1.1 * moments.variance.cwiseSqrt();
  } else {
    fit_variables(moments, count, fit);
  }
  std::vector<Index> kept;
  for (Index k = 0; k < variances.size(); ++k) {
    if (sheet || variances[k] > square(1 + band) || (band < 0.8 && variances[k] < square(1 - band))) kept.push_back(k);
  }
  fit.axes = moments.principal.eigenvectors()(Eigen::indexing::all, kept);
  fit.stretch = variances(kept).unaryExpr(&cautious_sd);
  return fit;
}

Index draw_row(const Vector& chances, NormalStream& stream) {
  double left = stream.uniform() * chances.sum();
  Index row = 0;
  while (row + 1 < chances.size() && (left -= chances[row]) > 0) ++row;
  return row;
}

/// The rows of each cluster, by k-means++ (Arthur and Vassilvitskii 2007, section 2.2).
std::vector<std::vector<Index>> cluster(const Points& points, Index count, NormalStream& stream) {
  Points centres(count, points.cols());
  Vector gaps = Vector::Constant(points.rows(), 1e12);
  for (Index k = 0; k < count; ++k) {
    centres.row(k) = points.row(draw_row(gaps, stream));
    gaps = gaps.cwiseMin((points.rowwise() - centres.row(k)).rowwise().squaredNorm());
  }
  std::vector<std::vector<Index>> members;
  for (int step = 0; step < 5; ++step) {
    Matrix nearness = centres * points.transpose();
    nearness.colwise() -= 0.5 * centres.rowwise().squaredNorm();
    members.assign(static_cast<std::size_t>(count), {});
    Vector totals = Vector::Constant(count, 1e-300);
    centres.setZero();
    for (Index row = 0; row < points.rows(); ++row) {
      Index best = 0;
      nearness.col(row).maxCoeff(&best);
      members[static_cast<std::size_t>(best)].push_back(row);
      ++totals[best];
      centres.row(best) += points.row(row);
    }
    centres = totals.cwiseInverse().asDiagonal() * centres;
  }
  return members;
}

}  // namespace

Mixture fit_mixture(const Points& points, double effective_count, StandardNormalSpace& space, NormalStream& stream) {
  const double worth = effective_count / static_cast<double>(points.rows());
  Mixture all;
  for (const Index clusters : {1, 4, 16, 64}) {
    // A centre found from fewer points than there are variables is mostly noise.
    if (static_cast<double>(clusters * (points.cols() + 12)) > 2 * effective_count && clusters > 4) break;
    Mixture level;
    for (const std::vector<Index>& rows : cluster(points, clusters, stream)) {
      space.poll();
      if (!rows.empty()) level.add(fit_gaussian(pick_rows(points, rows), worth * static_cast<double>(rows.size())));
    }
    all.add(level, 1);
  }
  return all;
}

}  // namespace shaftwise::probability
