// Random filling nearly always completes a tower, so a closure that skips a relator would pass on one. These
// towers get no filling: all that they hold comes from the generators and the relators.
#include <gtest/gtest.h>

#include "algos/layers/tower.hpp"
#include "algos/solvers/auto/routes.hpp"
#include "permbench/io.hpp"
#include "proptests/engine/true_order.hpp"
#include "proptests/layers/towers.hpp"

namespace permbench {
namespace {

using verify::Sample;

// Nothing if layers do not suit the group.
std::optional<Order> order_without_filling(const Sample& sample, std::uint64_t seed) {
  const Renumbered group(sample);
  if (group.degree == 0) return Order(1);
  const Options options{.seed = seed};
  Engine engine(options);
  const layers::SolveSmaller solve = [&engine](std::size_t degree, std::span<const Permutation> local) {
    return prove(degree, local, engine);
  };
  auto structure = layers::Structure::of(group.degree, group.generators, solve, seed % 3 == 0, engine.budget,
                                         engine.random);
  if (!structure) return std::nullopt;
  PermSpace<std::uint16_t> space(structure->degree(), "auto", engine.budget);
  layers::Tower<std::uint16_t> tower(*structure, layers::schedule_of(*structure, {}), space,
                                     structure->take_generators(space), "auto", engine.random);
  try {
    tower.close();
  } catch (const layers::Unsuited&) {
    return std::nullopt;
  }
  return tower.order();
}

TEST(PoorTowers, EndAtTheTrueOrder) {
  std::uint64_t suited = 0;
  for (std::uint64_t seed = 1; seed <= trials(600); ++seed) {
    Random random(seed);
    const Sample group = drawn_tower(seed % 2 == 0 ? 24 : 50, random);
    const std::optional<Order> order = order_without_filling(group, seed);
    if (!order) continue;
    ++suited;
    ASSERT_EQ(*order, true_order(group.generators)) << "seed " << seed << ": " << to_gap({group.generators});
  }
  EXPECT_GT(suited, trials(600) * 9 / 10);
}

// SL(2, p) on its nonzero vectors.
Sample special_linear(Point p) {
  const auto linear = [p](Point a, Point b, Point c, Point d) {
    return verify::from_rule(p * p - 1, [=](Point vector) {
      return (vector / p * a + vector % p * c) % p * p + (vector / p * b + vector % p * d) % p;
    });
  };
  return {p * p - 1, {linear(1, 1, 0, 1), linear(1, 0, 1, 1)}};
}

// Each relator here is trivial about half the time. So under a few of many seeds only one kind of relator
// shows the centre.
TEST(PoorTowers, FindACentreThatOneRelatorShows) {
  const auto doubled = [](const Sample& top) {
    Sample group = verify::wreath_product(verify::cyclic_sample(2), top);
    for (Point block = 1; block < top.degree; ++block)
      group.generators.front() = group.generators.front() * verify::run_cycle(2 * block + 1, 2 * block + 2);
    group.generators.back() = group.generators.back() * group.generators.front();
    group.generators.erase(group.generators.begin());
    return group;
  };
  const Sample a5{5, {verify::run_cycle(1, 5), verify::run_cycle(1, 3)}};
  // SL(2, 5) on the vectors, beside its quotient A5 on pairs of lines and so on five blocks of those.
  const Sample binary = special_linear(5);
  const Sample on_pairs_of_lines = verify::on_images_of(binary, {1, 2, 3, 4, 5, 10, 15, 20}, 15).value();
  for (const Sample& group :
       {doubled(a5), verify::side_by_side(on_pairs_of_lines, binary), special_linear(7)}) {
    const Order order = true_order(group.generators);
    for (std::uint64_t seed = 1; seed <= trials(1500); ++seed) {
      Random random(seed);
      Sample mixed = group;
      for (int move = 0; move < 12; ++move) {
        const std::size_t target = random.below(2);
        mixed.generators[target] = mixed.generators[target] * mixed.generators[1 - target];
      }
      ASSERT_EQ(order_without_filling(mixed, seed).value_or(order), order)
          << "seed " << seed << ": " << to_gap({mixed.generators});
    }
  }
}

}  // namespace
}  // namespace permbench
