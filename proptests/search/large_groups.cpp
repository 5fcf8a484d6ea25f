// Groups too large to list. An answer must have its property, must hold whatever was planted, and must not
// change when the question is conjugated and the seed changed, which gives the search another tree.
#include "algos/questions/answers.hpp"
#include "algos/questions/words/giant_words.hpp"
#include "algos/questions/words/token_swaps.hpp"
#include "algos/search/problems.hpp"
#include "proptests/search/drawn_groups.hpp"

namespace permbench::search_tests {
namespace {

Options reseeded(const Drawn& drawn) { return {.seed = ~drawn.options.seed}; }

TEST(LargeGroups, EquivalentSetsHaveEqualAnswers) {
  for_drawn_groups({16, 30}, 2, [](Drawn& drawn) {
    const Points set = drawn.set(12);
    const Points moved = image_of(set, drawn.member());
    const Points near = image_of(moved, drawn.stranger(drawn.points.size() / 2));
    SCOPED_TRACE(testing::PrintToString(set));
    const Group stabilizer = set_stabilizer(drawn.group, set, drawn.options);
    expect_subgroup(stabilizer, drawn.group,
                    [&](const Permutation& element) { return image_of(set, element) == set; });
    EXPECT_EQ(set_stabilizer(drawn.group, moved, reseeded(drawn)).order(), stabilizer.order());
    const Permutation element = transporter(drawn.group, set, moved, drawn.options).value();
    EXPECT_TRUE(drawn.group.contains(element) && image_of(set, element) == moved);
    EXPECT_TRUE(stabilizer.contains(element * transporter(drawn.group, moved, set, reseeded(drawn)).value()));
    const Points least = least_image(drawn.group, set, drawn.options).image;
    EXPECT_EQ(least_image(drawn.group, moved, reseeded(drawn)).image, least);
    EXPECT_EQ(transporter(drawn.group, set, near).has_value(), least_image(drawn.group, near).image == least);
  });
}

TEST(LargeGroups, ConjugateElementsHaveEqualAnswers) {
  for_drawn_groups({16, 30}, 2, [](Drawn& drawn) {
    const Permutation from = drawn.prime_member();
    const Permutation by = drawn.member();
    const Permutation to = conjugate(from, by);
    SCOPED_TRACE(to_string(from));
    const Group found = centralizer(drawn.group, from, drawn.options);
    expect_subgroup(found, drawn.group,
                    [&](const Permutation& element) { return element * from == from * element; });
    EXPECT_EQ(centralizer(drawn.group, to, reseeded(drawn)).order(), found.order());
    EXPECT_TRUE(found.contains(conjugator(drawn.group, from, to, drawn.options).value() * by.inverse()));
    EXPECT_EQ(centralizer(drawn.group, drawn.group.generators().permutations).order(),
              centre(drawn.group).order());
  });
}

// Two routes to one subgroup, each of which asks a question of an answer.
TEST(LargeGroups, AnswersCompose) {
  for_drawn_groups({16, 30}, 2, [](Drawn& drawn) {
    const Points set = drawn.set(8);
    const Permutation element = drawn.prime_member();
    SCOPED_TRACE(testing::PrintToString(set) + " and " + to_string(element));
    const Group keeping = set_stabilizer(drawn.group, set, drawn.options);
    const Group commuting = centralizer(drawn.group, element, drawn.options);
    const Group both = intersection(keeping, commuting, drawn.options);
    expect_subgroup(both, keeping, [&](const Permutation& each) { return commuting.contains(each); });
    EXPECT_EQ(centralizer(keeping, element).order(), both.order());
    EXPECT_EQ(set_stabilizer(commuting, set).order(), both.order());
    EXPECT_EQ(derived_subgroup(both).order(), derived_subgroup(both.generators()).order);
  });
}

TEST(LargeGroups, AChosenBaseHasStrongGenerators) {
  for_drawn_groups({9, 24}, 1, [](Drawn& drawn) {
    const Points wanted = drawn.some_points(4);
    const Group rebased = with_base(drawn.group, wanted, drawn.options);
    Points fixed;
    Points start;
    for (const Point point : wanted) {
      const Order before = stabilizer(drawn.group, fixed).order();
      fixed.push_back(point);
      if (stabilizer(drawn.group, fixed).order() < before) start.push_back(point);
    }
    const Points base = rebased.base();
    ASSERT_TRUE(base.size() >= start.size() && std::equal(start.begin(), start.end(), base.begin()));
    std::vector<Permutation> strong = rebased.strong_generators();
    for (std::size_t level = 0; level <= base.size(); ++level) {
      ASSERT_EQ(solve({strong}).order(), stabilizer(drawn.group, std::span(base).first(level)).order());
      if (level < base.size())
        std::erase_if(strong, [&](const Permutation& each) { return each[base[level]] != base[level]; });
    }
    EXPECT_TRUE(strong.empty());
  });
}

// The orbits on pairs cannot tell these graphs apart, so the search must branch and must use their
// symmetries.
TEST(LargeGroups, UnionsOfCyclesAreToldApart) {
  constexpr Point kVertices = 24;
  const auto edge = [](Point a, Point b) { return std::min(a, b) * kVertices + std::max(a, b); };
  const auto on_edges = [&](const Permutation& on_vertices) {
    std::vector<Permutation::Move> moves;
    for (Point a = 0; a < kVertices; ++a) {
      for (Point b = 0; b < a; ++b) moves.push_back({edge(a, b), edge(on_vertices[a], on_vertices[b])});
    }
    return Permutation::from_moves(moves);
  };
  const auto cycles = [&](const Points& lengths) {
    Points edges;
    for (const Point length : lengths) {
      const auto first = static_cast<Point>(edges.size());
      for (Point i = 0; i < length; ++i) edges.push_back(edge(first + i, first + (i + 1) % length));
    }
    return edges;
  };
  const Group group =
      solve({{on_edges(inspection::long_cycle(0, 2)), on_edges(inspection::long_cycle(0, kVertices))}});
  EXPECT_EQ(set_stabilizer(group, cycles({6, 6, 6, 6})).order(), 12 * 12 * 12 * 12 * 24);
  EXPECT_EQ(set_stabilizer(group, cycles({5, 6, 6, 7})).order(), 10 * 12 * 12 * 14 * 2);
  EXPECT_FALSE(transporter(group, cycles({6, 6, 6, 6}), cycles({6, 6, 5, 7})));
  EXPECT_FALSE(transporter(group, cycles({4, 4, 8, 8}), cycles({4, 4, 7, 9})));
  EXPECT_TRUE(transporter(group, cycles({7, 6, 5, 6}), cycles({6, 6, 5, 7})));
}

// In PSL(2,p) the elements of order p fall into two classes, and x is conjugate to x^k for the squares k.
TEST(LargeGroups, ClassesOfOneCycleTypeAreToldApart) {
  Drawn drawn(named("psl:d=2,q=307,relabel=1"), 1);
  Permutation x;
  while (x.cycles().size() != 1) x = drawn.member();
  EXPECT_EQ(centralizer(drawn.group, x).order(), 307);
  EXPECT_TRUE(conjugator(drawn.group, x, inspection::power_of(x, 4)));
  EXPECT_FALSE(conjugator(drawn.group, x, x.inverse()));
}

inspection::KnownGroup from_zero(const Group& group) {
  inspection::KnownGroup known{group.generators().degree, {}, group.order()};
  for (const Permutation& generator : group.generators().permutations)
    known.generators.push_back(inspection::renamed_by(generator, [](Point point) { return point - 1; }));
  return known;
}

// With no clue below the first two or three points, these would take the cube of the degree, or more.
TEST(LargeGroups, DoublyTransitiveGroupsMeetInQuadraticWork) {
  for (const std::string name : {"psl:d=2,q=503", "psl:d=3,q=23", "psl:d=9,q=2", "affine:d=6,q=3"}) {
    const inspection::KnownGroup first = from_zero(named(name + ",relabel=1"));
    inspection::Context context({}, "intersection");
    EXPECT_EQ(inspection::common_subgroup(first, from_zero(named(name + ",relabel=2")), context).order, 1);
    EXPECT_LT(context.budget.steps(), 600 * first.degree * first.degree) << name;
  }
}

TEST(LargeGroups, APointStabiliserNeedsOnlyItsOwnLevels) {
  for (const char* name : {"tree:arity=2,depth=6", "wreath:m=30,k=4,scramble=1", "equal-signs:n=30,k=3"}) {
    Drawn drawn(named(name), 1);
    const inspection::KnownGroup group = from_zero(drawn.group);
    inspection::Context context({}, "stabiliser");
    const inspection::KnownGroup found =
        inspection::stabilizer_by_order(group, Points{1, 4, 6, 9}, context).value();
    EXPECT_EQ(found.order, stabilizer(drawn.group, Points{2, 5, 7, 10}).order()) << name;
    EXPECT_EQ(solve({found.generators}).order(), found.order) << name;
    for (const Permutation& generator : found.generators)
      EXPECT_TRUE(generator[1] == 1 && generator[4] == 4 && generator[6] == 6 && generator[9] == 9) << name;
  }
  // Here the generators that fix the middle child lack the swap of the other two.
  inspection::Context context({}, "stabiliser");
  EXPECT_FALSE(inspection::stabilizer_by_order(from_zero(named("tree:arity=3,depth=3")), Points{2}, context));
  const Group wreath = named("wreath:m=40,k=40");
  EXPECT_EQ(stabilizer(wreath, Points{1, 2, 41}, {.memory = 16 << 20}).order() * 1600 * 39 * 1560,
            wreath.order());
}

// Each has three primes in its order, so only its primitive sections decide.
TEST(LargeGroups, AreSolvableWhenEachPrimitiveSectionIs) {
  for (const char* name : {"residue-code:p=47", "lamplighter:m=10,n=21", "affine:d=1,q=61"})
    EXPECT_TRUE(Structure(named(name)).is_solvable()) << name;
  for (const char* name :
       {"wreath:m=5,k=2", "wreath:m=2,k=5", "affine:d=3,q=2", "psl:d=2,q=9", "cycle-space:n=5"})
    EXPECT_FALSE(Structure(named(name)).is_solvable()) << name;
}

// Linton's algorithm by itself holds millions of candidates for these.
TEST(LargeGroups, LeastImagesOfDenseSetsNeedLittleMemory) {
  for (const char* name : {"shuffle:cards=52", "psl:d=4,q=5,relabel=1", "subsets:n=30,k=2,relabel=1"}) {
    Drawn drawn(named(name), 1);
    const Points set = drawn.some_points(40);
    const Points least = least_image(drawn.group, set, {.memory = 64 << 20}).image;
    EXPECT_EQ(least_image(drawn.group, image_of(set, drawn.member()), {.seed = 2}).image, least) << name;
  }
}

TEST(LargeGroups, AGiantOfLargeDegreeNeedsNoChain) {
  const Options little{.memory = 16 << 20};
  const Group group = solve({inspection::giant_generators(GiantType::alternating, 20'001)});
  const auto factorial = [](std::size_t n) { return inspection::giant_order(GiantType::symmetric, n); };
  const Permutation cycle = inspection::long_cycle(0, 20'001);
  EXPECT_EQ(set_stabilizer(group, Points{5, 50, 500}, little).order(), 3 * factorial(19'998));
  EXPECT_EQ(least_image(group, Points{5, 50, 500}, little).image, (Points{0, 1, 2}));
  EXPECT_EQ(centralizer(group, cycle, little).order(), 20'001);
  EXPECT_FALSE(conjugator(group, cycle, conjugate(cycle, inspection::long_cycle(0, 2)), little));
  EXPECT_EQ(intersection(group, named("dihedral:n=20000"), little).order(), 20'000);
}

TEST(LargeGroups, AnAnswerIsOnlyAsCertainAsItsGroups) {
  const Generators generators = load_joined_group("mathieu:n=12").generators;
  const Group proven = solve(generators);
  const Group likely = solve(generators, {.algo = "random"});
  ASSERT_EQ(likely.guarantee().certainty, Certainty::monte_carlo);
  EXPECT_EQ(set_stabilizer(likely, Points{1, 2}).guarantee().certainty, Certainty::monte_carlo);
  EXPECT_EQ(intersection(proven, likely).guarantee().error_bound, likely.guarantee().error_bound);
  EXPECT_EQ(intersection(likely, likely).guarantee().error_bound, 2 * likely.guarantee().error_bound);
  EXPECT_EQ(proven.generators().permutations, generators.permutations);
}

Permutation value_of(const ShortWord& word, const Group& group) {
  Permutation product;
  for (const auto& [index, exponent] : word.syllables) {
    const Permutation& generator = group.generators().permutations.at(index);
    product =
        product * inspection::power_of(exponent < 0 ? generator.inverse() : generator, std::abs(exponent));
  }
  return product;
}

TEST(ShortWords, SpellMembersAndNothingElse) {
  for_drawn_groups({14}, 1, [](Drawn& drawn) {
    const std::vector<Permutation> elements{drawn.member(), {}, drawn.stranger(4), drawn.member()};
    const auto words = short_words(drawn.group, elements, drawn.options);
    for (std::size_t i = 0; i < elements.size(); ++i) {
      ASSERT_EQ(words[i].has_value(), drawn.group.contains(elements[i]));
      EXPECT_TRUE(!words[i] || value_of(*words[i], drawn.group) == elements[i]);
    }
  });
}

Permutation value_of(const ShortWord& word, const inspection::KnownGroup& group, Budget& budget) {
  Points images = Permutation().images(0, group.degree);
  inspection::Alphabet(group, budget).apply(word.syllables, images);
  return Permutation::from_images(images);
}

// A path needs a swap for each inversion, and a complete graph one for each point less one for each cycle.
TEST(ShortWords, InTranspositionsAreShortestOnAPathAndOnACompleteGraph) {
  constexpr Point kDegree = 30;
  Random random(1);
  Budget budget;
  for (int round = 0; round < 20; ++round) {
    Points images = Permutation().images(0, kDegree);
    random.shuffle(images);
    const Permutation element = Permutation::from_images(images);
    inspection::KnownGroup path{kDegree};
    inspection::KnownGroup complete{kDegree};
    inspection::KnownGroup sparse{kDegree};
    std::uint64_t inversions = 0;
    for (Point b = 1; b < kDegree; ++b) {
      path.generators.push_back(Permutation::from_cycles({{b - 1, b}}));
      for (int edge = 0; edge <= round % 2; ++edge)
        sparse.generators.push_back(Permutation::from_cycles({{static_cast<Point>(random.below(b)), b}}));
      for (Point a = 0; a < b; ++a) {
        complete.generators.push_back(Permutation::from_cycles({{a, b}}));
        inversions += images[a] > images[b] ? 1 : 0;
      }
    }
    const auto length_in = [&](const inspection::KnownGroup& group) {
      const ShortWord word{inspection::TokenSwaps(group, budget).word_for(element)};
      EXPECT_EQ(value_of(word, group, budget), element);
      return word.length();
    };
    std::uint64_t swaps = 0;
    for (const Points& cycle : element.cycles()) swaps += cycle.size() - 1;
    EXPECT_EQ(length_in(path), inversions);
    EXPECT_EQ(length_in(complete), swaps);
    EXPECT_GE(length_in(sparse), swaps);
  }
}

TEST(ShortWords, InAGiantAreProductsOfConjugatesOfOneCycle) {
  for (const char* name : {"alternating:n=40", "alternating:n=41", "symmetric:n=40", "symmetric:n=41",
                           "two-generators:n=40", "cycles:n=20"}) {
    SCOPED_TRACE(name);
    const inspection::KnownGroup group = from_zero(named(name));
    Budget budget;
    const inspection::Alphabet alphabet(group, budget);
    inspection::GiantWords words(
        alphabet, inspection::GiantWords::find_seed(alphabet, 1'000'000, budget).value(), budget);
    Drawn drawn(solve({group.generators}), 1);
    for (int round = 0; round < 10; ++round) {
      const Permutation element = round % 2 == 0 ? drawn.member() : drawn.prime_member();
      EXPECT_EQ(value_of({words.word_for(element)}, group, budget), element);
    }
  }
}

TEST(ShortWords, InALargeGiantNeedNoTable) {
  Drawn drawn(named("alternating:n=200"), 1);
  const std::vector<Permutation> elements{drawn.member()};
  const ShortWord word = short_words(drawn.group, elements, {.memory = 64 << 20}).front().value();
  EXPECT_LT(word.length(), 200'000U);
}

TEST(ShortWords, UndoAScrambleOfFiveMovesInFive) {
  for (const char* name : {"cube:n=3", "cube:n=4", "cube:n=9"}) {
    Drawn drawn(named(name), 5);
    std::vector<Permutation> scrambles;
    while (scrambles.size() < 4) {
      ShortWord moves;
      while (moves.length() < 5) {
        const auto index =
            static_cast<std::uint32_t>(drawn.random.below(drawn.group.generators().permutations.size()));
        moves.syllables.push_back({index, drawn.random.coin() ? 1 : -1});
      }
      scrambles.push_back(value_of(moves, drawn.group));
    }
    for (const auto& word : short_words(drawn.group, scrambles)) EXPECT_LE(word.value().length(), 5U) << name;
  }
}

TEST(ShortWords, StayShortOnRandomStatesOfCubes) {
  for (const auto& [name, most] : {std::pair{"cube:n=3", 60U}, std::pair{"cube:n=4", 450U}}) {
    Drawn drawn(named(name), 7);
    const std::vector<Permutation> states{drawn.member()};
    const ShortWord word = short_words(drawn.group, states).front().value();
    EXPECT_EQ(value_of(word, drawn.group), states.front());
    EXPECT_LE(word.length(), most);
  }
}

}  // namespace
}  // namespace permbench::search_tests
