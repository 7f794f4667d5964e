#include "sweep/stoppable_sort.hpp"

#include <atomic>
#include <random>

#include "support/catch.hpp"

namespace shaftwise::sweep {

TEST_CASE("sorting by pieces is stable at any length, and a stop ends it early") {
  const std::size_t count = GENERATE(0U, 1U, 4096U, 4097U, 8192U, 20'000U);
  std::mt19937 engine(3);
  std::vector<std::pair<unsigned, std::size_t>> values;
  for (std::size_t i = 0; i < count; ++i) values.emplace_back(engine() % 100, i);
  std::atomic<std::size_t> compared = 0;
  const auto by_key = [&](const auto& a, const auto& b) { return ++compared, a.first < b.first; };

  CHECK_FALSE(stoppable_sort(values, by_key, [] { return true; }));
  CHECK(compared == 0);
  CHECK(stoppable_sort(values, by_key, [] { return false; }));
  CHECK(std::ranges::adjacent_find(values, std::greater_equal{}) == values.end());
}

}  // namespace shaftwise::sweep
