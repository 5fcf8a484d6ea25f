#include "bench/check/renumbering.hpp"

#include <algorithm>

namespace permbench::check {
namespace {

// `number` increases with the point. It is asked only about moved points.
template <class Number>
void renumber(Permutation& generator, Number number, Budget& budget) {
  if (generator.is_identity()) return;
  const std::size_t entries = generator.entries();
  const Point first = number(generator.entry(0).point);
  const std::size_t range = std::size_t{number(generator.entry(entries - 1).point)} - first + 1;
  const bool is_dense = range <= 2 * entries;
  const Charge charge(budget, is_dense ? range * sizeof(Point) : 4 * entries * sizeof(Point));
  std::vector<Point> images(is_dense ? range : 0);
  for (std::size_t i = 0; i < images.size(); ++i) images[i] = static_cast<Point>(first + i);
  std::vector<Permutation::Move> moves;
  for (std::size_t i = 0; i < entries; ++i) {
    const auto [point, image] = generator.entry(i);
    if (point == image) continue;
    if (is_dense) {
      images[number(point) - first] = number(image);
    } else {
      moves.push_back({number(point), number(image)});
    }
  }
  generator = is_dense ? Permutation::from_images(Permutation::Unchecked{}, std::move(images), first)
                       : Permutation::from_moves(Permutation::Unchecked{}, std::move(moves));
  budget.spend(entries);
}

template <class Visit>
void for_each_moved_point(const std::vector<Permutation>& generators, Visit visit) {
  for (const Permutation& generator : generators) {
    for (std::size_t i = 0; i < generator.entries(); ++i) {
      if (generator.entry(i).point != generator.entry(i).image) visit(generator.entry(i).point);
    }
  }
}

}  // namespace

// Points that lie close together are looked up in a table, and others by bisection.
std::vector<Point> renumber_moved_points(std::vector<Permutation>& generators, Budget& budget) {
  std::uint64_t moves = 0;
  Point least = ~Point{0};
  Point largest = 0;
  for_each_moved_point(generators, [&](Point point) {
    ++moves;
    least = std::min(least, point);
    largest = std::max(largest, point);
  });
  std::vector<Point> points;
  if (moves == 0) return points;
  if (const std::uint64_t range = std::uint64_t{largest} - least + 1; range <= 4 * moves) {
    const Charge charge(budget, 2 * range * sizeof(Point));
    std::vector<Point> table(range);
    for_each_moved_point(generators, [&](Point point) { table[point - least] = 1; });
    points.reserve(static_cast<std::size_t>(std::count(table.begin(), table.end(), 1)));
    for (std::uint64_t i = 0; i < range; ++i) {
      if (std::exchange(table[i], static_cast<Point>(points.size())) == 1)
        points.push_back(static_cast<Point>(least + i));
    }
    for (Permutation& generator : generators)
      renumber(
          generator, [&](Point point) { return table[point - least]; }, budget);
    return points;
  }
  const Charge charge(budget, 2 * moves * sizeof(Point));
  for_each_moved_point(generators, [&](Point point) { points.push_back(point); });
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  const auto place = [&](Point point) {
    return static_cast<Point>(std::lower_bound(points.begin(), points.end(), point) - points.begin());
  };
  for (Permutation& generator : generators) renumber(generator, place, budget);
  return points;
}

void renumber_range(std::vector<Permutation>& generators, Point first, std::uint64_t count, Budget& budget) {
  for (Permutation& generator : generators) {
    if (generator.is_identity()) continue;
    require(
        generator.entry(0).point >= first && generator.entry(generator.entries() - 1).point - first < count,
        "an input generator moves a point outside the saved degree");
    if (first != 0)
      renumber(
          generator, [first](Point point) { return point - first; }, budget);
  }
}

}  // namespace permbench::check
