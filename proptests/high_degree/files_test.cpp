// The trees, products, loops and orbits of tables in files, against the same in memory. The workspace is the
// least there can be, so that small degrees need several windows, sweeps and merges.
#include <gtest/gtest.h>

#include <numeric>

#include "algos/disk/external_sort.hpp"
#include "algos/solvers/high_degree/file_orbits.hpp"
#include "algos/solvers/high_degree/file_product.hpp"
#include "algos/solvers/high_degree/file_tree.hpp"
#include "algos/solvers/high_degree/short_loops.hpp"

namespace permbench::high_degree {
namespace {

using Images = std::vector<Point>;

Images identity_images(std::size_t degree) {
  Images images(degree);
  std::iota(images.begin(), images.end(), 0);
  return images;
}

Images random_images(std::size_t degree, Random& random) {
  Images images = identity_images(degree);
  random.shuffle(images);
  return images;
}

// Cycles of the given lengths, on points that `seed` scatters.
Images scattered_cycles(const std::vector<Point>& lengths, std::uint64_t seed) {
  Random random(seed);
  const Images points = random_images(std::reduce(lengths.begin(), lengths.end()), random);
  Images images(points.size());
  std::size_t first = 0;
  for (const Point length : lengths) {
    for (Point i = 0; i < length; ++i) images[points[first + i]] = points[first + (i + 1) % length];
    first += length;
  }
  return images;
}

Images entries_of(const Table& table) {
  Images entries;
  while (entries.size() < table.size()) {
    const std::span<const Point> part = table.segment(entries.size());
    entries.insert(entries.end(), part.begin(), part.end());
  }
  return entries;
}

struct InFiles {
  explicit InFiles(const std::vector<Images>& generators)
      : disk(generators[0].size(), {}, DiskStore::Access::cached, kLeastWorkspaceBytes),
        action(workshop, generators[0].size()) {
    for (const Images& images : generators)
      letters.push_back(action.add_and_test_for_involution(table_of(images)));
  }

  Table table_of(const Images& entries) const {
    Table table(workshop, entries.size());
    table.fill([&](std::uint64_t first, std::span<Point> part) {
      std::copy_n(&entries[first], part.size(), part.begin());
    });
    return table;
  }

