#include "mechanics/rotor/response_curve.hpp"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <numbers>

#include "mechanics/rotor/whirl.hpp"

namespace shaftwise::mechanics {

namespace {

class ResponseScan {
 public:
  ResponseScan(const VibratingShaft& shaft, std::size_t load_case, double top)
      : shaft_(shaft),
        plan_(whirl_plan(shaft.model, shaft.layout, shaft.statics.beam, SpeedRange<double>{0, top})),
        on_(damped(shaft.model, plan_.rotor(shaft.model, shaft.layout, shaft.statics.beam, shaft.springs()))),
        unbalances_(unbalances_in(shaft.model, shaft.layout, on_.rotor, plan_, load_case)),
        poles_(poles_of(on_, plan_, top)) {}

  const std::vector<Complex<double>>& poles() const { return poles_; }

  /// With `only_at`, the amplitude is that at this x, which must be one that `at` has given.
  ResponsePoint at(double speed, std::optional<double> only_at = std::nullopt) const {
    const double modulus = on_.rotor.beam.modulus;
    ResponsePoint worst{speed, -1};
    for (const Unbalances<double>& unbalances : unbalances_) {
      const Response<double> response = respond_to(on_, speed, unbalances);
      ResponsePoint point{speed};
      visit_orbits(on_.rotor, plan_, response, [&](double x, const Complex<double>& deflection) {
        const double amplitude = sqrt(deflection.norm()) / modulus;
        if (x == only_at.value_or(x) && amplitude > point.amplitude) point = {speed, amplitude, x};
      });
      for (std::size_t i = 0; i < shaft_.model.parts.size(); ++i)
        point.parts.push_back((1 / modulus) * response.after[on_.rotor.station_of[shaft_.layout.part(i)]].deflection);
      if (point.amplitude > worst.amplitude) worst = std::move(point);
    }
    return worst;
  }

  /// The peak between the neighbours of point `i`.
  ResponsePeak peak(const std::vector<ResponsePoint>& points, std::size_t i) const {
    if (is_unbounded(shaft_.statics, points[i].amplitude)) return {points[i].speed, infinity, points[i].x, infinity};
    const double low = points[i - 1].speed;
    const double width = points[i + 1].speed - low;
    const double t =
        boost::math::tools::brent_find_minima([&](double u) { return -at(low + u * width).amplitude; }, 0.0, 1.0, 20)
            .first;
    const ResponsePoint top = at(low + t * width);
    const double band = half_power(points, i, top, 1) - half_power(points, i, top, -1);
    if (band > 0) return {top.speed, top.amplitude, top.x, top.speed / band};
    const auto distance = [&](const Complex<double>& pole) { return (pole - Complex<double>{top.speed}).norm(); };
    const Complex<double> pole =
        poles_.empty() ? Complex<double>{top.speed, top.speed} : std::ranges::min(poles_, {}, distance);
    return {top.speed, top.amplitude, top.x, sqrt(pole.norm()) / (2 * abs(pole.im)), false};
  }

 private:
  /// Where the amplitude at the peak's own place has fallen to 0.707 of it. NaN if it first rises above the peak, or
  /// the scan ends.
  double half_power(const std::vector<ResponsePoint>& points, std::size_t i, const ResponsePoint& top,
                    int direction) const {
    const auto excess = [&](double speed) {
      return at(speed, top.x).amplitude / top.amplitude - std::numbers::sqrt2 / 2;
    };
    double inside = top.speed;
    for (i += static_cast<std::size_t>(direction); i < points.size(); i += static_cast<std::size_t>(direction)) {
      double outside = points[i].speed;
      if (excess(outside) > 0.3) break;
      for (int halving = 0; excess(outside) <= 0 && halving < 30; ++halving) {
        const double middle = 0.5 * (inside + outside);
        (excess(middle) > 0 ? inside : outside) = middle;
      }
      if (excess(outside) <= 0) return outside;
      inside = outside;
    }
    return not_a_number;
  }

  VibratingShaft shaft_;
  WhirlPlan plan_;
  DampedRotor<double> on_;
  std::vector<Unbalances<double>> unbalances_;
  std::vector<Complex<double>> poles_;
};

}  // namespace

ResponseCurve response_curve(const VibratingShaft& shaft, std::size_t load_case, double top, int steps) {
  SHAFTWISE_EXPECTS(has_unbalance(shaft.model) && top > 0);
  const ResponseScan scan(shaft, load_case, top);
  std::vector<double> speeds = peak_speeds<double>(scan.poles(), {0, top});
  for (int i = 1; i < steps; ++i) speeds.push_back(top * i / steps);
  std::ranges::sort(speeds);
  speeds.erase(std::unique(speeds.begin(), speeds.end(), [](double a, double b) { return b - a <= 1e-14 * b; }),
               speeds.end());
  ResponseCurve curve;
  for (const double speed : speeds) curve.points.push_back(scan.at(speed));
  const std::vector<ResponsePoint>& points = curve.points;
  for (std::size_t i = 1; i + 1 < points.size(); ++i) {
    if (!(points[i].amplitude > points[i - 1].amplitude && points[i].amplitude >= points[i + 1].amplitude)) continue;
    // Rounding makes ripples on an undamped peak, and among the close speeds round a mode that nothing excites.
    const bool seen = !curve.peaks.empty() && points[i].speed < (1 + 1e-6) * curve.peaks.back().speed;
    const bool ripple =
        points[i + 1].speed < (1 + 1e-9) * points[i].speed && !is_unbounded(shaft.statics, points[i].amplitude);
    if (!seen && !ripple) curve.peaks.push_back(scan.peak(points, i));
  }
  return curve;
}

double required_separation(double amplification, bool above_running) {
  if (amplification < 2.5) return 0;
  const double sharpness = 0.17 * (1 - 1 / (amplification - 1.5));
  return above_running ? std::min(sharpness + 0.10, 0.26) : std::min(sharpness, 0.16);
}

}  // namespace shaftwise::mechanics
