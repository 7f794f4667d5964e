// The search's own evaluator behind a C interface, so that other optimisers can be given the same one.

#include <ctime>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <set>

#include "decision/decision.hpp"
#include "reliability/compiled_study.hpp"
#include "search/explorer.hpp"
#include "search/measures.hpp"
#include "search/search.hpp"
#include "store/result_file.hpp"
#include "study/load.hpp"
#include "sweep/sweep.hpp"

namespace {

using namespace shaftwise;

struct Problem {
  study::Study study;
  reliability::Evaluator evaluator{study};
  search::Lattice lattice{study};
  search::QuickGauge gauge{evaluator};
  search::TrialBook book{study, lattice, [this](std::span<const search::Point> points) {
                           std::vector<search::Measurement> found;
                           for (const search::Point& point : points) found.push_back(gauge(lattice.design(point)));
                           return found;
                         }};

  const search::Trial& trial(const search::Point& point) { return *book({&point, 1}).front(); }
};

/// NSGA-II knows no constraints, so a design that cannot be on the front is worse in every objective, by how far it
/// misses. Among designs that are sure to fail, the index still shows the way.
struct ForPagmo {
  Problem* problem = nullptr;

  pagmo::vector_double fitness(const pagmo::vector_double& x) const {
    const search::Trial& trial = problem->trial({x.begin(), x.end()});
    if (!trial.is_contender())
      return pagmo::vector_double(get_nobj(), 1e6 * (1 + 1e3 * trial.violation + trial.weakness));
    pagmo::vector_double values = trial.objectives;
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (problem->study.objectives[k].kind == study::Objective::Kind::FailureProbability)
        values[k] = -std::min(trial.beta, 8.0);
    }
    return values;
  }

  std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    pagmo::vector_double highest;
    for (const search::Lattice::Axis& axis : problem->lattice.axes()) highest.push_back(axis.size - 1);
    return {pagmo::vector_double(highest.size()), highest};
  }

  std::size_t get_nobj() const { return problem->study.objectives.size(); }
  std::size_t get_nix() const { return problem->lattice.axes().size(); }
};

}  // namespace

extern "C" {

void* open_problem(const char* path) { return new Problem{study::load_study(path)}; }

/// Writes the number of values on each axis, and returns the number of axes.
int axis_sizes(void* problem, int* sizes) {
  int count = 0;
  for (const search::Lattice::Axis& axis : static_cast<Problem*>(problem)->lattice.axes()) sizes[count++] = axis.size;
  return count;
}

/// For each point: how far it is from possible, how far from the requirements, and its mass.
void score(void* handle, const int* coordinates, int count, double* scores) {
  Problem& problem = *static_cast<Problem*>(handle);
  const search::Goal goal{search::required_index(problem.study), true};
  const std::size_t axes = problem.lattice.axes().size();
  for (int i = 0; i < count; ++i, coordinates += axes) {
    const search::Goal::Score found = goal(problem.trial({coordinates, coordinates + axes}));
    for (const double value : {found.violation, found.deficit, found.cost}) *scores++ = value;
  }
}

/// With pagmo's defaults and a population of 100, for that much processor time.
void run_nsga2(void* handle, unsigned seed, double seconds) {
  const double end = static_cast<double>(std::clock()) + seconds * CLOCKS_PER_SEC;
  pagmo::population population(ForPagmo{static_cast<Problem*>(handle)}, 100, seed);
  pagmo::nsga2 algorithm;
  algorithm.set_seed(seed);
  while (static_cast<double>(std::clock()) < end) population = algorithm.evolve(population);
}

/// Gives the designs tried what a search gives its own: the front and those near the requirement are sampled, one is
/// confirmed, and the results are written. Then it closes the problem.
void finish_problem(void* handle, const char* path) {
  const std::unique_ptr<Problem> problem(static_cast<Problem*>(handle));
  search::Trials chosen = search::Archive(problem->book).spread(search::front_rows);
  for (int step = -10; step <= 20; ++step)
    chosen.push_back(
        search::Goal{search::required_index(problem->study) + 0.02 * step, true}.best_of(problem->book.all()));
  std::set<std::vector<double>> designs;
  for (const search::Trial* trial : chosen) designs.insert(problem->lattice.design(trial->point));
  run::Results results = sweep::evaluate_designs(problem->study, {designs.begin(), designs.end()}, {});
  const reliability::Evaluator evaluator(results.study);
  decision::Confirmer confirm(evaluator, results);
  results.decision = decision::decide(evaluator, results, confirm, {}).value();
  results.search.explored = results.complete = true;
  store::write_results(results, path);
}
}
