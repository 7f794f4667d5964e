#pragma once

// A study's formulas, traced and compiled once for each layout of its shaft.

#include <array>
#include <compare>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "check/solved_design.hpp"
#include "kernel/graph/stages.hpp"
#include "kernel/screening/pruning.hpp"
#include "modes/meshes.hpp"
#include "modes/modes.hpp"

namespace shaftwise::reliability {

/// What a kernel computes, after the two outputs that all have.
enum class Purpose : std::uint8_t {
  Screening,  ///< for each mode, something cheap that is negative where it fails
  Margins,    ///< for each mode, a margin that is smooth enough to search on
  /// The largest fatigue or yield utilisation that takes no search. Then two outputs for each location whose fatigue
  /// takes one: a cheap figure that its utilisation cannot exceed, and that utilisation
  SafetyFactor,
  FirstSpeed,     ///< what falls through zero as one more variable, a trial speed, passes the first critical speed
  BearingHazard,  ///< mechanics::bearings_hazard
};

/// The outputs that all kernels start with. Each is negative where it does not hold, and the rest then mean nothing.
inline constexpr std::size_t physical_output = 0, layout_output = 1, leading_outputs = 2;

/// All that the formulas branch on.
struct KernelKey {
  Purpose purpose = Purpose::Screening;
  mechanics::Layout layout;
  modes::Meshes meshes;

  auto operator<=>(const KernelKey&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the 0 of <=>
};

using modes::Family;
using modes::family_count;

/// The compiled formulas for one key. Threads may share it. Each form is compiled when it is first asked for.
class Kernel {
 public:
  struct Screened {
    std::vector<std::size_t> modes;  ///< by output; for Soundness, the leading outputs themselves
    kernel::ScreenPrograms programs;
  };
  using Families = std::array<Screened, family_count>;

  /// The modes must outlive it.
  Kernel(const study::Study& study, const std::vector<modes::Mode>& modes, KernelKey key);

  const KernelKey& key() const { return key_; }
  const kernel::Scalars& scalars() const { return scalars_; }
  bool varies_by_sample(std::size_t output) const { return is_sampled(graph_[outputs_[output]].level); }
  /// The layout output alone, straight from the random variables.
  const kernel::Program& membership() const { return membership_; }
  /// All outputs, straight from the random variables.
  const kernel::Program& direct() const { return subsets_.all().program; }
  /// All outputs, with what several candidates share set apart.
  const kernel::Stages& staged() const;
  /// Cut up by family and mode, for Purpose::Screening only.
  const Families& families() const;
  /// `direct`, for callers that want only some of its outputs.
  const kernel::Subsets& subsets() const { return subsets_; }
  /// `direct`, and the second stage of `staged`, for batches in which only some outputs are in doubt.
  const kernel::Pruning& pruned_direct() const;
  const kernel::Pruning& pruned_staged() const;
  /// Whether screening by cells has paid of late, in candidates.
  kernel::Backoff& cell_backoff() const { return cell_backoff_; }

 private:
  const std::vector<modes::Mode>& modes_;
  KernelKey key_;
  kernel::Graph graph_;
  std::vector<kernel::NodeId> outputs_;
  kernel::Scalars scalars_;
  kernel::Program membership_;
  kernel::Subsets subsets_;
  mutable std::once_flag staged_made_, families_made_, pruned_direct_made_, pruned_staged_made_;
  mutable kernel::Stages staged_;
  mutable Families families_;
  mutable std::unique_ptr<kernel::Pruning> pruned_direct_, pruned_staged_;
  mutable kernel::Backoff cell_backoff_;
};

/// Threads may share it. The study must outlive it.
class CompiledStudy {
 public:
  explicit CompiledStudy(const study::Study& study);

  const study::Study& study() const { return study_; }
  const std::vector<modes::Mode>& modes() const { return modes_; }

  /// The kernel for the candidate's layout at nominal values, or at the given values of the random variables.
  /// Null if no shaft has that layout.
  const Kernel* kernel_for(Purpose purpose, std::span<const double> design) const;
  const Kernel* kernel_for(Purpose purpose, std::span<const double> design, std::span<const double> random) const;
  /// The same for a nominal design that has been solved already.
  const Kernel* kernel_for(Purpose purpose, const check::SolvedDesign& nominal) const;
  /// The kernel with the same layout and meshes as `other`. Both must be for the modes.
  const Kernel* kernel_like(Purpose purpose, const Kernel& other) const;

  /// How many kernels it has made, all of which it keeps.
  std::size_t kernel_count() const;

 private:
  const Kernel* find(KernelKey key) const;
  const Kernel* find(Purpose purpose, const mechanics::Model<double>& nominal,
                     const mechanics::Model<double>& laid_out) const;

  const study::Study& study_;
  std::vector<modes::Mode> modes_;
  std::vector<double> means_;
  std::vector<std::size_t> open_steps_;
  mutable std::mutex mutex_;
  mutable std::map<KernelKey, Kernel> kernels_;
};

}  // namespace shaftwise::reliability