  DiskStore disk;
  Workshop workshop{disk.budget(), 1, &disk};
  TableAction action;
  Letters letters;
};

// One window, and then several. The last points lie outside the orbit.
TEST(TablesInFiles, ATreeHasTheShortestPathToEachPointOfItsOrbit) {
  for (const std::size_t orbit : {40'001, 600'001}) {
    Random random(orbit);
    std::vector<Images> generators{random_images(orbit, random), random_images(orbit, random)};
    for (Images& images : generators)
      images.insert(images.end(), {static_cast<Point>(orbit + 1), static_cast<Point>(orbit)});
    std::vector<Images> edges = generators;
    for (std::size_t g = 0; g < 2; ++g) {
      edges.emplace_back(orbit + 2);
      for (Point point = 0; point < orbit + 2; ++point) edges.back()[generators[g][point]] = point;
    }
    const auto root = static_cast<Point>(orbit - 7);
    std::vector<int> depths(orbit + 2, -1);
    depths[root] = 0;
    Images queue{root};
    for (std::size_t done = 0; done < queue.size(); ++done) {
      for (const Images& edge : edges) {
        if (depths[edge[queue[done]]] >= 0) continue;
        depths[edge[queue[done]]] = depths[queue[done]] + 1;
        queue.push_back(edge[queue[done]]);
      }
    }
    const InFiles files(generators);
    const FileTree tree({files.action, files.letters, root, 100});
    EXPECT_EQ(tree.shape().depth, depths[queue.back()]);
    EXPECT_FALSE(tree.contains(static_cast<Point>(orbit)));
    for (int i = 0; i < 200; ++i) {
      const Point point = i == 0 ? queue.back() : queue[random.below(queue.size())];
      const Letters path = tree.path_to_root(point);
      EXPECT_EQ(path.size(), depths[point]);
      EXPECT_EQ(files.action.image(point, path), root);
    }
    std::ranges::sort(queue);
    EXPECT_TRUE(entries_of(tree.listed_points()) == queue) << orbit;
  }
}

// A sweep has buckets for 8 windows of 2^18 points.
TEST(TablesInFiles, ATreeReachesTheWindowsOfEachSweep) {
  const Images cycle{5, 2'300'000, 300'000, 2'100'000, 2'000'000, 2'300'001};
  Images generator = identity_images(2'300'002);
  for (std::size_t i = 0; i < cycle.size(); ++i) generator[cycle[i]] = cycle[(i + 1) % cycle.size()];
  const InFiles files({generator});
  const FileTree tree({files.action, files.letters, cycle[0], 100});
  EXPECT_EQ(tree.shape().size, cycle.size());
  for (const Point point : cycle) EXPECT_EQ(files.action.image(point, tree.path_to_root(point)), cycle[0]);
}

TEST(TablesInFiles, AProductEqualsThePlainLoopAndSharesItsPairs) {
  Random random(1);
  const std::vector<Images> generators{random_images(20001, random), random_images(20001, random)};
  InFiles files(generators);
  for (const std::size_t length : {0, 1, 2, 3, 7, 60, 200}) {
    Letters word(length, 0);
    for (std::size_t i = 0; i < length / 2; ++i) word[i] = random.coin() ? 0 : 2;
    Images expected = identity_images(20001);
    for (const Letter letter : word) {
      for (Point& image : expected) image = generators[letter / 2][image];
    }
    files.disk.meter().reset_traffic();
    const Table product = file_product(files.action, word);
    if (length >= 60) {
      EXPECT_LT(files.disk.meter().traffic().bytes_read, length / 2 * 5 * 20001 * sizeof(Point));
    }
    EXPECT_TRUE(entries_of(product) == expected) << length;
  }
}

TEST(TablesInFiles, LoopsFixTheRootAndAreShorterThanTwoPaths) {
  Random random(2);
  const InFiles files({random_images(100000, random), scattered_cycles(std::vector<Point>(25000, 4), 3)});
  const TreeRequest request{files.action, files.letters, 5, 100};
  const Images probes{11, 12};
  const std::vector<Letters> loops = short_loops(request, 100000, probes);
  EXPECT_GE(loops.size(), 2U);
  const std::uint64_t depth = FileTree(request).shape().depth;
  for (const Letters& loop : loops) {
    EXPECT_EQ(files.action.image(5, loop), 5U);
    EXPECT_TRUE(files.action.moved_point(loop, probes));
    EXPECT_LE(loop.size(), depth + 2);
  }
}

TEST(TablesInFiles, TheSortIsStableOverSeveralMerges) {
  Random random(3);
  Images keys(130001);
  for (Point& key : keys) key = static_cast<Point>(random.below(50000) * 85899);
  InFiles files({identity_images(keys.size())});
  const Table sorted = files.table_of(keys);
  const Table places = files.action.new_table();
  sort_with_places(files.disk, sorted.file(), places.file());
  Images expected = identity_images(keys.size());
  std::ranges::stable_sort(expected, {}, [&](Point place) { return keys[place]; });
  EXPECT_TRUE(entries_of(places) == expected);
  std::ranges::sort(keys);
  EXPECT_TRUE(entries_of(sorted) == keys);
}

TEST(TablesInFiles, OneOrbitOfEachKindIsKept) {
  std::vector<Point> lengths{9001, 9001, 7};
  for (int i = 0; i < 1000; ++i) lengths.insert(lengths.end(), {1, 2, 3, 12});
  const Images generator = scattered_cycles(lengths, 4);
  const InFiles files({generator});
  Point root = 0;
  while (generator[root] == root || generator[generator[root]] != root) ++root;
  Table labels = orbit_labels(files.action, 1, files.table_of({root, generator[root]}), 1);
  EXPECT_EQ(distinct_labels(labels, 3003).value().size(), 3003U);
  EXPECT_FALSE(distinct_labels(labels, 3002));

  const DistinctOrbits orbits = distinct_orbits(files.action, 1, std::move(labels));
  const Images points = entries_of(orbits.points);
  const Images images = entries_of(orbits.generators.at(0));
  EXPECT_EQ(orbits.leaders.size(), 6U);  // the long ones are not compared
  EXPECT_EQ(points.size(), 2 * 9001 + 7 + 2 + 3 + 12U);
  for (std::size_t i = 0; i < points.size(); ++i) ASSERT_EQ(points.at(images[i]), generator[points[i]]);
}

}  // namespace
}  // namespace permbench::high_degree
