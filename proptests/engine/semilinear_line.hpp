#pragma once

#include "bench/verify/samples.hpp"

namespace permbench {

// AΓL(1, 2^11): the maps x ↦ ax^(2^i) + b of GF(2)[t] / (t^11 + t² + 1). It is solvable, and the stabiliser
// of a point is not regular on the others.
inline verify::Sample semilinear_line() {
  constexpr Point kSize = 2048;
  const auto times_t = [](Point x) { return 2 * x < kSize ? 2 * x : (2 * x) ^ (kSize + 5); };
  const auto squared = [&](Point x) {
    Point square = 0;
    for (Point bit = kSize / 2; bit > 0; bit /= 2) square = times_t(square) ^ ((x & bit) != 0 ? x : 0);
    return square;
  };
  const auto on_points = [](auto rule) {
    return verify::from_rule(kSize, [&](Point point) { return 1 + rule(point - 1); });
  };
  return {kSize,
          {on_points(times_t), on_points(squared), on_points([](Point x) { return x ^ 1U; })},
          Order(kSize) * (kSize - 1) * 11};
}

}  // namespace permbench
