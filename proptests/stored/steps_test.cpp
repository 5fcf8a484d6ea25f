// The checker of version 2: it takes what `auto` records, and proves no false order from anything.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <set>

#include "algos/solvers/auto/certify.hpp"
#include "algos/solvers/auto/two_movers.hpp"
#include "algos/solvers/loaded_group.hpp"
#include "bench/check/checker.hpp"
#include "generators/formats/binary/chain_loading.hpp"
#include "proptests/stored/forged_levels.hpp"
#include "proptests/stored/forgeries.hpp"
#include "proptests/stored/small_groups.hpp"
#include "proptests/stored/tampering.hpp"

namespace permbench {
namespace {

// Small groups that between them take every route.
std::vector<Generators> groups_of_each_route() {
  std::vector<Generators> groups;
  for (const char* text :
       {"(1,2,3,4)(5,6,7,8,9,10)", "transpositions:n=6", "(1,2,3), (3,4,5), (5,6,7)", "symmetric:n=11",
        "alternating:n=12", "(1,2,3,4,5), (1,2,3), (6,7,8,9), (), (10,11)", "mathieu:n=11", "psl:d=3,q=3",
        "affine:d=2,q=3", "dihedral:n=24", "psl:d=2,q=8", "weyl-e:n=6", "dihedral:n=48", "affine:d=1,q=49",
        "tree:arity=2,depth=5", "sylow:n=27,p=3", "equal-signs-wreath:n=5,k=3", "subsets:n=12,k=2"})
    groups.push_back(from_zero(text));
  groups.push_back(side_by_side(from_zero("psl:d=3,q=2"), from_zero("psl:d=3,q=2")));
  groups.push_back(side_by_side(from_zero("symmetric:n=24"), from_zero("dihedral:n=5")));
  groups.push_back(side_by_side(from_zero("symmetric:n=24"), from_zero("symmetric:n=24,seed=2")));
  return groups;
}

ChainRecord recorded(const Generators& generators, std::uint64_t seed) {
  Options options;
  options.seed = seed;
  return through_bytes(proof_of(generators, solve(generators, options), options));
}

TEST(Steps, OfEachRouteCheckAndLoad) {
  std::set<std::string_view> theorems;
  for (const Generators& generators : groups_of_each_route()) {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      const ChainRecord record = recorded(generators, seed);
      EXPECT_EQ(refusal_of(record, seed), "");
      for (const std::string_view theorem : theorems_in(record)) theorems.insert(theorem);
      const Group loaded = loaded_group(record, {});
      const Group solved = solve(generators);
      const Permutation member = solved.random_element(seed);
      const Permutation other = member * Permutation::from_cycles({{0, 1}});
      EXPECT_TRUE(loaded.contains(member) && solved.contains(loaded.random_element(seed)));
      EXPECT_EQ(loaded.contains(other), solved.contains(other));
    }
  }
  for (const std::string_view theorem : {"cyclic", "short-cycles", "jordan", "factors", "copies",
                                         "giant-orbits", "verify", "wreath", "layers"})
    EXPECT_TRUE(theorems.contains(theorem)) << theorem;
}

TEST(Steps, OfRandomSubgroupsCheck) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    EXPECT_EQ(refusal_of(recorded(random_subgroup(random), seed)), "") << "seed " << seed;
  }
}

// A file that loads, and that the questions accept, has the true order.
void expect_safe_loading(const ChainRecord& record) {
  try {
    const Group loaded = loaded_group(record, {});
    loaded.contains_each(record.generators.permutations);
    confirm_if_loaded(loaded, {});
  } catch (const InputError&) {
    return;
  } catch (const CheckError&) {
    return;
  }
  EXPECT_EQ(record.order, solve(record.generators).order());
}

