// The checker of proofs by layers, on groups that are too small for `auto` to choose that route.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <optional>

#include "algos/perm/domain.hpp"
#include "algos/solvers/auto/routes.hpp"
#include "proptests/stored/forgeries.hpp"
#include "proptests/stored/small_groups.hpp"
#include "proptests/stored/tampering.hpp"

namespace permbench {
namespace {

// Between them they have each kind of stage and of table, and extensions that do not split.
const std::vector<Group>& imprimitive_groups() {
  static const std::vector<Group> kGroups = [] {
    const auto wreath = [](const char* local, const char* top) {
      return wreathed(from_zero(local), from_zero(top));
    };
    std::vector<Group> groups;
    for (const Generators& generators :
         {wreath("(1,2)", "symmetric:n=6"), wreath("(1,2,3)", "alternating:n=5"),
          wreath("(1,2)", "psl:d=3,q=2"), wreath("alternating:n=5", "(1,2,3), (1,2)"),
          wreath("symmetric:n=5", "(1,2)"), wreath("psl:d=3,q=2", "(1,2,3)"),
          wreath("(1,2,3,4,5), (2,3,5,4), (1,6)(2,5)", "(1,2)"), wreath("affine:d=2,q=3", "(1,2)"),
          wreath("cyclic:n=4", "symmetric:n=4"), wreath("cyclic:n=67", "(1,2)"),
          wreath("subsets:n=7,k=2", "(1,2)"),
          wreathed(from_zero("(1,2)"), wreath("alternating:n=5", "(1,2)")), from_zero("sylow:n=32,p=2"),
          from_zero("sylow:n=27,p=3"), side_by_side(from_zero("alternating:n=6"), from_zero("psl:d=2,q=9"))})
      groups.push_back(solve(generators));
    return groups;
  }();
  return kGroups;
}

// The proof for a random subgroup of one of them, or of a product of two, if the layers suit it.
std::optional<ChainRecord> proof_by_layers(std::uint64_t seed) {
  Random random(seed);
  const auto draw = [&random] {
    const Group& whole = imprimitive_groups()[random.below(imprimitive_groups().size())];
    Generators generators{{}, 0, whole.generators().degree};
    for (int i = 0; i < 2; ++i) generators.permutations.push_back(whole.random_element(random.next()));
    return generators;
  };
  Generators group = seed % 5 == 0 ? random_subgroup(random) : draw();
  if (seed % 5 == 1) group = side_by_side(group, draw());
  const Domain moved = Domain::support_of(group.permutations);
  for (Permutation& generator : group.permutations) generator = *moved.to_numbers(generator);
  Options options;
  options.seed = seed;
  Engine engine(options);
  engine.recording = true;
  const Proof proof = moved.size() == 0 ? nullptr : prove_by_layers(moved.size(), group.permutations, engine);
  if (!proof) return std::nullopt;
  ChainRecord record = with_step(group.permutations, moved.size(), proof->step(group.permutations, engine));
  record.order = proof->order();
  return record;
}

TEST(Layers, ThatAutoRecordsCheck) {
  constexpr std::uint64_t kCases = 400;
  std::uint64_t proven = 0;
  for (std::uint64_t seed = 0; seed < kCases; ++seed) {
    const std::optional<ChainRecord> record = proof_by_layers(seed);
    if (!record) continue;
    EXPECT_EQ(refusal_of(*record), "") << "seed " << seed;
    ++proven;
  }
  EXPECT_GT(proven, kCases / 2);
}

TEST(Layers, WithAnyWitnessChangedProveNoFalseOrder) {
  Verdicts verdicts;
  for (std::uint64_t seed = 0; seed < 250; ++seed) {
    std::optional<ChainRecord> record = proof_by_layers(seed);
    if (!record) continue;
    Random random(seed);
    verdicts.judge_changes(*record, 2, random, fmt::format("seed {}", seed));
    for (int trial = 0; trial < 6; ++trial) {
      ChainRecord changed = *record;
      tamper_with_inputs(changed.generators, random);
      verdicts.judge(changed, fmt::format("seed {}, on the inputs", seed));
    }
  }
  verdicts.expect_reasons({"does not list each point once",
                           "lies outside the domain",
                           "do not fill its blocks",
                           "no partition",
                           "do not match the nodes",
                           "out of its stage",
                           "splits a node",
                           "splits a block",
                           "otherwise than its parent",
                           "wrong number of points",
                           "not on the next points",
                           "is odd on a stage",
                           "not distinct vectors",
                           "lack the basis",
                           "is not affine",
                           "a vector that is none",
                           "out of its family",
                           "has a set twice",
                           "lacks its two parts",
                           "has no listed shadow",
                           "is no permutation",
                           "a stage that there is not",
                           "after its parent",
                           "after its shadow",
                           "in two layers",
                           "may still move a point",
                           "not made from the tower's",
                           "moves an earlier layer",
                           "has no affine stage",
                           "conjugate of a later one",
                           "not independent",
                           "does not have one stage",
                           "does not start with the first block",
                           "is no 3-cycle",
                           "no even cycle",
                           "no child of the first block",
                           "an input generator does not sift"});
}

// A layer loses its last rows, or its table. Only relators can tell that it is then too small.
TEST(Layers, WithContentLeftOutProveNoFalseOrder) {
  Verdicts verdicts;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const std::optional<ChainRecord> genuine = proof_by_layers(seed);
    if (!genuine) continue;
    Random random(seed);
    for (std::size_t index = 0;
         index < std::get<cert::LayersStep>(genuine->proof->root.theorem).layers.size(); ++index) {
      ChainRecord record = *genuine;
      cert::Layer::Content& content =
          std::get<cert::LayersStep>(record.proof->root.theorem).layers[index].content;
      auto* rows = std::get_if<cert::Rows>(&content);
      if (rows != nullptr && !rows->rows.empty()) {
        rows->rows.resize(random.coin() ? 0 : random.below(rows->rows.size()));
      } else {
        content = cert::NoContent{};
      }
      verdicts.judge(record, fmt::format("seed {}, layer {}", seed, index));
    }
  }
  verdicts.expect_reasons({"not closed under the generators", "the conjugate of a row", "the power of a seed",
                           "the cube of a 3-cycle", "the square of a product", "the rest of a long cycle",
                           "a relator of a chain", "the conjugate of a table's element",
                           "a generator of the tower"});
}

// Towers of a few points, in which just one condition fails. Each would give another order than the group
// has.
TEST(Layers, RefuseNearMisses) {
  using namespace cert;
  const auto tower = [](Point degree, std::vector<Stage> stages, std::size_t generators,
                        std::vector<Layer> layers) {
    Elements all;
    for (Letter index = 0; index < generators; ++index) all.push_back({2 * index});
    return Step{LayersStep{Permutation().images(0, degree), std::move(stages), all, std::move(layers)}};
  };
  const auto whole = [](Point first, Point size, auto kind) {
    return Stage{first, 1, Permutation().images(first, size), size, 0, {}, kind};
  };
  const AffineChildren line{{1}};
  const Rows two_seeds{{{0, {0}}, {0, {2}}}};

  // The symmetries of a square: two mirrors on the signs of their own, and then the square.
  const std::vector<Stage> square{whole(0, 2, line), whole(2, 2, line), whole(4, 4, AnyChildren{})};
  expect_refusal("(1,2)(5,6)(7,8), (3,4)(6,8)",
                 tower(8, square, 2, {{{0, 1}, two_seeds}, {{2}, NoContent{}}}),
                 "the commutator of two rows");
  expect_refusal("(1,2)(5,6)(7,8), (3,4)(6,8)",
                 tower(8, square, 2, {{{0}, Rows{{{0, {0}}}}}, {{1}, Rows{{{0, {2}}}}}, {{2}, NoContent{}}}),
                 "the conjugate of a row");
  expect_refusal(
      "(1,2), (3,4)",
      tower(4, {whole(0, 2, line), whole(2, 2, line)}, 1, {{{0}, Rows{{{0, {0}}}}}, {{1}, NoContent{}}}),
      "an input generator");
  expect_refusal("(1,2), (3,4,5)", tower(5, {whole(0, 2, line), whole(2, 3, line)}, 2, {{{0, 1}, two_seeds}}),
                 "over one field");
  expect_refusal("(1,2,3,4,5,6)", tower(6, {whole(0, 6, line)}, 1, {}), "no power of a prime");
  expect_refusal("(1,2)", tower(2, {whole(0, 2, LetterChildren{{{0, 1}}})}, 1, {{{0}, NoContent{}}}),
                 "lie in the same sets");

  // With a shadow of order 2, a 3-cycle would have order 6.
  Stage cosets = whole(0, 3, CosetChildren{{{1, 0}}});
  cosets.shadow = {3, 4};
  Step listed = tower(3, {cosets}, 1, {});
  listed.parts.resize(2);
  expect_refusal("(1,2,3)", listed, "no homomorphism");

  // A giant table does not fill a stage whose local permutations may be odd.
  Step even_half = tower(3, {whole(0, 3, AnyChildren{})}, 2, {{{0}, Power{{0}, GiantTable{{0}, {4}, 0}}}});
  even_half.lines.emplace_back();
  expect_refusal("(1,2,3), (1,2)", even_half, "a generator of the tower");

  // Two blocks of three children, which the first generator swaps, and then four more points.
  const std::vector<Stage> halves{{0, 3, {0, 3}, 2, 0, {}, line},
                                  {0, 1, Permutation().images(0, 6), 3, 0, {0, 1}, AnyChildren{}},
                                  whole(6, 4, AnyChildren{})};
  const auto power = [&](std::vector<Point> blocks, std::size_t generators) {
    Step step =
        tower(10, halves, generators,
              {{{0}, Rows{{{0, {0}}}}},
               {{1}, Power{std::move(blocks), GiantTable{{2}, {static_cast<Letter>(2 * generators)}, 0}}},
               {{2}, NoContent{}}});
    step.lines.emplace_back();
    return step;
  };
  expect_refusal("(1,4)(2,5)(3,6)(7,10), (1,2,3)(7,8,9)", power({0}, 2), "the commutator of two classes");
  expect_refusal("(1,4)(2,5)(3,6), (1,2,3)(4,5,6)(7,8)(9,10)", power({0}, 2), "outside the first class");
  expect_refusal("(1,4)(2,5)(3,6)(7,8)(9,10), (1,2,3)", power({0, 1}, 2), "not normalised by the stabiliser");
}

// The second level's generator swaps the blocks of the giant's stage, whose table could not divide it.
TEST(Layers, RefuseALowerLevelFromOutsideItsTable) {
  using namespace cert;
  const std::vector<Stage> stages{{0, 5, {0, 5}, 2, 0, {}, AnyChildren{}},
                                  {10, 1, {10, 11}, 2, 0, {}, AnyChildren{}},
                                  {0, 1, Permutation().images(0, 10), 5, 0, {0, 1}, AnyChildren{}}};
  const VerifyStep chain{{{.base = 10}, {.base = 11, .generators = {{4}}}}};
  const std::vector<Layer> layers{
      {{0}, NoContent{}}, {{1}, Power{{0}, chain}}, {{2}, Power{{0}, GiantTable{{0}, {2}, 0}}}};
  expect_refusal("(1,2,3), (3,4,5), (1,6)(2,7)(3,8)(4,9)(5,10), (11,12)",
                 {LayersStep{Permutation().images(0, 12), stages, {{0}, {2}, {4}, {6}}, layers}, {}},
                 "not made from its level's generators");
}

// The first two of three blocks are no class of the group that turns all three.
TEST(Layers, RefuseClassesThatOverlap) {
  using namespace cert;
  const std::vector<Stage> stages{{0, 3, {0, 3, 6}, 3, 0, {}, AffineChildren{{1}}},
                                  {0, 1, Permutation().images(0, 9), 3, 0, {0, 1, 2}, AnyChildren{}}};
  const std::vector<Layer> layers{{{0}, Rows{{{0, {0}}}}}, {{1}, Power{{0, 1}, GiantTable{{2}, {4}, 0}}}};
  expect_refusal("(1,4,7)(2,5,8)(3,6,9), (1,2,3)(4,5,6)",
                 {LayersStep{Permutation().images(0, 9), stages, {{0}, {2}}, layers}, {{}}},
                 "splits a class");
}

}  // namespace
}  // namespace permbench
