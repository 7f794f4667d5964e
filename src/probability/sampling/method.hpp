#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace shaftwise::probability {

/// The numbers are stored in result files.
enum class Method : std::uint8_t {
  MonteCarlo = 0,
  LatinHypercube = 1,
  Sobol = 2,
  Form = 3,
  Importance = 4,
  Subset = 5,
  Auto = 6,  ///< only ever asked for: a result names the method that was used
};

inline constexpr std::array<std::string_view, 7> method_names{"monte_carlo", "latin_hypercube", "sobol", "form",
                                                              "importance",  "subset",          "auto"};
constexpr std::string_view method_name(Method method) { return method_names.at(static_cast<std::size_t>(method)); }

/// Adaptive methods choose their own points for each candidate, so that their samples cannot be split between shards.
constexpr bool is_adaptive(Method method) { return method >= Method::Form; }

/// Whether the blocks of samples are replicates, from whose scatter the interval comes.
constexpr bool is_replicated(Method method) { return method == Method::LatinHypercube || method == Method::Sobol; }

/// Whether the method starts with one pass over samples that all candidates share.
constexpr bool shares_samples(Method method) { return !is_adaptive(method) || method == Method::Auto; }

/// With the default first pass a candidate costs at most two million evaluations, so a checkpoint never waits long.
inline constexpr std::uint64_t evaluation_cap = 1'900'000;

struct SamplingOptions {
  Method method = Method::Auto;
  std::uint64_t samples = 100'000;
  std::uint64_t seed = 1;
  double target_cov = 0.05;
  /// The most evaluations that an adaptive method may spend on one candidate beyond any shared pass; it is never
  /// more than `evaluation_cap`. Under `importance` and `subset`, this is what a study's `samples` sets.
  std::uint64_t max_evaluations = evaluation_cap;
};

}  // namespace shaftwise::probability
