#pragma once

// The order of things along the shaft. It is all that the formulas branch on, so shafts with one layout share one
// kernel.

#include <compare>
#include <cstddef>
#include <optional>
#include <vector>

#include "mechanics/model/profile.hpp"
#include "quantity/real.hpp"

namespace shaftwise::mechanics {

/// Positions, or diameters, that differ by less than this share of the whole are the same but for rounding.
inline constexpr double coincidence = 1e-9;

/// A mark is any position that the model names. A station is a position that one or more marks share, or one
/// that cuts a taper into slices between two such.
struct Layout {
  /// In place of a step: the layout serves shafts that step up, down or not at all there.
  static constexpr int either_way = 2;

  std::vector<std::size_t> station_of;  ///< by mark, in the order of `marks_of`
  std::vector<int> step;                ///< by inner joint: +1 where the diameter rises, -1 where it falls, else 0
  std::vector<std::size_t> sliced;      ///< the marked stations that are followed by slices, rising
  std::vector<std::size_t> slices;      ///< how many follow each of those; an even number
  std::size_t station_count = 0;
  std::size_t first_part = 0, first_notch = 0, first_spread = 0;

  /// Joint 0 is the left end, and joint K the right end of the K-th segment.
  std::size_t joint(std::size_t index) const { return station_of[index]; }
  std::size_t part(std::size_t index) const { return station_of[first_part + index]; }
  std::size_t notch(std::size_t index) const { return station_of[first_notch + index]; }
  /// The ends of a distributed load, `index` counting those loads alone.
  std::size_t spread_begin(std::size_t index) const { return station_of[first_spread + 2 * index]; }
  std::size_t spread_end(std::size_t index) const { return station_of[first_spread + 2 * index + 1]; }

  auto operator<=>(const Layout&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the 0 of <=>
};

/// For a step from `diameter`: +1, -1, or 0 if it is no more than rounding.
inline int step_direction(double rise, double diameter) {
  if (!(abs(rise) > coincidence * diameter)) return 0;
  return rise > 0 ? 1 : -1;
}

/// How far the diameter rises at an inner joint.
template <class Real>
Real rise_at(const Model<Real>& model, std::size_t joint) {
  return model.segments[joint + 1].diameter - right_end_of(model.segments[joint]).drawn;
}

/// Joints, then parts, then notches, then both ends of each distributed load.
template <class Real>
std::vector<Real> marks_of(const Model<Real>& model) {
  std::vector<Real> marks;
  marks.reserve(model.segments.size() + model.parts.size() + model.notches.size() + 1);
  marks.push_back(0.0);
  for (const auto& segment : model.segments) marks.push_back(marks.back() + segment.length);
  for (const auto& part : model.parts) marks.push_back(part.at);
  for (const auto& notch : model.notches) marks.push_back(notch.at);
  for (const auto& part : model.parts) {
    if (!part.length) continue;
    marks.push_back(part.at - 0.5 * *part.length);
    marks.push_back(part.at + 0.5 * *part.length);
  }
  return marks;
}

/// Each station stands where its first mark does, so that a joint wins over a part that rounds to it.
template <class Real>
std::vector<Real> station_positions(const std::vector<Real>& marks, const Layout& layout) {
  std::vector<Real> x(layout.station_count);
  for (std::size_t mark = marks.size(); mark-- > 0;) x[layout.station_of[mark]] = marks[mark];
  for (std::size_t i = 0; i < layout.sliced.size(); ++i) {
    const std::size_t first = layout.sliced[i];
    const std::size_t count = layout.slices[i];
    for (std::size_t k = 1; k < count; ++k)
      x[first + k] = x[first] + (x[first + count] - x[first]) * (static_cast<double>(k) / static_cast<double>(count));
  }
  return x;
}

/// Empty if something lies off the shaft, a segment has no length or the bearings do not hold the shaft.
/// A model without a shaft has the empty layout.
/// Tapers are sliced to suit the sizes of `nominal`, so that all samples of a design that have one order have one
/// layout.
std::optional<Layout> find_layout(const Model<double>& model, const Model<double>& nominal);
inline std::optional<Layout> find_layout(const Model<double>& model) { return find_layout(model, model); }

/// Zero or more if the model has this layout.
template <class Real>
Real layout_slack(const Model<Real>& model, const Layout& layout) {
  Real slack = 1.0;
  if (!model.has_shaft()) return slack;
  const std::vector<Real> marks = marks_of(model);
  const std::vector<Real> x = station_positions(marks, layout);
  const Real rounding = coincidence * marks[model.segments.size()];
  for (std::size_t mark = 0; mark < marks.size(); ++mark) {
    const Real offset = marks[mark] - x[layout.station_of[mark]];
    if (!known_zero(offset)) slack = minimum(slack, rounding - abs(offset));
  }
  for (std::size_t i = 0, taper = 0; i + 1 < x.size();) {
    const bool sliced = taper < layout.sliced.size() && layout.sliced[taper] == i;
    const std::size_t next = i + (sliced ? layout.slices[taper++] : 1);
    slack = minimum(slack, x[next] - x[i] - rounding);
    i = next;
  }
  for (std::size_t i = 0; i < layout.step.size(); ++i) {
    if (layout.step[i] == Layout::either_way) continue;
    const Real rise = rise_at(model, i);
    const Real least = coincidence * model.segments[i].diameter;
    slack =
        minimum(slack, layout.step[i] == 0 ? least - abs(rise) : static_cast<double>(layout.step[i]) * rise - least);
  }
  return slack;
}

}  // namespace shaftwise::mechanics
