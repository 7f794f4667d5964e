#pragma once

// The places where strength is checked.

#include <string>
#include <string_view>
#include <vector>

#include "mechanics/fatigue/strength.hpp"
#include "mechanics/statics/section_loads.hpp"
#include "mechanics/statics/statics.hpp"

namespace shaftwise::mechanics {

struct LocationName {
  std::string name;
  NotchKind kind = NotchKind::Plain;
  bool on_shaft = true;
};

inline constexpr std::string_view plain_shaft = "plain shaft";

/// Shoulders, notches, parts, the plain shaft and stand-alone sections, in the order of `locations_of`.
template <class Real>
std::vector<LocationName> location_names(const Model<Real>& model) {
  std::vector<LocationName> names;
  for (std::size_t i = 0; i + 1 < model.segments.size(); ++i)
    names.push_back({model.segments[i].shoulder_name, NotchKind::Shoulder});
  for (const auto& notch : model.notches) names.push_back({notch.name, notch.shape.kind});
  for (const auto& part : model.parts) names.push_back({part.name});
  if (model.has_shaft()) names.push_back({std::string(plain_shaft)});
  for (const auto& section : model.sections) names.push_back({section.name, section.shape.kind, false});
  return names;
}

template <class Real>
std::size_t location_of_part(const Model<Real>& model, std::size_t part) {
  return model.segments.size() - 1 + model.notches.size() + part;
}

/// The sections of which one location is the worst: both sides of a jump, say.
template <class Real>
using Location = std::vector<LoadedSection<Real>>;

/// The diameters of the shaft at a place.
template <class Real>
Diameters<Real> diameters_at(const Model<Real>& model, const Layout& layout, const Beam<Real>& beam,
                             const Place<Real>& place) {
  const std::size_t index = beam.elements[place.element].segment;
  const Segment<Real>& segment = model.segments[index];
  if (!segment.tapers()) return {segment.diameter, segment.bore};
  if (place.kind == Place<Real>::Kind::Right && place.element + 1 == layout.joint(index + 1))
    return right_end_of(segment);
  return diameters_at<Real>(segment, (place.x(beam) - beam.x[layout.joint(index)]) / segment.length);
}

namespace detail {

/// The section, unloaded where the condition is 0.
template <class Real>
LoadedSection<Real> only_if(const Real& condition, LoadedSection<Real> section) {
  for (LoadBlock<Real>& block : section.blocks) block.loads = scaled(block.loads, condition);
  return section;
}

/// The sizes and loads of `a` where the condition is 1, and of `b` where it is 0. Both have one shape.
template <class Real>
LoadedSection<Real> one_of(const Real& condition, LoadedSection<Real> a, const LoadedSection<Real>& b) {
  using Cut = NotchedSection<Real>;
  using Loads = SectionLoads<Real>;
  const auto choose = [&](Real& own, const Real& other) {
    if (!known_zero(own - other)) own = select(condition, own, other);
  };
  for (Real Cut::*size : {&Cut::diameter, &Cut::drawn_diameter, &Cut::bore}) choose(a.cut.*size, b.cut.*size);
  for (std::size_t i = 0; i < a.blocks.size(); ++i) {
    for (Real Loads::*load : {&Loads::moment_alternating, &Loads::moment_mean, &Loads::torque_alternating,
                              &Loads::torque_mean, &Loads::axial_alternating, &Loads::axial_mean, &Loads::axial_sign})
      choose(a.blocks[i].loads.*load, b.blocks[i].loads.*load);
  }
  return a;
}

template <class Real>
class ShaftLocations {
 public:
  ShaftLocations(const Model<Real>& model, const Layout& layout, const Statics<Real>& statics)
      : model_(model), layout_(layout), statics_(statics), loader_(model, statics) {}

