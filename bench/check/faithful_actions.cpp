// Two faithful actions of smaller degree. The group has the order of its image in either.
#include <algorithm>
#include <map>

#include "bench/check/orbits.hpp"

namespace permbench::check {
namespace {

using Tables = std::vector<std::vector<Point>>;

Order order_of_image(const Subject& group, const cert::Step& step, std::size_t degree, Tables images) {
  require(step.parts.size() == 1, "a faithful action lacks its one part");
  std::vector<Permutation> generators;
  for (std::vector<Point>& table : images)
    generators.push_back(Permutation::from_images(Permutation::Unchecked{}, std::move(table)));
  return order_by_step({degree, generators, group.run}, step.parts.front());
}

}  // namespace

// An element that is trivial on the image takes each point to one in its orbit with the same original, and so
// fixes it. Each generator maps the image onto itself, and is therefore a permutation of it.
Order order_by(const Subject& group, const cert::Step& step, const cert::CopiesStep& copies) {
  constexpr Point kNone = ~Point{0};
  const std::vector<Point>& original = copies.originals;
  require(original.size() == group.degree, "the map to the originals does not have each point");
  std::size_t degree = 0;
  for (const Point point : original) degree = std::max(degree, std::size_t{group.point(point)} + 1);

  const Charge charge(group.run.budget,
                      (group.generators.size() + 1) * (group.degree + degree) * sizeof(Point));
  Tables whole;
  Tables images;
  Perms perms;
  for (const Permutation& generator : group.generators) {
    perms.push_back(whole.emplace_back(generator.images(0, group.degree)).data());
    std::vector<Point>& table = images.emplace_back(degree, kNone);
    for (Point point = 0; point < group.degree; ++point) {
      const Point image = original[perms.back()[point]];
      const Point before = std::exchange(table[original[point]], image);
      require(before == kNone || before == image, "a generator acts differently on two copies of a point");
    }
    require(std::find(table.begin(), table.end(), kNone) == table.end(), "an original has no copy");
    group.run.budget.spend(group.degree);
  }

  const Orbits orbits(group, perms, Permutation().images(0, group.degree));
  std::vector<Point> last_orbit(degree, kNone);
  for (Point orbit = 0; orbit < orbits.size(); ++orbit) {
    for (const Point point : orbits[orbit])
      require(std::exchange(last_orbit[original[point]], orbit) != orbit,
              "an orbit has two copies of a point");
  }
  return order_of_image(group, step, degree, std::move(images));
}

// An element that fixes each set takes a point to one that lies in the same sets, and so fixes it.
Order order_by(const Subject& group, const cert::Step& step, const cert::SetsStep& family) {
  std::size_t entries = 0;
  for (const std::vector<Point>& set : family.sets) entries += set.size() + 16;
  const Charge charge(group.run.budget, sizeof(Point) * (3 * entries + 8 * group.degree +
                                                         group.generators.size() * family.sets.size()));
  std::map<std::vector<Point>, Point> numbers;
  Tables sets_of_point(group.degree);
  for (const std::vector<Point>& set : family.sets) {
    const auto number = static_cast<Point>(numbers.size());
    require(std::adjacent_find(set.begin(), set.end(), std::greater_equal<>()) == set.end(),
            "the points of a set do not increase");
    require(numbers.emplace(set, number).second, "a family has a set twice");
    for (const Point point : set) sets_of_point[group.point(point)].push_back(number);
  }
  std::sort(sets_of_point.begin(), sets_of_point.end());
  require(std::adjacent_find(sets_of_point.begin(), sets_of_point.end()) == sets_of_point.end(),
          "two points lie in the same sets of a family");

  Tables images;
  for (const Permutation& generator : group.generators) {
    const std::vector<Point> whole = generator.images(0, group.degree);
    std::vector<Point>& table = images.emplace_back();
    for (std::vector<Point> set : family.sets) {
      for (Point& point : set) point = whole[point];
      std::sort(set.begin(), set.end());
      const auto found = numbers.find(set);
      require(found != numbers.end(), "a generator takes a set out of its family");
      table.push_back(found->second);
    }
    group.run.budget.spend(entries + group.degree);
  }
  return order_of_image(group, step, family.sets.size(), std::move(images));
}

}  // namespace permbench::check
