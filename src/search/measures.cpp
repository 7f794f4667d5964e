#include "search/measures.hpp"

#include <algorithm>

#include "decision/nominal.hpp"
#include "decision/requirements.hpp"
#include "probability/distributions/normal.hpp"
#include "probability/sampling/sampler.hpp"
#include "reliability/compiled_study.hpp"
#include "run/tasks.hpp"

namespace shaftwise::search {
namespace {

run::SearchRecord::Entry entry_of(std::uint64_t key, const Measurement& found) {
  return {
      key, found.status, found.nominal, found.quick.beta, found.quick.shortfall, found.quick.room, found.bearing_high};
}

/// Where sampling saw only failures or none, the quick index tells how far the design is from the other.
double sampled_index(const probability::Estimate& estimate, double quick) {
  constexpr double surely_failing = -4;
  if (estimate.quality == probability::Quality::UpperBound)
    return std::max(quick, std::min(probability::reliability_index(estimate.high), 8.0));
  if (estimate.pf == 0) return std::max(quick, 8.0);
  const double beta = estimate.pf < 1 ? probability::reliability_index(estimate.pf) : surely_failing;
  return beta > surely_failing ? beta : std::min(quick, surely_failing);
}

}  // namespace

QuickGauge::QuickGauge(const reliability::Evaluator& evaluator)
    : study_(evaluator.compiled().study()),
      index_(evaluator),
      bearings_(evaluator),
      bearing_checks_(modes::nominal_checks_of(study_)) {
  bearing_checks_.erase(bearing_checks_.begin(), bearing_checks_.begin() + std::ssize(evaluator.compiled().modes()));
}

Measurement QuickGauge::operator()(std::span<const double> design) const {
  double shortfall = 0;
  const auto check_bearings = [&](const check::SolvedDesign& solved) {
    if (bearing_checks_.empty()) return;
    for (const check::ModeCheck& mode : check::check_modes(study_, design, solved, bearing_checks_))
      shortfall += mode.passes ? 0 : std::min(10.0, -std::log(mode.reserve));
  };
  const bool by_speed =
      std::ranges::count(study_.objectives, study::Objective::Kind::CriticalSpeed, &study::Objective::kind) > 0;
  const decision::NominalOutcome outcome = decision::nominal_outcome(study_, design, std::ref(check_bearings),
                                                                     {.critical_speed = by_speed, .cautions = false});
  Measurement found{outcome.status, outcome.nominal, {}};
  if (outcome.status != run::Status::Evaluated) return found;
  found.quick = index_(design);
  found.quick.shortfall += shortfall;
  if (decision::rates_bearings(study_)) found.bearing_high = bearings_.estimate(design).high;
  return found;
}

void QuickMeasure::measure(std::span<const Point> points, std::span<Measurement> found) {
  constexpr std::size_t most_kernels = 600;  // one of twenty segments takes about 0.4 MB
  if (instruments_ && instruments_->evaluator.compiled().kernel_count() > most_kernels) instruments_.reset();
  if (!instruments_) instruments_ = std::make_unique<Instruments>(space_.results.study);
  const auto measure_one = [&](std::size_t i) { found[i] = instruments_->gauge(space_.lattice.design(points[i])); };
  if (!run::run_tasks(points.size(), space_.control, measure_one)) throw Stopped();
}

std::vector<Measurement> QuickMeasure::operator()(std::span<const Point> points) {
  std::vector<run::SearchRecord::Entry>& journal = space_.results.search.journal;
  std::vector<Measurement> found;
  for (; found.size() < points.size() && position_ < journal.size(); ++position_) {
    const run::SearchRecord::Entry& entry = journal[position_];
    if (entry.key != key_of(points[found.size()])) break;  // another build wrote it, and went another way
    found.push_back({entry.status, entry.nominal, {entry.beta, entry.shortfall, entry.room}, entry.bearing_high});
  }
  const std::size_t kept = found.size();
  if (kept == points.size()) return found;

  constexpr std::size_t at_once = 256;
  found.resize(points.size());
  for (std::size_t first = kept; first < points.size(); first += at_once) {
    const std::size_t count = std::min(at_once, points.size() - first);
    measure(points.subspan(first, count), std::span(found).subspan(first, count));
  }
  const auto lock = space_.control.guard->change();
  journal.resize(position_);
  for (std::size_t i = kept; i < points.size(); ++i) journal.push_back(entry_of(key_of(points[i]), found[i]));
  position_ = journal.size();
  space_.results.search.tried = position_;
  return found;
}

SampledRows::SampledRows(const Workspace& space) : space_(space) {
  for (std::uint64_t row = 0; row < space.results.listed_designs.size(); ++row)
    row_of_key_.emplace(key_of(space.lattice.point(space.results.listed_designs[row])), row);
}

std::vector<std::uint64_t> SampledRows::add(std::span<const Point> points) {
  constexpr std::size_t worth_showing = 100;
  run::Results& results = space_.results;
  std::vector<std::uint64_t> rows;
  std::vector<std::vector<double>> designs;
  for (const Point& point : points) {
    std::vector<double> design = space_.lattice.design(point);
    // Two points have one design where a study lists a value twice.
    const std::uint64_t key = key_of(space_.lattice.point(design));
    const auto [place, added] = row_of_key_.try_emplace(key, results.candidates.size() + designs.size());
    if (added) designs.push_back(std::move(design));
    rows.push_back(place->second);
  }
  if (designs.empty()) return rows;
  run::Control control = space_.control;
  if (designs.size() < worth_showing) control.progress = [](std::string_view, double) {};
  const std::uint64_t blocks = probability::Sampler(results.study.random, results.study.sampling).block_count();
  {
    const auto lock = control.guard->change();
    for (std::vector<double>& design : designs) run::list_design(results, std::move(design), blocks);
  }
  if (!space_.finish_rows(control)) throw Stopped();
  return rows;
}

std::vector<Measurement> SampledRows::operator()(std::span<const Point> points) {
  const std::vector<std::uint64_t> rows = add(points);
  std::vector<Measurement> found(rows.size());
  const bool finished = run::run_tasks(rows.size(), space_.control, [&](std::size_t i) {
    const run::Candidate& row = space_.results.candidates[rows[i]];
    found[i] = space_.gauge(space_.results.listed_designs[rows[i]]);
    if (row.status == run::Status::Evaluated) found[i].quick.beta = sampled_index(row.estimate, found[i].quick.beta);
  });
  if (!finished) throw Stopped();
  return found;
}

}  // namespace shaftwise::search
