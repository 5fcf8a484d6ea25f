// The proof from two movers, and its checker, on groups small enough to know the truth.
#include "algos/solvers/auto/two_movers.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <map>
#include <set>

#include "algos/proof/two_movers/tower.hpp"
#include "bench/check/subject.hpp"
#include "proptests/engine/level_claims.hpp"

namespace permbench {
namespace {

// On the points from 0.
struct Transitive {
  std::size_t degree;
  std::vector<Permutation> generators;
};

Transitive on_sets(std::string_view family, const std::vector<Point>& set) {
  const verify::Sample group = verify::on_images_of(verify::family_sample(family), set, 200'000).value();
  Transitive action{group.degree, {}};
  for (const Permutation& generator : group.generators)
    action.generators.push_back(verify::renamed(generator, [](Point point) { return point - 1; }));
  return action;
}

std::optional<Order> checked_order(const Transitive& group, const cert::Step& step) {
  check::Run run;
  try {
    return check::order_by_step({group.degree, group.generators, run}, step);
  } catch (const CheckError&) {
    return std::nullopt;
  }
}

TEST(TwoMovers, ProveGroupsWithAShortSuborbit) {
  for (const auto& [family, set] :
       std::vector<std::pair<std::string, std::vector<Point>>>{{"mathieu:n=12", {1, 2, 3, 4}},
                                                               {"mathieu:n=22", {1, 2, 3}},
                                                               {"psl:d=2,q=23", {1, 2}},
                                                               {"symmetric:n=9", {1, 2, 3, 4}}}) {
    const Transitive group = on_sets(family, set);
    int proofs = 0;
    Options options;
    for (options.seed = 1; options.seed <= 6; ++options.seed) {
      Engine engine(options);
      const Proof proof = prove_by_two_movers(group.degree, group.generators, engine);
      if (!proof) continue;
      ++proofs;
      ASSERT_EQ(proof->order(), verify::family_sample(family).order.value()) << family;
      EXPECT_EQ(checked_order(group, proof->step(group.generators, engine)), proof->order());
      const Permutation member = proof->random_element(options.seed);
      EXPECT_TRUE(proof->contains(member * group.generators.back()));
      const auto last = static_cast<Point>(group.degree - 1);
      EXPECT_FALSE(proof->contains(verify::run_cycle(last - 1, last) * member));

      std::vector<Permutation> strong = proof->strong_generators();
      Order order = 1;
      for (const Point point : proof->base()) {
        order *= orbits_of(group.degree, strong).class_size(point);
        std::erase_if(strong, [point](const Permutation& generator) { return generator[point] != point; });
      }
      EXPECT_EQ(order, proof->order());
    }
    EXPECT_GE(proofs, 4) << family;
  }
}

TEST(TwoMovers, LeaveOtherGroupsAlone) {
  Transitive twice = on_sets("mathieu:n=12", {1, 2, 3});
  for (Permutation& generator : twice.generators) generator = generator * verify::shifted(generator, 220);
  twice.degree *= 2;
  const Options options;
  Engine engine(options);
  for (const Transitive& group : {twice, on_sets("symmetric:n=40", {1}), on_sets("dihedral:n=999", {1})})
    EXPECT_EQ(prove_by_two_movers(group.degree, group.generators, engine), nullptr);
}

// With room for a chain, the other routes take the same group.
TEST(TwoMovers, AreTakenWhereAChainDoesNotFit) {
  const Transitive action = on_sets("mathieu:n=24", {1, 2, 3, 4, 5, 6});
  Options options;
  options.memory = 16 << 20;
  Engine engine(options);
  EXPECT_TRUE(may_suit_two_movers(action.degree, action.generators, engine));
  const Options defaults;
  Engine roomy(defaults);
  EXPECT_FALSE(may_suit_two_movers(action.degree, action.generators, roomy));
  const Group solved = solve({action.generators}, options);
  EXPECT_EQ(solved.guarantee().route, "two-movers");
  EXPECT_EQ(solved.order(), 244'823'040);

  const std::atomic<bool> cancelled = true;
  options.cancel = &cancelled;
  Engine stopped(options);
  EXPECT_THROW(prove_by_two_movers(action.degree, action.generators, stopped), Cancelled);
  EXPECT_LT(stopped.budget.steps(), 2U << 20);
}

// A small group on the cosets of a subgroup.
Transitive drawn_action(Random& random) {
  const ClaimedLevel level(draw_level_claim(random));
  Budget budget;
  PermSpace<std::uint16_t> space(level.degree(), "auto", budget);
  StabilizerChain<std::uint16_t> chain(space);
  level.build(chain, random);
  Transitive action{chain.level(0).tree.size(), {}};
  for (const auto& label : chain.level(0).generators)
    action.generators.push_back(space.to_permutation(label.perm, action.degree));
  return action;
}

// The inputs are A's generators, v and u, and then perhaps another member of a larger group.
class PoorClaim {
 public:
  PoorClaim(std::size_t degree, const std::vector<Permutation>& stabilizer, const Permutation& mover,
            const Permutation& other, Random& random)
      : group_{degree, {}} {
    std::vector<Permutation> lowest = stabilizer;
    std::erase_if(lowest, [&](const Permutation& element) { return element[mover[0]] != mover[0]; });
    const auto pick = [&](const std::vector<Permutation>& list) {
      const bool strays = random.below(40) == 0;
      return strays ? other : list[random.below(list.size())];
    };
    for (std::size_t count = random.below(4); count > 0; --count) {
      claim_.generators.push_back(static_cast<Letter>(2 * group_.generators.size()));
      group_.generators.push_back(pick(random.below(20) == 0 ? stabilizer : lowest));
    }
    claim_.lower_mover = static_cast<Letter>(2 * group_.generators.size());
    claim_.mover = claim_.lower_mover + 2;
    group_.generators.insert(group_.generators.end(), {pick(stabilizer), mover});
    for (std::size_t count = random.below(6); count > 0; --count)
      claim_.probes.push_back(static_cast<Point>(random.below(degree)));
    with_other_ = group_;
    with_other_.generators.push_back(other);
  }

  const Transitive& group() const { return group_; }
  const Transitive& with_other() const { return with_other_; }

  // The order, and whether the other element is a member.
  std::optional<std::pair<Order, bool>> proven() const {
    Budget budget;
    two_movers::Tables tables(group_.degree, group_.generators.size(), budget, 1);
    for (std::size_t input = 0; input < group_.generators.size(); ++input)
      tables.invert(tables.load(input, group_.generators[input]));
    two_movers::Tower tower(tables, claim_);
    if (!tower.prove()) return std::nullopt;
    return std::pair(tower.order(), tower.contains(with_other_.generators.back()));
  }

  // The best witnesses that there are, whether or not the claim is true, with now and then some left out.
  cert::Step step(Random& random) const {
    cert::TwoMoversStep step{{}, {claim_.lower_mover}, {claim_.mover}, 0, claim_.probes, {}, {}};
    for (const Letter letter : claim_.generators) step.generators.push_back({letter});
    step.lower_suborbits = suborbits(step.generators, step.lower_mover, image(0, {step.mover}), random);
    cert::Elements of_h = step.generators;
    of_h.push_back(step.lower_mover);
    step.suborbits = suborbits(of_h, step.mover, 0, random);
    return {step, {}, {}};
  }

 private:
  using Paths = std::map<Point, cert::Elements>;

  Point image(Point point, const cert::Elements& word) const {
    for (const cert::Element element : word) point = group_.generators[element.letter / 2][point];
    return point;
  }

  Paths paths_from(Point root, const cert::Elements& letters) const {
    Paths paths{{root, {}}};
    std::vector<Point> points{root};
    for (std::size_t next = 0; next < points.size(); ++next) {
      for (const cert::Element letter : letters) {
        const auto [entry, is_new] = paths.emplace(image(points[next], {letter}), paths[points[next]]);
        if (!is_new) continue;
        entry->second.push_back(letter);
        points.push_back(entry->first);
      }
    }
    return paths;
  }

  std::vector<cert::WordSuborbit> suborbits(const cert::Elements& lower, cert::Element mover, Point base,
                                            Random& random) const {
    cert::Elements letters{mover};
    letters.insert(letters.end(), lower.begin(), lower.end());
    std::vector<cert::Elements> representatives{{mover}};
    for (const auto& [point, path] : paths_from(base, letters)) representatives.push_back(path);
    std::set<Point> covered{base};
    std::vector<cert::WordSuborbit> all;
    const bool skimps = random.below(6) == 0;
    for (const cert::Elements& representative : representatives) {
      if (covered.contains(image(base, representative))) continue;
      cert::WordSuborbit& suborbit = all.emplace_back(cert::WordSuborbit{representative, {}});
      const Paths paths = paths_from(image(base, representative), lower);
      for (const auto& [point, path] : paths) {
        covered.insert(point);
        for (const cert::Element letter : skimps ? cert::Elements{} : lower) {
          cert::Elements& loop = suborbit.stabilizer.emplace_back(path);
          loop.push_back(letter);
          const cert::Elements& back = paths.at(image(point, {letter}));
          for (auto step = back.rbegin(); step != back.rend(); ++step) loop.push_back({step->letter ^ 1U});
        }
      }
    }
    return all;
  }

  Transitive group_;
  Transitive with_other_;
  two_movers::Claim claim_;
};

// Whatever either accepts is true. With `strays`, the movers are drawn from the symmetric group.
void try_poor_claims(const Transitive& action, std::size_t trials, bool strays, Random& random,
                     std::size_t& accepted) {
  const Group whole = solve({action.generators});
  std::vector<Permutation> members;
  std::vector<Permutation> stabilizer(1);
  for (std::size_t draw = 0; draw < 24 * action.degree; ++draw) {
    members.push_back(whole.random_element(random.next()));
    if (members.back()[0] == 0) stabilizer.push_back(members.back());
  }
  for (std::size_t trial = 0; trial < trials && whole.order() > action.degree; ++trial) {
    std::vector<Point> images = members[trial % members.size()].images(0, action.degree);
    if (strays) random.shuffle(images);
    const Permutation& other = members[random.below(members.size())];
    const PoorClaim claim(action.degree, stabilizer, Permutation::from_images(images), other, random);
    const auto proven = claim.proven();
    const auto checked = trial < 40 ? checked_order(claim.with_other(), claim.step(random)) : std::nullopt;
    if (!proven && !checked) continue;
    const Order order = solve({claim.group().generators}).order();
    const Order larger = solve({claim.with_other().generators}).order();
    ASSERT_EQ(proven.value_or(std::pair(order, order == larger)), std::pair(order, order == larger));
    ASSERT_EQ(checked.value_or(larger), larger);
    accepted += proven && checked;
  }
}

TEST(TwoMovers, AcceptNoPoorClaim) {
  Random random(1);
  std::size_t accepted = 0;
  for (const char* family :
       {"symmetric:n=4", "symmetric:n=5", "symmetric:n=6", "psl:d=2,q=5", "affine:d=1,q=7", "psl:d=3,q=2",
        "wreath:m=2,k=3", "wreath:m=3,k=2", "wreath:m=2,k=4"}) {
    ASSERT_NO_FATAL_FAILURE(try_poor_claims(on_sets(family, {1}), 2000, true, random, accepted)) << family;
  }
  ASSERT_NO_FATAL_FAILURE(try_poor_claims(on_sets("symmetric:n=5", {1, 2}), 4000, false, random, accepted));
  const char* const more = std::getenv("PERMBENCH_TWO_MOVERS_GROUPS");
  for (long groups = more == nullptr ? 100 : std::strtol(more, nullptr, 10); groups > 0; --groups)
    ASSERT_NO_FATAL_FAILURE(try_poor_claims(drawn_action(random), 40, false, random, accepted)) << groups;
  EXPECT_GT(accepted, 20U);
}

// The checker finds the order of each stabiliser for itself, so it notices a generator that Verify left out.
TEST(LevelClaims, HaveWitnessesThatTheCheckerAccepts) {
  for (const char* family : {"affine:d=5,q=2", "psl:d=4,q=7", "affine:d=2,q=37", "affine:d=3,q=5"}) {
    const Transitive group = on_sets(family, {1});
    Options options;
    for (options.seed = 1; options.seed <= 4; ++options.seed) {
      Engine engine(options);
      engine.recording = true;
      const cert::Step step =
          prove_by_chain(group.degree, group.generators, true, engine)->step(group.generators, engine);
      EXPECT_EQ(checked_order(group, step), verify::family_sample(family).order) << family;
    }
  }
}

}  // namespace
}  // namespace permbench
