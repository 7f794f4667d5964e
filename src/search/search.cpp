#include "search/search.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "decision/distinct.hpp"
#include "decision/ranking.hpp"
#include "decision/requirements.hpp"
#include "search/explorer.hpp"
#include "search/neighbourhood.hpp"

namespace shaftwise::search {
namespace {

/// In reliability index: how far on either side of the requirement designs are sampled, and how large a change in the
/// quick index's error calls for more than a local search.
constexpr double sampled_band = 0.1, large_correction = 0.15;
constexpr std::size_t rows_in_band = 10;
constexpr double sampled_budget = 4000;

std::vector<Point> points_of(const Trials& trials) {
  std::vector<Point> points;
  points.reserve(trials.size());
  for (const Trial* trial : trials) points.push_back(trial->point);
  return points;
}

/// The designs that may turn out best for the goal once they are sampled: along the least costs for each index near
/// the goal's, and the safest of those that cost less than the best so far.
Trials near_goal(const Goal& goal, const Trials& trials) {
  const Trial* best = goal.best_of(trials);
  if (!goal(*best).is_feasible()) return {best};
  Goal loose = goal, strict = goal;
  loose.beta -= sampled_band;
  strict.beta += sampled_band;
  const Trial* safe = strict.best_of(trials);
  std::vector<std::pair<Goal::Score, const Trial*>> ranked;
  for (const Trial* trial : trials) {
    const Goal::Score score = loose(*trial);
    if (score.is_feasible() && score.cost <= loose(*safe).cost) ranked.emplace_back(score, trial);
  }
  std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
  Trials stairs, cheaper, near{best, safe};
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    const auto& [score, trial] = ranked[i];
    const bool repeats = i > 0 && ranked[i - 1].first.cost == score.cost;
    if (stairs.empty() || trial->beta > stairs.back()->beta + (repeats ? sampled_band / 10 : 0)) {
      stairs.push_back(trial);
    } else if (!repeats && score.cost < goal(*best).cost) {
      cheaper.push_back(trial);
    }
  }
  for (std::size_t i = 0; i < rows_in_band; ++i) near.push_back(stairs[i * (stairs.size() - 1) / (rows_in_band - 1)]);
  std::ranges::stable_sort(cheaper, std::greater{}, &Trial::beta);
  cheaper.resize(std::min(cheaper.size(), rows_in_band / 2));
  near.insert(near.end(), cheaper.begin(), cheaper.end());
  return near;
}

/// Where nothing could be evaluated: the nearest design for each of the smallest sets of broken constraints.
Trials nearest_misses(const Trials& trials) {
  constexpr std::size_t most = 64;
  std::map<std::pair<int, std::uint64_t>, const Trial*> by_set;
  for (const Trial* trial : trials) {
    const Trial*& held = by_set[{std::popcount(trial->broken), trial->broken}];
    if (held == nullptr || trial->violation < held->violation) held = trial;
  }
  Trials misses{Goal().best_of(trials)};
  for (auto set = by_set.begin(); set != by_set.end() && misses.size() <= most; ++set) misses.push_back(set->second);
  return misses;
}

class Search {
 public:
  Search(const Workspace& space, SampledRows& rows)
      : space_(space),
        study_(space.results.study),
        rows_(rows),
        measure_(space),
        budget_(trial_budget(study_)),
        dice_(study_.sampling.seed, space.results.shard.index),
        quick_(study_, space.lattice, [this](std::span<const Point> points) { return measure(points); }),
        sampled_(study_, space.lattice, std::ref(rows)),
        explorer_(quick_, dice_, front_rows) {}

  void run() {
    explorer_.explore(budget_);
    exploring_ = false;
    space_.control.progress("searching", 1);
    if (std::ranges::all_of(quick_.all(), [](const Trial* trial) { return trial->violation > 0; })) {
      rows_.add(points_of(nearest_misses(quick_.all())));
      return;
    }
    const double required = required_index(study_);
    Trials first = explorer_.front();
    if (first.empty()) first.push_back(Goal().best_of(quick_.all()));
    sample(std::move(first), required, false);
    for (double target = required, round = 0; round < 4 && study_.requirements.failure_probability; ++round) {
      const double corrected = required - error_near(required);
      if (std::abs(corrected - target) < sampled_band / 20) break;
      sample({}, corrected, std::abs(corrected - target) > large_correction);
      target = corrected;
    }
    if (is_misled()) Explorer(sampled_, dice_, front_rows / 4).explore(sampled_budget);
  }

 private:
  std::vector<Measurement> measure(std::span<const Point> points) {
    if (exploring_) space_.control.progress("searching", std::min(quick_.spent() / budget_, 1.0));
    return measure_(points);
  }

