// The HL-RF iteration (Rackwitz and Fiessler 1978; Melchers and Beck, section 4.3) with cutting planes. That
// iteration goes to the nearest point of the latest tangent plane, and so never settles at a kink or on a sharply
// convex surface. Here the point must also stay beyond the earlier planes, for as long as the margin does not
// contradict them: on a convex region that is Kelley's cutting-plane method (Kelley 1960).
#include <algorithm>
#include <cmath>

#include "probability/form/cutting_planes.hpp"
#include "probability/form/local_search.hpp"
#include "quantity/real.hpp"

namespace shaftwise::probability {
namespace {

/// Smooth surfaces take under ten steps and kinks a few dozen. Twelve halvings of a step bring it within tolerance.
constexpr int most_slope_steps = 60, most_retreats = 12;
/// Beyond this many cutting planes, those that do not bind are dropped.
constexpr std::size_t most_cuts = 8;

/// A search that takes more steps than this is on a sharply curved surface, and needs slopes at its own points.
constexpr int most_shared_steps = 3;

/// A design point this far beyond the nearest has a tenth of its probability at most, and need not be as exact.
constexpr double minor_distance = 1;

/// Bands are tried from this width upwards.
constexpr double first_band_width = 0.1;

/// The plain norm, unless its square is out of range.
double length_of(const Eigen::Ref<const Vector>& vector) {
  const double length = vector.norm();
  return length > 1e-140 && length < 1e140 ? length : vector.stableNorm();
}

/// One search, advanced by being told the margin and slope at its `point`.
class Descent {
 public:
  Descent(const SearchStart& start, double origin_margin, double tolerance)
      : start_(start), point_(start.point), worst_margin_(2 * origin_margin), tolerance_(tolerance) {}

  Index mode() const { return start_.mode; }
  const Vector& point() const { return point_; }
  double distance() const { return point_.norm(); }

  bool done() const { return done_; }
  bool needs_whole_stencil() const { return needs_whole_stencil_; }
  void ask_for_whole_stencil() { needs_whole_stencil_ = true; }
  const SearchOutcome& outcome() const { return outcome_; }

  /// Lets the next step, if it is shorter than `distance`, be the last.
  void settle_within(double distance) { slack_ = distance; }

  /// Moves to another search's point, if that is within `distance`.
  bool join(const Vector& other, double distance) {
    if (steps_ >= most_shared_steps || retreats_ > 0 || (other - point_).squaredNorm() > square(distance)) return false;
    if (other != point_) slack_ = distance;
    point_ = other;
    return true;
  }

  void advance(double margin, const Vector& slope) {
    if (margin < 0 && (!outcome_.beyond || point_.norm() < outcome_.beyond->norm())) outcome_.beyond = point_;
    const double steepness = length_of(slope);
    const CuttingPlane cut{-slope / steepness, (margin - slope.dot(point_)) / steepness, steepness};
    // A plane with the origin beyond it is the far side of the region, or comes from a margin that levels off.
    const bool usable = std::isfinite(cut.distance) && std::isfinite(steepness) && cut.distance > -tolerance_;
    const bool is_far_side = !usable && std::isfinite(cut.distance) && cut.direction.dot(point_) < 0;
    const bool overshot = anchor_ && std::abs(margin) > worst_margin_ && std::abs(margin) > steepness;
    if (usable && !overshot) {
      worst_margin_ = std::max(worst_margin_, std::abs(margin));
      step(cut, margin);
    } else if (is_far_side && !anchor_ && ++retreats_ <= most_retreats) {
      cross_band(cut);
    } else {
      retreat();
    }
    slack_ = 0;
    if (!done_ && ++steps_ == most_slope_steps) give_up();
  }

  void give_up() {
    done_ = true;
    outcome_.lost_at = point_.norm();
  }

 private:
  /// The far side of a band is nearly parallel to its near side. So the search goes to the nearest point of this plane,
  /// and from there towards the origin, further each time.
  void cross_band(const CuttingPlane& far_side) {
    const double distance = -far_side.distance;
    point_ = -std::max(distance - first_band_width * retreats_ * retreats_, 0.5 * distance) * far_side.direction;
  }

  void retreat() {
    done_ = !anchor_ || ++retreats_ > most_retreats;
    if (anchor_) point_ = 0.5 * (point_ + *anchor_);
  }

  void step(const CuttingPlane& cut, double margin) {
    std::erase_if(cuts_, [&](const CuttingPlane& old) {
      return old.steepness * (old.distance - old.direction.dot(point_)) > margin + 1e-9 * cut.steepness;
    });
    if (cuts_.size() >= most_cuts) std::erase_if(cuts_, [](const CuttingPlane& old) { return old.multiplier == 0; });
    cuts_.push_back(cut);
    std::optional<Vector> target = nearest_beyond(cuts_, 1e-3 * tolerance_);
    if (!target) {
      cuts_ = {cut};
      target = cut.distance * cut.direction;
    }
    const double distance = target->norm(), length = (*target - point_).norm();
    const double excess = distance - start_.reach;
    const bool remote = excess > 0 && distance > last_distance_ - 0.25 * excess;
    if (length < std::max(tolerance_, slack_) || remote) {
      outcome_.found = DesignPoint{mode(), distance > 1e-9 ? Vector(*target / distance) : cut.direction, distance};
      done_ = true;
      return;
    }
    last_distance_ = distance;
    anchor_ = point_;
    point_ += std::min(1.0, std::max(3.0, point_.norm()) / length) * (*target - point_);
  }

