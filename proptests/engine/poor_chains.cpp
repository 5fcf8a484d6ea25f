// The methods that prove a chain complete are given chains that are not. `auto` seldom builds one, so only
// here does a test that is wrongly left out show.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "algos/chain/descent.hpp"
#include "algos/proof/reducer.hpp"
#include "algos/proof/solvable.hpp"
#include "algos/proof/verifier.hpp"
#include "algos/solvers/auto/level_proofs.hpp"
#include "bench/verify/kinds.hpp"
#include "proptests/engine/semilinear_line.hpp"
#include "proptests/engine/true_order.hpp"

namespace permbench {
namespace {

using verify::Sample;
using Chain = StabilizerChain<std::uint16_t>;
using Space = PermSpace<std::uint16_t>;

Sample drawn_group(Point size, Random& random) {
  Sample group = verify::draw_disguised(verify::kinds()[random.below(verify::kinds().size())], size, random);
  if (group.degree > 4 * size || group.generators.empty()) return drawn_group(size, random);
  group.order = true_order(group.generators);
  return group;
}

// A group with many suborbits, beside another on which a few of its relators fail. Tests that look at too few
// points take it for the first group alone.
Sample group_with_hidden_kernel(Random& random) {
  constexpr std::array kFamilies{"psl:d=2,q=23",   "psl:d=2,q=37",    "psl:d=3,q=4",   "affine:d=2,q=7",
                                 "affine:d=4,q=2", "affine:d=1,q=64", "dihedral:n=60", "cyclic:n=72",
                                 "psl:d=5,q=2",    "affine:d=1,q=49", "psl:d=3,q=7"};
  Sample group =
      verify::with_mixed_generators(verify::family_sample(kFamilies[random.below(kFamilies.size())]), random);
  if (group.degree <= 24 && random.coin()) {
    group = verify::random_subgroup(verify::wreath_product(verify::cyclic_sample(2), group), 2, random);
  } else {
    const Sample small =
        random.coin() ? verify::cyclic_sample(verify::between(random, 2, 9)) : verify::symmetric_sample(3);
    group = verify::side_by_side(group, verify::random_subgroup(small, 3, random));
    if (random.coin()) group = verify::on_images_of(group, {1, group.degree}, 1000).value();
  }
  group.order = true_order(group.generators);
  return group;
}

// The same group on at least `degree` points.
Sample on_many_copies(const Sample& group, Point degree) {
  Sample copies = verify::diagonal(group, degree / group.degree + 1);
  copies.order = group.order;
  return copies;
}

// The first level is the whole group. Those below come from a descent, cut short and short of generators.
void build_poor_chain(Chain& chain, const Sample& group, Random& random) {
  Space& space = chain.space();
  std::vector<const std::uint16_t*> elements;
  for (const Permutation& generator : group.generators) elements.push_back(space.load(generator));
  if (elements.size() == 1) elements.push_back(elements.front());
  Descent<std::uint16_t> descent(chain, elements,
                                 random.coin() ? BaseRule::first_moved : BaseRule::smallest_orbit, random);
  const std::size_t most_levels = 1 + random.below(12);
  while (chain.length() < most_levels && descent.add_level()) {
    if (chain.length() == 1 || random.below(4) > 0) continue;
    auto& generators = chain.level(chain.length() - 1).generators;
    generators.resize(1);
    chain.replant(chain.length() - 1, generators, random);
    break;
  }
}

using Completion = std::function<void(Chain&, Engine&)>;

// Completes a chain by one method at every level.
template <class Passes>
void complete_by(Chain& chain, Random& random, Passes passes) {
  const auto witness = chain.space().scratch();
  for (std::size_t left = chain.length(); left > 0;) {
    if (passes(--left, witness)) continue;
    for (std::size_t index = 0; index <= left; ++index)
      RC_ASSERT(witness[chain.level(index).base] == chain.level(index).base);
    const std::size_t last = chain.sift(witness, left + 1);
    RC_ASSERT(!chain.space().is_identity(witness));
    chain.add_siftee(witness, left + 1, last, random);
    left = last + 1;
  }
}

void by_verifier(Chain& chain, Engine& engine) {
  Verifier<std::uint16_t> verifier(chain, "auto", 1, engine.random);
  complete_by(chain, engine.random, [&](std::size_t index, std::uint16_t* witness) {
    verifier.plan(index);
    return verifier.run(witness);
  });
}

void by_reducer(Chain& chain, Engine& engine) {
  Reducer<std::uint16_t> reducer(chain);
  complete_by(chain, engine.random,
              [&](std::size_t index, std::uint16_t* witness) { return reducer.run(index, witness); });
}

void by_any_method(Chain& chain, Engine& engine) { prove_levels(chain, engine); }

// Each of RapidCheck's trials draws `groups` groups.
void check_completion(const std::function<Sample(Random&)>& draw, const Completion& complete, double groups) {
  EXPECT_TRUE(rc::check([&] {
    Options options;
    options.seed = *rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    options.threads = 1 + options.seed % 2;
    Engine engine(options);
    for (double left = groups; static_cast<double>(engine.random.below(1000)) < 1000 * left; --left) {
      const Sample group = draw(engine.random);
      Space space(group.degree + 1, "auto", engine.budget);
      Chain chain(space);
      build_poor_chain(chain, group, engine.random);
      complete(chain, engine);
      RC_ASSERT(chain.order().str() == group.order.value().str());
      for (const Permutation& generator : group.generators) RC_ASSERT(chain.sifts(space.load(generator)));
    }
  }));
}

Sample small_group(Random& random) { return drawn_group(verify::between(random, 6, 30), random); }

TEST(PoorChain, IsCompletedByVerify) {
  check_completion(small_group, by_verifier, 5);
  check_completion(group_with_hidden_kernel, by_verifier, 1);
}

TEST(PoorChain, IsCompletedByVerifyWithTranslations) {
  for (const char* family : {"affine:d=1,q=1009", "affine:d=2,q=37", "psl:d=4,q=7", "dihedral:n=6000"}) {
    const Sample group = verify::family_sample(family);
    check_completion([&](Random& random) { return verify::with_mixed_generators(group, random); },
                     by_verifier, 0.15);
  }
}

TEST(PoorChain, IsCompletedByVerifyOnSomeOfThePoints) {
  check_completion([](Random& random) { return on_many_copies(group_with_hidden_kernel(random), 4100); },
                   by_verifier, 1);
}

TEST(PoorChain, IsCompletedByReducedSchreierGenerators) {
  check_completion(small_group, by_reducer, 5);
  check_completion(group_with_hidden_kernel, by_reducer, 1);
}

TEST(PoorChain, IsCompletedByLevelsInTurn) {
  check_completion(small_group, by_any_method, 2);
  // Verify would be costly on the affine line with its field's automorphisms, so the polycyclic method is
  // tried.
  const Sample line = semilinear_line();
  check_completion([&](Random& random) { return verify::with_mixed_generators(line, random); }, by_any_method,
                   0.2);
}

TEST(PoorChain, IsCompletedByLevelsSideBySide) {
  check_completion([](Random& random) { return on_many_copies(drawn_group(10, random), 1 << 14); },
                   by_any_method, 0.3);
}

std::optional<Order> polycyclic_order(const Sample& group, std::uint64_t most_steps = ~std::uint64_t{0}) {
  Budget budget;
  Random random(1);
  Space space(group.degree + 1, "auto", budget);
  std::vector<Label<std::uint16_t>> labels;
  for (const Permutation& generator : group.generators)
    labels.push_back(Label<std::uint16_t>::of(space, space.load(generator)));
  return solvable_order<std::uint16_t>(space, labels, most_steps, random);
}

// Sparse generators have many conjugates that commute, and few that do not. Up to degree 7, a group is
// solvable unless 60 or 168 divides its order.
TEST(Polycyclic, IsRightOnTinyGroups) {
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const Point degree = verify::between(random, 5, 7);
    const Sample group{degree,
                       {verify::random_cycle(degree, 2, random) *
                            verify::random_cycle(degree, verify::between(random, 1, 2), random),
                        verify::random_permutation(degree, random)}};
    const Order order = true_order(group.generators);
    const bool solvable = order % 60 != 0 && order % 168 != 0;
    ASSERT_EQ(polycyclic_order(group).value_or(0), solvable ? order : 0) << "trial " << trial;
  }
}

TEST(Polycyclic, GivesNoPartialOrderWhenItsStepsRunOut) {
  const Sample group = verify::family_sample("sylow:n=27,p=3");
  EXPECT_EQ(polycyclic_order(group, 0), std::nullopt);
  for (std::uint64_t steps = 1; steps < 1'000'000; steps *= 2)
    EXPECT_EQ(polycyclic_order(group, steps).value_or(*group.order), group.order) << steps;
}

TEST(Polycyclic, GivesTheOrderOfASolvableGroupAndNoOther) {
  const Sample s4 = verify::symmetric_sample(4);
  for (const Sample& group : {s4, verify::wreath_product(s4, s4), verify::family_sample("affine:d=2,q=3"),
                              verify::family_sample("sylow:n=81,p=3"), verify::cyclic_sample(360)}) {
    EXPECT_EQ(polycyclic_order(group), group.order);
  }
  for (const Sample& group : {verify::alternating_sample(5), verify::family_sample("affine:d=2,q=4"),
                              verify::wreath_product(s4, verify::alternating_sample(5))}) {
    EXPECT_EQ(polycyclic_order(group), std::nullopt);
  }
  EXPECT_TRUE(rc::check([&] {
    Random random(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())));
    const Sample group =
        verify::random_subgroup(verify::wreath_product(s4, s4), verify::between(random, 1, 3), random);
    RC_ASSERT(polycyclic_order(group).value().str() == true_order(group.generators).str());
  }));
}

}  // namespace
}  // namespace permbench
