#include "mechanics/model/layout.hpp"

#include <algorithm>
#include <numeric>

namespace shaftwise::mechanics {
namespace {

bool holds_together(const Model<double>& model, const Layout& layout) {
  const std::size_t last_joint = model.segments.size();
  if (layout.joint(0) != 0 || layout.joint(last_joint) + 1 != layout.station_count) return false;
  for (std::size_t i = 0; i < last_joint; ++i) {
    if (layout.joint(i) >= layout.joint(i + 1)) return false;
  }
  std::optional<std::size_t> first_bearing;
  for (std::size_t i = 0; i < model.parts.size(); ++i) {
    if (model.parts[i].kind != PartKind::Bearing) continue;
    if (model.parts[i].holds_tilt) return true;
    if (first_bearing && *first_bearing != layout.part(i)) return true;
    first_bearing = layout.part(i);
  }
  return false;
}

/// How fast the section changes at the fraction `t` of a taper: the relative change of its diameter over the whole
/// segment, or a quarter of that of its second moment of area if that is more, as it is where a wall grows thin.
double rate_of_change(const Segment<double>& segment, double t) {
  const auto [outer, bore] = diameters_at(segment, std::clamp(t, 0.0, 1.0));
  const double widening = right_end_of(segment).drawn - segment.diameter;
  const double boring = right_end_of(segment).bore - segment.bore;
  return std::fmax(abs(widening / outer), abs((square(outer) * outer * widening - square(bore) * bore * boring) /
                                              (square(square(outer)) - square(square(bore)))));
}

/// With these, flexibilities and the largest stress are within 0.05 % of the smooth taper's. The count goes in coarse
/// steps, so that a sweep needs few kernels.
std::size_t slices_for(const Segment<double>& segment, double from, double to, double shaft_length) {
  constexpr double change_per_slice = 0.012;
  constexpr double slices_per_shaft = 48;  // finds the peak of a moment under a distributed load
  constexpr std::size_t least = 6, most = 768;
  const double rate = std::fmax(rate_of_change(segment, from), rate_of_change(segment, to));
  const double needed =
      abs(to - from) * std::fmax(rate / change_per_slice, slices_per_shaft * segment.length / shaft_length);
  std::size_t count = least;
  while (count < most && static_cast<double>(count) < needed) count = count % 3 == 0 ? count / 3 * 4 : count / 2 * 3;
  return count;
}

void slice_tapers(const Model<double>& nominal, Layout& layout) {
  const std::vector<double> marks = marks_of(nominal);
  const std::vector<double> x = station_positions(marks, layout);
  std::vector<std::size_t> renumbered{0};
  for (std::size_t i = 0; i < nominal.segments.size(); ++i) {
    const Segment<double>& segment = nominal.segments[i];
    const auto fraction = [&](std::size_t station) { return (x[station] - marks[i]) / segment.length; };
    for (std::size_t station = layout.joint(i); station < layout.joint(i + 1); ++station) {
      if (segment.tapers()) {
        layout.sliced.push_back(renumbered.back());
        layout.slices.push_back(
            slices_for(segment, fraction(station), fraction(station + 1), marks[nominal.segments.size()]));
      }
      renumbered.push_back(renumbered.back() + (segment.tapers() ? layout.slices.back() : 1));
    }
  }
  for (std::size_t& station : layout.station_of) station = renumbered[station];
  layout.station_count = renumbered.back() + 1;
}

}  // namespace

std::optional<Layout> find_layout(const Model<double>& model, const Model<double>& nominal) {
  Layout layout;
  if (!model.has_shaft()) return layout;
  const std::vector<double> marks = marks_of(model);
  if (!std::ranges::all_of(marks, [](double x) { return std::isfinite(x); })) return std::nullopt;
  layout.first_part = model.segments.size() + 1;
  layout.first_notch = layout.first_part + model.parts.size();
  layout.first_spread = layout.first_notch + model.notches.size();

  std::vector<std::size_t> order(marks.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t mark) { return marks[mark]; });
  const double rounding = coincidence * marks[model.segments.size()];
  layout.station_of.resize(marks.size());
  double previous = -infinity;
  for (const std::size_t mark : order) {
    if (marks[mark] - previous > rounding) ++layout.station_count;
    layout.station_of[mark] = layout.station_count - 1;
    previous = marks[mark];
  }

  layout.step.reserve(model.segments.size());
  for (std::size_t i = 0; i + 1 < model.segments.size(); ++i)
    layout.step.push_back(step_direction(rise_at(model, i), model.segments[i].diameter));
  if (!holds_together(model, layout)) return std::nullopt;
  if (std::ranges::any_of(model.segments, &Segment<double>::tapers)) slice_tapers(nominal, layout);
  return layout;
}

}  // namespace shaftwise::mechanics
