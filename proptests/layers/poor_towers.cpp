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

}  // namespace
}  // namespace permbench
