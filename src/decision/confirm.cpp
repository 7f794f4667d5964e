#include "decision/confirm.hpp"

#include <algorithm>

#include "decision/ranking.hpp"
#include "decision/requirements.hpp"
#include "probability/adaptive.hpp"
#include "run/tasks.hpp"

namespace shaftwise::decision {
namespace {

// When this many designs in a row have not held, or have cost this much, the sweep's figures say little of which will.
// From then on the stride through the list doubles with every try, so that a safe design is still found soon.
constexpr std::size_t patient_tries = 512;
constexpr std::uint64_t patient_evaluations = 200'000'000;

}  // namespace

probability::SamplingOptions fresh_sampling(const study::Study& study) {
  return {.method = probability::Method::Auto,
          .seed = study.sampling.seed,
          .target_cov = std::clamp(study.sampling.target_cov, 0.005, 0.05)};
}

bool Confirmer::assess(std::span<const std::uint64_t> candidates, const run::Control& control) {
  const study::Study& study = results_.study;
  const std::optional<double> allowed = study.requirements.failure_probability;
  std::vector<std::optional<probability::Assessment>> found(candidates.size());
  const bool finished = run::run_tasks(candidates.size(), control, [&](std::size_t i) {
    if (assessed_.contains(candidates[i])) return;
    const auto system = evaluator_.limit_state(run::design_of(results_, candidates[i]));
    const auto assess_with = [&](probability::SearchEffort effort) {
      effort.fresh_samples = true;
      return probability::AdaptiveEstimator(study.random, fresh_sampling(study), effort, control.stop_requested)
          .assess(*system, {}, allowed);
    };
    // A plain count can leave hundreds of designs open. A thorough search for failure regions could only find more
    // failure, so those that fail after a brief one, or are too close to call, are spared it.
    if (allowed && !probability::is_adaptive(study.sampling.method)) {
      found[i] = assess_with(probability::SearchEffort::for_sweep(patient_tries));
      if (!found[i]) return;
      const probability::Estimate& brief = found[i]->estimate;
      if ((brief.quality == probability::Quality::Estimate ? brief.high : brief.low) > *allowed) return;
    }
    found[i] = assess_with({});
  });
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (const auto& assessment = found[i]) assessed_[candidates[i]] = assessment->estimate;
  }
  return finished && std::ranges::all_of(candidates, [&](std::uint64_t index) { return assessed_.contains(index); });
}

std::optional<std::vector<run::Confirmation>> Confirmer::operator()(const run::Control& control) {
  const std::optional<double> allowed = results_.study.requirements.failure_probability;
  Ranking ranking(results_, figures_may_qualify);
  std::vector<run::Confirmation> tried;
  std::uint64_t spent = 0;
  // Several are assessed at once only to use the threads. Each result depends on its design alone, and they are taken
  // in order, so the number of threads changes nothing.
  for (std::size_t stride = 1;;) {
    const std::vector<std::uint64_t> wave =
        ranking.peek(stride > 1 ? 1 : std::clamp<std::size_t>(tried.size(), 1, control.threads));
    if (wave.empty()) return tried;
    if (!assess(wave, control)) return std::nullopt;
    for (const std::uint64_t candidate : wave) {
      ranking.skip(1);
      const probability::Estimate& estimate = assessed_.at(candidate);
      tried.push_back({candidate, estimate, !allowed || judged_value(estimate) <= *allowed});
      if (tried.back().holds) return tried;
      spent += estimate.samples;
      if (tried.size() < patient_tries && spent < patient_evaluations) continue;
      stride *= 2;
      const std::size_t left = ranking.peek(stride).size();
      ranking.skip(left > 0 ? left - 1 : 0);
      break;
    }
    control.progress("confirming", std::min(1.0, static_cast<double>(tried.size()) / patient_tries));
  }
}

std::optional<std::uint64_t> confirmed_by(std::span<const run::Confirmation> confirmations) {
  if (confirmations.empty() || !confirmations.back().holds) return std::nullopt;
  return confirmations.back().candidate;
}

}  // namespace shaftwise::decision
