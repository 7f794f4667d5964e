#include "kernel/backends/targets.hpp"
#include "probability/sampling/box_muller.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "probability/sampling/box_muller_simd.cpp"
#include <hwy/foreach_target.h>

#include "kernel/backends/exact-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace shaftwise::probability::HWY_NAMESPACE {

using namespace kernel::HWY_NAMESPACE;  // NOLINT(google-build-using-namespace): the vector type and its functions

// The transform is in single precision, which is faster, and far finer than any distribution is known.
// It fuses no multiplication with an addition, so every instruction set gives the same bits.
using FloatTag = hn::CappedTag<float, 16>;
using WordTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Words = hn::Vec<WordTag>;
constexpr std::size_t float_lanes = hn::MaxLanes(FloatTag());

HWY_INLINE Floats floats(double value) { return hn::Set(FloatTag(), static_cast<float>(value)); }
HWY_INLINE Words words(std::int32_t value) { return hn::Set(WordTag(), value); }

template <std::size_t count>
HWY_INLINE Floats series(const std::array<double, count>& coefficients, Floats x) {
  Floats sum = floats(coefficients[0]);
#pragma GCC unroll 8
  for (std::size_t i = 1; i < count; ++i) sum = hn::Add(hn::Mul(sum, x), floats(coefficients[i]));
  return sum;
}

/// The middle of cell number `cell`, of cells that are `width` wide.
HWY_INLINE Floats cell_middle(Words cell, double width) {
  return hn::Mul(hn::Add(hn::ConvertTo(FloatTag(), cell), floats(0.5)), floats(width));
}

/// -2 log u, for the u that all of `high` and the top 8 bits of `low` give.
HWY_INLINE Floats squared_radius(Words high, Words low) {
  constexpr int fraction_bits = 23;
  constexpr std::int32_t root_of_half = 0x3f3504f3;  // as a float's bits
  const Words coarse = hn::And(hn::ShiftRight<8>(high), words(0xffffff));
  const Words fine =
      hn::Or(hn::ShiftLeft<8>(hn::And(high, words(0xff))), hn::And(hn::ShiftRight<24>(low), words(0xff)));
  const Floats u = hn::Add(hn::Mul(hn::ConvertTo(FloatTag(), coarse), floats(0x1p-24)), cell_middle(fine, 0x1p-40));
  // u = 2^e m, with m within a factor of sqrt 2 of 1, and log m = 2 artanh s.
  const Words e = hn::ShiftRight<fraction_bits>(hn::Sub(hn::BitCast(WordTag(), u), words(root_of_half)));
  const Floats m = hn::BitCast(FloatTag(), hn::Sub(hn::BitCast(WordTag(), u), hn::Mul(e, words(1 << fraction_bits))));
  const Floats s = hn::Div(hn::Sub(floats(1), m), hn::Add(floats(1), m));
  return hn::Sub(hn::Mul(s, series(std::array{4.0 / 9, 4.0 / 7, 4.0 / 5, 4.0 / 3, 4.0}, hn::Mul(s, s))),
                 hn::Mul(hn::ConvertTo(FloatTag(), e), floats(2 * std::numbers::ln2)));
}

/// 22 bits give an angle in the quarter about one axis, one mirrors it, and one exchanges the axes.
HWY_INLINE void store_direction(Words low, float* first, float* second) {
  // Taylor's series of sin x / x and cos x in x^2, which are good to 3e-8 within an eighth of a turn.
  constexpr std::array sine{1.0 / 362'880, -1.0 / 5040, 1.0 / 120, -1.0 / 6, 1.0};
  constexpr std::array cosine{1.0 / 40'320, -1.0 / 720, 1.0 / 24, -1.0 / 2, 1.0};
  const Floats angle =
      cell_middle(hn::Sub(hn::And(low, words((1 << 22) - 1)), words(1 << 21)), 0x1p-23 * std::numbers::pi);
  const Floats squared = hn::Mul(angle, angle);
  const Floats along = series(cosine, squared);
  const Floats x = hn::IfThenElse(hn::RebindMask(FloatTag(), hn::TestBit(low, words(1 << 22))), hn::Neg(along), along);
  const Floats y = hn::Mul(angle, series(sine, squared));
  const auto exchange = hn::RebindMask(FloatTag(), hn::TestBit(low, words(1 << 23)));
  hn::Store(hn::IfThenElse(exchange, y, x), FloatTag(), first);
  hn::Store(hn::IfThenElse(exchange, x, y), FloatTag(), second);
}

HWY_INLINE Vector widened(const float* from) { return hn::PromoteTo(Tag(), hn::Load(hn::Rebind<float, Tag>(), from)); }

/// Flattened, so that the engine is compiled for this instruction set too.
HWY_FLATTEN void run_normal_batches(boost::random::mt19937_64* HWY_RESTRICT engine, double* HWY_RESTRICT out,
                                    std::size_t batches) {
  constexpr std::size_t pairs = normal_batch / 2;
  HWY_ALIGN std::array<std::int32_t, pairs> high{};
  HWY_ALIGN std::array<std::int32_t, pairs> low{};
  HWY_ALIGN std::array<float, pairs> radii{};
  HWY_ALIGN std::array<float, normal_batch> directions{};
  for (; batches > 0; --batches, out += normal_batch) {
    for (std::size_t i = 0; i < pairs; ++i) {
      const std::uint64_t word = (*engine)();
      high[i] = static_cast<std::int32_t>(word >> 32U);
      low[i] = static_cast<std::int32_t>(word);
    }
    for (std::size_t i = 0; i < pairs; i += float_lanes) {
      const Words own = hn::Load(WordTag(), &low[i]);
      hn::Store(hn::Sqrt(squared_radius(hn::Load(WordTag(), &high[i]), own)), FloatTag(), &radii[i]);
      store_direction(own, &directions[i], &directions[pairs + i]);
    }
    // The product is in double precision, so that two samples are hardly ever equal.
    for (std::size_t i = 0; i < pairs; i += vector_lanes) {
      const Vector radius = widened(&radii[i]);
      hn::StoreU(hn::Mul(radius, widened(&directions[i])), Tag(), out + i);
      hn::StoreU(hn::Mul(radius, widened(&directions[pairs + i])), Tag(), out + pairs + i);
    }
  }
}

}  // namespace shaftwise::probability::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "quantity/contract.hpp"

namespace shaftwise::probability {

HWY_EXPORT(run_normal_batches);

void draw_normal_batches(boost::random::mt19937_64& engine, std::span<double> values) {
  SHAFTWISE_EXPECTS(values.size() % normal_batch == 0);
  if (!values.empty()) HWY_DYNAMIC_DISPATCH(run_normal_batches)(&engine, values.data(), values.size() / normal_batch);
}

}  // namespace shaftwise::probability
#endif
