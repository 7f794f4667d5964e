#include <bit>
#include <numbers>
#include <random>

#include "kernel/backends/machine.hpp"
#include "kernel/graph/symbol.hpp"
#include "quantity/real.hpp"
#include "support/catch.hpp"

namespace shaftwise::kernel {
namespace {

/// A formula drawn from the seed, run on doubles or on symbols. Each operand goes through `use`.
template <class Real, class Use = std::identity>
Real random_formula(unsigned seed, std::vector<Real> pool, const Use& use = {}) {
  std::mt19937 engine(seed);
  for (const double constant : {0.7, -2.5, 3.0}) pool.insert(pool.begin(), Real(constant));
  for (int step = 0; step < 5; ++step) {
    const Real a = use(pool.back());
    const Real b = use(pool[engine() % (pool.size() - 1)]);
    const Real c = use(pool[engine() % 6]);
    const std::array<Real, 22> choices{a + b,         a - b,
                                       b - a,         a * b,
                                       a / b,         b / a,
                                       a * b + c,     c - a * b,
                                       a * b - c,     a * a + b,
                                       -abs(a),       sqrt(a),
                                       exp(a),        log(a),
                                       sin(a),        cos(a),
                                       tan(a),        power(a, c),
                                       power(b, a),   minimum(a, b),
                                       maximum(a, b), select(less(a, c), b, a)};
    pool.push_back(choices[engine() % choices.size()]);
  }
  return pool.back();
}

/// Whether `got` is what the formula gives on doubles, or else lies among what it gives with its operands moved by a
/// few roundings. So an ill-conditioned formula has as much room as it needs, and NaN only if rounding can cause one.
bool is_formula_value(double got, unsigned seed, const std::vector<double>& leaves) {
  const double expected = random_formula(seed, leaves);
  if (got == expected || (std::isnan(got) && std::isnan(expected))) return true;
  if (abs(got - expected) <= 1e-13 * abs(expected)) return true;
  std::mt19937 engine(seed);
  const auto moved = [&](double value) { return value * (1 + std::uniform_real_distribution(-2e-15, 2e-15)(engine)); };
  double low = expected, high = expected;
  for (int trial = 0; trial < 64; ++trial) {
    const double value = random_formula(seed, leaves, moved);
    if (std::isnan(value) && std::isnan(got)) return true;
    low = std::fmin(low, value);
    high = std::fmax(high, value);
  }
  return low <= got && got <= high;
}

struct Traced {
  Scalars scalars;
  Program program;
  std::vector<double> values;

