#pragma once

// Looks for what the gradient searches from the origin have missed.

#include <vector>

#include "probability/form/design_point_search.hpp"

namespace shaftwise::probability {

/// A point of the survey, and a mode that it says something about.
struct Crossing {
  Index row = 0, mode = 0;
};

/// Evaluates three kinds of point, and keeps those that the design points found so far do not explain.
/// - Lines through the origin along the modes' slopes, in both directions. A band, such as that about a resonance, may
///   be too thin to hit, but the margin dips on the way through it.
/// - The axes, since one variable alone is the commonest cause of an unphysical point.
/// - Standard normal points times scales from 1 upwards. A half-space at distance d holds a share Phi(-d / scale) of
///   them, in any number of dimensions.
class Survey {
 public:
  /// `slopes` are the modes' linearised design points. The stream must be unused.
  Survey(StandardNormalSpace& space, const LocalSearch& search, const DesignPointSet& found,
         std::span<const DesignPoint> slopes, NormalStream stream, const SearchOptions& options);

  Vector point(Index row) const;
  Points points(std::span<const Index> rows) const;

  /// Unexplained points beyond a mode's surface, nearest first.
  std::vector<Crossing> crossings;
  /// Points on a line at and before an unexplained dip of a margin.
  std::vector<Crossing> dips;
  /// Safe points where a mode's margin is among its lowest, and lower than its known planes account for. They are in
  /// the order of that margin over the origin's.
  std::vector<Crossing> low_margins;
  std::vector<Index> failing_rows;  ///< the nearest ones
  double least_failing_scale = infinity;
  bool any_margin_varies = false;

 private:
  struct ModeRecord {
    bool wants_low_rows = false, varies = false;
    double safe_margin = not_a_number;  ///< any one that was seen
    std::vector<double> lowest = {};    ///< a heap of the lowest margins of an even selection of the rows
    std::vector<std::pair<double, Index>> low = {};
    /// The directions of its planes, scaled so that a point is explained from a projection of 1 on.
    std::vector<std::vector<Component>> planes = {};

    double low_limit() const;
  };

  void place_fixed_points(std::span<const DesignPoint> slopes);
  void find_dips(const Matrix& margins);
  void examine(const Points& points, const Matrix& margins, Index first_row);
  /// The same where no mode fails at the origin, and none wants its low rows.
  void examine(const Points& points, const FailingPoints& failing, Index first_row);
  bool keep_crossings(const Points& points, std::span<const std::uint64_t> beyond, Index mode, Index first_row);
  void find_depths(const Points& points, const ModeRecord& record);
  void find_low_rows(const Points& points, std::span<const double> margins, Index mode, Index first_row,
                     bool has_depths);
  void sort_results();

  const LocalSearch& search_;
  const DesignPointSet& found_;
  NormalStream stream_;
  PointsView normals_;
  Vector scales_;
  Points fixed_;  ///< the lines, then the axes; their rows follow those of the scaled normals
  Index line_count_ = 0;
  std::vector<ModeRecord> records_;
  Vector squared_radii_, depths_;
  std::vector<std::uint64_t> marked_, shallow_, inside_;
};

}  // namespace shaftwise::probability
