// high-degree, and disk's words, where the tests over all implementations do not take them.
#include "algos/solvers/high_degree/solver.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <numeric>

#include "algos/base/random.hpp"
#include "algos/perm/cache_aware.hpp"
#include "algos/solvers/high_degree/suborbits.hpp"
#include "bench/verify/judge.hpp"
#include "bench/verify/kinds.hpp"
#include "generators/families/family.hpp"
#include "permbench/io.hpp"
#include "permbench/structure.hpp"

namespace permbench {
namespace {

constexpr std::array kTrees{"two-bit", "shallow", "words"};

Solver in_files() {
  return {.name = "words in files", .build = [](const Problem& problem) {
            return solve_by_streamed_words(problem, problem.options.memory, false);
          }};
}

struct Solved {
  Group group;
  std::vector<Phase> phases;
};

Solved solve_with_phases(const Generators& generators, Options options,
                         const Solver& solver = find_solver("high-degree")) {
  std::vector<Phase> phases;
  options.phase = [&phases](const Phase& phase) { phases.push_back(phase); };
  Group group = solve(generators, options, solver);
  return {std::move(group), std::move(phases)};
}

void expect_same_group(const Group& group, const Group& expected, std::uint64_t seed) {
  EXPECT_EQ(group.order(), expected.order());
  const Permutation member = expected.random_element(seed);
  EXPECT_TRUE(group.contains(member));
  EXPECT_TRUE(expected.contains(group.random_element(seed)));
  const Permutation near_member = member * Permutation::from_cycles({{2, 3}});
  EXPECT_EQ(group.contains(near_member), expected.contains(near_member));
}

TEST(HighDegree, EveryTreeAndTheFilesAgreeWithTheOracles) {
  EXPECT_TRUE(rc::check([] {
    const auto seed = *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::uint64_t>(0, 1 << 30));
    const verify::Case test = verify::drawn_case(seed % verify::kinds().size(), 20, seed);
    RC_LOG() << to_gap(Generators{test.question.generators});
    const verify::Expectation expectation = verify::expectation_for(test);
    const bool short_base = solve({test.question.generators}).base().size() <= 4;  // files are slow otherwise
    for (std::size_t way = 0; way < kTrees.size() + (short_base ? 1 : 0); ++way) {
      const Options options{.seed = seed, .memory = 1 << 28, .tree = kTrees[way % kTrees.size()]};
      const Group group = solve({test.question.generators}, options,
                                way < kTrees.size() ? find_solver("high-degree") : in_files());
      const Reply reply{.order = group.order(), .members = group.contains_each(test.question.elements)};
      if (const auto fault = verify::fault_in(reply, test.question, expectation)) RC_FAIL(fault->detail);
    }
  }));
}

// The stabilisers have small suborbits, and on most of those they have a kernel.
TEST(HighDegree, ASuborbitWithAKernelIsNotEnough) {
  for (const char* spec :
       {"subsets:n=14,k=4", "product-action:m=6,k=4", "product-action:m=3,k=6", "subsets:n=18,k=4"}) {
    const Generators generators = relabelled(make_family(spec).generators, 3);
    const Group expected = solve(generators);
    int restricted = 0;
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
      SCOPED_TRACE(std::string(spec) + " with seed " + std::to_string(seed));
      const auto [group, phases] = solve_with_phases(generators, {.seed = seed});
      expect_same_group(group, expected, seed);
      restricted += 4 * phases.at(3).points < generators.degree ? 1 : 0;
    }
    EXPECT_GT(restricted, 0) << spec;
  }
}

// The words generate a transitive group, so each success is a mistake. A single early collision is repeated
// in every later round, and must not count as many.
TEST(HighDegree, TheSearchIsSeldomFooledByALongSuborbit) {
  constexpr Point kDegree = 100004;
  const Generators generators = make_family("psl:d=2,q=100003,relabel=1").generators;
  Budget budget;
  const high_degree::Workshop workshop{budget};
  high_degree::TableAction action(workshop, kDegree);
  std::vector<Letters> letters;
  for (std::size_t i = 0; i < 200; ++i) {
    if (i < 2) {
      high_degree::Table table = action.new_table();
      for (Point point = 0; point < kDegree; ++point)
        table.memory()[point] = generators.permutations[i][point + 1] - 1;
      action.add(std::move(table));
    }
    letters.push_back({static_cast<Letter>(i % 2 * 2)});
  }
  const auto elements = [&](std::size_t count, Random& random) {
    std::vector<Letters> words(count);
    for (auto& word : words) word = action.random_subproduct(letters, random);
    return words;
  };
  int fooled = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    fooled += high_degree::find_small_suborbit(action, elements, {}, kDegree / 32, random) ? 1 : 0;
  }
  EXPECT_LE(fooled, 2);
}

// A long cycle hides a second orbit, of which only a high power of the generator shows anything.
TEST(HighDegree, SeesAKernelOnAFewPoints) {
  for (const Point length : {1000U, 4096U}) {
    std::vector<std::vector<Point>> cycles{std::vector<Point>(length), {length + 1, length + 2, length + 3}};
    std::iota(cycles[0].begin(), cycles[0].end(), 1);
    for (const char* tree : kTrees)
      EXPECT_EQ(solve({{Permutation::from_cycles(cycles)}}, {.algo = "high-degree", .tree = tree}).order(),
                3 * length);
  }
}