  /// The notch factors belong to the smaller diameter. The larger is no worse, unless its loads or its bore differ.
  Location<Real> shoulder(std::size_t joint) const {
    const std::size_t station = layout_.joint(joint + 1);
    const NotchShape<Real>& shape = model_.segments[joint].shoulder;
    if (layout_.step[joint] == 0) return both_sides(station, shape);
    if (layout_.step[joint] == Layout::either_way) return shoulder_either_way(joint);
    const bool rises = layout_.step[joint] > 0;
    const Place<Real> left = Place<Real>::right(station - 1);
    const Place<Real> right = Place<Real>::left(station);
    const NotchedSection<Real> large = cut_at(rises ? right : left, {});
    Location<Real> sides{at(rises ? left : right, shape)};
    sides.front().cut.large_diameter = large.diameter;
    if (statics_.jumps[station] || !known_zero(large.bore)) sides.push_back(at(rises ? right : left, {}));
    return sides;
  }

  Location<Real> both_sides(std::size_t station, const NotchShape<Real>& shape) const {
    Location<Real> sides;
    sides.reserve(2);
    if (station > 0) sides.push_back(at(Place<Real>::right(station - 1), shape));
    if (station < elements().size() && (station == 0 || changes_at(station)))
      sides.push_back(at(Place<Real>::left(station), shape));
    return sides;
  }

  /// One with a length is checked at its middle and out to both its ends, as far as its segment goes.
  Location<Real> notch(std::size_t index) const {
    const Notch<Real>& notch = model_.notches[index];
    const std::size_t station = layout_.notch(index);
    Location<Real> sides = both_sides(station, notch.shape);
    if (!notch.length) return sides;
    const Real& centre = statics_.beam.x[station];
    for (std::size_t e = 0; e < elements().size(); ++e) {
      const bool left = e < station;
      if (elements()[e].segment != elements()[left ? station - 1 : station].segment) continue;
      const Real t = (centre + (left ? -0.5 : 0.5) * *notch.length - statics_.beam.x[e]) / elements()[e].length;
      const Real reached = left ? less(t, Real(1.0)) : less(Real(0.0), t);
      if (known_zero(reached)) continue;
      sides.push_back(only_if(reached, at(Place<Real>::within(e, clamp(t, 0, 1)), notch.shape)));
    }
    return sides;
  }

  /// Over a run of elements with one section, torque and thrust, only the largest moment matters.
  Location<Real> plain() const {
    const Operation<Real>& operation = model_.operation;
    // A mean and an alternating moment need not peak in one place.
    const bool two_moments = operation.rotating ? statics_.states.front().turning || !statics_.whirl.empty()
                                                : !known_zero(operation.fluctuation) || operation.switches;
    Location<Real> sections;
    sections.reserve(elements().size());
    for (std::size_t first = 0, e = 0; e < elements().size(); ++e) {
      const bool last = e + 1 == elements().size() || changes_at(e + 1);
      const bool slice = model_.segments[elements()[e].segment].tapers();
      if (slice || two_moments) {
        if (e == first) sections.push_back(at(Place<Real>::left(e), {}));
        if (!slice) add_peaks(e, sections);
        sections.push_back(at(Place<Real>::right(e), {}));
      } else if (last) {
        sections.push_back(run(first, e));
      }
      if (last) first = e + 1;
    }
    return sections;
  }

 private:
  const std::vector<Element<Real>>& elements() const { return statics_.beam.elements; }

  /// The sections that `shoulder` gives for any direction of the step, with no load on those that do not apply.
  Location<Real> shoulder_either_way(std::size_t joint) const {
    const std::size_t station = layout_.joint(joint + 1);
    const Real rise = rise_at(model_, joint);
    const Real rises = less(Real(0.0), rise);
    const Real steps = less(coincidence * model_.segments[joint].diameter, abs(rise));
    const LoadedSection<Real> left = at(Place<Real>::right(station - 1), model_.segments[joint].shoulder);
    const LoadedSection<Real> right = at(Place<Real>::left(station), model_.segments[joint].shoulder);
    LoadedSection<Real> small = one_of(rises, left, right);
    LoadedSection<Real> large = one_of(rises, right, left);
    small.cut.large_diameter = large.cut.diameter;
    large.cut.shape = {};
    Location<Real> sides{only_if(steps, small), only_if<Real>(1.0 - steps, left), only_if<Real>(1.0 - steps, right)};
    if (statics_.jumps[station] || !known_zero(large.cut.bore)) sides.push_back(only_if(steps, large));
    return sides;
  }

