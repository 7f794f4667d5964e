#include "api/columns.hpp"

#include <type_traits>

#include "decision/requirements.hpp"
#include "present/vocabulary.hpp"
#include "store/layout.hpp"

namespace shaftwise::api {
namespace {

std::string code_name(probability::Method method) { return present::key_of(method); }
std::string code_name(probability::Quality quality) { return present::key_of(quality); }
std::string code_name(run::Status status) { return present::key_of(status); }
std::string code_name(run::Stage /*stage*/) { return ""; }

/// A code's labels go up to the highest code that occurs.
template <class Field>
Column column_of(const std::string& name, const std::string& units, const run::Results& results, Field field) {
  using Type = std::remove_cvref_t<decltype(field(results.candidates.front()))>;
  Column column{name, units, {}, {}};
  column.values.reserve(results.candidates.size());
  for (const run::Candidate& row : results.candidates) {
    if constexpr (std::is_enum_v<Type>) {
      const auto code = static_cast<std::size_t>(field(row));
      while (column.labels.size() <= code) column.labels.push_back(code_name(static_cast<Type>(column.labels.size())));
      column.values.push_back(static_cast<double>(code));
    } else {
      column.values.push_back(static_cast<double>(field(row)));
    }
  }
  return column;
}

}  // namespace

std::vector<Column> columns_of(const run::Results& results) {
  std::vector<Column> columns;
  std::vector<std::vector<double>> designs = store::layout::design_columns(results);
  for (std::size_t i = 0; i < results.study.design.size(); ++i) {
    const study::DesignVariable& variable = results.study.design[i];
    columns.push_back({"design/" + variable.name, store::layout::units_label(variable.units), std::move(designs[i]),
                       variable.labels});
  }
  for (const study::Cost& cost : results.study.costs) {
    columns.push_back(
        {"design/" + cost.name, store::layout::units_label(cost.units), store::layout::cost_column(results, cost), {}});
  }
  const auto add = [&](const std::string& name, const std::string& units, auto field) {
    if (!name.starts_with("state/")) columns.push_back(column_of(name, units, results, field));
  };
  store::layout::candidate_columns(add);
  if (decision::rates_bearings(results.study)) store::layout::bearing_columns(add);
  const std::size_t modes = results.mode_names.size();
  for (std::size_t mode = 0; mode < modes; ++mode) {
    Column& column = columns.emplace_back(Column{"modes/" + results.mode_names[mode], "1", {}, {}});
    column.values.reserve(results.candidates.size());
    for (std::size_t row = 0; row < results.candidates.size(); ++row)
      column.values.push_back(results.mode_pf[row * modes + mode]);
  }
  return columns;
}

}  // namespace shaftwise::api