  SearchStart start_;
  Vector point_;
  std::optional<Vector> anchor_;  ///< the last point that gave a usable slope
  std::vector<CuttingPlane> cuts_;
  double worst_margin_, tolerance_, last_distance_ = infinity;
  double slack_ = 0;  ///< how far the present point may be from the one that the search wanted
  int steps_ = 0, retreats_ = 0;
  bool done_ = false, needs_whole_stencil_ = false;
  SearchOutcome outcome_;
};

/// The searches of one round, and the points that they share.
struct Round {
  struct Centre {
    const Vector* point = nullptr;
    const Stencil* stencil = nullptr;
    Index first_row = 0;
  };
  std::vector<Centre> centres;
  std::vector<std::pair<Descent*, std::size_t>> members;  ///< with the number of its centre
  std::vector<Index> modes;                               ///< of the members
  Index rows = 0;
};

}  // namespace

LocalSearch::LocalSearch(StandardNormalSpace& space, double tolerance, double sharing, Index reserve)
    : space_(space), tolerance_(tolerance), sharing_(sharing), reserve_(reserve), whole_(space.dimension()), brief_(0) {
  Points points(whole_.rows(), space.dimension());
  whole_.place(Vector::Zero(space.dimension()), 0, points);
  const Matrix margins = space.margins(points);
  origin_ = margins.row(0);
  origin_slope_.resize(space.dimension(), margins.cols());
  Vector slope(space.dimension());
  for (Index mode = 0; mode < margins.cols(); ++mode) {
    whole_.read(margins.col(mode), slope);
    origin_slope_.col(mode) = slope;
  }
  brief_ = sharing > 0 ? Stencil(origin_, origin_slope_) : whole_;
}

std::optional<DesignPoint> LocalSearch::linearised(Index mode) const {
  const double steepness = length_of(origin_slope_.col(mode));
  const double distance = std::abs(origin_[mode]) / steepness;
  if (!std::isfinite(distance) || !std::isfinite(steepness)) return std::nullopt;
  return DesignPoint{mode, origin_slope_.col(mode) / (origin_fails(mode) ? steepness : -steepness), distance};
}

std::vector<SearchOutcome> LocalSearch::follow_slopes(const std::vector<SearchStart>& starts) {
  constexpr Index most_rows = 2048;  // of a round, so that its margins stay in the cache
  std::vector<Descent> descents;
  descents.reserve(starts.size());
  for (const SearchStart& start : starts) descents.emplace_back(start, std::abs(origin_[start.mode]), tolerance_);

  // The nearest search of a group gives the point, since its design point matters most.
  std::vector<Descent*> open;
  open.reserve(descents.size());
  for (Descent& descent : descents) open.push_back(&descent);
  Vector slope;

  while (!open.empty()) {
    std::ranges::sort(open, {}, [](const Descent* each) { return std::pair(each->point().squaredNorm(), each); });
    Round round;
    const double nearest = std::ranges::min_element(descents, {}, &Descent::distance)->distance();
    for (Descent* descent : open) {
      if (descent->distance() > nearest + minor_distance) descent->settle_within(sharing_);
      const Stencil* stencil = descent->needs_whole_stencil() ? &whole_ : &brief_;
      const auto joined = std::ranges::find_if(round.centres, [&](const Round::Centre& centre) {
        return centre.stencil == stencil && descent->join(*centre.point, sharing_);
      });
      const auto number = static_cast<std::size_t>(joined - round.centres.begin());
      if (number == round.centres.size()) {
        if (round.rows > most_rows || !can_spend(round.rows + stencil->rows())) continue;
        round.centres.push_back({&descent->point(), stencil, std::exchange(round.rows, round.rows + stencil->rows())});
      }
      round.members.emplace_back(descent, number);
      round.modes.push_back(descent->mode());
    }
    if (round.members.empty()) break;
    Points points(round.rows, space_.dimension());
    for (const auto& [point, stencil, row] : round.centres) stencil->place(*point, row, points);
    const Matrix margins = space_.margins(points, round.modes);
    for (const auto& [descent, number] : round.members) {
      const Round::Centre& centre = round.centres[number];
      const Index mode = descent->mode();
      slope = origin_slope_.col(mode);
      if (!centre.stencil->read(margins.col(mode).segment(centre.first_row, centre.stencil->rows()), slope)) {
        descent->ask_for_whole_stencil();
        continue;
      }
      const double sign = origin_fails(mode) ? -1 : 1;
      descent->advance(sign * margins(centre.first_row, mode), slope *= sign);
    }
    std::erase_if(open, [](const Descent* each) { return each->done(); });
  }
  std::vector<SearchOutcome> outcomes;
  for (Descent& descent : descents) {
    if (!descent.done()) descent.give_up();
    outcomes.push_back(descent.outcome());
  }
  return outcomes;
}

}  // namespace shaftwise::probability
