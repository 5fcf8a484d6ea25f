// Permutations with disjoint supports commute, and the groups that they generate meet trivially.
#include <algorithm>

#include "bench/check/renumbering.hpp"

namespace permbench::check {

Order order_by(const Subject& group, const cert::Step& step, const cert::FactorsStep& factors) {
  require(step.parts.size() == factors.inputs.size(), "a direct product lacks a part for each factor");
  std::vector<bool> in_a_factor(group.generators.size());
  const Charge marks(group.run.budget, group.degree / 8);
  std::vector<bool> taken(group.degree);
  std::vector<Order> orders{1};
  for (std::size_t index = 0; index < step.parts.size(); ++index) {
    std::vector<Permutation> generators;
    Charge charge(group.run.budget, 0);
    for (const std::size_t place : factors.inputs[index]) {
      require(place < in_a_factor.size() && !in_a_factor[place],
              "a factor names a generator that is not free");
      in_a_factor[place] = true;
      charge.add(2 * sizeof(Point) * group.generators[place].entries());
      generators.push_back(group.generators[place]);
    }
    const std::vector<Point> points = renumber_moved_points(generators, group.run.budget);
    for (const Point point : points) {
      require(!taken[point], "two factors move the same point");
      taken[point] = true;
    }
    orders.push_back(order_by_step({points.size(), generators, group.run}, step.parts[index]));
  }
  for (std::size_t place = 0; place < in_a_factor.size(); ++place)
    require(in_a_factor[place] || group.generators[place].is_identity(), "a generator lies in no factor");

  // Pairwise, so that the operands stay balanced.
  for (std::size_t gap = 1; gap < orders.size(); gap *= 2) {
    for (std::size_t i = 0; i + gap < orders.size(); i += 2 * gap) orders[i] *= orders[i + gap];
  }
  return orders.front();
}

}  // namespace permbench::check
