// All that a solution of `layers` or `wreath` answers, against the paper's own Schreier–Sims.
#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "algos/solvers/auto/routes.hpp"
#include "permbench/io.hpp"
#include "proptests/layers/towers.hpp"

namespace permbench {
namespace {

using verify::Sample;

// The strong generators lie in the group, so the chain is complete if its orbits multiply to the order.
void expect_irredundant_chain(const Solution& solution, const Group& truth, std::size_t degree) {
  const std::vector<Point> base = solution.base();
  std::vector<Permutation> strong = solution.strong_generators();
  for (const Permutation& generator : strong) ASSERT_TRUE(truth.contains(generator));
  Order order = 1;
  for (const Point point : base) {
    const std::size_t orbit = orbits_of(degree, strong).class_size(point);
    ASSERT_GT(orbit, 1);
    order *= orbit;
    std::erase_if(strong, [point](const Permutation& generator) { return generator[point] != point; });
  }
  ASSERT_EQ(order, truth.order());
}

// Members, and members times a short cycle among points that lie close together in the group's structure.
void expect_same_members(const Solution& solution, const Group& truth, const Renumbered& group,
                         Random& random) {
  const std::vector<Permutation> strong = truth.strong_generators();
  for (int i = 0; i < 12; ++i) {
    const Permutation member = solution.random_element(random.next());
    ASSERT_TRUE(truth.contains(member));
    ASSERT_TRUE(solution.contains(truth.random_element(random.next())));
    Permutation change;
    if (i % 3 == 0) {
      const auto first = static_cast<Point>(random.below(group.degree));
      const auto second = static_cast<Point>(random.below(group.degree));
      if (first != second) change = Permutation::from_cycles({{first, second}});
    } else {
      std::vector<std::vector<Point>> cycles = strong[random.below(strong.size())].cycles();
      random.shuffle(cycles);
      cycles.resize(std::min<std::size_t>(cycles.size(), 1 + random.below(3)));
      change = Permutation::from_cycles(cycles);
    }
    ASSERT_EQ(solution.contains(member * change), truth.contains(change)) << to_gap({{member * change}});
  }
}

using Route = Proof (*)(std::size_t, std::span<const Permutation>, Engine&);

// Returns whether the route applied.
bool expect_right_answers(Route route, const Sample& sample, std::uint64_t seed) {
  const Renumbered group(sample);
  if (group.degree == 0) return false;
  SCOPED_TRACE(testing::Message() << "seed " << seed << ": " << to_gap({sample.generators}));
  const Options options{.seed = seed};
  Engine engine(options);
  const Proof proof = route(group.degree, group.generators, engine);
  if (!proof) return false;
  const Group truth = solve({group.generators}, {.algo = "knuth-iterative"});
  EXPECT_EQ(proof->order(), truth.order());
  if (testing::Test::HasFailure()) return true;
  Random random(seed);
  expect_same_members(*proof, truth, group, random);
  expect_irredundant_chain(*proof, truth, group.degree);
  return true;
}

TEST(Layers, AnswerAsAChainDoes) {
  std::uint64_t applied = 0;
  for (std::uint64_t seed = 1; seed <= trials(500) && !HasFailure(); ++seed) {
    Random random(~seed);
    applied += expect_right_answers(prove_by_layers, drawn_tower(seed % 4 == 0 ? 110 : 48, random), seed);
  }
  EXPECT_GT(applied, trials(500) * 9 / 10);
}

// A few random elements stand in for these, and may generate less.
TEST(Layers, TakeManyGenerators) {
  for (std::uint64_t seed = 1; seed <= trials(100) && !HasFailure(); ++seed) {
    Random random(seed);
    Sample group = drawn_tower(24, random);
    const std::size_t given = group.generators.size();
    while (group.generators.size() < 60)
      group.generators.push_back(verify::random_word(std::span(group.generators).first(given), random));
    for (Point swaps = verify::between(random, 0, 9); swaps > 0; --swaps, group.degree += 2) {
      Permutation& generator = group.generators[random.below(group.generators.size())];
      generator = generator * verify::run_cycle(group.degree + 1, group.degree + 2);
    }
    expect_right_answers(prove_by_layers, group, seed);
  }
}

// The mean of a chi-square statistic is its degrees of freedom, and this allows six deviations more.
void expect_uniform(Route route, const Sample& sample) {
  const Renumbered group(sample);
  const Options options;
  Engine engine(options);
  const Proof proof = route(group.degree, group.generators, engine);
  ASSERT_NE(proof, nullptr);
  const auto order = static_cast<std::size_t>(proof->order());
  constexpr std::size_t kEach = 12;
  std::map<std::vector<Point>, double> counts;
  for (std::uint64_t seed = 0; seed < kEach * order; ++seed)
    ++counts[proof->random_element(seed).images(0, group.degree)];
  auto statistic = static_cast<double>(kEach * (order - counts.size()));
  for (const auto& [element, count] : counts) statistic += (count - kEach) * (count - kEach) / kEach;
  EXPECT_LT(statistic, static_cast<double>(order) + 6 * std::sqrt(2.0 * static_cast<double>(order)));
}

TEST(Layers, DrawUniformElements) {
  using namespace verify;
  expect_uniform(prove_by_layers, wreath_product(symmetric_sample(3), cyclic_sample(3)));
  expect_uniform(prove_by_layers, side_by_side(symmetric_sample(6), cyclic_sample(2)));
  expect_uniform(prove_by_layers, side_by_side(family_sample("psl:d=3,q=2"), cyclic_sample(3)));
}

// As a graph program prints it: generators within every block, and swaps of blocks.
Sample sparse_tower(Point most_points, Random& random) {
  Sample group = drawn_tower(12, random);
  while (2 * group.degree <= most_points) {
    const Point blocks = verify::between(random, 2, std::min<Point>(4, most_points / group.degree));
    const std::vector<Permutation> inner = group.generators;
    const Point size = group.degree;
    group =
        verify::wreath_product(group, verify::family_sample("transpositions:n=" + std::to_string(blocks)));
    for (Point block = 1; block < blocks && random.coin(); ++block) {
      for (const Permutation& generator : inner)
        group.generators.push_back(verify::shifted(generator, block * size));
    }
    // Near misses: a generator that acts within two blocks, or swaps them with a twist, or breaks them.
    const std::uint64_t style = random.below(10);
    const Permutation twist =
        random.coin() ? verify::random_word(inner, random) : verify::random_cycle(size, 2, random);
    if (style == 0) group.generators.push_back(twist * verify::shifted(twist, size));
    if (style == 3) {
      const Permutation dense = verify::random_cycle(size, size, random);
      group.generators.push_back(dense * verify::shifted(dense, size));
    }
    if (style == 1) group.generators.push_back(twist * group.generators[inner.size()]);
    if (style == 2)
      group.generators.push_back(verify::run_cycle(size, size + 1) * group.generators[inner.size()]);
  }
  return verify::scattered(group, group.degree, random);
}

TEST(Wreath, AnswersAsAChainDoes) {
  std::uint64_t applied = 0;
  for (std::uint64_t seed = 1; seed <= trials(250) && !HasFailure(); ++seed) {
    Random random(seed);
    applied += expect_right_answers(prove_as_wreath, sparse_tower(60, random), seed);
  }
  EXPECT_GT(applied, trials(250) / 2);
}

}  // namespace
}  // namespace permbench