TEST(Steps, WithAnyWitnessChangedProveNoFalseOrder) {
  Verdicts verdicts;
  std::uint64_t seed = 0;
  for (const Generators& generators : groups_of_each_route()) {
    const ChainRecord genuine = recorded(generators, 1);
    std::vector<std::string> kinds = kinds_of_witness(genuine.proof->root);
    kinds.insert(kinds.end(), 4, "inputs");
    for (const std::string& kind : kinds) {
      for (int trial = 0; trial < 6; ++trial) {
        Random random(++seed);
        ChainRecord record = genuine;
        if (kind == "inputs") {
          tamper_with_inputs(record.generators, random);
        } else {
          tamper_with_witness(record.proof->root, kind, random);
        }
        verdicts.judge(record, fmt::format("seed {}, on {}", seed, kind));
        if (trial == 0) expect_safe_loading(record);
      }
    }
  }
  verdicts.expect_reasons({"the program has not made", "does not act on", "lacks a part", "is not free",
                           "lies in no factor", "lacks its one part", "does not have each point",
                           "acts differently", "lack the one part", "two giants"});
}

TEST(Steps, OfTwoMoversWithAnyWitnessChangedProveNoFalseOrder) {
  const Generators group = from_zero("subsets:n=9,k=4");
  Verdicts verdicts;
  for (std::uint64_t seed = 1; seed <= 24; ++seed) {
    Options options;
    options.seed = seed;
    Engine engine(options);
    const Proof proof = prove_by_two_movers(group.degree, group.permutations, engine);
    if (!proof) continue;
    ChainRecord record = with_step(group.permutations, group.degree, proof->step(group.permutations, engine));
    record.order = proof->order();
    EXPECT_EQ(refusal_of(through_bytes(record)), "") << "seed " << seed;
    Random random(seed);
    verdicts.judge_changes(record, 1, random, fmt::format("seed {}", seed));
  }
  verdicts.expect_reasons(
      {"from outside its group", "is not the mover's", "to each suborbit once", "moves the root"});
}

TEST(Steps, AreNotRecordedForAWrongOrder) {
  const Group dihedral = solve(from_zero("dihedral:n=5"));
  EXPECT_THROW(record_proof(from_zero("transpositions:n=5"), dihedral, {}), CheckError);
  EXPECT_THROW(record_proof(from_zero("cyclic:n=5"), dihedral, {}), CheckError);
}

TEST(Steps, LoadOnTheSavedBaseIfItIsOne) {
  ChainRecord record = recorded(from_zero("mathieu:n=11"), 1);
  record.proof->base = {9, 2, 7, 0};
  const Group loaded = loaded_group(record, {});
  EXPECT_EQ(loaded.base(), record.proof->base);
  Generators stabilizer{loaded.strong_generators()};
  std::erase_if(stabilizer.permutations, [](const Permutation& g) { return g[9] != 9 || g[2] != 2; });
  EXPECT_EQ(solve(stabilizer).order(), 72);
  record.proof->base.pop_back();
  EXPECT_THROW(confirm_if_loaded(loaded_group(record, {}), {}), CheckError);
}

TEST(Steps, OfPoorChainsProveNoFalseOrder) {
  constexpr std::uint64_t kCases = 1500;
  Verdicts verdicts;
  Verdicts tampered;
  for (std::uint64_t seed = 0; seed < kCases; ++seed) {
    Random random(seed);
    const Generators group = random_subgroup(random);
    ChainRecord record = with_step(group.permutations, group.degree,
                                   forged_verify_step(group.permutations, group.degree, random));
    const std::size_t before = verdicts.accepted();
    verdicts.judge(record, fmt::format("seed {}", seed));
    if (verdicts.accepted() == before) continue;
    tampered.judge_changes(record, 2, random, fmt::format("seed {}", seed));
  }
  EXPECT_GT(verdicts.accepted(), kCases / 8);
  verdicts.expect_reasons({"input generator does not sift", "step does not normalise",
                           "the power of a normal step", "is no block", "does not normalise the translations",
                           "not shown to generate", "conjugate of a root's stabiliser",
                           "conjugate by a mover", "Schreier generator of a mover",
                           "lies outside the group that its witnesses make"});
  tampered.expect_reasons({"not made from its level's", "not made from the movers",
                           "not made from its group's", "moves the base point of the level before",
                           "do not reach its whole orbit", "outside the level's orbit", "suborbit of its own",
                           "moves the root", "in a lower bound moves", "start below the last level"});
}

