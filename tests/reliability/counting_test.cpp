#include "probability/sampling/sampler.hpp"
#include "reliability/evaluator.hpp"
#include "reliability/point_evaluator.hpp"
#include "reliability/realisation.hpp"
#include "reliability/split_block.hpp"
#include "support/catch.hpp"
#include "support/random_machine.hpp"

namespace shaftwise::reliability {
namespace {

Counts counted_exactly(const CompiledStudy& compiled, const Samples& samples, const std::vector<double>& design) {
  Counts counts;
  ExactCounter(compiled).count(*compiled.kernel_for(Purpose::Screening, design), samples, {&design, 1}, {&counts, 1});
  return counts;
}

/// Keeps its block and what it remembers from one design to the next, as a sweep does.
class ScreeningRun {
 public:
  ScreeningRun(const CompiledStudy& compiled, const Samples& samples)
      : compiled_(compiled), weights_(cell_weights(compiled)), counter_(compiled) {
    block_.take(samples);
  }

  /// Nothing where cells do not pay.
  std::optional<Counts> count(const std::vector<double>& design, bool afresh) {
    const Kernel* kernel = compiled_.kernel_for(Purpose::Screening, design);
    if (std::exchange(kernel_, kernel) != kernel || afresh) {
      block_.prepare(compiled_, *kernel, design, weights_, [](std::size_t count, const auto& task) {
        for (std::size_t i = 0; i < count; ++i) task(i);
      });
    }
    Counts counts;
    return counter_.count(block_, design, counts) ? std::optional(counts) : std::nullopt;
  }

 private:
  const CompiledStudy& compiled_;
  CellWeights weights_;
  SplitBlock block_;
  SplitCounter counter_;
  const Kernel* kernel_ = nullptr;
};

}  // namespace

TEST_CASE("the kernel's safety factors and critical speeds are those of the plain solution") {
  constexpr std::size_t count = 8;
  const unsigned seed = GENERATE(range(100U, 120U), range(1011U, 1015U));
  const study::Study study = studies::from_text(studies::random_text(seed));
  const std::vector<double> design = study::design_of(study, seed % 12);
  const std::vector<double> values = studies::drawn(study, count);
  const Figures figures = Evaluator(study).figures(design, values, count, count);
  for (std::size_t i = 0; i < count; ++i) {
    CAPTURE(seed, i);
    const Realisation plain = realise(study, design, Samples{values, count}.point(i), 1);
    REQUIRE(std::isnan(figures.safety_factor[i]) != plain.physical);
    if (!plain.physical) continue;
    double least = infinity;
    for (const LocationSample& location : plain.locations)
      least = std::min({least, location.fatigue_factor, location.yield_factor});
    CHECK_THAT(figures.safety_factor[i], near(least, seed < 1000 ? 1e-6 : 2e-3));
    CHECK_THAT(figures.critical_speed[i], near(plain.lateral.front(), seed < 1000 ? 1e-4 : 1e-3));
  }
}

TEST_CASE("under Miner's rule, searching only where a location may govern changes no safety factor") {
  constexpr std::size_t count = 3000;
  int searched = 0;
  for (unsigned seed = 100; seed < 130 && searched < 3; ++seed) {
    const study::Study study = studies::from_text(studies::random_text(seed));
    if (!study.model.operation.life || study.model.operation.duty.size() < 2) continue;
    const std::vector<double> design = study::design_of(study, seed % 12), values = studies::drawn(study, count);
    const Evaluator evaluator(study);
    PointEvaluator everywhere(evaluator.compiled(), Purpose::SafetyFactor, design);
    searched += everywhere.mode_count() > 1 ? 1 : 0;
    std::vector<double> outputs(count * everywhere.mode_count());
    std::vector<std::uint8_t> unphysical(count);
    everywhere.evaluate(values, count, outputs, unphysical);
    const std::vector<double> factors = evaluator.figures(design, values, count, 1).safety_factor;
    int wrong = 0;
    for (std::size_t i = 0; i < count; ++i) {
      double largest = 0;
      for (std::size_t k = 0; k < everywhere.mode_count(); k += 2) largest = std::max(largest, outputs[k * count + i]);
      wrong += unphysical[i] == 0 && factors[i] != 1 / largest ? 1 : 0;
    }
    CAPTURE(seed);
    CHECK(wrong == 0);
  }
  CHECK(searched == 3);
}

TEST_CASE("screening changes no count, and nor does the instruction set") {
  const unsigned seed = GENERATE(range(200U, 224U), range(1001U, 1007U));
  const std::size_t count = seed % 8 == 0 ? 5001 : 1 + seed * 37 % 900;
  const study::Study study = studies::from_text(studies::random_text(seed));
  const CompiledStudy compiled(study);
  const std::vector<double> values = studies::drawn(study, count);
  ScreeningRun screening(compiled, {values, count});
  for (std::uint64_t candidate = 0; candidate < study::candidate_count(study); ++candidate) {
    CAPTURE(seed, candidate);
    const std::vector<double> design = study::design_of(study, candidate);
    const Counts exact = counted_exactly(compiled, {values, count}, design);
    CHECK(exact.failures >= std::ranges::max(exact.modes));
    const std::optional<Counts> screened = screening.count(design, false);
    if (count > 1000 && !screened) continue;
    CHECK(screened == exact);
    if (candidate != seed % study::candidate_count(study)) continue;
    for (const std::int64_t set : kernel::instruction_sets()) {
      kernel::hold_to_instruction_set(set);
      CHECK(screening.count(design, true) == exact);
    }
    kernel::hold_to_instruction_set(0);
  }
}

TEST_CASE("cells pay on a separation margin above the first critical speed, and change no count") {
  constexpr std::size_t count = 20'000;
  const std::string range = GENERATE("", "speed_range = ['6500 rpm', '7200 rpm']");
  const study::Study study = studies::from_text(fmt::format(R"(
      design.d = {{ from = "30 mm", to = "90 mm", count = 13 }}
      model.gyroscopic = true
      material = {{ ultimate_strength = "900 MPa", yield_strength = "700 MPa", elastic_modulus = "E" }}
      random.E = {{ distribution = "normal", mean = "205 GPa", cov = 0.02 }}
      limits.critical_speed_separation = 0.25
      segment = [{{ length = "950 mm", diameter = "d", tolerance = "0.1 mm" }}]
      disc = [{{ at = "400 mm", mass = "30 kg", polar_inertia = "0.2 kg*m^2", diametral_inertia = "0.1 kg*m^2" }}]
      bearing = [{{ at = "90 mm", stiffness = {{ distribution = "normal", mean = "90 kN/mm", cov = 0.3 }} }},
                 {{ at = "925 mm", stiffness = {{ distribution = "lognormal", mean = "90 kN/mm", cov = 0.2 }} }}]
      [operation]
      speed = "7200 rpm"
      {})",
                                                            range));
  const CompiledStudy compiled(study);
  const std::vector<double> values = studies::drawn(study, count);
  ScreeningRun screening(compiled, {values, count});
  int undecided = 0;
  for (std::uint64_t candidate = 0; candidate < study::candidate_count(study); ++candidate) {
    const std::vector<double> design = study::design_of(study, candidate);
    const Counts exact = counted_exactly(compiled, {values, count}, design);
    CHECK(exact.invalid > 0);  // stiffnesses below zero, for which no corner holds
    CHECK(screening.count(design, false) == exact);
    undecided += exact.modes.back() > 20 && exact.modes.back() < count - 20 ? 1 : 0;
  }
  CHECK(undecided >= 3);
}