  /// Samples the trials, and those that are best for a quick index of `beta`. In order of index, neighbouring rows have
  /// like design points.
  void sample(Trials trials, double beta, bool widely) {
    for (const Goal& goal : explorer_.qualifying_goals(beta)) {
      explorer_.improve(goal, widely, budget_ / 16);
      std::ranges::copy(near_goal(goal, quick_.all()), std::back_inserter(trials));
    }
    std::ranges::stable_sort(trials, {}, &Trial::beta);
    const Trials found = sampled_(points_of(trials));
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const bool known = std::ranges::count(pairs_, trials[i], &Pair::quick) > 0;
      if (!known && trials[i]->violation == 0 && found[i]->violation == 0) pairs_.push_back({trials[i], found[i]});
    }
  }

  /// The median of the sampled index less the quick one, over the rows whose sampled index is nearest to `beta`.
  double error_near(double beta) const {
    constexpr std::size_t nearest = 7;
    std::vector<Pair> pairs = pairs_;
    std::erase_if(pairs, [&](const Pair& pair) { return std::abs(pair.sampled->beta - beta) > 2; });
    if (pairs.empty()) return 0;
    std::ranges::stable_sort(pairs, {}, [&](const Pair& pair) { return std::abs(pair.sampled->beta - beta); });
    pairs.resize(std::min(pairs.size(), nearest));
    std::ranges::stable_sort(pairs, {}, &Pair::error);
    return pairs[pairs.size() / 2].error();
  }

  /// Whether the quick index puts designs in the wrong order, by more than a shift of the requirement can mend.
  bool is_misled() const {
    constexpr double large_error = 0.4, tolerated_share = 0.1;
    double wrong = 0, compared = 0;
    bool wrong_near_requirement = false;
    for (const Pair& pair : pairs_) {
      if (pair.quick->beta < 0) continue;
      const bool off = std::abs(pair.error()) > large_error;
      compared += 1;
      wrong += off ? 1 : 0;
      wrong_near_requirement |= off && study_.requirements.failure_probability &&
                                std::abs(pair.quick->beta - required_index(study_)) < large_error;
    }
    return wrong_near_requirement || wrong > tolerated_share * compared;
  }

  struct Pair {
    const Trial* quick = nullptr;
    const Trial* sampled = nullptr;
    double error() const { return std::clamp(sampled->beta, -3.0, 7.9) - std::clamp(quick->beta, -3.0, 7.9); }
  };

  const Workspace& space_;
  const study::Study& study_;
  SampledRows& rows_;
  QuickMeasure measure_;
  double budget_;
  bool exploring_ = true;
  Dice dice_;
  TrialBook quick_, sampled_;
  Explorer explorer_;
  std::vector<Pair> pairs_;
};

/// Samples the steps from the chosen design. One of them may be better, and then it is chosen, and so on.
void sample_steps(const Workspace& space, SampledRows& rows, decision::Confirmer& confirm) {
  run::Results& results = space.results;
  for (std::size_t count = 0; count != results.candidates.size() && count < 50'000;) {
    count = results.candidates.size();
    decision::levelled_front(results, *space.control.guard);
    const auto confirmations = confirm(space.control);
    if (!confirmations) throw Stopped();
    std::optional<std::uint64_t> chosen = decision::confirmed_by(*confirmations);
    if (!chosen) chosen = decision::recommended_candidate(results);
    if (const run::Candidate* closest = chosen ? nullptr : decision::closest_candidate(results);
        closest != nullptr && results.study.requirements.any()) {
      chosen = closest->index;
    }
    if (chosen) rows.add(steps_from(space.lattice, space.lattice.point(results.listed_designs[*chosen])));
  }
}

}  // namespace

double trial_budget(const study::Study& study) {
  const auto free = static_cast<double>(std::ranges::count_if(study.design, &study::DesignVariable::is_free));
  const double designs = study::design_count(study);
  return std::min(designs, std::clamp(std::min(1500 * free * free, designs / 16), 4096.0, 600'000.0));
}

bool run_search(const Workspace& space, decision::Confirmer& confirm) {
  run::Results& results = space.results;
  if (!space.finish_rows(space.control)) return false;
  try {
    SampledRows rows(space);
    if (!results.search.explored) {
      if (study::design_count(results.study) <= most_sampled_whole) {
        rows.add(all_points(space.lattice));
      } else {
        Search(space, rows).run();
      }
      const auto lock = space.control.guard->change();
      results.search = {results.search.tried, true, {}};
    }
    if (results.shard.count == 1) sample_steps(space, rows, confirm);
    return true;
  } catch (const Stopped&) {
    return false;
  }
}

}  // namespace shaftwise::search
