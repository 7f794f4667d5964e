#pragma once

// The two ways in which a search measures designs. Both keep their work in the results. A search is a fixed function of
// the study, the seed and what it measures, so it is resumed by running it again from the start on what was kept.

#include <functional>
#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "reliability/bearing_failure.hpp"
#include "reliability/evaluator.hpp"
#include "run/control.hpp"
#include "search/trials.hpp"

namespace shaftwise::search {

/// Finishes the rows of the results that are not Done. Returns false after a stop.
using FinishRows = std::function<bool(const run::Control&)>;

/// Measures one design without sampling its failure modes. Threads may share it, and the evaluator must outlive it.
class QuickGauge {
 public:
  explicit QuickGauge(const reliability::Evaluator& evaluator);

  Measurement operator()(std::span<const double> design) const;

 private:
  const study::Study& study_;
  decision::QuickIndex index_;
  reliability::BearingFailure bearings_;
  std::vector<modes::Mode> bearing_checks_;  ///< the checks at nominal values that are not failure modes
};

/// What a search works on. All must outlive whatever is given it.
struct Workspace {
  const reliability::Evaluator& evaluator;
  run::Results& results;
  const run::Control& control;
  const FinishRows& finish_rows;
  const Lattice lattice{results.study};
  const QuickGauge gauge{evaluator};
};

/// Measures quickly on all threads, and keeps a journal of it in `results.search`.
class QuickMeasure {
 public:
  explicit QuickMeasure(const Workspace& space) : space_(space) {}

  /// Throws Stopped.
  std::vector<Measurement> operator()(std::span<const Point> points);

 private:
  /// An evaluator keeps every kernel that it compiles, so this one is replaced when it has many.
  struct Instruments {
    explicit Instruments(const study::Study& study) : evaluator(study), gauge(evaluator) {}
    reliability::Evaluator evaluator;
    QuickGauge gauge;
  };
  void measure(std::span<const Point> points, std::span<Measurement> found);

  const Workspace& space_;
  std::unique_ptr<Instruments> instruments_;
  std::size_t position_ = 0;  ///< in the journal
};

/// Makes designs rows of the results, with a sweep's estimates.
class SampledRows {
 public:
  explicit SampledRows(const Workspace& space);

  /// The row of each point. Throws Stopped.
  std::vector<std::uint64_t> add(std::span<const Point> points);
  /// The same, as measurements whose reliability index is the sampled one.
  std::vector<Measurement> operator()(std::span<const Point> points);

 private:
  const Workspace& space_;
  std::unordered_map<std::uint64_t, std::uint64_t> row_of_key_;
};

}  // namespace shaftwise::search
