#pragma once

#include <boost/random/mersenne_twister.hpp>
#include <span>

namespace shaftwise::probability {

inline constexpr std::size_t normal_batch = 256;

/// Fills whole batches with standard normals, two from each of the engine's words, by Box and Muller's (1958)
/// transform. Of a word's bits, 40 give the radius, which so reaches 7.5, and 24 the angle. They are
/// right to about 1e-6.
void draw_normal_batches(boost::random::mt19937_64& engine, std::span<double> values);

}  // namespace shaftwise::probability
