#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "generators/families/family.hpp"
#include "generators/families/feistel.hpp"
#include "generators/families/galois_field.hpp"
#include "generators/families/giants.hpp"

namespace permbench {
namespace {

using Cycles = std::vector<std::vector<Point>>;

std::vector<Cycles> cycles_of(std::string_view spec) {
  std::vector<Cycles> result;
  for (const Permutation& generator : make_family(spec).generators.permutations)
    result.push_back(generator.cycles());
  return result;
}

void expect_formula_is_order(const std::string& spec) {
  SCOPED_TRACE(spec);
  const FamilyGroup family = make_family(spec);
  for (const Permutation& generator : family.generators.permutations) {
    // The checked factory refuses anything but a bijection of 1, ..., degree.
    ASSERT_EQ(Permutation::from_images(generator.images(1, family.generators.degree), 1), generator);
  }
  EXPECT_EQ(solve(family.generators, {.algo = "knuth-iterative"}).order(), family.order.value());
}

// `pattern` has a {} for the value.
void expect_formula_is_order(const std::string& pattern, Point first, Point last, Point step = 1) {
  for (Point value = first; value <= last; value += step) {
    expect_formula_is_order(fmt::format(fmt::runtime(pattern), value));
  }
}

TEST(FamilyOrders, EveryExampleAsItIsAndDisguised) {
  for (const FamilyInfo& family : families()) {
    // Too large for a table. test_families.py has `auto` meet their formulas.
    if (family.name == "co0" || family.name == "co1") continue;
    expect_formula_is_order(family.example);
    expect_formula_is_order(family.example + (family.parameters.empty() ? ":" : ",") +
                            "relabel=7,scramble=7");
  }
}

TEST(FamilyOrders, FromTheSmallestSizeUp) {
  for (const std::string name : {"transpositions", "cycles", "two-generators", "random-dense", "symmetric",
                                 "alternating", "cyclic", "dihedral", "random-perm"}) {
    expect_formula_is_order(name + ":n={}", 1, 20);
  }
  expect_formula_is_order("sparse:h={}", 2, 8);
  expect_formula_is_order("sparse-relabelled:h={}", 2, 8);
  expect_formula_is_order("pairs:n={}", 2, 20, 2);
  expect_formula_is_order("mathieu:n={}", 11, 12);
  expect_formula_is_order("mathieu:n={}", 22, 24);
  expect_formula_is_order("cube:n={}", 1, 6);
  expect_formula_is_order("shuffle:cards={}", 2, 72, 2);
}

TEST(FamilyOrders, Products) {
  for (Point k = 1; k <= 4; ++k) {
    expect_formula_is_order(fmt::format("wreath:m={{}},k={}", k), 1, 5);
    expect_formula_is_order(fmt::format("product-action:m={{}},k={}", k), 1, 4);
  }
  for (Point n = 1; n <= 8; ++n) expect_formula_is_order(fmt::format("subsets:n={},k={{}}", n), 0, n);
  for (const Point p : {2, 3, 5, 7}) expect_formula_is_order(fmt::format("sylow:n={{}},p={}", p), 1, 52);
}

TEST(FamilyOrders, LinearGroupsOverPrimePowers) {
  for (const Point q : {2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27, 32, 49, 81, 125, 243, 256}) {
    for (Point d = 1, vectors = 1; vectors <= 300; ++d, vectors *= q) {
      expect_formula_is_order(fmt::format("psl:d={},q={}", d, q));
      if (vectors * q <= 300) expect_formula_is_order(fmt::format("affine:d={},q={}", d, q));
    }
  }
}

TEST(FamilyOrders, OtherGroupsOfLieType) {
  for (const Point q : {2, 3, 4, 5, 7, 8}) {
    for (const Point d : {2, 4}) expect_formula_is_order(fmt::format("psp:d={},q={}", d, q));
    if (q > 2) expect_formula_is_order(fmt::format("psu3:q={}", q));
  }
  for (const char* spec : {"psp:d=6,q=2", "psp:d=8,q=2", "psp:d=6,q=3", "suzuki:q=32"})
    expect_formula_is_order(spec);
  expect_formula_is_order("weyl-e:n={}", 6, 8);
  for (const Point p : {2, 3}) expect_formula_is_order(fmt::format("unitriangular:d={{}},p={}", p), 1, 6);
}

TEST(FamilyOrders, SubdirectProducts) {
  for (Point m = 1; m <= 6; ++m) {
    for (Point p = 1; p <= m; ++p) {
      if (m % p == 0) expect_formula_is_order(fmt::format("reflection:m={},p={},n={{}}", m, p), 1, 5);
    }
    expect_formula_is_order(fmt::format("lamplighter:m={},n={{}}", m), 1, 5);
    expect_formula_is_order(fmt::format("equal-signs:n={{}},k={}", m), 3, 7);
    expect_formula_is_order(fmt::format("reed-muller:r={{}},m={}", m), 0, m);
  }
  for (Point k = 1; k <= 4; ++k)
    expect_formula_is_order(fmt::format("equal-signs-wreath:n={{}},k={}", k), 3, 7);
  expect_formula_is_order("twice-signed:n={}", 1, 8);
  expect_formula_is_order("cycle-space:n={}", 3, 9);
  for (const Point p : {7, 17, 23, 31, 41, 47, 73}) expect_formula_is_order("residue-code:p={}", p, p);
  for (const char* spec : {"residue-code:p=11", "residue-code:p=15", "gupta-sidki:p=9,depth=2"})
    EXPECT_THROW(make_family(spec), InputError) << spec;
}

TEST(FamilyOrders, GroupsOnTrees) {
  expect_formula_is_order("grigorchuk:depth={}", 3, 7);
  expect_formula_is_order("hanoi:disks={}", 1, 4);
  expect_formula_is_order("gupta-sidki:p=3,depth={}", 2, 5);
  expect_formula_is_order("gupta-sidki:p=5,depth={}", 2, 3);
  expect_formula_is_order("gupta-sidki:p=7,depth={}", 2, 2);
  expect_formula_is_order("tree:arity=2,depth={}", 1, 6);
  for (Point depth = 1; depth <= 3; ++depth)
    expect_formula_is_order(fmt::format("tree:arity={{}},depth={}", depth), 3, 4);
  for (const char* spec : {"hanoi:disks=21", "tree:arity=2,depth=32", "gupta-sidki:p=3,depth=4000000000"})
    EXPECT_THROW(make_family(spec), LimitError) << spec;
}

TEST(Trees, HaveTheSparseGeneratorsOfAGraphProgram) {
  EXPECT_EQ(cycles_of("tree:arity=2,depth=2"),
            (std::vector{Cycles{{4, 5}}, Cycles{{6, 7}}, Cycles{{2, 3}, {4, 6}, {5, 7}}}));
}

TEST(Scrambling, KeepsTheGroupAndHidesItsSparseGenerators) {
  const Generators plain = make_family("transpositions:n=40").generators;
  const Generators mixed = make_family("transpositions:n=40,scramble=1").generators;
  ASSERT_EQ(mixed.permutations.size(), plain.permutations.size());
  for (const Permutation& generator : mixed.permutations) EXPECT_GT(generator.entries(), 30U);
  EXPECT_NE(mixed.permutations, make_family("transpositions:n=40,scramble=2").generators.permutations);
  const Group m12 = solve(make_family("mathieu:n=12").generators);
  for (const Permutation& generator : make_family("mathieu:n=12,scramble=1").generators.permutations)
    EXPECT_TRUE(m12.contains(generator));
  EXPECT_FALSE(stream_family("psl:d=2,q=7,scramble=1"));
}

// Most pairs in a small symmetric group generate less, and S_6 has a transitive subgroup of index 6.
TEST(FamilyOrders, GiantsAreRedrawnUntilTheyAreGiants) {
  for (Point n = 2; n <= 12; ++n) {
    const Point seeds = n == 7 ? 10 : 60;
    expect_formula_is_order(fmt::format("symmetric:n={},seed={{}}", n), 0, seeds);
    expect_formula_is_order(fmt::format("alternating:n={},seed={{}}", n), 0, seeds);
  }
}

TEST(FamilyOrders, MatchPublishedValues) {
  EXPECT_EQ(make_family("cube:n=3").order, Order("43252003274489856000"));
  EXPECT_EQ(make_family("mathieu:n=24").order, Order(244823040));
  EXPECT_EQ(make_family("j2").order, Order(604800));
  EXPECT_EQ(make_family("u6-2").order, Order("9196830720"));
  EXPECT_EQ(make_family("co0").order, Order("8315553613086720000"));
  EXPECT_EQ(make_family("co1").order, Order("4157776806543360000"));
  EXPECT_EQ(make_family("co2").order, Order("42305421312000"));
  EXPECT_EQ(make_family("co3").order, Order("495766656000"));
  EXPECT_EQ(make_family("hs").order, Order(44352000));
  EXPECT_EQ(make_family("suzuki:q=8").order, Order(29120));
  EXPECT_EQ(make_family("weyl-e:n=8").order, Order(696729600));
  EXPECT_EQ(make_family("psl:d=3,q=4").order, Order(20160));
  EXPECT_EQ(make_family("shuffle:cards=52").order, Order("27064431817106664380040216576000000"));
}

// All are transitive, with cycles of prime length n - 2, n - 1, n/2 or n. The one of degree 6 is counted.
TEST(GiantProof, RefusesGroupsAtTheEdgeOfJordansTheorem) {
  for (const char* spec :
       {"psl:d=2,q=8", "psl:d=2,q=7", "psl:d=2,q=5", "wreath:m=5,k=2", "affine:d=1,q=11"}) {
    const Generators generators = make_family(spec).generators;
    const Group group = solve(generators, {.algo = "knuth-iterative"});
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      GeneratorPair pair;
      for (std::size_t i = 0; i < pair.size(); ++i) {
        pair[i] = group.random_element(2 * seed + i).images(1, generators.degree);
        for (Point& image : pair[i]) --image;
      }
      Random random(seed);
      Budget budget;
      EXPECT_FALSE(proves_giant(pair, random, budget)) << spec << ", seed " << seed;
    }
  }
}

TEST(GiantProof, RefusesAnIntransitiveGroupWithALongPrimeCycle) {
  const GeneratorPair pair{{{1, 2, 3, 4, 0, 5, 6, 7}, {1, 0, 2, 3, 4, 6, 7, 5}}};
  Random random(1);
  Budget budget;
  EXPECT_FALSE(proves_giant(pair, random, budget));
}

TEST(KnuthExamples, AreThePapersGeneratorsInItsOrder) {
  using List = std::vector<Cycles>;
  EXPECT_EQ(cycles_of("sims-example"), (List{Cycles{{1, 2, 4, 5, 7, 3, 6}}, Cycles{{2, 4}, {3, 5}}}));
  EXPECT_EQ(cycles_of("sparse:h=4"), (List{Cycles{{1, 2, 3, 4, 5, 6, 7, 14}, {8, 9, 10, 13}, {11, 12}}}));
  EXPECT_EQ(cycles_of("sparse-relabelled:h=4"),
            (List{Cycles{{1, 2, 3, 4, 5, 6, 7, 12}, {8, 9, 10, 13}, {11, 14}}}));
  EXPECT_EQ(cycles_of("transpositions:n=4"), (List{Cycles{{1, 2}}, Cycles{{2, 3}}, Cycles{{3, 4}}}));
  EXPECT_EQ(cycles_of("cycles:n=4"), (List{Cycles{{1, 2}}, Cycles{{1, 3, 2}}, Cycles{{1, 4, 3, 2}}}));
  EXPECT_EQ(cycles_of("two-generators:n=4"), (List{Cycles{{1, 2, 3, 4}}, Cycles{{3, 4}}}));
  EXPECT_EQ(cycles_of("pairs:n=6"),
            (List{Cycles{{5, 6}}, Cycles{{3, 4}, {5, 6}}, Cycles{{1, 2}, {3, 4}, {5, 6}}}));
}

// With 23 degrees of freedom, χ² passes 70 about once in a million samples. The seeds are fixed.
void expect_uniform_over_24(const std::function<std::vector<Point>(std::uint64_t)>& draw) {
  constexpr std::uint64_t kEach = 100;
  std::map<std::vector<Point>, double> counts;
  for (std::uint64_t seed = 0; seed < 24 * kEach; ++seed) ++counts[draw(seed)];
  double chi_squared = 0;
  for (const auto& [images, count] : counts) chi_squared += (count - kEach) * (count - kEach) / kEach;
  EXPECT_EQ(counts.size(), 24U);
  EXPECT_LT(chi_squared, 70);
}

TEST(KnuthExamples, RandomDenseIsUniformAmongPermsThatTakeKToKMinusOne) {
  expect_uniform_over_24([](std::uint64_t seed) {
    const Permutation pi =
        make_family(fmt::format("random-dense:n=5,seed={}", seed)).generators.permutations.at(3);
    EXPECT_EQ(pi[5], 4U);
    return pi.images(1, 5);
  });
}

TEST(Feistel, IsUniformOnFourPoints) {
  expect_uniform_over_24([](std::uint64_t seed) {
    const FeistelPermutation permutation(4, seed);
    return std::vector<Point>{permutation.image(0), permutation.image(1), permutation.image(2)};
  });
}

TEST(Feistel, IsInvertibleAtEveryEdgeOfTheGrid) {
  for (unsigned bits = 1; bits <= 32; ++bits) {
    for (const int offset : {-1, 0, 1}) {
      const std::uint64_t degree = std::min((std::uint64_t{1} << bits) + offset, std::uint64_t{1} << 32);
      const FeistelPermutation permutation(degree, bits);
      for (std::uint64_t back = 0; back < degree; back += degree / 300 + 1) {
        const Point image = permutation.image(degree - 1 - back);
        ASSERT_LT(image, degree);
        ASSERT_EQ(permutation.preimage(image), degree - 1 - back) << "degree " << degree;
      }
    }
  }
}

// A disk benchmark is only fair if each block of points scatters over all the blocks of images.
TEST(Feistel, ScattersABlockEvenly) {
  constexpr Point kBlocks = 50;
  constexpr Point kBlock = 20000;
  const FeistelPermutation permutation(kBlocks * kBlock, 1);
  std::vector<int> arrivals(kBlocks);
  for (Point point = 0; point < kBlock; ++point) ++arrivals[permutation.image(point) / kBlock];
  for (const int count : arrivals) EXPECT_NEAR(count, 400, 100);  // five standard deviations
}

TEST(GaloisFields, ObeyTheAxiomsAtTheLargestOrders) {
  for (const Point q : {2U, 4U, 9U, 1U << 31, 3486784401U, 65521U * 65521U, 4294967291U}) {
    const GaloisField field = GaloisField::of_order(q).value();
    Random random(q);
    for (int trial = 0; trial < 100; ++trial) {
      const auto a = static_cast<Point>(1 + random.below(q - 1));
      const auto b = static_cast<Point>(random.below(q));
      const auto c = static_cast<Point>(random.below(q));
      ASSERT_EQ(field.multiply(a, field.invert(a)), 1U) << q;
      ASSERT_EQ(field.add(b, field.negate(b)), 0U) << q;
      ASSERT_EQ(field.multiply(a, field.add(b, c)), field.add(field.multiply(a, b), field.multiply(a, c)))
          << q;
    }
  }
}

TEST(Streams, GiveThePermutationsOfMakeFamily) {
  for (const char* spec : {"random-perm:n=1", "random-perm:n=5000,seed=3", "random-perm:n=999,relabel=1",
                           "psl:d=2,q=3", "psl:d=2,q=4999", "psl:d=2,q=2187,relabel=2", "psl:d=3,q=16"}) {
    SCOPED_TRACE(spec);
    const Generators whole = make_family(spec).generators;
    const StreamedFamily streamed = stream_family(spec).value();
    ASSERT_EQ(streamed.degree, whole.degree);
    ASSERT_EQ(streamed.generators.size(), whole.permutations.size());
    for (std::size_t i = 0; i < whole.permutations.size(); ++i) {
      std::vector<Point> images(whole.degree);
      const std::size_t cut = images.size() / 3;
      streamed.generators[i](cut, std::span(images).subspan(cut));
      streamed.generators[i](0, std::span(images).first(cut));
      for (Point& image : images) ++image;
      EXPECT_EQ(Permutation::from_images(images, 1), whole.permutations[i]);
    }
  }
  EXPECT_FALSE(stream_family("cyclic:n=5"));
}

// x ↦ -1 - 1/x has order 3.
TEST(Streams, ReachTheLargestProjectiveLine) {
  const StreamedFamily line = stream_family("psl:d=2,q=4294967291").value();
  ASSERT_EQ(line.degree, 4294967292U);
  for (const Point start : {0U, 1U, 2U, 123456789U, 4294967291U}) {
    Point point = start;
    for (int turn = 1; turn <= 3; ++turn) {
      line.generators[1](point, std::span(&point, 1));
      EXPECT_EQ(point == start, turn == 3) << start;
    }
  }
}

TEST(Relabelling, ConjugatesAllGeneratorsByOnePermutation) {
  const Generators plain = make_family("mathieu:n=24").generators;
  const Generators moved = relabelled(plain, 5);
  EXPECT_EQ(moved.permutations, make_family("mathieu:n=24,relabel=5").generators.permutations);
  EXPECT_NE(moved.permutations, plain.permutations);
  EXPECT_NE(moved.permutations, relabelled(plain, 6).permutations);
  // The diagonal action on both copies is no larger than either only if they are isomorphic.
  Generators diagonal;
  for (std::size_t i = 0; i < plain.permutations.size(); ++i) {
    std::vector<Point> images = plain.permutations[i].images(1, 24);
    for (const Point image : moved.permutations[i].images(1, 24)) images.push_back(image + 24);
    diagonal.permutations.push_back(Permutation::from_images(images, 1));
  }
  EXPECT_EQ(solve(diagonal, {.algo = "knuth-iterative"}).order(), 244823040);
}

TEST(Relabelling, CopesWithHugeLabelsAndNoStatedDegree) {
  const Generators moved = relabelled({{Permutation::from_cycles({{0, 4294967295}}), Permutation()}}, 1);
  EXPECT_EQ(moved.degree, std::uint64_t{1} << 32);
  EXPECT_EQ(moved.permutations.at(0).cycles().at(0).size(), 2U);
  EXPECT_TRUE(moved.permutations.at(1).is_identity());
}

}  // namespace
}  // namespace permbench
