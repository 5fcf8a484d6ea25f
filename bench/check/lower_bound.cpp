// Each level's generators lie in the stabiliser of the earlier base points, so its orbit is at most the true
// basic orbit. Only the orbits of the base points matter, so the program is run on those alone.
#include "bench/check/lower_bound.hpp"

#include "bench/check/values.hpp"

namespace permbench::check {

Order lower_bound_on_order(const Subject& group, const Perms& generators, const cert::LowerBound& bound) {
  std::vector<Point> base;
  Letters wanted;
  for (const cert::BoundLevel& level : bound.levels) {
    base.push_back(group.point(level.base));
    wanted.insert(wanted.end(), level.generators.begin(), level.generators.end());
  }
  const Orbits orbits(group, generators, base);
  const std::span<const Point> points = orbits.points();
  const Charge charge(group.run.budget, (group.degree + generators.size() * points.size()) * sizeof(Point));
  std::vector<Point> number(group.degree);
  for (Point i = 0; i < points.size(); ++i) number[points[i]] = i;
  for (Point& point : base) point = number[point];
  std::vector<Permutation> restricted;
  for (const Point* generator : generators) {
    std::vector<Point> images(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) images[i] = number[generator[points[i]]];
    restricted.push_back(Permutation::from_images(Permutation::Unchecked{}, std::move(images)));
  }

  const Subject smaller{points.size(), restricted, group.run};
  Values values(smaller, bound.lines, wanted);
  Order order = 1;
  for (std::size_t index = 0; index < base.size(); ++index) {
    Perms own;
    for (const Letter letter : bound.levels[index].generators) {
      own.push_back(values[letter]);
      for (const Point earlier : std::span(base).first(index))
        require(own.back()[earlier] == earlier, "a generator in a lower bound moves an earlier base point");
    }
    order *= Orbits(smaller, own, {&base[index], 1}).points().size();
    for (const Letter letter : bound.levels[index].generators) values.release(letter);
  }
  return order;
}

}  // namespace permbench::check
