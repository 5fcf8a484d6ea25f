// Each search against a list of all the group's elements. SEARCH_TEST_ROUNDS=N draws more groups.
#include <map>

#include "algos/search/problems.hpp"
#include "proptests/search/drawn_groups.hpp"

namespace permbench::search_tests {
namespace {

using Elements = std::vector<Permutation>;
using Property = std::function<bool(const Permutation&)>;

Elements all_elements(const Group& group) {
  Elements elements{{}};
  std::set<std::string> seen{"()"};
  for (std::size_t next = 0; next < elements.size(); ++next) {
    for (const Permutation& generator : group.generators().permutations) {
      Permutation product = elements[next] * generator;
      if (seen.insert(to_string(product)).second) elements.push_back(std::move(product));
    }
  }
  return elements;
}

void for_listed_groups(const std::function<void(Drawn&, const Elements&)>& check) {
  std::size_t listed = 0;
  for_drawn_groups({6, 7, 9, 12, 20}, 3, [&](Drawn& drawn) {
    if (drawn.group.order() > 3000 || drawn.points.size() > 100) return;
    const Elements elements = all_elements(drawn.group);
    for (int question = 0; question < 4; ++question) check(drawn, elements);
    ++listed;
  });
  EXPECT_GE(listed, 50U);
}

void expect_all_with(const Group& found, const Drawn& drawn, const Elements& elements,
                     const Property& property) {
  EXPECT_EQ(found.order(), std::ranges::count_if(elements, property));
  expect_subgroup(found, drawn.group, property);
}

void expect_one_with(const std::optional<Permutation>& found, const Drawn& drawn, const Elements& elements,
                     const Property& property) {
  ASSERT_EQ(found.has_value(), std::ranges::any_of(elements, property));
  EXPECT_TRUE(!found || (drawn.group.contains(*found) && property(*found)));
}

TEST(BruteForce, SetsHaveTheirStabilisersTransportersAndLeastImages) {
  for_listed_groups([](Drawn& drawn, const Elements& elements) {
    const Points set = drawn.set(drawn.points.size());
    const Points other = image_of(set, drawn.stranger(drawn.random.below(5)) * drawn.member());
    SCOPED_TRACE(testing::PrintToString(set) + " to " + testing::PrintToString(other));
    expect_all_with(set_stabilizer(drawn.group, set, drawn.options), drawn, elements,
                    [&](const Permutation& element) { return image_of(set, element) == set; });
    expect_one_with(transporter(drawn.group, set, other, drawn.options), drawn, elements,
                    [&](const Permutation& element) { return image_of(set, element) == other; });
    const std::vector<Points> sets{set, other};
    const std::vector<LeastImage> found = least_images(drawn.group, sets, drawn.options);
    for (std::size_t i = 0; i < sets.size(); ++i) {
      Points least = sets[i];
      for (const Permutation& element : elements) least = std::min(least, image_of(sets[i], element));
      EXPECT_EQ(found[i].image, least);
      EXPECT_TRUE(drawn.group.contains(found[i].element) && image_of(sets[i], found[i].element) == least);
    }
  });
}

// With no room for candidates, a small group needs every device that a hard one does.
TEST(BruteForce, LeastImagesSurviveEnlargementsAndProbes) {
  for_listed_groups([](Drawn& drawn, const Elements& elements) {
    if (drawn.group.order() == 1) return;
    const Point degree = drawn.points[drawn.points.size() - 2] + 1;
    Points set = image_of(drawn.some_points(drawn.points.size() * (1 + drawn.random.below(3)) / 4), {});
    std::erase_if(set, [degree](Point point) { return point >= degree; });
    SCOPED_TRACE(testing::PrintToString(set));
    Points least = set;
    for (const Permutation& element : elements) least = std::min(least, image_of(set, element));
    const inspection::KnownGroup group{degree, drawn.group.generators().permutations, drawn.group.order()};
    for (const inspection::LeastImageTuning tuning :
         {inspection::LeastImageTuning{0, 1000}, {48, 1}, {0, 2}}) {
      inspection::Context context(drawn.options, "least image");
      const Permutation element = inspection::least_image_elements(group, {&set, 1}, context, tuning).front();
      EXPECT_EQ(image_of(set, element), least) << tuning.crowd << " " << tuning.first_width;
      EXPECT_TRUE(drawn.group.contains(element));
    }
  });
}

TEST(BruteForce, ElementsInAndOutOfTheGroupHaveTheirCentralisersAndConjugators) {
  for_listed_groups([](Drawn& drawn, const Elements& elements) {
    const Permutation from = drawn.random.coin() ? drawn.prime_member() : drawn.stranger(3) * drawn.member();
    const Permutation to = conjugate(inspection::power_of(from, 1 + drawn.random.below(2)),
                                     drawn.stranger(drawn.random.below(4)) * drawn.member());
    SCOPED_TRACE(to_string(from) + " and " + to_string(to));
    expect_all_with(centralizer(drawn.group, from, drawn.options), drawn, elements,
                    [&](const Permutation& element) { return element * from == from * element; });
    expect_all_with(centralizer(drawn.group, std::vector{from, to}, drawn.options), drawn, elements,
                    [&](const Permutation& element) {
                      return element * from == from * element && element * to == to * element;
                    });
    expect_one_with(conjugator(drawn.group, from, to, drawn.options), drawn, elements,
                    [&](const Permutation& element) { return from * element == element * to; });
  });
}

TEST(BruteForce, IntersectionsHoldTheCommonElements) {
  for_listed_groups([](Drawn& drawn, const Elements& elements) {
    const Group other =
        drawn.random.coin()
            ? drawn.conjugate_group(drawn.stranger(2 + drawn.random.below(drawn.points.size())))
            : solve({{drawn.prime_member(), drawn.stranger(3 + drawn.random.below(5)), drawn.stranger(3)}});
    SCOPED_TRACE(to_gap(other.generators()));
    const Property is_common = [&](const Permutation& element) { return other.contains(element); };
    expect_all_with(intersection(drawn.group, other, drawn.options), drawn, elements, is_common);
    expect_all_with(intersection(other, drawn.group, drawn.options), drawn, elements, is_common);
  });
}

// Most conjugates meet the group trivially, so they are made to share an element with it.
TEST(BruteForce, DoublyTransitiveGroupsMeetTheirConjugates) {
  for (const char* name : {"psl:d=2,q=13", "psl:d=2,q=16", "psl:d=2,q=19", "psl:d=3,q=3", "affine:d=3,q=2",
                           "affine:d=1,q=31", "affine:d=2,q=4", "psu3:q=3", "mathieu:n=11"}) {
    SCOPED_TRACE(name);
    Drawn drawn(named(name), 3);
    const Elements elements = all_elements(drawn.group);
    const Group all = solve({inspection::giant_generators(GiantType::symmetric, drawn.points.size())});
    const Group on_points = stabilizer(all, Points{0});
    for (int round = 0; round < 6; ++round) {
      const Permutation by = centralizer(on_points, drawn.prime_member()).random_element(drawn.random.next());
      const Group other = drawn.conjugate_group(round == 0 ? Permutation::from_cycles({{1, 2}}) : by);
      const std::vector<bool> common = other.contains_each(elements);
      EXPECT_EQ(intersection(drawn.group, other, {.seed = drawn.random.next()}).order(),
                std::ranges::count(common, true));
    }
  }
}

TEST(BruteForce, WordsInSmallGroupsAreShortest) {
  for_drawn_groups({7, 12}, 1, [](Drawn& drawn) {
    if (drawn.group.order() > 1000) return;
    Elements elements{{}};
    std::map<std::string, std::uint64_t> distances{{"()", 0}};
    for (std::size_t next = 0; next < elements.size(); ++next) {
      const std::uint64_t distance = distances[to_string(elements[next])] + 1;
      for (const Permutation& generator : drawn.group.generators().permutations) {
        for (const Permutation& product :
             {elements[next] * generator, elements[next] * generator.inverse()}) {
          if (distances.try_emplace(to_string(product), distance).second) elements.push_back(product);
        }
      }
    }
    const auto words = short_words(drawn.group, elements, drawn.options);
    for (std::size_t i = 0; i < elements.size(); ++i)
      ASSERT_EQ(words[i].value().length(), distances[to_string(elements[i])]) << to_string(elements[i]);
  });
}

}  // namespace
}  // namespace permbench::search_tests
