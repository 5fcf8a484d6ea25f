// Each shortcut of `auto`: a group that takes it, and groups that just miss its condition.
#include <gtest/gtest.h>

#include "algos/action/giants.hpp"
#include "algos/action/natural_action.hpp"
#include "bench/verify/samples.hpp"
#include "permbench/io.hpp"
#include "proptests/engine/semilinear_line.hpp"

namespace permbench {
namespace {

using verify::alternating_sample;
using verify::cyclic_sample;
using verify::factorial_of;
using verify::family_sample;
using verify::Sample;
using verify::symmetric_sample;
using verify::wreath_product;

using Cycles = std::vector<std::vector<Point>>;

Sample typed(Point degree, const std::vector<Cycles>& generators, const Order& order) {
  Sample group{degree, {}, order};
  for (const Cycles& cycles : generators) group.generators.push_back(Permutation::from_cycles(cycles));
  return group;
}

Sample of_order(Sample group, const Order& order) {
  group.order = order;
  return group;
}

Sample on_pairs(const Sample& group) {
  return of_order(verify::on_images_of(group, {1, 2}, 10'000).value(), group.order.value());
}

// Checks the order under many seeds, and returns under how many of them the route was taken.
constexpr int kSeeds = 20;
int times_taken(std::string_view route, const Sample& group) {
  int taken = 0;
  Options options;
  for (options.seed = 1; options.seed <= kSeeds; ++options.seed) {
    const Group solved = solve({group.generators}, options);
    EXPECT_EQ(solved.order(), group.order.value())
        << to_gap({group.generators}) << " with --seed " << options.seed;
    EXPECT_EQ(solved.guarantee().certainty, Certainty::proven);
    taken += solved.guarantee().route.find(route) != std::string::npos;
  }
  return taken;
}
bool usually_takes(std::string_view route, const Sample& group) {
  return 2 * times_taken(route, group) > kSeeds;
}
// Whether the outermost route is never `route`.
bool misses(std::string_view route, const Sample& group) {
  times_taken(route, group);
  return !solve({group.generators}).guarantee().route.starts_with(route);
}

TEST(NearMiss, Jordan) {
  EXPECT_TRUE(usually_takes("jordan", symmetric_sample(8)));
  EXPECT_TRUE(usually_takes("jordan", alternating_sample(9)));
  // Prime cycles of length n, n - 1, n - 2 and n / 2.
  for (const char* spec :
       {"mathieu:n=23", "mathieu:n=24", "mathieu:n=12", "psl:d=2,q=8", "psl:d=2,q=32", "wreath:m=7,k=2"})
    EXPECT_TRUE(misses("jordan", family_sample(spec))) << spec;
  EXPECT_FALSE(is_jordan_length(9, 12));  // which S3 wr S4 has
  const Sample odd_last = typed(9, {{{1, 2, 3, 4, 5, 6, 7, 8, 9}}, {{1, 2}}}, factorial_of(9));
  EXPECT_TRUE(usually_takes("jordan", odd_last));
  EXPECT_FALSE(solve({alternating_sample(9).generators}).contains(verify::run_cycle(1, 2)));
  // A long prime cycle in a group that is not transitive.
  EXPECT_TRUE(misses("jordan", of_order(verify::side_by_side(symmetric_sample(11), symmetric_sample(3)),
                                        factorial_of(11) * 3)));
}

TEST(NearMiss, ShortCycles) {
  EXPECT_TRUE(usually_takes("short-cycles", typed(4, {{{1, 2}}, {{2, 3}}, {{2, 4}}}, 24)));
  EXPECT_TRUE(usually_takes("short-cycles", typed(5, {{{1, 2, 3}}, {{3, 4, 5}}}, 60)));
  EXPECT_TRUE(misses("short-cycles", typed(4, {{{1, 2}, {3, 4}}, {{1, 3}, {2, 4}}}, 4)));
  EXPECT_TRUE(misses("short-cycles", typed(4, {{{1, 2}}, {{3, 4}}}, 4)));
  EXPECT_TRUE(misses("short-cycles", typed(4, {{{1, 2}}, {{1, 3}, {2, 4}}}, 8)));
  EXPECT_TRUE(misses("short-cycles", typed(6, {{{1, 2, 3}}, {{1, 4}, {2, 5}, {3, 6}}}, 18)));
}

TEST(NearMiss, Cyclic) {
  const Cycles cycles{{1, 2, 3, 4}, {5, 6, 7, 8, 9, 10}, {11, 12}};
  EXPECT_TRUE(usually_takes("cyclic", typed(12, {cycles, {}, cycles}, 12)));
  EXPECT_TRUE(misses("cyclic", typed(12, {cycles, {{11, 12}}}, 24)));
  const Group group = solve({{Permutation::from_cycles(cycles)}});
  EXPECT_TRUE(group.contains(Permutation::from_cycles({{1, 3}, {2, 4}})));
  EXPECT_FALSE(group.contains(Permutation::from_cycles({{1, 2, 3, 4}, {11, 12}})));
  EXPECT_FALSE(group.contains(Permutation::from_cycles({{1, 3}})));
  EXPECT_FALSE(group.contains(Permutation::from_cycles({{1, 11}, {2, 12}})));
  const Group two_cycles = solve({{Permutation::from_cycles({{1, 2}, {3, 4}, {5, 6, 7}})}});
  EXPECT_TRUE(two_cycles.contains(Permutation::from_cycles({{1, 2}, {3, 4}})));
  EXPECT_FALSE(two_cycles.contains(Permutation::from_cycles({{1, 2}})));
  EXPECT_FALSE(two_cycles.contains(Permutation::from_cycles({{1, 3}, {2, 4}})));
}

TEST(NearMiss, Factors) {
  EXPECT_TRUE(usually_takes("factors", typed(8, {{{1, 2, 3, 4}}, {{5, 6, 7, 8}}}, 16)));
  EXPECT_TRUE(misses("factors", typed(7, {{{1, 2, 3, 4}}, {{4, 5, 6, 7}}}, 5040)));
  EXPECT_TRUE(misses("factors", typed(6, {{{1, 2, 3}}, {{4, 5, 6}}, {{1, 2}, {4, 5}}}, 18)));
  const Sample three = typed(9, {{{1, 2, 3}}, {{4, 5, 6}}, {{7, 8, 9}}}, 27);
  EXPECT_TRUE(usually_takes("factors", three));
  const Group group = solve({three.generators});
  EXPECT_TRUE(group.contains(Permutation::from_cycles({{1, 3, 2}, {7, 8, 9}})));
  EXPECT_FALSE(group.contains(Permutation::from_cycles({{1, 3, 2}, {7, 8}})));
  EXPECT_FALSE(group.contains(Permutation::from_cycles({{1, 4}, {2, 5}, {3, 6}})));
}

TEST(NearMiss, Copies) {
  const Sample twice = of_order(verify::diagonal(symmetric_sample(6), 2), 720);
  EXPECT_TRUE(usually_takes("copies", twice));
  const Group group = solve({twice.generators});
  EXPECT_TRUE(group.contains(Permutation::from_cycles({{1, 2}, {7, 8}})));
  EXPECT_FALSE(group.contains(Permutation::from_cycles({{1, 2}, {7, 9}})));
  EXPECT_FALSE(group.contains(Permutation::from_cycles({{1, 7}, {2, 8}, {3, 9}, {4, 10}, {5, 11}, {6, 12}})));
  EXPECT_FALSE(solve({verify::diagonal(alternating_sample(6), 2).generators})
                   .contains(Permutation::from_cycles({{1, 2}, {7, 8}})));
  // Each generator has the same cycles on both orbits, but no one bijection matches them all.
  EXPECT_TRUE(misses(
      "copies", typed(10, {{{1, 2, 3, 4, 5}, {6, 7, 8, 9, 10}}, {{1, 2, 3, 4, 5}, {6, 8, 10, 7, 9}}}, 25)));
  EXPECT_TRUE(
      misses("copies", typed(6, {{{1, 2, 3}, {4, 5, 6}}, {{1, 2, 3}, {4, 6, 5}}, {{1, 2}, {4, 5}}}, 18)));
}

TEST(NearMiss, GiantOrbits) {
  // The signs are linked, and nothing else.
  const Sample linked = of_order(verify::side_by_side(symmetric_sample(30), symmetric_sample(32)),
                                 factorial_of(30) * factorial_of(32) / 2);
  EXPECT_TRUE(usually_takes("giant-orbits", linked));
  const Group group = solve({linked.generators});
  EXPECT_TRUE(group.contains(Permutation::from_cycles({{1, 9}, {40, 50}})));
  EXPECT_TRUE(group.contains(group.random_element(1)));
  EXPECT_FALSE(group.contains(Permutation::from_cycles({{1, 9}})));
  EXPECT_FALSE(group.contains(Permutation::from_cycles({{1, 2, 40}})));
  // Another orbit is as free as the giant's, and no giant's.
  EXPECT_TRUE(usually_takes(
      "giant-orbits", of_order(verify::side_by_side(symmetric_sample(30), family_sample("mathieu:n=11")),
                               factorial_of(30) * 7920)));
  // Another orbit sees all of the giant, though it is no copy.
  const Sample giant = symmetric_sample(30);
  EXPECT_EQ(
      times_taken("giant-orbits", of_order(verify::side_by_side(giant, on_pairs(giant)), factorial_of(30))),
      0);
  const Sample doubled = wreath_product(cyclic_sample(2), giant);
  Sample top = giant;
  top.generators.insert(top.generators.begin(), Permutation());
  EXPECT_EQ(times_taken("giant-orbits", of_order(verify::side_by_side(top, doubled), doubled.order.value())),
            0);
}

TEST(NearMiss, Layers) {
  const Sample signed_permutations = wreath_product(cyclic_sample(2), symmetric_sample(20));
  EXPECT_TRUE(usually_takes("layers", signed_permutations));
  EXPECT_TRUE(usually_takes("layers", verify::kernel_of(signed_permutations, verify::is_odd)));
  EXPECT_TRUE(usually_takes(
      "layers", wreath_product(of_order(verify::side_by_side(cyclic_sample(4), cyclic_sample(6)), 12),
                               cyclic_sample(20))));
  // The twists of a generator sum to 0.
  for (const Point m : {3U, 4U}) {
    Sample group = wreath_product(cyclic_sample(m), symmetric_sample(20));
    group.generators.front() = verify::run_cycle(1, m) * verify::run_cycle(m + 1, 2 * m).inverse();
    group.order = group.order.value() / m;
    EXPECT_TRUE(usually_takes("layers", group));
  }
  // One generator short of the bound by a factor of 2 that is no sign.
  Sample even = wreath_product(cyclic_sample(4), symmetric_sample(20));
  even.generators.front() = verify::run_cycle(1, 4) * verify::run_cycle(5, 8).inverse();
  even.generators.push_back(Permutation::from_cycles({{1, 3}, {2, 4}}));
  EXPECT_TRUE(usually_takes("layers", of_order(even, even.order.value() / 2)));
}

TEST(NearMiss, NaturalAction) {
  EXPECT_TRUE(usually_takes("layers", family_sample("subsets:n=24,k=2")));
  EXPECT_TRUE(usually_takes("layers", family_sample("product-action:m=8,k=3")));
  // The degree and the suborbits of a giant on pairs, or on halves.
  times_taken("layers", on_pairs(family_sample("mathieu:n=24")));
  EXPECT_TRUE(misses("layers", family_sample("subsets:n=12,k=6")));

  // Sets that do not tell the points apart give an action with a kernel.
  Budget budget;
  const Action square(
      4, std::vector{Permutation::from_cycles({{0, 1, 2, 3}}), Permutation::from_cycles({{1, 3}})});
  EXPECT_TRUE(action_on_sets(square, {0, 1}, 4, budget).has_value());
  EXPECT_FALSE(action_on_sets(square, {0, 1}, 3, budget).has_value());
  EXPECT_FALSE(action_on_sets(square, {0, 2}, 4, budget).has_value());
}

TEST(NearMiss, ProofsOfLevels) {
  EXPECT_TRUE(usually_takes("polycyclic", semilinear_line()));
  EXPECT_TRUE(usually_takes("verify", family_sample("affine:d=1,q=1009")));
  EXPECT_TRUE(usually_takes("verify", family_sample("affine:d=2,q=31")));
  EXPECT_TRUE(usually_takes("verify", family_sample("psl:d=7,q=2")));
}

// Three random elements generate too little of this group, and a sample of the points seldom shows it.
TEST(NearMiss, ASmallFactorThatRandomElementsMiss) {
  constexpr Point kSwaps = 6;
  Sample group = family_sample("psl:d=2,q=2003");
  for (Point i = 0; i < kSwaps; ++i, group.degree += 2)
    group.generators.push_back(group.generators[0] * verify::run_cycle(group.degree + 1, group.degree + 2));
  EXPECT_TRUE(usually_takes("verify", of_order(group, group.order.value() << kSwaps)));
}

TEST(NearMiss, KnownOrder) {
  const Generators s5{symmetric_sample(5).generators};
  for (const char* algo : {"auto", "random"}) {
    for (const int wrong : {60, 240})
      EXPECT_THROW(solve(s5, {.algo = algo, .known_order = wrong}), CheckError) << algo << " " << wrong;
  }
  EXPECT_EQ(solve(s5, {.algo = "random", .known_order = 120}).guarantee().certainty,
            Certainty::assumed_order);
}

TEST(Engine, TakesMoreGeneratorsThanATreeHasLabels) {
  Sample group = family_sample("subsets:n=16,k=2");
  for (std::size_t i = 0; i < 33'000; ++i) group.generators.push_back(group.generators[i]);
  EXPECT_EQ(solve({group.generators}).order(), factorial_of(16));
}

TEST(Engine, ThreadsChangeNeitherChainNorCounters) {
  const Sample group = family_sample("psl:d=3,q=128,relabel=1");
  Options options;
  const Group alone = solve({group.generators}, options);
  options.threads = 3;
  const Group together = solve({group.generators}, options);
  EXPECT_EQ(together.order(), group.order.value());
  EXPECT_EQ(together.counters(), alone.counters());
  EXPECT_TRUE(together.strong_generators() == alone.strong_generators());
}

}  // namespace
}  // namespace permbench
