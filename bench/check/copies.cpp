// The group acts on the originals as on their copies. An element that is trivial on them takes each point to
// one in its orbit with the same original, and so fixes it. The group therefore has the order of that action.
#include <algorithm>

#include "bench/check/orbits.hpp"

namespace permbench::check {

Order order_by(const Subject& group, const cert::Step& step, const cert::CopiesStep& copies) {
  constexpr Point kNone = ~Point{0};
  require(step.parts.size() == 1, "an action on originals lacks its one part");
  const std::vector<Point>& original = copies.originals;
  require(original.size() == group.degree, "the map to the originals does not have each point");
  std::size_t degree = 0;
  for (const Point point : original) degree = std::max(degree, std::size_t{group.point(point)} + 1);

  const Charge charge(group.run.budget,
                      (group.generators.size() + 1) * (group.degree + degree) * sizeof(Point));
  std::vector<std::vector<Point>> whole;
  std::vector<Permutation> on_originals;
  Perms perms;
  for (const Permutation& generator : group.generators) {
    perms.push_back(whole.emplace_back(generator.images(0, group.degree)).data());
    std::vector<Point> table(degree, kNone);
    for (Point point = 0; point < group.degree; ++point) {
      const Point image = original[perms.back()[point]];
      const Point before = std::exchange(table[original[point]], image);
      require(before == kNone || before == image, "a generator acts differently on two copies of a point");
    }
    require(std::find(table.begin(), table.end(), kNone) == table.end(), "an original has no copy");
    on_originals.push_back(Permutation::from_images(Permutation::Unchecked{}, std::move(table)));
    group.run.budget.spend(group.degree);
  }

  const Orbits orbits(group, perms, Permutation().images(0, group.degree));
  std::vector<Point> last_orbit(degree, kNone);
  for (Point orbit = 0; orbit < orbits.size(); ++orbit) {
    for (const Point point : orbits[orbit])
      require(std::exchange(last_orbit[original[point]], orbit) != orbit,
              "an orbit has two copies of a point");
  }
  return order_by_step({degree, on_originals, group.run}, step.parts.front());
}

}  // namespace permbench::check