// With so many generators a subproduct holds the first only a few times, and its 87th power hides on the
// longer cycle. The transposition moves that cycle's tree from the first level to the second.
TEST(HighDegree, ReachesTheHighPowersOfAGenerator) {
  const auto cycle = [](Point first, Point length) {
    std::vector<Point> points(length);
    std::iota(points.begin(), points.end(), first);
    return Permutation::from_cycles({points});
  };
  for (const Permutation& first :
       {cycle(3, 87) * cycle(90, 174), cycle(1, 2) * cycle(3, 87) * cycle(90, 261)}) {
    Generators generators{{first, cycle(400, 29)}};
    while (generators.permutations.size() < 24)
      generators.permutations.push_back(generators.permutations.back() * cycle(400, 29));
    const Order order = solve(generators).order();
    int wrong = 0;
    for (std::uint64_t seed = 1; seed <= 200; ++seed)
      wrong +=
          solve(generators, {.algo = "high-degree", .seed = seed, .error = 0x1p-10}).order() != order ? 1 : 0;
    EXPECT_LE(wrong, 3);  // the bound allows 0.2
  }
}

// The generator's power that fixes the long cycle is no short relator, and random probes miss the short one.
TEST(HighDegree, FilesFindAShortOrbitBesideALongOne) {
  std::vector<std::vector<Point>> cycles{std::vector<Point>(70000), {70001, 70002, 70003}};
  std::iota(cycles[0].begin(), cycles[0].end(), 1);
  const Generators generators = relabelled({{Permutation::from_cycles(cycles)}, 1, 70003}, 1);
  EXPECT_EQ(solve(generators, {.memory = 1 << 20, .error = 0x1p-2}, in_files()).order(), 210000);
}

// One orbit in 23,001 gives the factor 5, and its points are as scattered as the others'.
TEST(HighDegree, FilesLeaveOutCopiesOfOrbits) {
  Random random(1);
  std::array<std::vector<std::vector<Point>>, 2> cycles{{{{1, 2, 3, 4, 5}}, {}}};
  for (Point first = 6; first < 69006; first += 3) {
    cycles[0].push_back({first, first + 1, first + 2});
    if (random.coin()) cycles[1].push_back({first, first + 1});
  }
  const Generators generators = relabelled(
      {{Permutation::from_cycles(cycles[0]), {}, Permutation::from_cycles(cycles[1])}, 1, 69005}, 1);
  const Group group = solve(generators, {.memory = 128 << 10, .error = 0x1p-6}, in_files());
  EXPECT_EQ(group.order(), 90);
  expect_same_group(group, solve(generators), 1);
  EXPECT_EQ(solve({group.strong_generators()}).order(), 90);
  EXPECT_EQ(stabilizer(solve(generators), group.base()).order(), 1);
}

TEST(HighDegree, TreesStayShallowAndStrongGeneratorsAreRight) {
  for (const char* spec : {"cyclic:n=20011", "dihedral:n=5003", "psl:d=2,q=5003,relabel=1", "u6-2"}) {
    const Generators generators = make_family(spec).generators;
    const Group expected = solve(generators);
    for (const char* tree : kTrees) {
      SCOPED_TRACE(std::string(spec) + " with " + tree);
      const auto [group, phases] = solve_with_phases(generators, {.tree = tree});
      expect_same_group(group, expected, 1);
      EXPECT_EQ(phases.at(1).points, generators.degree);
      EXPECT_LE(phases.at(1).depth, 20 * std::log2(generators.degree));
      EXPECT_EQ(solve({group.strong_generators()}).order(), expected.order());
    }
  }
}

TEST(HighDegree, MembershipLooksAtEveryPoint) {
  const Generators generators = make_family("psl:d=2,q=5003").generators;
  const Group group = solve(generators, {.algo = "high-degree"});
  for (Point point = 100; point < 5000; point += 700)
    EXPECT_FALSE(group.contains(generators.permutations[0] *
                                Permutation::from_cycles({{point, point + 1, point + 2}})));
}

TEST(HighDegree, TablesInFilesGiveTheSameGroupWithinTheirMemory) {
  for (const char* spec : {"psl:d=2,q=20011,relabel=1", "subsets:n=24,k=4,relabel=1", "dihedral:n=40000"}) {
    SCOPED_TRACE(spec);
    const Generators generators = make_family(spec).generators;
    constexpr std::uint64_t kMemory = 192 << 10;
    const auto [group, phases] =
        solve_with_phases(generators, {.memory = kMemory, .error = 0x1p-4}, in_files());
    expect_same_group(group, solve(generators), 1);
    EXPECT_GT(group.counters().bytes_read, generators.degree);
    for (const Phase& phase : phases) EXPECT_LE(phase.peak_bytes, kMemory) << phase.name;
  }
}

TEST(HighDegree, RefusesAnUnknownTree) {
  EXPECT_THROW(solve(make_family("cyclic:n=5").generators, {.algo = "high-degree", .tree = "tow-bit"}),
               InputError);
}

TEST(CacheAwareProduct, EqualsThePlainLoop) {
  for (const std::size_t degree : {1, 2, 255, 256, 257, 70001, 2'200'000}) {
    std::vector<Point> x(degree);
    std::iota(x.begin(), x.end(), 0);
    std::vector<Point> y = x;
    Random random(degree);
    random.shuffle(x);
    std::reverse(y.begin(), y.end());
    std::vector<Point> expected(degree);
    for (std::size_t i = 0; i < x.size(); ++i) expected[i] = y[x[i]];
    for (const unsigned threads : {1, 2}) {
      std::vector<Point> z = x;
      std::vector<Point> spare(degree);
      cache_aware_product(z, z, y, spare, threads);
      EXPECT_TRUE(z == expected) << degree << " points on " << threads << " threads";
    }
  }
}

}  // namespace
}  // namespace permbench
