#include "probability/form/survey.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "kernel/screening/positions.hpp"

namespace shaftwise::probability {
namespace {

constexpr struct {
  /// The widest scale, as a share of the reach, puts an eighth of its points beyond a plane out there.
  double scale = 0.9, least_scale = 2.5;
  /// Slopes with more than this cosine between them share a line, which is longer than the reach to make up for it.
  double line_cosine = 0.9, line_length = 1.25;
  /// Points on each side of the origin, which puts them about one standard deviation apart.
  Index line_steps = 8;
  /// A dip counts if its margin is less than this multiple of the rise to a neighbour. A V that reaches zero needs 1,
  /// and a resonance peak 1/50 as wide as a step needs 4.
  double dip_depth = 8;
  /// A margin is low if it is among the lowest 512, as judged from the lowest 32 in every 16th row.
  std::size_t low_selection = 32;
  Index low_spacing = 16;
  /// The ray through a low point is extended to where its margin would reach zero, by a factor within these.
  double least_extension = 2, most_extension = 8;
  /// Rows at a time, so that their margins stay in the cache.
  Index block = 512;
} survey_tuning;

/// Components that together are under 2 % of the direction are left out.
std::vector<Component> scaled_direction(const DesignPoint& plane, const DesignPointSet& found) {
  const double least = 0.02 / std::sqrt(static_cast<double>(plane.direction.size()));
  const double scale = 1 / std::max(found.explained_from(plane), 1e-3);
  std::vector<Component> components;
  components.reserve(static_cast<std::size_t>(plane.direction.size()));
  for (std::size_t v = 0; const double value : plane.direction) {
    if (std::abs(value) > least) components.push_back({v, scale * value});
    ++v;
  }
  return components;
}

template <class Visit>
void for_each_marked(std::span<const std::uint64_t> words, std::span<const std::uint64_t> also, const Visit& visit) {
  for (std::size_t w = 0; w < words.size(); ++w) kernel::for_each_bit(64 * w, words[w] & also[w], visit);
}

}  // namespace

double Survey::ModeRecord::low_limit() const {
  if (lowest.size() < survey_tuning.low_selection) return infinity;
  return lowest.front();
}

Survey::Survey(StandardNormalSpace& space, const LocalSearch& search, const DesignPointSet& found,
               std::span<const DesignPoint> slopes, NormalStream stream, const SearchOptions& options)
    : search_(search), found_(found), stream_(std::move(stream)), records_(found.origin_fails.size()) {
  for (const auto* planes : {&found.points, &found.remote}) {
    for (const DesignPoint& plane : *planes)
      records_[static_cast<std::size_t>(plane.mode)].planes.push_back(scaled_direction(plane, found));
  }
  // A mode that has no plane at all, as when the origin sits on a kink, always gets its low rows.
  bool signs_suffice = found.has_slope && !found.any_origin_fails();
  for (Index mode = 0; mode < space.modes(); ++mode) {
    ModeRecord& record = records_[static_cast<std::size_t>(mode)];
    record.wants_low_rows = !search.origin_fails(mode) && (options.try_low_margins || record.planes.empty());
    signs_suffice = signs_suffice && (!record.wants_low_rows || space.is_constant(mode));
  }
  const Index count = space.afford(options.survey_points, 0.1);
  normals_ = stream_.next(count);
  scales_ = Vector::LinSpaced(count, 1, std::max(survey_tuning.least_scale, survey_tuning.scale * found.reach));
  place_fixed_points(slopes);
  if (!search.can_spend(count + fixed_.rows())) {
    fixed_.resize(0, fixed_.cols());
    line_count_ = 0;
  }
  squared_radii_.resize(count + fixed_.rows());

  Points block;
  for (Index first = 0; first < count; first += block.rows()) {
    block.resize(std::min(survey_tuning.block, count - first), space.dimension());
    scale_rows(normals_.rows(static_cast<std::size_t>(first), static_cast<std::size_t>(block.rows())), &scales_[first],
               block.data());
    if (signs_suffice) {
      examine(block, space.classify(block, Scatter::Wide), first);
    } else {
      examine(block, space.margins(block), first);
    }
  }
  if (!failing_rows.empty()) least_failing_scale = scales_[failing_rows.front()];
  if (fixed_.rows() > 0) {
    const Matrix margins = space.margins(fixed_);
    examine(fixed_, margins, count);
    find_dips(margins);
  }
  sort_results();
}

Vector Survey::point(Index row) const {
  if (row >= scales_.size()) return fixed_.row(row - scales_.size());
  return scales_[row] *
         Eigen::Map<const Vector, 0, Eigen::InnerStride<>>(normals_.data + row, fixed_.cols(),
                                                           Eigen::InnerStride<>(static_cast<Index>(normals_.stride)));
}

Points Survey::points(std::span<const Index> rows) const {
  Points picked(std::ssize(rows), fixed_.cols());
  for (Index v = 0; v < picked.cols(); ++v) {
    const double* column = normals_.data + static_cast<std::size_t>(v) * normals_.stride;
    for (Index i = 0; const Index row : rows) {
      picked(i++, v) = row < scales_.size() ? scales_[row] * column[row] : fixed_(row - scales_.size(), v);
    }
  }
  return picked;
}

void Survey::place_fixed_points(std::span<const DesignPoint> slopes) {
  std::vector<const Vector*> lines;
  for (const DesignPoint& slope : slopes) {
    const auto serves = [&](const Vector* line) { return abs(line->dot(slope.direction)) > survey_tuning.line_cosine; };
    if (std::ranges::none_of(lines, serves)) lines.push_back(&slope.direction);
  }
  line_count_ = std::ssize(lines);
  const Index steps = survey_tuning.line_steps, dimension = static_cast<Index>(normals_.dimension);
  const double length = survey_tuning.line_length * found_.reach;
  const Vector distances = Vector::LinSpaced(steps, length / static_cast<double>(steps), length);
  fixed_.setZero(2 * (line_count_ * steps + dimension), dimension);
  Index row = 0;
  for (const Vector* line : lines) {
    for (const double side : {-1, 1}) {
      fixed_.middleRows(std::exchange(row, row + steps), steps).noalias() = side * distances * line->transpose();
    }
  }
  for (const double side : {-1, 1}) {
    fixed_.middleRows(std::exchange(row, row + dimension), dimension).diagonal().setConstant(side * found_.reach);
  }
}

void Survey::find_dips(const Matrix& margins) {
  const Index steps = survey_tuning.line_steps;
  for (Index mode = 0; mode + 1 < margins.cols(); ++mode) {
    if (search_.origin_fails(mode)) continue;
    for (Index row = 0; row < 2 * line_count_ * steps; ++row) {
      const Index step = row % steps;
      if (step + 1 == steps) continue;
      const double here = margins(row, mode), after = margins(row + 1, mode);
      const double before = step == 0 ? search_.origin_margin(mode) : margins(row - 1, mode);
      if (!(here < after && here < before && here >= 0)) continue;
      if (here > survey_tuning.dip_depth * (std::max(before, after) - here)) continue;
      if (found_.explains(mode, fixed_.row(row))) continue;
      // The lowest point may be on the far side of the band, from where no search finds the near side.
      dips.push_back({scales_.size() + row, mode});
      if (step > 0) dips.push_back({scales_.size() + row - 1, mode});
    }
  }
}

/// How far each point is on its way to being explained: from 1 on, it is.
void Survey::find_depths(const Points& points, const ModeRecord& record) {
  depths_.setZero(points.rows());
  for (const std::vector<Component>& plane : record.planes) raise_to_projection(view_of(points), plane, depths_.data());
}

/// Keeps those of the points `beyond` the mode's surface that no plane explains. Returns whether any was beyond it, and
/// has then found the depths.
bool Survey::keep_crossings(const Points& points, std::span<const std::uint64_t> beyond, Index mode, Index first_row) {
  if (std::ranges::none_of(beyond, std::identity())) return false;
  find_depths(points, records_[static_cast<std::size_t>(mode)]);
  shallow_.resize(beyond.size());
  mark_below({depths_.data(), static_cast<std::size_t>(points.rows())}, 1, shallow_.data());
  for_each_marked(beyond, shallow_, [&](std::uint32_t i) { crossings.push_back({first_row + i, mode}); });
  return true;
}

void Survey::examine(const Points& points, const FailingPoints& failing, Index first_row) {
  squared_norms(view_of(points), &squared_radii_[first_row]);
  std::vector<std::uint64_t> unphysical(failing.invalid().begin(), failing.invalid().end());
  const std::size_t modes = records_.size() - 1;
  for (std::size_t mode = 0; mode < modes; ++mode) {
    keep_crossings(points, failing.of_mode(mode), static_cast<Index>(mode), first_row);
    for (std::size_t w = 0; w < unphysical.size(); ++w) unphysical[w] &= ~failing.of_mode(mode)[w];
  }
  keep_crossings(points, unphysical, static_cast<Index>(modes), first_row);
  for_each_marked(failing.of_system(), failing.of_system(),
                  [&](std::uint32_t i) { failing_rows.push_back(first_row + i); });
}

void Survey::examine(const Points& points, const Matrix& margins, Index first_row) {
  const auto count = static_cast<std::size_t>(points.rows());
  for (auto* words : {&marked_, &inside_}) words->resize(words_for(count));
  squared_norms(view_of(points), &squared_radii_[first_row]);
  // Samples of a region within reach lie no further out than this, with the other variables' scatter.
  mark_below({&squared_radii_[first_row], count}, square(found_.reach) + 2 * static_cast<double>(points.cols()),
             inside_.data());
  std::vector<std::uint64_t> failing(marked_.size());
  for (Index mode = 0; mode < margins.cols(); ++mode) {
    ModeRecord& record = records_[static_cast<std::size_t>(mode)];
    const std::span<const double> own(&margins(0, mode), count);
    for (std::size_t i = 0; !record.varies && i < count && mode + 1 < margins.cols(); ++i) {
      if (!(own[i] >= 0)) continue;
      record.varies = own[i] != record.safe_margin && !std::isnan(record.safe_margin);
      record.safe_margin = own[i];
    }
    mark_below(own, 0, marked_.data());
    std::ranges::transform(failing, marked_, failing.begin(), std::bit_or());
    if (search_.origin_fails(mode)) {
      for (std::size_t i = 0; i < count; ++i)
        marked_[i / 64] ^= std::uint64_t{std::isnan(own[i]) ? 0U : 1U} << (i % 64);
    }
    const bool crosses = keep_crossings(points, marked_, mode, first_row);
    if (record.wants_low_rows && record.varies) find_low_rows(points, own, mode, first_row, crosses);
  }
  for_each_marked(failing, failing, [&](std::uint32_t i) { failing_rows.push_back(first_row + i); });
}

void Survey::find_low_rows(const Points& points, std::span<const double> margins, Index mode, Index first_row,
                           bool has_depths) {
  ModeRecord& record = records_[static_cast<std::size_t>(mode)];
  for (std::size_t i = 0; i < margins.size(); i += survey_tuning.low_spacing) {
    if ((inside_[i / 64] >> (i % 64) & 1U) == 0 || !(margins[i] >= 0 && margins[i] < record.low_limit())) continue;
    record.lowest.push_back(margins[i]);
    std::ranges::push_heap(record.lowest);
    if (record.lowest.size() <= survey_tuning.low_selection) continue;
    std::ranges::pop_heap(record.lowest);
    record.lowest.pop_back();
  }
  mark_below(margins, record.low_limit(), marked_.data());
  const double at_origin = search_.origin_margin(mode);
  for_each_marked(marked_, inside_, [&](std::uint32_t i) {
    if (margins[i] < 0) return;
    if (!std::exchange(has_depths, true)) find_depths(points, record);
    if (depths_[i] * survey_tuning.least_extension >= 1) return;
    const double fall = at_origin - margins[i];
    if (fall > 0 && depths_[i] * std::min(at_origin / fall, survey_tuning.most_extension) >= 1) return;
    record.low.emplace_back(margins[i], first_row + i);
  });
}

void Survey::sort_results() {
  const auto nearness = [&](Index row) { return std::pair(squared_radii_[row], row); };
  std::ranges::sort(crossings, {}, [&](const Crossing& each) { return std::pair(nearness(each.row), each.mode); });
  if (failing_rows.size() > DesignPointSet::kept_failures) {
    std::ranges::nth_element(failing_rows, failing_rows.begin() + DesignPointSet::kept_failures, {}, nearness);
    failing_rows.resize(DesignPointSet::kept_failures);
  }
  std::vector<std::tuple<double, Index, Index>> low;
  for (Index mode = 0; const ModeRecord& record : records_) {
    any_margin_varies = any_margin_varies || record.varies;
    const double at_origin = std::clamp(search_.origin_margin(mode), 1e-300, 1e300);
    for (const auto& [margin, row] : record.low) {
      if (margin <= record.low_limit()) low.emplace_back(margin / at_origin, row, mode);
    }
    ++mode;
  }
  std::ranges::sort(low);
  for (const auto& [share, row, mode] : low) low_margins.push_back({row, mode});
}

}  // namespace shaftwise::probability
