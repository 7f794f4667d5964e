#include "reliability/compiled_study.hpp"

#include <algorithm>

#include "check/bind.hpp"
#include "mechanics/rotor/critical_speeds.hpp"
#include "quantity/contract.hpp"
#include "reliability/open_steps.hpp"
#include "reliability/trace.hpp"

namespace shaftwise::reliability {
namespace {

constexpr std::size_t most_exact_columns = 2000, chunks_to_repay_a_subset = 128;

double first_critical_speed(const mechanics::Model<double>& model) {
  const std::optional<mechanics::Layout> layout = find_layout(model);
  if (!layout) return 0;
  const mechanics::Statics<double> statics = solve_statics(model, *layout);
  const std::vector<double> speeds = mechanics::lateral_speeds({model, *layout, statics}, 1);
  return speeds.empty() ? 0 : speeds.front();
}

/// Meshes follow the nominal sizes even for a sample's layout, so that no sample depends on which one was seen first.
KernelKey key_for(Purpose purpose, const mechanics::Model<double>& nominal, mechanics::Layout layout,
                  const mechanics::Beam<double>& beam, mechanics::WhirlPlan whirl) {
  KernelKey key{purpose, std::move(layout), {}};
  if (!nominal.has_shaft()) return key;
  if (purpose == Purpose::SafetyFactor || purpose == Purpose::BearingHazard) {
    key.meshes.whirl = std::move(whirl);
    return key;
  }
  if (purpose == Purpose::FirstSpeed) {
    key.meshes.lateral = lateral_mesh(beam, nominal.beam, first_critical_speed(nominal));
    return key;
  }
  whirl.for_intervals = purpose == Purpose::Screening && !whirl.reaches_resonance;
  key.meshes = modes::meshes_for(nominal, beam, std::move(whirl));
  return key;
}

}  // namespace

Kernel::Kernel(const study::Study& study, const std::vector<modes::Mode>& modes, KernelKey key)
    : modes_(modes),
      key_(std::move(key)),
      outputs_(trace_study(study, modes, key_, graph_)),
      scalars_(graph_, outputs_),
      membership_(compile(graph_, std::span(outputs_).subspan(layout_output, 1), scalars_)),
      subsets_(graph_, outputs_, scalars_, {},
               (key_.purpose == Purpose::Screening ? kernel::compile_for_bounds : kernel::compile)(graph_, outputs_,
                                                                                                   scalars_, {}),
               chunks_to_repay_a_subset) {
  graph_.finish();
}

const kernel::Stages& Kernel::staged() const {
  std::call_once(staged_made_, [&] { staged_ = cut_stages(graph_, outputs_, scalars_, most_exact_columns); });
  return staged_;
}

const kernel::Pruning& Kernel::pruned_direct() const {
  std::call_once(pruned_direct_made_, [&] {
    pruned_direct_ = std::make_unique<kernel::Pruning>(graph_, outputs_, scalars_, kernel::Columns(), direct());
  });
  return *pruned_direct_;
}

const kernel::Pruning& Kernel::pruned_staged() const {
  std::call_once(pruned_staged_made_, [&] {
    pruned_staged_ = std::make_unique<kernel::Pruning>(graph_, outputs_, scalars_, staged().columns, staged().outputs);
  });
  return *pruned_staged_;
}

const Kernel::Families& Kernel::families() const {
  SHAFTWISE_EXPECTS(key_.purpose == Purpose::Screening);
  std::call_once(families_made_, [&] {
    std::array<std::vector<kernel::NodeId>, family_count> nodes;
    for (std::size_t k = 0; k < outputs_.size(); ++k) {
      const std::size_t mode = k < leading_outputs ? k : k - leading_outputs;
      const auto family =
          static_cast<std::size_t>(k < leading_outputs ? Family::Soundness : modes_[mode].descriptor.family);
      families_[family].modes.push_back(mode);
      nodes[family].push_back(outputs_[k]);
    }
    for (std::size_t f = 0; f < family_count; ++f) {
      families_[f].programs = kernel::ScreenPrograms(graph_, nodes[f], scalars_);
    }
  });
  return families_;
}

CompiledStudy::CompiledStudy(const study::Study& study)
    : study_(study), modes_(modes::modes_of(study)), means_(study.random.means()), open_steps_(open_steps(study)) {}

const Kernel* CompiledStudy::kernel_for(Purpose purpose, std::span<const double> design) const {
  const auto nominal = check::bind_model<double>(study_, design, means_);
  return find(purpose, nominal, nominal);
}

const Kernel* CompiledStudy::kernel_for(Purpose purpose, std::span<const double> design,
                                        std::span<const double> random) const {
  return find(purpose, check::bind_model<double>(study_, design, means_), check::bind_model(study_, design, random));
}

const Kernel* CompiledStudy::find(Purpose purpose, const mechanics::Model<double>& nominal,
                                  const mechanics::Model<double>& laid_out) const {
  std::optional<mechanics::Layout> layout = find_layout(laid_out, nominal);
  if (!layout) return nullptr;
  const auto beam = nominal.has_shaft() ? beam_of(nominal, *layout) : mechanics::Beam<double>();
  mechanics::WhirlPlan whirl = whirl_plan(nominal, *layout, beam);
  return find(key_for(purpose, nominal, std::move(*layout), beam, std::move(whirl)));
}

const Kernel* CompiledStudy::kernel_for(Purpose purpose, const check::SolvedDesign& nominal) const {
  if (!nominal.statics) return find(key_for(purpose, nominal.model, nominal.layout, {}, {}));
  return find(key_for(purpose, nominal.model, nominal.layout, nominal.statics->beam, nominal.whirl_plan));
}

const Kernel* CompiledStudy::kernel_like(Purpose purpose, const Kernel& other) const {
  KernelKey key = other.key();
  key.purpose = purpose;
  return find(std::move(key));
}

std::size_t CompiledStudy::kernel_count() const {
  const std::scoped_lock lock(mutex_);
  return kernels_.size();
}

const Kernel* CompiledStudy::find(KernelKey key) const {
  for (const std::size_t joint : open_steps_) key.layout.step[joint] = mechanics::Layout::either_way;
  const std::scoped_lock lock(mutex_);
  return &kernels_.try_emplace(key, study_, modes_, key).first->second;
}

}  // namespace shaftwise::reliability
