// The length of one cycle, without waiting for each load in turn.
#pragma once

#include <array>
#include <vector>

#include "permbench/permutation.hpp"

namespace permbench {

// Of the cycle through `first`. Past the cache, every 512th point cuts the cycles into stretches, which are
// walked side by side.
template <class P>
std::size_t length_of_cycle(const P* element, Point first, std::size_t degree) {
  constexpr std::size_t kSpacing = 512;
  constexpr std::size_t kWalkers = 32;
  const std::size_t most_in_turn = degree <= 65536 ? degree : degree / 256;
  std::size_t length = 1;
  for (Point point = element[first]; length <= most_in_turn; point = element[point], ++length) {
    if (point == first) return length;
  }

  struct Stretch {
    Point end;
    Point length;
  };
  const std::size_t offset = first % kSpacing;
  std::vector<Stretch> stretches((degree - offset + kSpacing - 1) / kSpacing);
  struct Walker {
    Point stretch;
    Stretch so_far;
  };
  std::array<Walker, kWalkers> walkers{};
  std::size_t walking = 0;
  for (Point started = 0; walking > 0 || started < stretches.size();) {
    for (; walking < kWalkers && started < stretches.size(); ++started)
      walkers[walking++] = {started, {static_cast<Point>(started * kSpacing + offset), 0}};
    for (std::size_t i = walking; i-- > 0;) {
      Stretch& walk = walkers[i].so_far;
      walk = {element[walk.end], walk.length + 1};
      __builtin_prefetch(element + walk.end);
      if (walk.end % kSpacing != offset) continue;
      stretches[walkers[i].stretch] = walk;
      walkers[i] = walkers[--walking];
    }
  }
  length = stretches[first / kSpacing].length;
  for (Point point = stretches[first / kSpacing].end; point != first; point = stretches[point / kSpacing].end)
    length += stretches[point / kSpacing].length;
  return length;
}

}  // namespace permbench
