#include "store/same_run.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace shaftwise::store {
namespace {

constexpr std::string_view build_separator = " + ";

std::string quoted_line(const std::string& text, std::size_t start) {
  if (start >= text.size()) return "absent";
  return "'" + text.substr(start, text.find_first_of("\r\n", start) - start) + "'";
}

std::string first_changed_line(const std::string& text, const std::string& expected) {
  const std::string_view common(text.begin(), std::ranges::mismatch(text, expected).in1);
  const std::size_t start = common.rfind('\n') + 1;
  const auto line = std::ranges::count(common, '\n') + 1;
  const std::string now = quoted_line(text, start), before = quoted_line(expected, start);
  if (now == before) return fmt::format("line {} of the study ends differently", line);
  return fmt::format("line {} of the study is {}, not {}", line, now, before);
}

std::string pins_text(const study::Study& study) {
  return study.overrides.pins.empty() ? "absent" : fmt::format("'{}'", fmt::join(study.overrides.pins, "', '"));
}

bool same_values(const study::DesignVariable& a, const study::DesignVariable& b) {
  return a.values == b.values && a.labels == b.labels;
}

}  // namespace

std::string differences(const study::Study& study, const study::Study& expected) {
  std::vector<std::string> found;
  const auto compare = [&](std::string_view what, const auto& value, const auto& wanted) {
    if (value != wanted) found.push_back(fmt::format("the {} is {}, not {}", what, value, wanted));
  };
  if (study.source.text != expected.source.text) {
    found.push_back(first_changed_line(study.source.text, expected.source.text));
  } else if (!std::ranges::equal(study.design, expected.design, same_values)) {
    found.push_back(fmt::format("--set is {}, not {}", pins_text(study), pins_text(expected)));
  }
  for (const auto& [name, text] : study.source.attachments) {
    const auto other = expected.source.attachments.find(name);
    if (other != expected.source.attachments.end() && other->second != text) {
      found.push_back(fmt::format("the contents of '{}' differ", name));
    }
  }
  compare("seed", study.sampling.seed, expected.sampling.seed);
  compare("number of samples", study.sampling.samples, expected.sampling.samples);
  compare("method", method_name(study.sampling.method), method_name(expected.sampling.method));
  compare("search", search_name(study.search), search_name(expected.search));
  return fmt::format("{}", fmt::join(found, "; "));
}

std::string differences(const run::Results& run, const run::Results& expected) {
  if (std::string found = differences(run.study, expected.study); !found.empty()) return found;
  if (run.shard.count != expected.shard.count) {
    return fmt::format("the number of shards is {}, not {}", run.shard.count, expected.shard.count);
  }
  return run.mode_names == expected.mode_names ? "" : "another release has found other failure modes";
}

std::string all_builds(const run::Provenance& first, const run::Provenance& second) {
  std::set<std::string> builds;
  for (const std::string& list : {first.commit, second.commit}) {
    for (std::size_t start = 0, end = 0; start < list.size(); start = end + build_separator.size()) {
      end = std::min(list.find(build_separator, start), list.size());
      builds.insert(list.substr(start, end - start));
    }
  }
  return fmt::format("{}", fmt::join(builds, build_separator));
}

std::string mixing_note(const run::Provenance& first, const run::Provenance& second) {
  if (first.version != second.version) {
    return fmt::format("the work is shared between releases {} and {}, so figures may differ from a single run's",
                       first.version, second.version);
  }
  if (const std::string builds = all_builds(first, second); builds.find(build_separator) != std::string::npos) {
    return fmt::format(
        "the work is shared between different builds of shaftwise ({}), so figures may differ from a single run's",
        builds);
  }
  if (first.instruction_set == second.instruction_set) return "";
  return fmt::format(
      "the work is shared between instruction sets {} and {}, so figures match a single run's to rounding",
      first.instruction_set, second.instruction_set);
}

}  // namespace shaftwise::store