  explicit Traced(unsigned seed) {
    Graph graph;
    const std::vector<Symbol> leaves{{graph, graph.variable(Op::Design, 0)},
                                     {graph, graph.variable(Op::Random, 0)},
                                     {graph, graph.variable(Op::Random, 1)}};
    const std::array outputs{random_formula(seed, leaves).id_in(graph)};
    scalars = Scalars(graph, outputs);
    program = compile(graph, outputs, scalars);
    scalars.compute(std::array{1.3}, values);
  }
};

/// Each chunk is a cluster of its own place and spread, from far too tight to matter to very wide.
std::vector<double> clustered_values(unsigned seed) {
  std::mt19937 engine(seed);
  std::normal_distribution<double> normal;
  std::vector<double> values;
  for (std::size_t chunk = 0; chunk < 2 * chunk_lanes; ++chunk) {
    const double centre = 2 * normal(engine);
    const double spread = std::pow(10.0, 0.5 - static_cast<double>(engine() % 6) * static_cast<double>(engine() % 4));
    for (std::size_t lane = 0; lane < chunk_lanes; ++lane) values.push_back(centre + spread * normal(engine));
  }
  return values;
}

}  // namespace

TEST_CASE("the vector kernel computes what plain arithmetic does, NaN included, on every instruction set") {
  constexpr std::size_t count = chunk_lanes * chunk_lanes;
  for (const std::int64_t set : instruction_sets()) {
    hold_to_instruction_set(set);
    for (unsigned seed = 0; seed < 150; ++seed) {
      const Traced traced(seed);
      const std::vector<double> values = clustered_values(seed);
      ChunkArray table;
      table.fill(values, count, 0, count);
      ChunkArray results(table.chunks(), 1);
      Machine().evaluate({traced.program, traced.values, table, first_chunks(table.chunks())}, results);
      for (std::size_t i = 0; i < count; i += 7) {
        if (is_formula_value(results.at(i, 0), seed, {1.3, values[i], values[count + i]})) continue;
        FAIL_CHECK("set " << set << ", formula " << seed << ", sample " << i << " gives " << results.at(i, 0));
      }
    }
  }
  hold_to_instruction_set(0);
}

TEST_CASE("machine code gives the interpreter's bits, also when it runs out of registers") {
  constexpr std::size_t count = chunk_lanes * chunk_lanes;
  const unsigned seed = GENERATE(range(0U, 30U));
  std::mt19937 engine(seed);
  Graph graph;
  std::vector<Symbol> pool{0.5,
                           {graph, graph.variable(Op::Design, 0)},
                           {graph, graph.variable(Op::Random, 0)},
                           {graph, graph.variable(Op::Random, 1)}};
  std::vector<NodeId> outputs;
  for (int step = 0; step < 300; ++step) {
    const auto any = [&] { return pool[engine() % pool.size()]; };
    const auto [a, b, c] = std::array{any(), any(), any()};
    const std::array choices{a + b,
                             a - b,
                             a * b,
                             a / b,
                             a * b + c,
                             a * b - c,
                             c - a * b,
                             a * a + b,
                             -abs(a),
                             a * a,
                             exp(a),
                             log(a),
                             sin(a),
                             power(a, b),
                             less(a, Symbol(0.0)),
                             sqrt(3.0 + a),
                             minimum(a, b),
                             maximum(a, b),
                             select(less(a, b), b, c)};
    pool.push_back(choices[engine() % choices.size()]);
    if (step % 4 == 0) outputs.push_back(pool.back().id_in(graph));
  }
  const Scalars scalars(graph, outputs);
  const Program program = compile(graph, outputs, scalars);
  CHECK(program.register_count > 16);
  std::vector<double> values;
  scalars.compute(std::array{1.3}, values);
  ChunkArray table;
  table.fill(clustered_values(seed), count, 0, count);
  std::array<ChunkArray, 2> results{ChunkArray(table.chunks(), outputs.size()),
                                    ChunkArray(table.chunks(), outputs.size())};
  const auto same = [](double x, double y) {
    return std::isnan(x) ? std::isnan(y) : x == y && std::signbit(x) == std::signbit(y);
  };
  for (const std::int64_t set : instruction_sets()) {
    hold_to_instruction_set(set);
    const Job job{program, values, table, first_chunks(table.chunks())};
    Machine(Machine::Backend::MachineCode).evaluate(job, results[0]);
    Machine(Machine::Backend::Interpreter).evaluate(job, results[1]);
    CHECK(std::equal(results[0].lanes(0, 0), results[0].lanes(table.chunks(), 0), results[1].lanes(0, 0), same));
  }
  hold_to_instruction_set(0);
}

TEST_CASE("the exponential and the logarithm are good to three roundings over all doubles") {
  Graph graph;
  const Symbol x(graph, graph.variable(Op::Random, 0));
  const std::array outputs{exp(x).id_in(graph), log(x).id_in(graph)};
  const Program program = compile(graph, outputs, Scalars(graph, outputs));
  std::vector<double> values{0.0,      -0.0,  1,      -1,    infinity, -infinity, not_a_number,
                             4.9e-324, 1e308, 709.78, 709.8, -745.1,   -745.2,    std::numbers::sqrt2};
  std::mt19937_64 engine(1);
  while (values.size() < 4000) {
    const double share = std::uniform_real_distribution(-1.0, 1.0)(engine);
    values.insert(values.end(), {std::bit_cast<double>(engine() >> 1U), 750 * share, 1 + share, 1 + 1e-9 * share});
  }
  ChunkArray inputs;
  inputs.fill(values, values.size(), 0, values.size());
  ChunkArray results(inputs.chunks(), 2);
  const auto is_close = [](double got, double exact) {
    return std::isfinite(exact) ? abs(got - exact) <= 6.7e-16 * abs(exact) + 5e-324
                                : got == exact || (std::isnan(got) && std::isnan(exact));
  };
  const auto backend = GENERATE(Machine::Backend::Interpreter, Machine::Backend::MachineCode);
  for (const std::int64_t set : instruction_sets()) {
    hold_to_instruction_set(set);
    Machine(backend).evaluate({program, {}, inputs, first_chunks(inputs.chunks())}, results);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (is_close(results.at(i, 0), exp(values[i])) && is_close(results.at(i, 1), log(values[i]))) continue;
      FAIL_CHECK("set " << set << " gives " << results.at(i, 0) << " and " << results.at(i, 1) << " at " << values[i]);
    }
  }
  hold_to_instruction_set(0);
}

