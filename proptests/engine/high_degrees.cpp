// The parts of the chain route that only a high degree reaches.
#include <gtest/gtest.h>

#include <atomic>
#include <numeric>

#include "algos/action/orbit_list.hpp"
#include "algos/perm/cycle_length.hpp"
#include "algos/proof/word_tests.hpp"
#include "bench/verify/samples.hpp"
#include "permbench/errors.hpp"

namespace permbench {
namespace {

// x ↦ factor · x + term, modulo the degree.
Label<Point> affine_map(PermSpace<Point>& space, std::uint64_t factor, std::uint64_t term) {
  Point* images = space.allocate();
  for (std::size_t point = 0; point < space.degree(); ++point)
    images[point] = static_cast<Point>((factor * point + term) % space.degree());
  return {images, space.inverse_of(images)};
}

TEST(CycleLength, IsThatOfAPlainWalk) {
  Random random(1);
  std::vector<Point> images(70'001);
  std::iota(images.begin(), images.end(), Point{0});
  for (int trial = 0; trial < 12; ++trial) {
    if (trial % 3 == 1) random.shuffle(images);
    const auto first = static_cast<Point>(trial == 2 ? images.size() - 1 : random.below(images.size()));
    std::size_t length = 1;
    for (Point point = images[first]; point != first; point = images[point]) ++length;
    EXPECT_EQ(length_of_cycle(images.data(), first, images.size()), length);
  }
}

// Rotations by those amounts, with a reflection or without.
TEST(ShallowTree, SpansTheOrbitOfACyclicOrDihedralGroup) {
  constexpr Point kDegree = 2 * 3 * 5 * 7 * 11 * 13;
  for (const auto& turns :
       std::vector<std::vector<Point>>{{1}, {6}, {6, 10}, {770, 39}, {2310, 1001, 15}, {15015}}) {
    for (const bool reflects : {false, true}) {
      Budget budget;
      Random random(1);
      PermSpace<Point> space(kDegree, "auto", budget);
      std::vector<Label<Point>> labels;
      Point spacing = kDegree;
      for (const Point turn : turns) {
        labels.push_back(affine_map(space, 1, turn));
        spacing = std::gcd(spacing, turn);
      }
      if (reflects) labels.push_back(affine_map(space, kDegree - 1, 0));
      SchreierForest<Point> tree(space);
      const Point root = 0;
      tree.plant_shallow({&root, 1}, labels, random);
      ASSERT_EQ(tree.size(), kDegree / spacing);
      for (Point point = 0; point < kDegree; point += 7 * spacing) {
        Word<Point> path;
        tree.append_from_root(path, point);
        ASSERT_EQ(trace<Point>(path, root), point);
        ASSERT_LE(path.size(), 40U);
      }
    }
  }
}

// Each of these is one long call, which must look at the flag before it ends.
TEST(Cancelling, StopsASearchOrAWordPartWay) {
  constexpr Point kDegree = 3 << 20;
  std::atomic<bool> cancelled = false;
  Options options;
  options.cancel = &cancelled;
  Budget budget(options);
  PermSpace<Point> space(kDegree, "auto", budget);
  const Label<Point> turn = affine_map(space, 1, 1);
  SchreierForest<Point> tree(space);
  OrbitList<Point> orbits(space);
  StabilizerChain<Point> chain(space);
  WordTests<Point> words(chain, 1);
  const Point root = 0;
  Word<Point> word{turn.perm, turn.inverse, turn.perm, turn.inverse};
  words.start(0);
  ASSERT_TRUE(words.test(word));

  cancelled = true;
  const auto steps_until_it_stops = [&budget](const auto& call) {
    const std::uint64_t before = budget.steps();
    EXPECT_THROW(call(), Cancelled);
    return budget.steps() - before;
  };
  EXPECT_LT(steps_until_it_stops([&] { tree.plant({&root, 1}, {&turn, 1}); }), kDegree / 2);
  EXPECT_LT(steps_until_it_stops([&] { orbits.find_all({&turn.perm, 1}); }), kDegree / 2);
  EXPECT_LT(steps_until_it_stops([&] { words.finish(); }), kDegree / 2);
}

}  // namespace
}  // namespace permbench
