#include "kernel/screening/pruning.hpp"

#include <random>
#include <set>

#include "kernel/backends/frame.hpp"
#include "kernel/backends/signed_code.hpp"
#include "kernel/graph/symbol.hpp"
#include "support/catch.hpp"

namespace shaftwise::kernel {
namespace {

/// 1 but for rounding, and of unknown sign on any interval of some width.
Symbol one_in_disguise(const Symbol& x) { return (exp(x) + 1.0) * (exp(x) + 1.0) - exp(x) * (exp(x) + 2.0); }

/// Two variables, evenly within `spread` of `centre`.
ChunkArray scattered_samples(std::mt19937& engine, std::size_t count, double centre, double spread) {
  std::vector<double> values(2 * count);
  for (double& value : values) value = std::uniform_real_distribution(centre - spread, centre + spread)(engine);
  ChunkArray samples;
  samples.fill(values, count, 0, count);
  return samples;
}

struct TwoVariables {
  Graph graph;
  Symbol x{graph, graph.variable(Op::Random, 0)}, y{graph, graph.variable(Op::Random, 1)};
};

struct PrunedAtOnce {
  PrunedAtOnce(const Graph& graph, std::span<const NodeId> outputs)
      : scalars(graph, outputs),
        whole(compile_for_bounds(graph, outputs, scalars)),
        pruning(graph, outputs, scalars, {}, whole, 0) {}