TEST_CASE("a clamped exponential or logarithm keeps the interpreter's bits without its special cases") {
  Graph graph;
  const Symbol x(graph, graph.variable(Op::Random, 0));
  std::vector<NodeId> outputs;
  for (const Symbol& output :
       {exp(clamp<Symbol>(x, -700, 700)), exp(clamp<Symbol>(x, -730, 5)), exp(minimum(x, Symbol(1.0))),
        log(maximum(x, Symbol(1e-12))), log(clamp<Symbol>(x, 1e-310, 1e30)), log(maximum(x, Symbol(0.0))),
        log(clamp<Symbol>(x, -1, 1))})
    outputs.push_back(output.id_in(graph));
  const Scalars scalars(graph, outputs);
  const Program program = compile(graph, outputs, scalars);
  std::vector<double> values{0.0, -0.0, infinity, -infinity, not_a_number, 4.9e-324, 1e-305, 1e308, -0.5};
  std::mt19937 engine(1);
  while (values.size() < 1024) values.push_back(std::uniform_real_distribution(-760.0, 760.0)(engine));
  ChunkArray inputs;
  inputs.fill(values, values.size(), 0, values.size());
  ChunkArray native(inputs.chunks(), outputs.size()), interpreted(inputs.chunks(), outputs.size());
  const Job job{program, scalars.constants(), inputs, first_chunks(inputs.chunks())};
  for (const std::int64_t set : instruction_sets()) {
    hold_to_instruction_set(set);
    Machine(Machine::Backend::MachineCode).evaluate(job, native);
    Machine(Machine::Backend::Interpreter).evaluate(job, interpreted);
    CHECK(std::equal(native.lanes(0, 0), native.lanes(inputs.chunks(), 0), interpreted.lanes(0, 0),
                     [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }));
  }
  hold_to_instruction_set(0);
}

TEST_CASE("a sign on bounds holds for every sample within them, on every instruction set") {
  constexpr std::size_t count = chunk_lanes * chunk_lanes;
  const auto backend = GENERATE(Machine::Backend::Interpreter, Machine::Backend::MachineCode);
  for (const std::int64_t set : instruction_sets()) {
    hold_to_instruction_set(set);
    std::size_t decided = 0;
    std::size_t wrong = 0;
    for (unsigned seed = 0; seed < 1000; ++seed) {
      const Traced traced(seed);
      std::vector<double> values = clustered_values(seed);
      values[seed % count] = std::array{0.0, infinity, not_a_number, -1e308}[seed % 4];
      ChunkArray table;
      table.fill(values, count, 0, count);
      ChunkArray bounds;
      enclose(table, false, bounds);
      Machine machine(backend);
      const Signs cells = machine.judge_bounds({traced.program, traced.values, bounds, first_chunks(1)})[0];
      const std::span<const Signs> samples =
          machine.judge({traced.program, traced.values, table, first_chunks(table.chunks())});
      for (std::size_t cell = 0; cell < chunk_lanes; ++cell) {
        const bool safe = (cells.safe >> cell & 1) != 0;
        const bool failed = (cells.failed >> cell & 1) != 0;
        decided += safe || failed ? 1 : 0;
        wrong += (safe && samples[cell].safe != 0xffff) || (failed && samples[cell].failed != 0xffff) ? 1 : 0;
      }
    }
    CHECK(wrong == 0);
    CHECK(decided > 5000);
  }
  hold_to_instruction_set(0);
}

