#include "present/design.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "present/numbers.hpp"
#include "present/text/text.hpp"

namespace shaftwise::present {

std::string study_title(const study::Study& study) {
  const std::string file = std::filesystem::path(study.source.file_name).filename().string();
  return shortened(study.name.empty() ? file : study.name, 200);
}

std::string design_value_text(const study::DesignVariable& variable, double value) {
  if (variable.labels.empty())
    return figure(value, variable.units.display, variable.kind == study::DesignVariable::Kind::Continuous ? 10 : 6);
  return variable.labels.at(static_cast<std::size_t>(value));
}

std::vector<std::size_t> describing_variables(const study::Study& study) {
  std::vector<std::size_t> variables;
  for (std::size_t i = 0; i < study.design.size(); ++i) {
    if (study.design[i].kind != study::DesignVariable::Kind::Column) variables.push_back(i);
  }
  return variables;
}

std::string design_line(const study::Study& study, std::span<const double> design) {
  std::vector<std::string> values;
  for (const std::size_t i : describing_variables(study)) {
    values.push_back(shortened(study.design[i].name, 40) + " = " + design_value_text(study.design[i], design[i]));
  }
  return fmt::to_string(fmt::join(values, ", "));
}

std::vector<std::string> open_names(const study::Study& study) {
  std::vector<std::string> names;
  for (const study::DesignVariable& variable : study.design) {
    if (variable.is_free()) names.push_back(variable.name);
  }
  return names;
}

std::string middle_value_note(const study::Study& study) {
  const std::vector<std::string> names = open_names(study);
  if (names.empty()) return "";
  return fmt::format("Not set, so taken at the middle value: {}. Choose with --set NAME=VALUE.",
                     fmt::join(names, ", "));
}

std::string design_heading(const study::Study& study, std::span<const double> design) {
  std::string text = paragraph(study_title(study));
  if (!study.design.empty()) text += paragraph(design_line(study, design), "Design: ");
  if (const std::string note = middle_value_note(study); !note.empty()) text += paragraph(note, "        ");
  return text;
}

std::vector<std::string> warnings_of(const study::Study& study, const std::vector<std::string>& others) {
  std::vector<std::string> warnings;
  for (const Diagnostic& warning : study.warnings) {
    const std::string place = warning.where.line > 0 ? fmt::format("line {}: ", warning.where.line) : "";
    warnings.push_back(place + warning.cause + (warning.remedy.empty() ? "" : " (" + warning.remedy + ")"));
  }
  warnings.insert(warnings.end(), others.begin(), others.end());
  return warnings;
}

}  // namespace shaftwise::present