TEST_CASE("one kernel serves steps that go up, down or nowhere") {
  constexpr std::size_t count = 3;
  const unsigned seed = GENERATE(range(400U, 412U));
  std::string text = studies::RandomStudy(seed).text();
  const std::size_t first_diameter = text.find("0.8 * d");
  text.replace(first_diameter, 7, "45.6 mm");  // the fourth value of d
  if (seed % 3 == 0) {
    const std::size_t method = text.find("[fatigue]\nmethod");
    text.replace(method, text.find("\ncriterion") - method,
                 "steel_group = 'quenched_and_tempered'\n[fatigue]\nmethod = 'din743'");
  }
  const study::Study study = studies::from_text(text);
  const Evaluator evaluator(study);
  const std::vector<double> values = studies::drawn(study, count);
  for (std::uint64_t candidate = 0; candidate < study::candidate_count(study); candidate += 2) {
    const std::vector<double> design = study::design_of(study, candidate);
    CHECK(evaluator.compiled().kernel_for(Purpose::Margins, design)->key().layout.step ==
          std::vector(3, mechanics::Layout::either_way));
    std::vector<double> margins(count * evaluator.compiled().modes().size());
    std::vector<std::uint8_t> unphysical(count);
    evaluator.limit_state(design)->evaluate(values, count, margins, unphysical);
    for (std::size_t i = 0; i < count; ++i) {
      const Realisation plain = realise(study, design, Samples{values, count}.point(i), 0);
      for (std::size_t joint = 0; plain.physical && joint < 3; ++joint) {
        CAPTURE(seed, candidate, i, joint);
        const auto agrees = [&](std::size_t mode, double factor) {
          if (factor < 1e6) CHECK_THAT(margins[mode * count + i], within(std::log(factor), 1e-7));
        };
        if (!study.model.operation.life) agrees(joint, plain.locations[joint].fatigue_factor);
        agrees(plain.locations.size() + joint, plain.locations[joint].yield_factor);
      }
    }
  }
}

TEST_CASE("counts are those of the margins, sample by sample") {
  constexpr std::size_t count = 700;
  const unsigned seed = GENERATE(range(300U, 312U));
  const study::Study study = studies::from_text(studies::random_text(seed));
  const Evaluator evaluator(study);
  const std::vector<double> design = study::design_of(study, 6);
  const std::vector<double> values = studies::drawn(study, count);
  const auto state = evaluator.limit_state(design);
  std::vector<double> margins(count * state->mode_count());
  std::vector<std::uint8_t> unphysical(count);
  state->evaluate(values, count, margins, unphysical);
  Counts expected;
  expected.reset(state->mode_count());
  for (std::size_t i = 0; i < count; ++i) {
    bool invalid = unphysical[i] != 0;
    bool failed = invalid;
    for (std::size_t m = 0; unphysical[i] == 0 && m < state->mode_count(); ++m) {
      if (margins[m * count + i] >= 0) continue;
      ++expected.modes[m];
      failed = true;
      invalid = invalid || std::isnan(margins[m * count + i]);
    }
    expected.failures += failed ? 1 : 0;
    expected.invalid += invalid ? 1 : 0;
  }
  CHECK(counted_exactly(evaluator.compiled(), {values, count}, design) == expected);
}

}  // namespace shaftwise::reliability
