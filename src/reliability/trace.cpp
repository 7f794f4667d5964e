#include "reliability/trace.hpp"

#include "check/bind.hpp"
#include "kernel/graph/symbol.hpp"
#include "mechanics/shaft.hpp"
#include "mechanics/validity/validity.hpp"
#include "modes/all_kinds.hpp"

namespace shaftwise::reliability {
namespace {

using kernel::Symbol;

std::vector<Symbol> variables_of(kernel::Graph& graph, kernel::Op kind, std::size_t count) {
  std::vector<Symbol> variables;
  for (std::size_t i = 0; i < count; ++i) variables.emplace_back(graph, graph.variable(kind, i));
  return variables;
}

class Tracer {
 public:
  Tracer(const study::Study& study, const KernelKey& key, kernel::Graph& graph)
      : key_(key),
        design_(variables_of(graph, kernel::Op::Design, study.design.size())),
        random_(variables_of(graph, kernel::Op::Random, study.random.size() + 1)),
        model_(check::bind_model<Symbol>(study, design_, random_)),
        statics_(solve()),
        subject_({study, design_, random_, model_, key.layout, statics_, key.meshes,
                  mechanics::ScatterTreatment::SampledScatter}) {}

  /// Conditions that no sample can change were met at nominal values already.
  Symbol physical() const {
    modes::Least<Symbol> least;
    state_conditions(model_, [&](const Symbol& slack, const mechanics::Condition&) {
      if (is_sampled(slack.level())) least.add(slack);
    });
    return least.value() - 1e-305;  // a slack must be above zero
  }

  Symbol layout() const {
    const Symbol slack = layout_slack(model_, key_.layout);
    return is_sampled(slack.level()) ? slack : 1.0;
  }

  modes::Margin<Symbol> margin(const modes::Mode& mode) { return margin_of(mode, subject_); }

  /// As Purpose::SafetyFactor lists them. Their number must not depend on the layout.
  std::vector<Symbol> utilisations() {
    std::vector<Symbol> found{0.0};
    for (std::size_t i = 0; i < subject_.locations().size(); ++i) {
      found.front() = maximum(found.front(), modes::Yield::utilisation(subject_, i));
      const Symbol fatigue = modes::Fatigue::utilisation(subject_, i);
      if (subject_.strength().sums_damage(subject_.locations()[i].front())) {
        found.insert(found.end(), {modes::Fatigue::utilisation(subject_, i, infinity), fatigue});
      } else {
        found.front() = maximum(found.front(), fatigue);
      }
    }
    return found;
  }

  Symbol first_speed() const {
    return modes::least_margin<Symbol>(
               subject_.statics().seatings.size(),
               [&](std::size_t seating) { return lateral_determinant(subject_, seating, random_.back()); })
        .smooth;
  }

  Symbol bearing_hazard() const { return bearings_hazard(model_, subject_.statics()); }

 private:
  std::optional<mechanics::Statics<Symbol>> solve() const {
    if (!model_.has_shaft()) return std::nullopt;
    if (key_.purpose == Purpose::FirstSpeed) return solve_statics(model_, key_.layout);
    return solve_shaft(model_, key_.layout, key_.meshes.whirl);
  }

  const KernelKey& key_;
  std::vector<Symbol> design_, random_;  // the last random one is the trial speed
  mechanics::Model<Symbol> model_;
  std::optional<mechanics::Statics<Symbol>> statics_;
  modes::Subject<Symbol> subject_;
};

}  // namespace

std::vector<kernel::NodeId> trace_study(const study::Study& study, const std::vector<modes::Mode>& modes,
                                        const KernelKey& key, kernel::Graph& graph) {
  Tracer tracer(study, key, graph);
  std::vector<kernel::NodeId> outputs{tracer.physical().id_in(graph), tracer.layout().id_in(graph)};
  if (key.purpose == Purpose::SafetyFactor) {
    for (const Symbol& utilisation : tracer.utilisations()) outputs.push_back(utilisation.id_in(graph));
  } else if (key.purpose == Purpose::FirstSpeed) {
    outputs.push_back(tracer.first_speed().id_in(graph));
  } else if (key.purpose == Purpose::BearingHazard) {
    outputs.push_back(tracer.bearing_hazard().id_in(graph));
  } else {
    for (const modes::Mode& mode : modes) {
      const modes::Margin<Symbol> margin = tracer.margin(mode);
      outputs.push_back((key.purpose == Purpose::Margins ? margin.smooth : margin.verdict).id_in(graph));
    }
  }
  return outputs;
}

}  // namespace shaftwise::reliability
