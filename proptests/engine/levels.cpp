// Each proof of one level must accept a claim exactly when it is true.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "algos/perm/input_elements.hpp"
#include "algos/proof/reducer.hpp"
#include "algos/proof/verifier.hpp"
#include "permbench/io.hpp"
#include "proptests/engine/level_claims.hpp"

namespace permbench {
namespace {

using Short = std::uint16_t;

enum class Method { verify, verify_on_words, reducer };

bool accepts(Method method, const ClaimedLevel& level, std::uint64_t seed) {
  constexpr std::size_t kDegreeForWords = 4100;  // fixed points make Verify trace words on few points
  Budget budget;
  Random random(seed);
  PermSpace<Short> space(method == Method::verify_on_words ? kDegreeForWords : level.degree(), "auto",
                         budget);
  StabilizerChain<Short> chain(space);
  level.build(chain, random);
  const auto witness = space.scratch();
  if (method == Method::reducer) return Reducer<Short>(chain).run(0, witness);
  Verifier<Short> verifier(chain, "auto", 1, random);
  verifier.plan(0);
  return verifier.run(witness);
}

// Empty if every method is right under that seed.
std::string misjudged(const LevelClaim& claim, std::uint64_t first_seed, std::uint64_t seeds) {
  const ClaimedLevel level(claim);
  const bool truth = claim.is_true();
  for (std::uint64_t seed = first_seed; seed - first_seed < seeds; ++seed) {
    for (const Method method : {Method::verify, Method::verify_on_words, Method::reducer}) {
      if (accepts(method, level, seed) != truth)
        return "method " + std::to_string(static_cast<int>(method)) + " misjudges " + claim.text();
    }
  }
  return {};
}

TEST(LevelClaims, AreJudgedRightlyWhenDrawnAtRandom) {
  EXPECT_TRUE(rc::check([] {
    Random random(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())));
    for (int trial = 0; trial < 3; ++trial) {
      const LevelClaim claim = draw_level_claim(random);
      RC_ASSERT(misjudged(claim, random.next(), 1) == "");
    }
  }));
}

// The 3 × 3 torus, whose translations x and y commute only up to a central z, with the symmetries of the
// square as H. Every cycle of edges that Verify's test 4 walks is a row or a column. That the square at α
// does not close shows only in the mirror through its far corner, which is test 3.
TEST(LevelClaims, AreRefutedByAMirrorAlone) {
  const auto on_triples = [](auto rule) {
    return verify::from_rule(27, [rule](Point point) {
      const auto [x, y, z] = rule((point - 1) % 3, (point - 1) / 3 % 3, (point - 1) / 9);
      return 1 + x % 3 + y % 3 * 3 + z % 3 * 9;
    });
  };
  using Triple = std::array<Point, 3>;
  const Permutation step = on_triples([](Point x, Point y, Point z) { return Triple{x + 1, y, z + y}; });
  const Permutation centre = on_triples([](Point x, Point y, Point z) { return Triple{x, y, z + 1}; });
  const Permutation flip = on_triples([](Point x, Point y, Point z) { return Triple{x, 2 * y, 2 * z}; });
  const Permutation swap = on_triples([](Point x, Point y, Point z) { return Triple{y, x, 2 * z}; });
  EXPECT_EQ(misjudged({{27, {step, flip, swap}}, {flip, swap, centre}, {flip, swap}}, 1, 300), "");
}

// G(4, 4, 3) on the four cosets of 2²:S3, with H = S3. If the tree's labels are a and b, all the edges close,
// and only the stabiliser of the next base point shows that a and c do not commute.
TEST(LevelClaims, AreRefutedAtTheNextBasePointAlone) {
  const auto swapping_blocks = [](Point first, Point twist) {
    return verify::from_rule(12, [=](Point point) {
      const Point block = (point - 1) / 4;
      if (block == first) return 4 * block + 5 + (point - 1 + twist) % 4;
      return block == first + 1 ? 4 * block - 3 + (point + 3 - twist) % 4 : point;
    });
  };
  const Permutation a = swapping_blocks(1, 0);
  const Permutation b = swapping_blocks(0, 0);
  const Permutation c = swapping_blocks(1, 1);
  EXPECT_EQ(misjudged({{12, {a, b, c}}, {a, b, a * c * a * c}, {a, b}}, 1, 300), "");
}

