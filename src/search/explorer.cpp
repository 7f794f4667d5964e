#include "search/explorer.hpp"

#include <algorithm>
#include <set>

#include "decision/objectives.hpp"
#include "probability/distributions/normal.hpp"
#include "search/evolution.hpp"
#include "search/neighbourhood.hpp"

namespace shaftwise::search {
namespace {

/// The shares of the budget after which the first and the second stage end at the latest.
constexpr double front_share = 0.3, starts_share = 0.65;
constexpr double ends_share = 0.15;

bool is_index(const study::Objective& objective) {
  return objective.kind == study::Objective::Kind::FailureProbability && !objective.maximize;
}

/// The goal, with one objective for its cost.
Goal least_in(const study::Study& study, std::size_t objective, Goal goal) {
  goal.weights = goal.origin = std::vector<double>(study.objectives.size());
  goal.weights[objective] = 1;
  return goal;
}

Trials best_few(const Goal& goal, const Trials& trials, std::size_t count) {
  std::vector<std::pair<Goal::Score, std::size_t>> ranked;
  ranked.reserve(trials.size());
  for (std::size_t i = 0; i < trials.size(); ++i) ranked.emplace_back(goal(*trials[i]), i);
  count = std::min(count, trials.size());
  std::ranges::partial_sort(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(count));
  Trials best;
  for (std::size_t i = 0; i < count; ++i) best.push_back(trials[ranked[i].second]);
  return best;
}

}  // namespace

double required_index(const study::Study& study) {
  return probability::reliability_index(study.requirements.failure_probability.value_or(0.98));
}

std::vector<Point> all_points(const Lattice& lattice) {
  std::vector<Point> points{{}};
  for (const Lattice::Axis& axis : lattice.axes()) {
    std::vector<Point> longer;
    for (const Point& point : points) {
      for (std::int32_t i = 0; i < axis.size; ++i) longer.emplace_back(point).push_back(i);
    }
    points = std::move(longer);
  }
  return points;
}

Trials Explorer::random_trials(std::size_t count) {
  std::vector<Point> points;
  for (std::size_t i = 0; i < count; ++i) points.push_back(dice_.point_in(book_.lattice()));
  return book_(points);
}

std::size_t Explorer::population_size() const {
  return std::clamp<std::size_t>(5 * book_.lattice().axes().size(), 20, 80);
}

std::vector<Goal> Explorer::qualifying_goals(double beta) const {
  const study::Study& study = book_.study();
  if (!study.requirements.any()) return {};
  std::vector<Goal> goals{{beta, true}};
  const auto first = std::ranges::find_if_not(study.objectives, is_index);
  const std::optional<study::Objective> merit = decision::merit_objective(study);
  if (first == study.objectives.end() || (merit && first->kind == merit->kind && first->design == merit->design))
    return goals;
  goals.push_back(least_in(study, static_cast<std::size_t>(first - study.objectives.begin()), {beta, true}));
  return goals;
}

/// The failure probability is met as a constraint, at levels that rise along the list, and the other objectives are
/// weighted: each alone in turn, then at random. The first goal has no level, and the last one that may be out of
/// reach.
std::vector<Goal> Explorer::front_goals(std::size_t count) {
  constexpr double lowest_index = -2, highest_index = 8;
  const std::vector<study::Objective>& objectives = book_.study().objectives;
  std::vector<double> least(objectives.size(), infinity), most(objectives.size(), -infinity);
  for (const Trial* trial : archive_.front()) {
    for (std::size_t k = 0; k < objectives.size(); ++k) {
      least[k] = std::min(least[k], trial->objectives[k]);
      most[k] = std::max(most[k], trial->objectives[k]);
    }
  }
  const bool by_index = std::ranges::any_of(objectives, is_index);
  std::vector<Goal> goals(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double place = static_cast<double>(i) / static_cast<double>(count - 1);
    if (by_index && i > 0) goals[i].beta = std::lerp(lowest_index, highest_index, place);
    bool first = true;
    for (std::size_t k = 0; k < objectives.size(); ++k) {
      const bool known = most[k] > least[k];
      const double span = known ? most[k] - least[k] : least[k] < infinity && least[k] != 0 ? std::abs(least[k]) : 1;
      const double weight = by_index ? square(dice_.uniform()) : first ? place : (1 - place) * (0.1 + dice_.uniform());
      goals[i].weights.push_back(is_index(objectives[k]) ? 0 : (weight + 1e-3) / span);
      goals[i].origin.push_back(least[k] < infinity ? least[k] - span / 2 : 0);
      first = false;
    }
  }
  return goals;
}

void Explorer::evolve_front(double limit) {
  const std::size_t size = 2 * population_size();
  const Trials drawn = random_trials(4 * size);
  const std::vector<Goal> goals = front_goals(size);
  Trials members;
  for (std::size_t i = 0; i < size; ++i) members.push_back(goals[i].best_of(std::span(drawn).subspan(4 * i, 4)));
  evolve(book_, goals, std::move(members), dice_, limit);
}

/// The ends of the front often lie in a corner between constraints, which one member of a population does not reach.
void Explorer::find_ends(double budget) {
  const std::vector<study::Objective>& objectives = book_.study().objectives;
  const auto ends = static_cast<double>(std::ranges::count_if(objectives, std::not_fn(is_index)));
  for (std::size_t k = 0; k < objectives.size(); ++k) {
    if (!is_index(objectives[k])) solve_from_many_starts(least_in(book_.study(), k, {}), book_.spent() + budget / ends);
  }
}

/// Each start is independent of the others, so that each may end on another island of feasible designs.
void Explorer::solve_from_many_starts(const Goal& goal, double limit) {
  constexpr int most_starts = 16, enough_agreeing = 5;
  const std::vector<Goal> goals(population_size(), goal);
  Goal::Score best = goal(*improve(goal, true, (limit - book_.spent()) / 3));
  for (int start = 0, agreeing = 0; start < most_starts && agreeing < enough_agreeing && book_.spent() < limit;
       ++start) {
    const Trials last = evolve(book_, goals, random_trials(goals.size()), dice_, limit);
    const Goal::Score found = goal(*descend(book_, goal, goal.best_of(last), dice_, limit));
    agreeing = found.improves_on(best) ? 0 : agreeing + (best.improves_on(found) ? 0 : 1);
    best = std::min(best, found);
  }
}

/// Pareto local search (Paquete, Chiarandini and Stuetzle 2004): single steps from every design of the front until
/// that finds nothing new, then the same with pairs of steps.
void Explorer::search_along_front(double limit) {
  constexpr std::size_t at_once = 16;
  for (const bool with_pairs : {false, true}) {
    std::set<const Trial*> searched;
    while (book_.spent() < limit) {
      Trials open = archive_.spread(2 * front_size_);
      std::erase_if(open, [&](const Trial* trial) { return searched.contains(trial); });
      if (open.empty()) break;
      for (std::size_t i = 1; i < open.size(); ++i) std::swap(open[i], open[dice_.below(i + 1)]);
      const auto pairs = static_cast<std::size_t>((limit - book_.spent()) / static_cast<double>(open.size()));
      for (std::size_t first = 0; first < open.size() && book_.spent() < limit; first += at_once) {
        std::vector<Point> points;
        for (const Trial* trial : std::span(open).subspan(first, std::min(at_once, open.size() - first))) {
          std::ranges::move(neighbours_of(book_.lattice(), trial->point, with_pairs ? pairs : 0, dice_),
                            std::back_inserter(points));
          searched.insert(trial);
        }
        book_(points);
      }
    }
  }
}

const Trial* Explorer::improve(const Goal& goal, bool widely, double budget) {
  const double limit = book_.spent() + budget;
  if (widely && book_.all().size() >= population_size()) {
    const std::vector<Goal> goals(population_size(), goal);
    Trials members = best_few(goal, book_.all(), goals.size() / 2);
    const Trials& front = archive_.front();
    const Trials& others = front.empty() ? book_.all() : front;
    while (members.size() < goals.size()) members.push_back(others[dice_.below(others.size())]);
    evolve(book_, goals, std::move(members), dice_, limit - budget / 4);
  }
  return descend(book_, goal, goal.best_of(book_.all()), dice_, limit);
}

void Explorer::explore(double budget) {
  const double start = book_.spent();
  if (study::design_count(book_.study()) <= budget) {
    book_(all_points(book_.lattice()));
    return;
  }
  const std::vector<Goal> goals = qualifying_goals(required_index(book_.study()));
  evolve_front(start + budget * (goals.empty() ? starts_share : front_share));
  for (std::size_t i = 0; i < goals.size(); ++i) {
    const double left = start + starts_share * budget - book_.spent();
    solve_from_many_starts(goals[i], book_.spent() + left / static_cast<double>(goals.size() - i));
  }
  find_ends(ends_share * budget);
  search_along_front(start + budget);
}

}  // namespace shaftwise::search
