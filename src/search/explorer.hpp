#pragma once

#include <cstddef>
#include <vector>

#include "search/archive.hpp"
#include "search/dice.hpp"
#include "search/trials.hpp"

namespace shaftwise::search {

/// Looks for the front and for the best designs that meet the requirements, by whatever its book measures.
class Explorer {
 public:
  /// Both must outlive it. `front_size` is the number of designs by which the front is to be known.
  Explorer(TrialBook& book, Dice& dice, std::size_t front_size)
      : book_(book), archive_(book), dice_(dice), front_size_(front_size) {}

  /// Stops sooner if it finds nothing new. `budget` is in the units of TrialBook::spent.
  void explore(double budget);

  /// Takes the best design for a goal further: by evolution from the best so far if `widely`, then by local search.
  const Trial* improve(const Goal& goal, bool widely, double budget);

  /// The goals of the recommendation, and of the best in the first other objective, for a least reliability index.
  /// There are none if the study has no requirement.
  std::vector<Goal> qualifying_goals(double beta) const;

  Trials front() { return archive_.spread(front_size_); }

 private:
  Trials random_trials(std::size_t count);
  std::size_t population_size() const;
  std::vector<Goal> front_goals(std::size_t count);
  void evolve_front(double limit);
  void solve_from_many_starts(const Goal& goal, double limit);
  void find_ends(double budget);
  void search_along_front(double limit);

  TrialBook& book_;
  Archive archive_;
  Dice& dice_;
  std::size_t front_size_;
};

/// The reliability index that the study requires, or else the least at which a design is still recommended.
double required_index(const study::Study& study);

/// Every point of a small lattice.
std::vector<Point> all_points(const Lattice& lattice);

}  // namespace shaftwise::search
