#include "study/load.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "quantity/text.hpp"
#include "study/size_limits.hpp"
#include "study/tables/tables.hpp"
#include "study/toml/text_file.hpp"

namespace shaftwise::study {
namespace {

void read_heading(Table& top) {
  Reader& reader = top.reader();
  if (const auto format = top.whole_number("format", 1, 1'000'000); format > 1U) {
    top.error("format",
              fmt::format("this study is in format {}, and this version of shaftwise reads format 1", *format),
              "install a newer shaftwise");
    reader.throw_if_failed();
  }
  reader.study.name =
      top.name().value_or(quantity::printable(std::filesystem::path(reader.study.source.file_name).stem().string()));
}

void read_tables(Reader& reader, const std::set<std::string>& unused) {
  Table top(reader, &reader.document.root(), "", "the study");
  read_heading(top);
  read_design(top);
  read_random(top, unused);
  read_load_cases(top);
  read_operation(top);
  read_fatigue(top);
  read_beam_options(top);
  read_shaft(top);
  read_parts(top);
  read_sections(top);
  read_material(top);
  read_limits(top);
  complete_load_cases(top);
  read_sampling(top);
  read_goals(top);
  read_correlations(top, unused);
  top.finish();
  reader.throw_if_failed();

  Study& study = reader.study;
  if (!study.model.has_stress() && study.custom_limits.empty()) {
    throw InputError(
        reader.document.locate({}), "the study has nothing to analyse",
        "add a shaft of [[segment]] tables, a [[section]] or a [[custom_limit]]; 'shaftwise init' writes an example");
  }
  for (std::size_t i = 0; i < study.design.size(); ++i) {
    if (reader.used_design.contains(i)) continue;
    const std::string& name = study.design[i].name;
    reader.warn(locate(study, "design." + name), "nothing uses the design name " + quantity::quote(name),
                "use it in a value, or remove it");
  }
  study.unit_system = reader.unit_system();
  sort_by_line(study.warnings);
}

std::set<std::string> unused_random_names(const Reader& reader) {
  std::set<std::string> unused;
  for (const auto& [name, symbol] : reader.scope) {
    if (symbol.term.operation == quantity::Operation::Random && !reader.used_random.contains(symbol.term.index))
      unused.insert(name);
  }
  return unused;
}

/// Which random names are used is known only at the end. If some are not, the study is read again without them, which
/// numbers the rest afresh. Leaving variables out of a Gaussian copula keeps the others' joint distribution.
Study read_study(const std::string& file_name, const std::string& text, const Overrides& overrides,
                 const FileFinder& files, bool stored) {
  const Document document(text, file_name);
  for (std::set<std::string> unused;;) {
    Study study;
    study.source = {file_name, text, {}, stored};
    study.overrides = overrides;
    Reader reader(document, study, files);
    read_tables(reader, unused);
    const std::set<std::string> found = unused_random_names(reader);
    if (found.empty()) return study;
    unused.insert(found.begin(), found.end());
  }
}

}  // namespace

Study load_study(const std::filesystem::path& path, const Overrides& overrides) {
  std::map<std::string, std::string> texts;
  std::size_t bytes_left = max_measurement_bytes;
  std::vector<Diagnostic> warnings;
  const auto from_disk = [&](const std::string& name) {
    std::string portable = name;
    std::replace(portable.begin(), portable.end(), '\\', '/');
    const std::filesystem::path file = path.parent_path() / portable;
    if (!texts.contains(name)) {
      std::string text = read_text_file(file, bytes_left, &warnings);
      bytes_left -= std::min(bytes_left, text.size());
      texts[name] = std::move(text);
    }
    return std::pair(texts[name], file.string());
  };
  Study study =
      read_study(path.string(), read_text_file(path, max_study_bytes, &warnings), overrides, from_disk, false);
  study.warnings.insert(study.warnings.begin(), warnings.begin(), warnings.end());
  return study;
}

Study parse_study(const StudySource& source, const Overrides& overrides) {
  const auto at_hand = [&](const std::string& name) {
    const auto found = source.attachments.find(name);
    if (found == source.attachments.end())
      throw InputError({name, 0, 0, {}}, "this file did not come with the study", "supply it");
    return std::pair(found->second, name);
  };
  return read_study(source.file_name, source.text, overrides, at_hand, source.stored);
}

}  // namespace shaftwise::study
