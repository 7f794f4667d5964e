#include "mechanics/shafts.hpp"
#include "support/catch.hpp"

namespace shafts {
namespace {

/// The largest difference between the two ways of joining, in any figure, as a share of that figure's largest value.
double disagreement(const Model<double>& model, double speed) {
  const Solved shaft(model);
  const DampedRotor<double> on = damped(
      model, lump(model, shaft.layout, shaft.statics.beam, shaft.vibrating().springs(),
                  lateral_mesh(shaft.statics.beam, model.beam, speed, Lumping::Trapezoids), true, Lumping::Trapezoids));
  Unbalances<double> unbalances(on.rotor.mass.size());
  for (std::size_t i = 0; i < model.parts.size(); ++i) {
    const auto angle = static_cast<double>(i);
    unbalances[on.rotor.station_of[shaft.layout.part(i)]] =
        model.parts[i].mass * Complex<double>{cos(angle), sin(angle)};
  }
  const Response<double> joined = respond_to(on, speed, unbalances, Joining::Everywhere);
  const Response<double> carried = respond_to(on, speed, unbalances, Joining::Sparingly);
  using Motion = SectionMotion<double>;
  double worst = 0;
  for (Complex<double> Motion::*figure : {&Motion::deflection, &Motion::slope, &Motion::moment, &Motion::shear}) {
    double largest = 0, difference = 0;
    for (std::size_t i = 0; i < joined.before.size(); ++i) {
      largest = maximum(largest, (joined.before[i].*figure).norm());
      difference = maximum(difference, (joined.before[i].*figure - carried.before[i].*figure).norm());
    }
    worst = maximum(worst, sqrt(difference / largest));
  }
  double largest = 0, difference = 0;
  for (std::size_t i = 0; i < on.rotor.beam.elements.size(); ++i) {
    const Complex<double> within =
        carried.after[i].carried(on.rotor.beam.tube(i), 0.3 * on.rotor.beam.elements[i].length).deflection;
    largest = maximum(largest, within.norm());
    difference = maximum(difference, (orbit_within(on.rotor.beam, joined, i, 0.3) - within).norm());
  }
  return maximum(worst, sqrt(difference / largest));
}

}  // namespace

TEST_CASE("carrying the response over a span loses no digits that matter, far above the first critical speed") {
  const unsigned seed = GENERATE(range(0U, 40U));
  Model<double> model = seed % 2 == 0 ? random_shaft(seed) : random_machine(seed);
  for (Part<double>& part : model.parts) part.damping = part.stiffness ? 2e3 : 0;
  const double first = Solved(model).lateral(1).front();
  for (const double ratio : {0.3, 1.7, 6.0, 30.0}) {
    CAPTURE(seed, ratio);
    CHECK(disagreement(model, ratio * first) < 1e-7);
  }
}

TEST_CASE("nor does it on a rotor of many discs, or beside two bearings almost in one place") {
  std::vector<Part<double>> parts{bearing(0.1), bearing(0.1 + 1e-7), bearing(1.9, 1e20), disc(0, 5), disc(2, 5)};
  for (int i = 1; i <= 12; ++i) parts.push_back(disc(0.2 + 0.12 * i, 40));
  Model<double> model = uniform(2, 0.03, parts);
  model.beam.shaft_mass = GENERATE(false, true);
  for (const double speed : {50.0, 2e3, 3e4}) CHECK(disagreement(model, speed) < 1e-6);
}

TEST_CASE("a mesh eight times as fine changes no figure of the response by much") {
  // In the last three, the shaft's own rotary inertia makes much of the bending moment.
  const unsigned seed = GENERATE(range(0U, 60U), 270U, 396U, 452U);
  Model<double> model = seed < 6 ? uniform(1, 0.02 * (1 + seed), {bearing(0, 3e7), bearing(0.8, 3e7), disc(0.3, 1e-3)})
                                 : random_shaft(seed);
  model.beam.shaft_mass = true;
  model.beam.timoshenko = seed % 2 == 0;
  const double first = Solved(model).lateral(1).front();
  for (Part<double>& part : model.parts) {
    part.damping = part.stiffness.value_or(0) * 0.2 / first;
    if (part.mass > 0) part.unbalance = 1e-5 * part.mass;
  }
  for (const double ratio : {0.5, 0.95, 1.7, 6.0}) {
    model.operation.speed = ratio * first;
    const Solved shaft(model);
    WhirlPlan plan = whirl_plan(model, shaft.layout, shaft.statics.beam);
    const Whirl<double> coarse = whirl_in(model, shaft.layout, shaft.statics, plan, 0);
    for (int& panels : plan.mesh) panels *= 8;
    const Whirl<double> fine = whirl_in(model, shaft.layout, shaft.statics, plan, 0);
    const auto error = [&](std::vector<double> Whirl<double>::*figure) {
      double worst = 0;
      for (std::size_t i = 0; i < (fine.*figure).size(); ++i)
        worst = maximum(worst, abs((coarse.*figure)[i] - (fine.*figure)[i]));
      return worst / std::ranges::max(fine.*figure);
    };
    CAPTURE(seed, ratio);
    using Figures = Whirl<double>;
    for (const auto figure :
         {&Figures::amplitude, &Figures::slope, &Figures::reaction, &Figures::left, &Figures::right})
      CHECK(error(figure) < 0.003);
    CHECK_THAT(coarse.largest_amplitude, near(fine.largest_amplitude, 0.005));
    // Between stations, the lumps bend the shaft a little more than its own mass would.
    const double excess = std::ranges::max(coarse.within) / std::ranges::max(fine.within) - 1;
    CHECK((excess > -0.003 && excess < 0.015));
  }
}

}  // namespace shafts