  Scalars scalars;
  Program whole;
  Pruning pruning;
};

}  // namespace

TEST_CASE("pruning leaves out what is settled, and changes no sign") {
  const bool is_opaque = GENERATE(false, true);
  TwoVariables on;
  const Symbol one = is_opaque ? opaque(one_in_disguise(on.x)) : one_in_disguise(on.x);
  std::vector<NodeId> outputs;
  for (const Symbol& output : {on.x - on.y, 9.0 - exp(on.x) * square(on.y), log(on.y + 1.0), 1.0 / on.x, one - 0.5,
                               sqrt(square(one) + square(on.y)) - 0.2})
    outputs.push_back(output.id_in(on.graph));
  const auto [scalars, whole, pruning] = PrunedAtOnce(on.graph, outputs);

  std::mt19937 engine(1);
  PrunedMachine pruned;
  Machine plain;
  std::size_t batches_pruned = 0;
  for (int batch = 0; batch < 120; ++batch) {
    const ChunkArray samples = scattered_samples(engine, 1000, std::array{-3.0, -1.0, 0.0, 3.0}[batch / 30], 0.5);
    const auto expected = plain.judge({whole, scalars.constants(), samples, first_chunks(samples.chunks())});
    const auto same = [](Signs a, Signs b) { return a.safe == b.safe && a.failed == b.failed; };
    CHECK(std::ranges::equal(pruned.judge(pruning, scalars.constants(), samples), expected, same));
    batches_pruned += pruned.saved() > 0 ? 1 : 0;
  }
  CHECK(batches_pruned >= (is_opaque ? 60 : 20));
}

TEST_CASE("pruning shares out the range of the column that widens the bounds") {
  TwoVariables on;
  const std::array outputs{(on.x - 1.0).id_in(on.graph), (one_in_disguise(on.y) + 1.0).id_in(on.graph)};
  const auto [scalars, whole, pruning] = PrunedAtOnce(on.graph, outputs);

  std::mt19937 engine(3);
  PrunedMachine pruned;
  ChunkArray samples;
  for (int batch = 0; batch < 20; ++batch) {
    samples = scattered_samples(engine, 1024, 0.8, 0.3);
    pruned.judge(pruning, scalars.constants(), samples);
  }
  CHECK(pruned.saved() > whole.code.size() / 2);

  samples.lanes(7, 1)[5] = not_a_number;
  CHECK(pruned.judge(pruning, scalars.constants(), samples)[7 * 2 + 1].safe == (0xffffU ^ 1U << 5U));
}

TEST_CASE("corners bound a monotonic formula where intervals say nothing") {
  TwoVariables on;
  const auto rising = [](const Symbol& x, const Symbol& y) { return one_in_disguise(x) * x - y - 0.01; };
  const std::array outputs{rising(on.x, on.y).id_in(on.graph),
                           hull(rising(end_of(on.x, End::Lower), end_of(on.y, End::Upper)),
                                rising(end_of(on.x, End::Upper), end_of(on.y, End::Lower)))
                               .id_in(on.graph)};
  const Scalars scalars(on.graph, outputs);
  const Program program = compile_for_bounds(on.graph, outputs, scalars);

  // Lane i has x from i / 4 to 1 more, and y from 2 to 2.2. The last lane's x is unknown.
  ChunkArray bounds(1, 4);
  for (std::size_t lane = 0; lane < chunk_lanes; ++lane) {
    const double low = lane + 1 < chunk_lanes ? 0.25 * static_cast<double>(lane) : not_a_number;
    for (std::size_t column = 0; const double end : {low, low + 1, 2.0, 2.2}) bounds.lanes(0, column++)[lane] = end;
  }
  for (const auto backend : {Machine::Backend::Interpreter, Machine::Backend::MachineCode}) {
    Machine machine(backend);
    const auto signs = machine.judge_bounds({program, scalars.constants(), bounds, first_chunks(1)});
    CHECK((signs[0].safe | signs[0].failed) == 0);
    CHECK(signs[1].failed == 0b0000'0000'0001'1111);
    CHECK(signs[1].safe == 0b0111'1110'0000'0000);
  }

  std::mt19937 engine(2);
  const ChunkArray samples = scattered_samples(engine, chunk_lanes, 2, 1);
  ChunkArray results(1, 2);
  Machine().evaluate({program, scalars.constants(), samples, first_chunks(1)}, results);
  for (std::size_t i = 0; i < chunk_lanes; ++i)
    CHECK_THAT(results.at(i, 1), within(samples.at(i, 0) - samples.at(i, 1) - 0.01, 1e-11));
}

TEST_CASE("a subset that is often wanted gets a shorter program, which gives the same bits") {
  TwoVariables on;
  const std::array outputs{(on.x - on.y).id_in(on.graph), one_in_disguise(on.x).id_in(on.graph),
                           (on.x * on.y).id_in(on.graph)};
  const Scalars scalars(on.graph, outputs);
  const Subsets subsets(on.graph, outputs, scalars, {}, compile(on.graph, outputs, scalars), 10);
  const OutputSet ends(3, 0b101);
  CHECK(subsets.covering(ends, 9).first == &subsets.all());
  const Subset& subset = *subsets.covering(ends, 1).first;
  REQUIRE(subset.outputs == std::vector<std::size_t>{0, 2});
  CHECK(subsets.covering(OutputSet(3, 0b100), 1).first == &subset);
  CHECK(subsets.covering(OutputSet(3, 0b010), 1).first == &subsets.all());

  std::mt19937 engine(1);
  const ChunkArray samples = scattered_samples(engine, chunk_lanes, 1, 2);
  ChunkArray some(1, 2), all(1, 3);
  Machine().evaluate({subset.program, scalars.constants(), samples, first_chunks(1)}, some);
  Machine().evaluate({subsets.all().program, scalars.constants(), samples, first_chunks(1)}, all);
  for (std::size_t i = 0; i < chunk_lanes; ++i)
    CHECK(std::pair(some.at(i, 0), some.at(i, 1)) == std::pair(all.at(i, 0), all.at(i, 2)));
}

TEST_CASE("bounds stay right while the values within a formula change their signs") {
  TwoVariables on;
  const Symbol a = on.x - 1.0, b = 2.0 - on.y, c = on.x * on.y - 9.0;
  std::vector<NodeId> outputs;
  for (const Symbol& output : {a * b + 0.1, c - a * b, abs(a) * c + square(b), a / c, square(c) - 4.0})
    outputs.push_back(output.id_in(on.graph));
  const Scalars scalars(on.graph, outputs);
  const Program program = compile(on.graph, outputs, scalars);
  std::mt19937 engine(1);
  Machine native(Machine::Backend::MachineCode), interpreter(Machine::Backend::Interpreter);
  std::optional<SignedCode> watched;
  std::set<const NativeCode*> versions;
  ChunkArray bounds;
  for (int step = 0; step < 300; ++step) {
    enclose(scattered_samples(engine, 4096, 0.3 + 0.012 * step, 0.1), false, bounds);
    const Job job{program, scalars.constants(), bounds, first_chunks(bounds.chunks())};
    REQUIRE(std::ranges::equal(native.judge_bounds(job), interpreter.judge_bounds(job), [](Signs one, Signs other) {
      return one.safe == other.safe && one.failed == other.failed;
    }));
    const std::optional<VectorWidth> width = native_width();
    if (!width) continue;
    if (!watched) watched.emplace(job, *width);
    watched->missed(job);
    versions.insert(watched->code());
  }
  if (watched && watched->code() != nullptr) CHECK(versions.size() > 1);
}

TEST_CASE("a short cut that does not pay is tried ever more seldom, and often again once it pays") {
  Backoff backoff;
  const auto tries_in = [&](int steps, bool pays) {
    int tries = 0;
    for (int step = 0; step < steps; ++step) {
      tries += backoff.is_due() ? 1 : 0;
      backoff.is_due() ? backoff.record(1, pays) : backoff.pass(1);
    }
    return tries;
  };
  CHECK(tries_in(1000, false) < 20);
  CHECK(tries_in(1000, true) > 930);
}

}  // namespace shaftwise::kernel