// Each group just fails one condition of a theorem, and has another order than the theorem would give.
TEST(Steps, RefuseNearMisses) {
  using namespace cert;
  const Step cyclic{CyclicStep{}};
  expect_refusal("(1,2), (3,4)", cyclic, "two generators");
  expect_refusal("(1,2), (3,4)", {ShortCyclesStep{}}, "not transitive");
  expect_refusal("(1,2)(3,4), (2,3)", {ShortCyclesStep{}}, "more than three points");

  const Step jordan{JordanStep{{0}, 0}};
  expect_refusal("(1,2,3,4,5), (6,7,8)", jordan, "not transitive");
  expect_refusal("(1,2,3,4,5), (1,6)(2,7)(3,8)(4,9)(5,10)", jordan, "at most half");
  expect_refusal("(1,2,3,4,5,6)(7,8,9), (1,7)(3,8)(5,9)", jordan, "no prime length");
  expect_refusal("(1,2,3,4,5,6,7), (1,8)(2,4)(3,7)(5,6), (8,9)(2,7)(3,6)(4,5)", jordan, "fewer than three");

  expect_refusal("(1,2), (2,3)", {FactorsStep{{{0}, {1}}}, {}, {cyclic, cyclic}}, "the same point");
  expect_refusal("(1,2), (3,4)", {FactorsStep{{{0}}}, {}, {cyclic}}, "in no factor");

  expect_refusal("(1,2,3,4)", {CopiesStep{{0, 1, 0, 1}}, {}, {cyclic}}, "two copies of a point");
  expect_refusal("(1,2)(3,4)", {CopiesStep{{0, 2, 0, 2}}, {}, {cyclic}}, "has no copy");
  expect_refusal("(1,2)(3,4), (1,2)", {CopiesStep{{0, 1, 0, 1}}, {}, {cyclic}}, "acts differently");

  // S_8 acts alike on both orbits, so that neither alternating group lies in the group.
  const std::string twice = "(1,2,3,4,5)(9,10,11,12,13), (1,2,3,4,5,6,7,8)(9,10,11,12,13,14,15,16)";
  expect_refusal(twice, {GiantOrbitsStep{{{{0}, 0}}, {{0}, {2}}}, {}, {cyclic}}, "tells a giant's orbit");
  expect_refusal("(1,2,3,4,5,6,7,8)(9,10,11)", {GiantOrbitsStep{{{{0}, 0}}, {{0}}}, {}, {cyclic}},
                 "no prime length");

  const auto wreath = [](std::vector<Point> cells, std::vector<Step> parts) {
    return Step{WreathStep{{{2, std::move(cells)}}}, {}, std::move(parts)};
  };
  expect_refusal("(1,2), (3,4)", wreath({0, 1, 2, 3}, {cyclic, cyclic}), "not connected");
  expect_refusal("(1,3)(2,4), (1,2)(3,4)", wreath({0, 1, 2, 3}, {cyclic, cyclic, cyclic}),
                 "outside the group of the inner");
  expect_refusal("(1,3)(2,4), (2,3)", wreath({0, 1, 2, 3}, {cyclic, cyclic}), "splits a cell");
  expect_refusal("(1,2), (3,4)", wreath({0, 1}, {cyclic, cyclic}), "in no cell");
  expect_refusal("(1,2), (3,4)", wreath({0, 1, 0, 1}, {cyclic, cyclic}), "in two cells");
  expect_refusal("(1,3)(2,4), (1,2)", {WreathStep{{{2, {0, 1}}, {2, {2, 3}}}}, {}, {cyclic, cyclic, cyclic}},
                 "another kind");

  // The chain of S_4, with nothing for a stabiliser of order 2.
  const Elements all{{0}, {2}, {4}};
  const Elements lower{{2}, {4}};
  const Elements lowest{{4}};
  const VerifyStep halved{{{0, all, 0, {}, Elements{{0}}, all, lower},
                           {1, lower, 0, {}, Elements{{2}}, lower, lowest},
                           {2, lowest, 0, lowest}}};
  expect_refusal("(1,3), (2,3), (3,4)", {halved}, "not shown to generate");

  expect_refusal("(1,2,3), (1,2)", {SchreierStep{{{0, {{0}, {2}}}}}}, "does not sift");
  ChainRecord outside = with_step({Permutation::from_cycles({{0, 5}})}, 5, cyclic);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "outside the saved degree", refusal_of(outside));
}

}  // namespace
}  // namespace permbench
