#include "check/vibration.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "check/solved_design.hpp"
#include "mechanics/rotor/whirl.hpp"

namespace shaftwise::check {

namespace {

constexpr int campbell_steps = 36, response_steps = 120;

/// Half as far again as the shaft runs, which takes in every peak that API 617 asks about, and past the first critical
/// speed unless that is far away.
double highest_shown(const DesignCheck& check, double running) {
  const double first = mechanics::first_of(check.critical_speeds.lateral);
  if (running == 0) return 1.5 * (std::isfinite(first) ? first : check.critical_speeds.at_rest.value_or(0));
  return std::max(1.5 * running, first < 4 * running ? 1.3 * first : 0);
}

std::vector<double> campbell_speeds(const mechanics::Model<double>& model, double top) {
  std::vector<double> speeds;
  for (const auto& band : running_speeds(model).bands()) speeds.insert(speeds.end(), {band.low, band.high});
  const std::vector<double> running = speeds;
  for (int i = 0; i <= campbell_steps; ++i) {
    const double speed = top * i / campbell_steps;
    if (std::ranges::none_of(running, [&](double taken) { return abs(taken - speed) < 1e-6 * top; }))
      speeds.push_back(speed);
  }
  std::ranges::sort(speeds);
  speeds.erase(std::unique(speeds.begin(), speeds.end()), speeds.end());
  return speeds;
}

std::vector<Order> orders_of(const mechanics::Model<double>& model) {
  std::vector<Order> orders{{"1x", 1}};
  for (const double multiple : model.operation.orders) {
    if (std::ranges::count(orders, multiple, &Order::multiple) == 0)
      orders.push_back({fmt::format("{:g}x", multiple), multiple});
  }
  for (const mechanics::Part<double>& part : model.parts) {
    if (part.teeth) orders.push_back({"mesh of " + part.name, *part.teeth});
  }
  return orders;
}

void add_crossings(const std::string& name, const std::vector<double>& frequency, VibrationCheck& found) {
  const std::vector<double>& speeds = found.campbell.speeds;
  for (const Order& order : found.orders) {
    for (std::size_t i = 1; i < speeds.size(); ++i) {
      const double before = frequency[i - 1] - order.multiple * speeds[i - 1];
      const double after = frequency[i] - order.multiple * speeds[i];
      if ((before > 0 && after <= 0) || (before < 0 && after >= 0))
        found.crossings.push_back({order.name, name, std::lerp(speeds[i - 1], speeds[i], before / (before - after))});
    }
  }
}

void find_crossings(const DesignCheck& check, VibrationCheck& found) {
  const mechanics::Campbell& diagram = found.campbell;
  for (std::size_t b = 0; b < diagram.forward.size(); ++b)
    add_crossings(fmt::format("forward {}", b + 1), diagram.forward[b].frequency, found);
  for (std::size_t b = 0; b < diagram.backward.size(); ++b)
    add_crossings(fmt::format("backward {}", b + 1), diagram.backward[b].frequency, found);
  const std::vector<double>& torsional = check.critical_speeds.torsional;
  for (std::size_t b = 0; b < torsional.size(); ++b)
    add_crossings(fmt::format("torsional {}", b + 1), std::vector(diagram.speeds.size(), torsional[b]), found);
  std::ranges::stable_sort(found.crossings, {}, &Crossing::speed);
}

void find_response(const SolvedDesign& design, double top, VibrationCheck& found) {
  const mechanics::Statics<double>& statics = design.shaft();
  const auto most = std::ranges::max_element(statics.whirl, {}, &mechanics::Whirl<double>::largest_amplitude);
  found.load_case = static_cast<std::size_t>(most - statics.whirl.begin());
  found.amplitude = most->largest_amplitude;
  if (is_unbounded(statics, most->largest_amplitude)) found.amplitude = infinity;
  found.graded_unbalance = permissible_unbalance(design.model);
  const mechanics::WhirlPlan plan = whirl_plan(design.model, design.layout, statics.beam);
  const auto rotor = plan.rotor(design.model, design.layout, statics.beam, {});
  for (const std::size_t station : plan.placements) found.graded_places.push_back(rotor.beam.x[station]);

  mechanics::ResponseCurve curve = response_curve(design.vibrating(), found.load_case, top, response_steps);
  found.curve = std::move(curve.points);
  for (const mechanics::ResponsePeak& peak : curve.peaks) {
    const double nearest = std::clamp(peak.speed, found.running.low, found.running.high);
    found.peaks.push_back({peak, abs(peak.speed / nearest - 1),
                           mechanics::required_separation(peak.amplification, peak.speed > found.running.high)});
  }
}

}  // namespace

std::optional<VibrationCheck> vibration_of(const DesignCheck& check) {
  const auto outcome = solve_design(check.model, mechanics::ScatterTreatment::ReliabilityFactor);
  const auto* design = std::get_if<SolvedDesign>(&outcome);
  if (design == nullptr || !check.model.has_shaft() || !check.model.operation.rotating) return std::nullopt;
  VibrationCheck found;
  found.running.high = found.running.low = running_speeds(check.model).highest();
  for (const auto& band : running_speeds(check.model).bands()) {
    if (band.high > 0) found.running.low = std::min(found.running.low, band.low);
  }
  const double top = highest_shown(check, found.running.high);
  if (!(top > 0)) return std::nullopt;
  found.campbell = campbell_diagram(design->vibrating(), campbell_speeds(check.model, top));
  found.orders = orders_of(check.model);
  find_crossings(check, found);
  if (!design->shaft().whirl.empty()) find_response(*design, top, found);
  return found;
}

}  // namespace shaftwise::check
