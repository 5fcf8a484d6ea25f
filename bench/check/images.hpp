// Permutations as arrays of images, and the loops over them.
#pragma once

#include <span>
#include <vector>

#include "permbench/permutation.hpp"

namespace permbench::check {

using Images = std::vector<Point>;

// Zeros. At a high degree they lie in huge pages, without which most loads would miss the TLB.
Images blank_images(std::size_t degree);

// out[i] = table[places[i]]. `out` may be `places`.
void gather(Point* out, std::span<const Point> places, const Point* table);

// Starts to load what a pass over `places`, now at `index`, will soon want from `table`.
inline void look_ahead(std::span<const Point> places, std::size_t index, const Point* table) {
  constexpr std::size_t kAhead = 64;
  if (index + kAhead < places.size()) __builtin_prefetch(table + places[index + kAhead]);
}

}  // namespace permbench::check