  bool changes_at(std::size_t station) const {
    return statics_.jumps[station] || elements()[station - 1].segment != elements()[station].segment;
  }

  NotchedSection<Real> cut_at(const Place<Real>& place, const NotchShape<Real>& shape) const {
    const Diameters<Real> size = diameters_at(model_, layout_, statics_.beam, place);
    return cut_into(size.drawn, model_.segments[elements()[place.element].segment].diameter_error, size.bore, shape);
  }

  LoadedSection<Real> at(const Place<Real>& place, const NotchShape<Real>& shape) const {
    return {cut_at(place, shape), loader_.blocks([&](const Swing<Real>&) { return Places<Real>{place}; })};
  }

  /// The elements from `first` to `last`, with each block at its own worst place.
  LoadedSection<Real> run(std::size_t first, std::size_t last) const {
    return {cut_at(Place<Real>::left(first), {}), loader_.blocks([&](const Swing<Real>& swing) {
              Places<Real> places{Place<Real>::left(first)};
              for (std::size_t e = first; e <= last; ++e) {
                for (std::size_t s = swing.middle; s < swing.end; ++s) {
                  const LoadState<Real>& state = statics_.states[s];
                  if (state.extreme && carries_spread_load(state.moments, e))
                    places.push_back(place_of_peak(statics_.beam, state.moments, e));
                }
                places.push_back(Place<Real>::right(e));
              }
              return places;
            })};
  }

  /// A section for each state of a swing, where its moment peaks, and one for the moments that turn.
  void add_peaks(std::size_t e, Location<Real>& sections) const {
    const auto add = [&](const auto& planes_of) {
      const auto spread = [&](const Swing<Real>& swing) { return carries_spread_load(planes_of(swing), e); };
      if (std::ranges::none_of(statics_.swings, spread)) return;
      sections.push_back({cut_at(Place<Real>::left(e), {}), loader_.blocks([&](const Swing<Real>& swing) {
                            return Places<Real>{place_of_peak(statics_.beam, planes_of(swing), e)};
                          })});
    };
    for (std::size_t s = 0; s < statics_.swings.front().end; ++s)
      add([&](const Swing<Real>& swing) -> const Planes<Real>& { return statics_.states[swing.middle + s].moments; });
    if (statics_.states.front().turning) {
      add([&](const Swing<Real>& swing) -> const Planes<Real>& {
        const LoadState<Real>& middle = statics_.states[swing.middle];
        return middle.turning ? *middle.turning : middle.moments;
      });
    }
    if (!statics_.whirl.empty()) sections.push_back(at(Place<Real>::within(e, 0.5), {}));
  }

  const Model<Real>& model_;
  const Layout& layout_;
  const Statics<Real>& statics_;
  SectionLoader<Real> loader_;
};

template <class Real>
Location<Real> stand_alone(const Model<Real>& model, std::size_t index) {
  const Section<Real>& section = model.sections[index];
  NotchedSection<Real> cut = cut_into<Real>(section.diameter, 0.0, section.bore, section.shape);
  if (section.large_diameter) cut.large_diameter = section.large_diameter;
  return {{cut, section_blocks(model, index)}};
}

}  // namespace detail

/// `statics` is empty for a model without a shaft.
template <class Real>
std::vector<Location<Real>> locations_of(const Model<Real>& model, const Layout& layout,
                                         const std::optional<Statics<Real>>& statics) {
  std::vector<Location<Real>> locations;
  locations.reserve(model.segments.size() + model.notches.size() + model.parts.size() + model.sections.size());
  if (statics) {
    const detail::ShaftLocations<Real> shaft(model, layout, *statics);
    for (std::size_t i = 0; i + 1 < model.segments.size(); ++i) locations.push_back(shaft.shoulder(i));
    for (std::size_t i = 0; i < model.notches.size(); ++i) locations.push_back(shaft.notch(i));
    for (std::size_t i = 0; i < model.parts.size(); ++i) locations.push_back(shaft.both_sides(layout.part(i), {}));
    locations.push_back(shaft.plain());
  }
  for (std::size_t i = 0; i < model.sections.size(); ++i) locations.push_back(detail::stand_alone(model, i));
  return locations;
}

}  // namespace shaftwise::mechanics
