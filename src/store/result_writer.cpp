#include "store/result_writer.hpp"

#include <algorithm>

#include "decision/requirements.hpp"
#include "store/columns.hpp"
#include "store/result_file.hpp"
#include "store/stored_study.hpp"

namespace shaftwise::store {
namespace {

/// A text attribute must be valid UTF-8 to its last byte, and short enough to lie where `open_file` checks it.
std::string abridged(const std::string& text) {
  constexpr std::size_t longest = 32'000;
  if (text.size() <= longest) return text;
  const std::size_t space = text.rfind(' ', longest);
  return text.substr(0, space == std::string::npos ? 0 : space) + " ...";
}

void write_heading(const hdf5::Writer& file, const run::Results& results) {
  const run::Provenance& provenance = results.provenance;
  const probability::SamplingOptions& sampling = results.study.sampling;
  file.set_label("format", "shaftwise");
  file.set_label("version", provenance.version);
  file.set_label("commit", provenance.commit);
  file.set_label("time", provenance.time);
  file.set_label("instruction_set", provenance.instruction_set);
  file.set_label("command_line", abridged(provenance.command_line));
  file.set_label("name", results.study.name);
  file.set_label("method", std::string(method_name(sampling.method)));
  file.set_label(layout::search_attribute, std::string(search_name(results.study.search)));
  file.set_count("format_version", layout::version_for(results.study));
  file.set_count("complete", results.complete ? 1 : 0);
  file.set_count("seed", sampling.seed);
  file.set_count("samples", sampling.samples);
  file.set_count("shard_index", results.shard.index);
  file.set_count("shard_count", results.shard.count);
  file.set_count("threads", provenance.threads);
  file.set_real("seconds", provenance.seconds);
}

void write_design(const hdf5::Writer& file, const run::Results& results) {
  const hdf5::Writer group = file.group("design");
  const std::vector<std::vector<double>> columns = layout::design_columns(results);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const study::DesignVariable& variable = results.study.design[i];
    const hdf5::Writer dataset = group.array(layout::design_dataset(variable.name), columns[i], {columns[i].size()});
    dataset.set_label("units", layout::units_label(variable.units));
    if (!variable.labels.empty()) dataset.set_labels("labels", variable.labels);
  }
  for (const study::Cost& cost : results.study.costs) {
    const std::vector<double> values = layout::cost_column(results, cost);
    group.array(cost.name, values, {values.size()}).set_label("units", layout::units_label(cost.units));
  }
}

void write_search(const hdf5::Writer& file, const run::SearchRecord& search) {
  file.set_count("designs_tried", search.tried);
  file.set_count("explored", search.explored ? 1 : 0);
  if (!search.explored) layout::journal_columns(column_writer(file, search.journal));
}

void write_modes(const hdf5::Writer& file, const run::Results& results) {
  const hdf5::Shape shape{results.candidates.size(), results.mode_names.size()};
  if (results.mode_pf.size() != shape[0] * shape[1] || results.mode_failures.size() != shape[0] * shape[1]) {
    throw std::invalid_argument("the results do not hold each mode of each candidate");
  }
  write_array(file, "modes/pf", "1", results.mode_pf, shape);
  write_array(file, "state/mode_failures", "", results.mode_failures, shape);
}

void write_sensitivities(const hdf5::Writer& file, const run::Results& results) {
  const std::vector<run::Sensitivity>& sensitivities = results.decision.sensitivities;
  layout::sensitivity_columns(column_writer(file, sensitivities));

  std::vector<std::string> names, units;
  for (const probability::RandomVariable& variable : results.study.random.variables()) names.push_back(variable.name);
  for (const study::VariableUnits& unit : results.study.random_units) units.push_back(layout::units_label(unit));
  const auto table = [&](std::vector<double> run::Sensitivity::*member) {
    std::vector<double> values;
    for (const run::Sensitivity& sensitivity : sensitivities) {
      const std::size_t end = values.size() + names.size();
      values.insert(values.end(), (sensitivity.*member).begin(), (sensitivity.*member).end());
      values.resize(end, not_a_number);
    }
    return values;
  };
  const hdf5::Shape shape{sensitivities.size(), names.size()};
  file.texts("insight/variables", names);
  write_array(file, "insight/importance", "1", table(&run::Sensitivity::importance), shape);
  const hdf5::Writer points = file.array("insight/failure_point", table(&run::Sensitivity::failure_point), shape);
  if (!units.empty()) points.set_labels("units", units);
}

void write_decision(const hdf5::Writer& file, const run::Results& results) {
  const run::Decision& decision = results.decision;
  const auto write_choice = [&](const std::string& name, std::optional<std::uint64_t> choice) {
    const std::vector<std::uint64_t> values(choice ? 1 : 0, choice.value_or(0));
    file.array(name, values, {values.size()});
  };
  file.array("pareto/index", decision.front, {decision.front.size()});
  file.array("pareto/distinct", decision.distinct, {decision.distinct.size()});
  write_choice("pareto/recommended", decision.recommended);
  write_choice("pareto/confirmed", decision.confirmed);
  layout::confirmation_columns(column_writer(file, decision.confirmations));
  write_sensitivities(file, results);
  std::vector<std::string> widened;
  for (const run::ScatterTrial& trial : decision.wider_scatter) widened.push_back(trial.variable);
  file.texts("wider_scatter/variables", widened);
  layout::estimate_columns("wider_scatter", column_writer(file, decision.wider_scatter));
  layout::estimate_columns("published_scatter", column_writer(file, decision.published_scatter));
  file.texts("warnings", decision.warnings);
}

}  // namespace

void write_uncommitted(const run::Results& results, AtomicFile& file, const WriteOptions& options) {
  const auto fill = [&](const hdf5::Writer& root) {
    write_heading(root, results);
    if (options.forced) root.set_count(forced_attribute, 1);
    write_study(root, results.study);
    root.texts("modes/names", results.mode_names);
    if (!options.parts.empty()) return root.set_texts(parts_attribute, {options.parts});
    write_design(root, results);
    layout::candidate_columns(column_writer(root, results.candidates));
    if (decision::rates_bearings(results.study)) layout::bearing_columns(column_writer(root, results.candidates));
    write_modes(root, results);
    if (is_searched(results.study)) write_search(root, results.search);
    write_decision(root, results);
  };
  const auto write = [&](std::string_view bytes) {
    constexpr std::size_t piece = 1U << 24U;
    for (std::size_t at = 0; at < bytes.size(); at += piece) {
      if (options.interrupt) options.interrupt();
      file.write(bytes.substr(at, piece));
    }
  };
  hdf5::build_file(fill, write, options.interrupt);
}

void write_results(const run::Results& results, const std::filesystem::path& path) {
  AtomicFile file(path);
  write_uncommitted(results, file);
  file.commit();
}

std::uint64_t expected_row_size(const run::Results& results) {
  constexpr std::uint64_t fixed_columns = 100;
  const std::uint64_t count_bytes = 1U << static_cast<unsigned>(narrowest_type(results.study.sampling.samples));
  return fixed_columns + 8 * results.study.design.size() + (8 + count_bytes) * results.mode_names.size();
}

std::uint64_t expected_file_size(const run::Results& results) {
  constexpr std::uint64_t headers = 30'000;
  std::uint64_t texts = results.study.source.text.size();
  for (const auto& attachment : results.study.source.attachments) texts += attachment.second.size();
  return headers + texts + expected_row_size(results) * results.candidates.size();
}

}  // namespace shaftwise::store