// One generator is a swap of two points that H and the movers fix, so that no smaller set of points holds
// them.
TEST(LevelClaims, AreRefutedByAGeneratorAlone) {
  const Permutation swap = verify::run_cycle(13, 14);
  verify::Sample group = verify::family_sample("psl:d=2,q=11");
  const Permutation of_order_5 = group.generators.front();
  group.degree = 14;
  group.generators.push_back(swap);
  EXPECT_EQ(misjudged({group, {of_order_5, swap}, {of_order_5}}, 1, 30), "");
}

// PSL(2, 11) on the 66 cosets of a dihedral group, with H of order 5. There are so many suborbits that test 3
// takes several batches, and at times only an early one fails.
TEST(LevelClaims, AreRefutedByAnEarlyBatchAlone) {
  const Permutation a = parse_permutation("(1,9,12)(2,11,7)(3,10,8)(4,6,5)");
  const Permutation b = parse_permutation("(1,5,4,12,11)(2,8,3,7,9)");
  const Permutation c = parse_permutation("(1,10)(2,9)(3,12)(4,5)(6,8)(7,11)");
  const Permutation mirror = parse_permutation("(1,11)(2,3)(4,7)(5,10)(6,12)(8,9)");
  const Permutation turn = parse_permutation("(1,2,12,5,4)(3,11,7,10,6)");
  EXPECT_EQ(misjudged({{12, {a, b, c}}, {mirror, turn}, {turn}}, 1, 300), "");
}

// Two affine lines over GF(37), on which h multiplies by 2 and by -2. The translation of both by 1 generates
// a regular group that h² normalises. Only its conjugate under h shows that the lines move apart.
TEST(LevelClaims, AreRefutedByAConjugateOfATranslationAlone) {
  constexpr Point kField = 37;
  const auto on_lines = [](Point first_factor, Point first_term, Point second_factor, Point second_term) {
    return verify::from_rule(2 * kField, [=](Point point) {
      if (point <= kField) return 1 + ((point - 1) * first_factor + first_term) % kField;
      return 1 + kField + ((point - 1) * second_factor + second_term) % kField;
    });
  };
  const Permutation h = on_lines(2, 0, kField - 2, 0);
  const Permutation both = on_lines(1, 1, 1, 1);
  const Permutation second = on_lines(1, 0, 1, 1);
  EXPECT_EQ(misjudged({{2 * kField, {both, h}}, {h, second}, {h}}, 1, 150), "");
}

// The levels that the translations skip at the first level of a complete chain, if they reach the whole
// orbit.
std::optional<std::size_t> levels_skipped_in(std::string_view family, std::uint64_t seed) {
  const verify::Sample group = verify::family_sample(family);
  Budget budget;
  Random random(seed);
  PermSpace<Short> space(group.degree + 1, "auto", budget);
  StabilizerChain<Short> chain(space);
  for (InputElements<Short> elements(space, group.generators, random); chain.order() < *group.order;)
    chain.absorb(space.copy_of(elements.next()), 0, random);
  WordTests<Short> words(chain, 1);
  NormalSteps<Short> steps(chain, words, random);
  if (steps.run(0) != NormalSteps<Short>::Outcome::blocks || steps.names().size() > 1) return std::nullopt;
  return steps.levels_skipped();
}

TEST(NormalSteps, FindTheTranslationsOfAffineGroups) {
  EXPECT_EQ(levels_skipped_in("affine:d=1,q=64", 1), 1U);
  EXPECT_EQ(levels_skipped_in("dihedral:n=45", 1), 1U);
  EXPECT_EQ(levels_skipped_in("affine:d=2,q=37", 1), 2U);
  EXPECT_EQ(levels_skipped_in("psl:d=2,q=37", 1), std::nullopt);
}

