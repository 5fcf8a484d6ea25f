// Orbits that copy another are all found, in whatever order they come.
#include "algos/action/copies.hpp"

#include <numeric>

#include "proptests/search/drawn_groups.hpp"

namespace permbench::search_tests {
namespace {

// Two generators. On each orbit the first is x -> x + 1, and the second is one of `seconds`, chosen by the
// orbit's class. Each orbit has its points in a random order.
Generators on_classes(const std::vector<Points>& seconds, const Points& classes, Random& random) {
  const auto length = static_cast<Point>(seconds.front().size());
  Points first(length * classes.size());
  Points second(first.size());
  Points names(length);
  for (Point orbit = 0; orbit < classes.size(); ++orbit) {
    std::iota(names.begin(), names.end(), orbit * length);
    random.shuffle(names);
    for (Point x = 0; x < length; ++x) {
      first[names[x]] = names[(x + 1) % length];
      second[names[x]] = names[seconds[classes[orbit]][x]];
    }
  }
  return {{Permutation::from_images(first), Permutation::from_images(second)}};
}

Points cycle_through(const Points& points) {
  return Permutation::from_cycles({points}).images(0, points.size());
}

Points each_repeated(std::size_t classes, std::size_t times) {
  Points list;
  for (Point each = 0; each < classes; ++each) list.insert(list.end(), times, each);
  return list;
}

std::size_t kept_orbits(const Generators& generators, std::size_t length, std::size_t orbits) {
  const std::size_t degree = length * orbits;
  const Action action(degree, generators.permutations);
  return find_copies(action, orbits_of(degree, generators.permutations).members()).kept.size() / length;
}

// The 24 cycles on five points fall into 8 classes under the first generator's powers.
TEST(Copies, CostTheSameStepsInAnyOrder) {
  std::vector<Points> seconds;
  Points points{0, 1, 2, 3, 4};
  do {
    seconds.push_back(cycle_through(points));
  } while (std::next_permutation(points.begin() + 1, points.end()));
  Random random(1);
  Points classes = each_repeated(seconds.size(), 100);
  const Group sorted = solve(on_classes(seconds, classes, random));
  random.shuffle(classes);
  const Generators mixed = on_classes(seconds, classes, random);
  ASSERT_EQ(kept_orbits(mixed, 5, classes.size()), 8U);
  const Group shuffled = solve(mixed);
  EXPECT_EQ(shuffled.order(), sorted.order());
  EXPECT_LT(shuffled.counters().steps, 3 * sorted.counters().steps);
  EXPECT_LT(sorted.counters().steps, 3 * shuffled.counters().steps);
}

// Random cycles differ near some points. The translations x -> x + k look alike from every point, and many
// look like each other from nearby.
TEST(Copies, AreFoundAmongLongOrbitsWithOneCycleType) {
  constexpr Point kLength = 503;
  Random random(2);
  std::vector<Points> seconds;
  for (Point k = 100; k < 120; ++k) {
    Points points(kLength);
    for (Point i = 0; i < kLength; ++i) points[i] = i * k % kLength;
    seconds.push_back(cycle_through(points));
    random.shuffle(points);
    seconds.push_back(cycle_through(points));
  }
  Points classes = each_repeated(seconds.size(), 3);
  random.shuffle(classes);
  EXPECT_EQ(kept_orbits(on_classes(seconds, classes, random), kLength, classes.size()), seconds.size());
}

}  // namespace
}  // namespace permbench::search_tests
