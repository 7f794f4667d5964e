#include <fmt/format.h>

#include <algorithm>

#include "present/design.hpp"
#include "present/numbers.hpp"
#include "present/report/assets.hpp"
#include "present/report/sections.hpp"
#include "present/tables/drivers.hpp"
#include "present/text/text.hpp"

namespace shaftwise::present {
namespace {

constexpr std::size_t study_text_bytes = 200'000, attachment_text_bytes = 40'000;

Table provenance_table(const study::Study& study, const run::Provenance& provenance, const std::string& command) {
  Table table{{text_column(""), text_column("")}};
  const auto add = [&](const char* name, const std::string& value) {
    if (!value.empty()) table.rows.push_back({name, value});
  };
  add("to reproduce", command);
  add("as it was run", provenance.command_line);
  add("seed", std::to_string(study.sampling.seed));
  add("version",
      "shaftwise " + provenance.version + (provenance.commit.empty() ? "" : ", commit " + provenance.commit));
  add("instruction set", provenance.instruction_set);
  add("time", provenance.time);
  return table;
}

Html study_listings(const study::StudySource& source) {
  constexpr std::size_t most_attachments = 20;
  Html listings = listing_html("The study: " + source.file_name, source.text, study_text_bytes);
  const std::size_t count = std::min(source.attachments.size(), most_attachments);
  auto attachment = source.attachments.begin();
  for (std::size_t i = 0; i < count; ++i, ++attachment) {
    listings += listing_html("Measurements: " + attachment->first, attachment->second, attachment_text_bytes / count);
  }
  return listings;
}

}  // namespace

Html basis_section(const study::Study& study, const run::Provenance& provenance, const std::string& command,
                   const std::vector<std::string>& warnings) {
  return section_html(
      "basis", "Assumptions", "",
      list_html("Warnings", warnings, "notes") + list_html("Defaults taken", study.assumptions, "columns") +
          table_html("Distributions, as understood", distribution_table(study),
                     "A probability covers only this scatter and the modes that were checked. It says "
                     "nothing of what the model leaves out.") +
          table_html("Correlations", correlation_table(study), "Other pairs are independent.") +
          table_html("Provenance", provenance_table(study, provenance, command)) + study_listings(study.source));
}

Html leading_warnings_html(std::vector<std::string> warnings) {
  constexpr std::size_t most = 4;
  if (const std::size_t count = warnings.size(); count > most) {
    warnings.resize(most - 1);
    warnings.push_back(fmt::format("… and {} more, under Assumptions.", count - warnings.size()));
  }
  return list_html("Warnings", warnings, "notes");
}

std::string command_for(const std::string& verb, const study::Study& study) {
  std::string command = "shaftwise " + verb + " " + shell_word(study.source.file_name);
  for (const std::string& pin : study.overrides.pins) command += " --set " + shell_word(pin);
  return command;
}

Fields tile(const std::string& label, const std::string& value, const std::string& note) {
  return {{{"label", shortened(label, 40)}, {"value", shortened(value, 60)}, {"note", note}}};
}

std::vector<Fields> design_tiles(const study::Study& study, const std::vector<double>& design) {
  std::vector<Fields> tiles;
  for (const std::size_t i : describing_variables(study))
    tiles.push_back(tile(study.design[i].name, design_value_text(study.design[i], design[i])));
  return tiles;
}

Html page_html(const study::Study& study, const run::Provenance& provenance, const std::string& subtitle,
               const Html& body) {
  return fill("page", {{{"title", study_title(study)},
                        {"subtitle", subtitle},
                        {"body", body},
                        {"version", provenance.version},
                        {"style", assets().at("report.css")},
                        {"script", assets().at("report.js")}}});
}

}  // namespace shaftwise::present