// A5 acts regularly on triples, so the orbits of any subgroup are blocks for it. A further swap may break
// them.
TEST(NormalSteps, ReportOnlyBlocksThatEveryGeneratorKeeps) {
  const verify::Sample a5 =
      verify::on_images_of(verify::diagonal(verify::alternating_sample(5), 3), {1, 7, 13}, 60).value();
  std::size_t reports = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Budget budget;
    Random random(seed);
    PermSpace<Short> space(a5.degree + 1, "auto", budget);
    StabilizerChain<Short> chain(space);
    auto& generators = chain.add_level(1).generators;
    const auto add = [&](const Permutation& g) {
      generators.push_back(Label<Short>::of(space, space.load(g)));
    };
    std::for_each(a5.generators.begin(), a5.generators.end(), add);
    chain.replant(0, generators, random);
    if (random.coin()) add(verify::random_cycle(a5.degree, 2, random));
    WordTests<Short> words(chain, 1);
    NormalSteps<Short> steps(chain, words, random);
    if (steps.run(0) != NormalSteps<Short>::Outcome::blocks) continue;
    reports += steps.names().size() > 1;
    const Short* block = steps.blocks();
    for (const Label<Short>& label : chain.level(0).generators) {
      for (Point point = 1; point <= a5.degree; ++point)
        ASSERT_EQ(block[label.perm[point]], block[label.perm[block[point]]]) << "seed " << seed;
    }
  }
  EXPECT_GT(reports, 0U);
}

// Only the last generator has a Schreier generator outside H: its square.
TEST(Reducer, TestsGeneratorsPastTheFirst64) {
  constexpr Point kSwaps = 70;
  Budget budget;
  Random random(1);
  PermSpace<Short> space(5 + 2 * kSwaps, "auto", budget);
  StabilizerChain<Short> chain(space);
  chain.absorb(space.load(Permutation::from_cycles({{0, 1}, {2, 3, 4}})), 0, random);
  for (Point i = 0; i < kSwaps; ++i)
    chain.absorb(space.load(verify::run_cycle(5 + 2 * i, 6 + 2 * i)), 0, random);
  EXPECT_FALSE(Reducer<Short>(chain).run(0, space.scratch()));
}

// A word fails at any place in a batch, and however few points it moves.
TEST(WordTests, FindOneStrangerAmongManyMembers) {
  constexpr Point kCycle = 300;
  constexpr std::size_t kPastOneBatch = 20'000;
  Budget budget;
  Random random(1);
  PermSpace<Short> space(kCycle + 3, "auto", budget);
  StabilizerChain<Short> chain(space);
  const Short* member = space.load(verify::run_cycle(0, kCycle - 1));
  chain.absorb(space.copy_of(member), 0, random);
  const auto passes = [&](const Permutation& one, std::size_t place, std::size_t words, bool restricted) {
    WordTests<Short> tests(chain, 2);
    tests.start(0);
    EXPECT_TRUE(tests.sifts_words());
    if (restricted) tests.restrict_to({0, kCycle + 1});
    const Short* special = space.load(one);
    for (std::size_t i = 0; i < words; ++i) {
      Word<Short> word{member, i == place ? special : member};
      if (!tests.test(word)) return false;
    }
    return tests.finish();
  };
  const Permutation last_two = verify::run_cycle(kCycle + 1, kCycle + 2);
  const Permutation out_of_orbit = Permutation::from_cycles({{1, kCycle}});
  for (const bool restricted : {false, true}) {
    EXPECT_TRUE(passes({}, 0, 9, restricted));
    for (const std::size_t place : {0, 4, 8}) {
      EXPECT_FALSE(passes(last_two, place, 9, restricted)) << place;
      EXPECT_FALSE(passes(out_of_orbit, place, 9, restricted)) << place;
    }
    EXPECT_FALSE(passes(last_two, 0, kPastOneBatch, restricted));
  }
}

}  // namespace
}  // namespace permbench
