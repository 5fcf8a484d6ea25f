// Groups that have many layers, of every kind and seldom full: subgroups of iterated wreath products.
#pragma once

#include "bench/verify/samples.hpp"

namespace permbench {

// On at most that many points, which are at least 12. Its order is not known.
verify::Sample drawn_tower(Point most_points, Random& random);

// The generators on 0, 1, ..., with no point that all of them fix.
struct Renumbered {
  std::size_t degree;
  std::vector<Permutation> generators;

  explicit Renumbered(const verify::Sample& group);
};

// How many groups a test draws. PERMBENCH_TRIALS in the environment multiplies it.
std::uint64_t trials(std::uint64_t usual);

}  // namespace permbench
