#include "present/report/sweep/scatter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "decision/requirements.hpp"
#include "present/numbers.hpp"
#include "present/report/sweep/point_styles.hpp"

namespace shaftwise::present {
namespace {

constexpr Pixels scatter_across{64, full_width - 24}, scatter_up{350, 12};
constexpr double least_plotted = 1e-15;

bool is_close_up(const Scatter& scatter) { return std::isfinite(scatter.window.high); }

bool is_drawn(const Scatter& scatter, const run::Candidate& candidate) {
  if (!is_evaluated(candidate) || !std::isfinite(scatter.y.value(candidate))) return false;
  const double x = scatter.x.value(candidate);
  return std::isfinite(x) && x >= scatter.window.low && x <= scatter.window.high;
}

/// A FORM figure has a low and a high too, but they are no interval.
bool has_error_bar(const probability::Estimate& estimate) {
  return estimate.quality != probability::Quality::UpperBound && estimate.method != probability::Method::Form &&
         estimate.high > estimate.low;
}

/// Keeps the outermost points off the frame, but does not cross zero for that.
Range with_margin(Range range) {
  const double margin = 0.02 * (range.high - range.low);
  return {range.low >= 0 ? std::max(0.0, range.low - margin) : range.low - margin, range.high + margin};
}

Axis scatter_axis(const SweepView& view, const Coordinate& coordinate, const Candidates& drawn, Pixels pixels) {
  if (!coordinate.categories.empty()) return category_axis(coordinate.categories, pixels);
  Range range;
  for (const run::Candidate* candidate : drawn) range.add(coordinate.value(*candidate));
  if (!coordinate.is_probability) return linear_axis(with_margin(range), pixels, pixels.from < pixels.to ? 52 : 34);
  if (const auto allowed = view.results.study.requirements.failure_probability)
    range.add(std::max(*allowed, least_plotted));
  for (const run::Candidate* candidate : view.choices) {
    if (has_error_bar(candidate->estimate) && candidate->estimate.low > least_plotted)
      range.add(candidate->estimate.low);
  }
  return decade_axis({range.low / 1.5, std::min(1.0, 1.5 * range.high)}, pixels, 24);
}

void draw_intervals(Svg& svg, const std::vector<PlacedCandidate>& points, const Axis& axis, const PointStyles& styles) {
  std::map<std::string, std::string> bars;
  for (const auto& [candidate, at] : points) {
    const probability::Estimate& estimate = candidate->estimate;
    if (!has_error_bar(estimate)) continue;
    bars["interval " + styles.colour(*candidate)] +=
        line_path({{at.x, axis(estimate.low)}, {at.x, axis(estimate.high)}});
  }
  for (const auto& [style, data] : bars) svg.path(data, style);
}

void draw_requirement(Svg& svg, Figure& figure, const Frame& frame, double allowed) {
  svg.line({frame(-infinity, allowed), frame(infinity, allowed)}, "limit");
  figure.legend.push_back(line_legend("limit", "required: at most " + probability_text(allowed)));
}

void draw_front_line(Svg& svg, const SweepView& view, const std::vector<PlacedCandidate>& choices,
                     bool by_probability) {
  const std::vector<std::uint64_t>& front = view.results.decision.front;
  std::vector<Point> line;
  for (const auto& [candidate, at] : choices) {
    if (candidate == view.outcome.candidate && std::ranges::count(front, candidate->index) == 0) continue;
    // A bound is drawn at its top, which may lie above the estimate before it.
    if (!by_probability || candidate->estimate.quality != probability::Quality::UpperBound) line.push_back(at);
  }
  std::ranges::sort(line, {}, &Point::x);
  svg.line(line, "front");
}

std::string scatter_caption(const SweepView& view, const Scatter& scatter, std::size_t drawable, std::size_t drawn) {
  const run::Results& results = view.results;
  if (is_close_up(scatter)) return "The same, close to the front.";
  std::string caption =
      has_decision(results) ? "Large marks are the Pareto front" : "The large mark is the best so far";
  if (const std::size_t size = results.decision.front.size(); size > view.choices.size()) {
    caption = fmt::format("Large marks are {} distinct designs of the {} on the Pareto front",
                          count_text(view.choices.size()), count_text(size));
  }
  caption += scatter.y.is_probability && results.study.sampling.method != probability::Method::Form
                 ? ", with 95 % intervals (often smaller than the mark)"
                 : "";
  caption += ". Colour gives the governing mode.";
  if (results.study.requirements.safety_factor || decision::rates_bearings(results.study))
    caption += " A design that misses a requirement on safety factors or bearings is left off the front.";
  if (drawn < drawable)
    caption += fmt::format(" Where marks would cover each other one stands for all: {} for {}.", count_text(drawn),
                           count_text(drawable, "candidate"));
  if (const std::size_t left = results.candidates.size() - drawable; left > 0) {
    caption += fmt::format(" Not drawn, since they have no such figures: {}.", count_text(left, "candidate"));
  }
  return caption;
}

}  // namespace

double plotted_probability(const probability::Estimate& estimate) {
  return maximum(estimate.quality == probability::Quality::UpperBound ? estimate.high : estimate.pf, least_plotted);
}

Figure scatter_figure(const SweepView& view, const Scatter& scatter) {
  Candidates drawable;
  for (const run::Candidate& candidate : view.results.candidates) {
    if (is_drawn(scatter, candidate)) drawable.push_back(&candidate);
  }
  if (drawable.empty()) return {};
  const Frame frame{is_close_up(scatter) ? exact_axis(scatter.window, scatter_across, 52)
                                         : scatter_axis(view, scatter.x, drawable, scatter_across),
                    scatter_axis(view, scatter.y, drawable, scatter_up)};
  const auto placed = [&](const run::Candidate* candidate) {
    return PlacedCandidate{candidate, frame(scatter.x.value(*candidate), scatter.y.value(*candidate))};
  };
  std::vector<PlacedCandidate> choices, cloud;
  for (const run::Candidate* candidate : view.choices) {
    if (is_drawn(scatter, *candidate)) choices.push_back(placed(candidate));
  }
  Candidates chosen = view.choices;
  std::ranges::sort(chosen);
  for (const run::Candidate* candidate : drawable) {
    if (!std::ranges::binary_search(chosen, candidate)) cloud.push_back(placed(candidate));
  }
  // A mark takes about 35 bytes, and its hover text three times as much.
  cloud = thinned_on_grid(cloud, scatter.bytes / 140);
  std::vector<PlacedCandidate> all = choices;
  all.insert(all.end(), cloud.begin(), cloud.end());

  const PointStyles styles(view);
  Figure figure{"", "", scatter_caption(view, scatter, drawable.size(), all.size()), styles.legend(all),
                hover_data(view, all, choices.size(), scatter.bytes * 3 / 4)};
  Svg svg;
  draw_grid(svg, frame);
  draw_x_axis(svg, frame.x, scatter_up.from, scatter.x.title);
  draw_y_axis(svg, frame, scatter.y.title);
  styles.draw(svg, cloud, "cloud", all.size() > 600 ? 1.8 : 2.6);
  const std::optional<double> allowed = view.results.study.requirements.failure_probability;
  if (allowed && scatter.y.is_probability) draw_requirement(svg, figure, frame, *allowed);
  if (scatter.joins_front) draw_front_line(svg, view, choices, scatter.y.is_probability);
  if (scatter.y.is_probability) draw_intervals(svg, choices, frame.y, styles);
  styles.draw(svg, choices, "point", choices.size() > 80 ? 3.4 : 4.2);
  if (view.outcome.candidate != nullptr && is_drawn(scatter, *view.outcome.candidate)) {
    svg.path(marker_path(Marker::Circle, placed(view.outcome.candidate).at, 9), "ring");
    figure.legend.push_back({path_html(marker_path(Marker::Circle, {}, 5.5), "ring"), view.outcome.role});
  }
  figure.svg = svg.finish(full_width, scatter_up.from + 44, scatter.y.title + " against " + scatter.x.title);
  return figure;
}

}  // namespace shaftwise::present