TEST_CASE("machine code on bounds never decides what may be NaN, and decides as much as the interpreter") {
  constexpr std::size_t count = chunk_lanes * chunk_lanes;
  const unsigned seed = GENERATE(range(0U, 60U));
  std::mt19937 engine(seed);
  Graph graph;
  const std::vector<Symbol> leaves{0.5,
                                   -2.0,
                                   1e200,
                                   Symbol(graph, graph.variable(Op::Design, 0)),
                                   Symbol(graph, graph.variable(Op::Design, 1)),
                                   Symbol(graph, graph.variable(Op::Random, 0)),
                                   Symbol(graph, graph.variable(Op::Random, 1))};
  std::vector<Symbol> pool;
  std::vector<NodeId> outputs;
  for (int step = 0; step < 400; ++step) {
    if (step % 10 == 0) pool = leaves;
    const auto any = [&] { return pool[engine() % pool.size()]; };
    const auto [a, b, c] = std::array{pool.back(), any(), any()};
    const std::array choices{a + b,     b - a,     a * b,     a / b,         b / a,
                             a * b + c, a * b - c, c - a * b, abs(a),        -a,
                             a * a,     sqrt(a),   a * a + b, minimum(a, b), maximum(a, b),
                             exp(a),    log(a),    -a * a,    -exp(a),       select(less(a, b), b, c)};
    pool.push_back(choices[engine() % choices.size()]);
    outputs.push_back(pool.back().id_in(graph));
  }
  const Scalars scalars(graph, outputs);
  const Program program = compile(graph, outputs, scalars);
  std::vector<double> design, values = clustered_values(seed);
  scalars.compute(std::array{1.3, std::array{-0.7, 0.0, infinity, not_a_number}[seed % 4]}, design);
  for (std::size_t i = 0; const double odd : {0.0, infinity, not_a_number, -1e308, 1e300, 1e-300})
    values[48 * i++] = odd;
  std::vector<double> first_design, signed_values = clustered_values(seed);
  scalars.compute(std::array{1.0, -2.0}, first_design);
  const auto give_signs = [](std::vector<double>& all) {
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = std::copysign(all[i], i < count ? 1 : -1);
  };
  give_signs(signed_values);
  if (seed % 3 == 1) give_signs(values);
  ChunkArray inputs, bounds, first_bounds;
  inputs.fill(signed_values, count, 0, count);
  enclose(inputs, false, first_bounds);
  inputs.fill(values, count, 0, count);
  enclose(inputs, false, bounds);
  for (const std::int64_t set : instruction_sets()) {
    hold_to_instruction_set(set);
    Machine native(Machine::Backend::MachineCode), interpreter(Machine::Backend::Interpreter), exact;
    // The code takes its values to keep the signs of this first job. For most seeds they do not.
    native.judge_bounds({program, first_design, seed % 3 == 0 ? bounds : first_bounds, first_chunks(1)});
    const auto cells = native.judge_bounds({program, design, bounds, first_chunks(1)});
    const auto interpreted = interpreter.judge_bounds({program, design, bounds, first_chunks(1)});
    const auto samples = exact.judge({program, design, inputs, first_chunks(inputs.chunks())});
    int wrong = 0, decided = 0, decided_by_interpreter = 0;
    for (std::size_t k = 0; k < outputs.size(); ++k) {
      decided += std::popcount(unsigned{cells[k].safe} | cells[k].failed);
      decided_by_interpreter += std::popcount(unsigned{interpreted[k].safe} | interpreted[k].failed);
      for (std::size_t cell = 0; cell < chunk_lanes; ++cell) {
        const Signs own = samples[cell * outputs.size() + k];
        wrong += (cells[k].safe >> cell & 1) != 0 && own.safe != 0xffff ? 1 : 0;
        wrong += (cells[k].failed >> cell & 1) != 0 && own.failed != 0xffff ? 1 : 0;
      }
    }
    CHECK(wrong == 0);
    CHECK(decided > 0.97 * decided_by_interpreter);
  }
  hold_to_instruction_set(0);
}

TEST_CASE("a study's own formula keeps its NaN") {
  using enum quantity::Operation;
  using Terms = std::vector<quantity::Term>;
  const quantity::Term x{Random}, zero{Constant, 0}, one{Constant, 1};
  const Terms terms =
      GENERATE_COPY(Terms{zero, x, {Sqrt}, {Multiply}}, Terms{x, {Log}, x, {Log}, {Subtract}},
                    Terms{zero, x, one, {Add}, {Divide}}, Terms{one, x, one, {Add}, {Divide}, zero, {Multiply}});
  const quantity::Expression formula(terms);
  REQUIRE(std::isnan(quantity::evaluate<double>(formula, {}, std::array{-1.0})));
  Graph graph;
  const std::array variables{Symbol(graph, graph.variable(Op::Random, 0))};
  const std::array outputs{quantity::evaluate<Symbol>(formula, {}, variables).id_in(graph)};
  const Scalars scalars(graph, outputs);
  ChunkArray inputs, results(1, 1);
  inputs.fill(std::array{-1.0, 2.0}, 2, 0, 2);
  Machine().evaluate({compile(graph, outputs, scalars), scalars.constants(), inputs, first_chunks(1)}, results);
  CHECK(std::isnan(results.at(0, 0)));
  CHECK(results.at(1, 0) == 0);
}

TEST_CASE("tracing keeps each value at the lowest level that it can") {
  Graph graph;
  const Symbol size(graph, graph.variable(Op::Design, 0));
  const Symbol load(graph, graph.variable(Op::Random, 0));
  CHECK((load * 0.0 + size * 1.0).same_as(size));
  CHECK((load * size).same_as(size * load));
  CHECK(((1.0 + load) - 1.0).same_as(load));
  const Symbol stress = load / (size * size);
  REQUIRE(stress.op() == Op::Multiply);
  CHECK((stress.operand(0).level() | stress.operand(1).level()) == Level::Both);
  CHECK((stress * load + stress * sqrt(load)).same_as(stress * (load + sqrt(load))));
  CHECK((load * load + size).op() == Op::Add);  // fusing would repeat the square for every candidate
}

}  // namespace shaftwise::kernel
