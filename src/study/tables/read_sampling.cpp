#include <fmt/format.h>

#include <algorithm>

#include "study/size_limits.hpp"
#include "study/tables/tables.hpp"

namespace shaftwise::study {
namespace {

using probability::Method;

constexpr std::uint64_t least_evaluations = 1000;

/// Under these, `samples` is the most work for one candidate. Under those that share samples it is their number.
bool samples_cap_work(Method method) { return method == Method::Importance || method == Method::Subset; }
bool aims_at_cov(Method method) { return method == Method::Auto || samples_cap_work(method); }

/// A key that the method cannot honour is refused, unless it was written for the file's own method.
void disown(Table& table, const char* key, bool suited_file, const std::string& remedy) {
  if (!table.has(key)) return;
  const std::string_view method = method_name(table.reader().study.sampling.method);
  if (suited_file) {
    table.warn(
        key, fmt::format("'{}' was written for another method, and does not apply under --method {}", key, method), {});
  } else {
    table.error(key, fmt::format("the method {} cannot honour '{}'", method, key), remedy);
  }
}

void set_samples(Reader& reader, std::uint64_t samples, const SourceLocation& where) {
  auto& sampling = reader.study.sampling;
  const std::string_view method = method_name(sampling.method);
  if (sampling.method == Method::Form) {
    reader.error(where, "the method form draws no samples",
                 "leave the number of samples out, or choose a sampling method");
  } else if (samples == 0 || samples > max_samples) {
    reader.error(where, fmt::format("the number of samples must be from 1 to {:g}", static_cast<double>(max_samples)),
                 "give one in that range");
  } else if (!samples_cap_work(sampling.method)) {
    sampling.samples = samples;
  } else if (samples < least_evaluations) {
    reader.error(where,
                 fmt::format("the method {} needs at least {} evaluations for a candidate", method, least_evaluations),
                 "allow more samples, or leave the number out");
  } else {
    sampling.max_evaluations = std::min(samples, probability::evaluation_cap);
    if (samples > probability::evaluation_cap) {
      reader.warn(where,
                  fmt::format("the method {} spends at most {} evaluations on a candidate", method,
                              probability::evaluation_cap),
                  "lower the number of samples, or leave it out");
    }
  }
}

void read_samples(Table& table, Method file_method) {
  Reader& reader = table.reader();
  const Method method = reader.study.sampling.method;
  const auto written = table.whole_number("samples", 1, max_samples);
  const bool same_meaning = file_method == Method::Form ||
                            (method != Method::Form && samples_cap_work(method) == samples_cap_work(file_method));
  if (const auto& flag = reader.study.overrides.samples) {
    set_samples(reader, *flag, {"--samples", 0, 0, {}});
  } else if (written && same_meaning) {
    set_samples(reader, *written, table.where("samples"));
  } else {
    disown(table, "samples", true, {});
    if (probability::shares_samples(method))
      reader.assume("Sampling", fmt::format("{} shared samples", reader.study.sampling.samples));
  }
}

}  // namespace

void read_sampling(Table& top) {
  Reader& reader = top.reader();
  const Overrides& overrides = reader.study.overrides;
  auto& sampling = reader.study.sampling;
  Table table = top.table("sampling");
  const auto written =
      table.choice_of<Method>("method", {probability::method_names.begin(), probability::method_names.end()});
  const Method file_method = written.value_or(Method::Auto);
  sampling.method = overrides.method.value_or(file_method);
  if (!written && !overrides.method) reader.assume("Sampling", "method auto");

  read_samples(table, file_method);
  const auto seed = table.whole_number("seed", 0, std::numeric_limits<std::int64_t>::max());
  sampling.seed = overrides.seed.value_or(seed.value_or(sampling.seed));
  if (!seed && !overrides.seed) reader.assume("Sampling", fmt::format("seed {}", sampling.seed));

  const auto target_cov = table.constant("target_cov", {{}, range::open_fraction});
  if (!aims_at_cov(sampling.method)) {
    disown(table, "target_cov", aims_at_cov(file_method), "remove it, or choose auto, importance or subset");
  } else if (target_cov) {
    sampling.target_cov = *target_cov;
  } else {
    reader.assume("Sampling", fmt::format("refined to a coefficient of variation of {}", sampling.target_cov));
  }
  table.finish();
}

}  // namespace shaftwise::study
