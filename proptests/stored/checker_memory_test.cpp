// The checker's orbits and trees are charged for the points that they hold: no less, and not much more.
#include <gtest/gtest.h>

#include <numeric>

#include "bench/check/orbits.hpp"

namespace permbench::check {
namespace {

constexpr std::size_t kDegree = 100'000;

// The orbit of 0 and its tree, side by side, under a cycle of that length.
void find_orbit_and_tree(std::size_t length, std::uint64_t bytes_a_point) {
  Images cycle(kDegree);
  std::iota(cycle.begin(), cycle.end(), Point{0});
  Images inverse = cycle;
  for (Point point = 0; point < length; ++point) {
    cycle[point] = static_cast<Point>((point + 1) % length);
    inverse[cycle[point]] = point;
  }
  Run run{Budget({.memory = bytes_a_point * kDegree})};
  const Subject group{kDegree, {}, run};
  const Point root = 0;
  const Orbits orbit(group, {cycle.data()}, {&root, 1});
  Forest tree(group);
  tree.add_label(cycle.data(), inverse.data());
  tree.grow(root, orbit.points().size());
  EXPECT_EQ(tree.points().size(), length);
}

TEST(CheckerMemory, FollowsTheLengthOfAnOrbit) {
  find_orbit_and_tree(100, 3);
  find_orbit_and_tree(kDegree, 11);
  EXPECT_THROW(find_orbit_and_tree(kDegree, 10), MemoryLimitError);
}

}  // namespace
}  // namespace permbench::check
