// Each answer is found in the symmetric group. In the alternating group a stabiliser is the even part of that
// one, and an odd transporter is made even by an odd element of the stabiliser, if there is one.
#include "algos/questions/giant_answers.hpp"

#include <algorithm>
#include <unordered_map>

#include "algos/action/equivalence.hpp"
#include "algos/questions/answers.hpp"
#include "algos/questions/elements.hpp"

namespace permbench::inspection {
namespace {

const Permutation* odd_generator(const KnownGroup& group) {
  const auto found =
      std::ranges::find_if(group.generators, [](const Permutation& each) { return is_odd(each); });
  return found == group.generators.end() ? nullptr : &*found;
}

KnownGroup within(GiantType type, KnownGroup group) {
  return type == GiantType::alternating ? even_part(std::move(group)) : group;
}

template <class Stabilizer>
std::optional<Permutation> within(GiantType type, std::vector<Point> images,
                                  Stabilizer symmetric_stabilizer) {
  Permutation element = Permutation::from_images(Permutation::Unchecked{}, std::move(images));
  if (type == GiantType::symmetric || !is_odd(element)) return element;
  const KnownGroup stabilizer = symmetric_stabilizer();
  const Permutation* odd = odd_generator(stabilizer);
  return odd == nullptr ? std::nullopt : std::optional(*odd * element);
}

// Most points usually have the colour 0, and need no sorting.
std::vector<Point> points_by_colour(std::span<const Point> colours) {
  std::vector<Point> points(colours.size());
  auto plain = points.begin();
  auto coloured = points.begin() + std::ranges::count(colours, 0);
  for (Point point = 0; point < colours.size(); ++point) *(colours[point] == 0 ? plain : coloured)++ = point;
  const auto is_less = [colours](Point a, Point b) { return colours[a] < colours[b]; };
  if (!std::is_sorted(plain, coloured, is_less)) std::stable_sort(plain, coloured, is_less);
  return points;
}

// Multiplies `group` by all permutations of the rows of a table, whose columns are kept.
void add_row_permutations(KnownGroup& group, std::span<const Point> table, std::size_t row_length) {
  const std::size_t rows = table.size() / row_length;
  if (rows < 2) return;
  group.order *= giant_order(GiantType::symmetric, rows);
  for (const std::size_t cycled : {std::size_t{2}, rows}) {
    std::vector<Permutation::Move> moves(cycled * row_length);
    for (std::size_t i = 0; i < moves.size(); ++i)
      moves[i] = {table[i], table[i + row_length - (i + row_length < moves.size() ? 0 : moves.size())]};
    group.generators.push_back(Permutation::from_moves(Permutation::Unchecked{}, std::move(moves)));
    if (rows == 2) return;
  }
}

// The orbits of some permutations.
struct Orbits {
  Orbits(std::size_t degree, std::span<const Permutation> elements, Context& context)
      : action(context.dense(degree, elements)),
        signatures(cycle_signatures(action)),
        all(orbits_of(degree, elements).members()) {}

  SignedOrbit signed_orbit(std::span<const Point> points) const { return {action, signatures, points}; }

  Action action;
  std::vector<std::uint64_t> signatures;
  std::vector<std::vector<Point>> all;
};

// Sorts the orbits that the giant is free to move into classes of equivalent ones.
class OrbitClasses {
 public:
  struct Class {
    SignedOrbit model;
    // For each list that was added, a row for each orbit: the images of the model's points.
    std::array<std::vector<Point>, 2> tables;
  };

  OrbitClasses(const GiantAmong& giant, Budget& budget) : giant_(giant), budget_(budget) {}

  void add(const Orbits& orbits, std::size_t list) {
    for (const std::vector<Point>& points : orbits.all) {
      if (!std::ranges::all_of(points, [this](Point point) { return giant_.is_moved[point]; })) continue;
      const SignedOrbit orbit = orbits.signed_orbit(points);
      std::vector<std::size_t>& alike = by_hash_[orbit.hash()];
      const auto found =
          std::ranges::find_if(alike, [&](std::size_t index) { return match(classes_[index].model, orbit); });
      if (found == alike.end()) {
        alike.push_back(classes_.size());
        classes_.emplace_back(Class{orbit}).tables[list] = points;
      } else {
        Class& known = classes_[*found];
        for (const Point point : known.model.points) known.tables[list].push_back(search_[point]);
      }
    }
  }
  const std::vector<Class>& classes() const { return classes_; }

 private:
  bool match(const SignedOrbit& model, const SignedOrbit& orbit) {
    const Point first = model.points.front();
    return model.points.size() == orbit.points.size() && std::ranges::any_of(orbit.points, [&](Point image) {
             if (orbit.signatures[image] != model.signatures[first]) return false;
             budget_.spend(orbit.points.size());
             return search_.extends(model, orbit, first, image);
           });
  }

  const GiantAmong& giant_;
  Budget& budget_;
  std::vector<Class> classes_;
  std::unordered_map<std::uint64_t, std::vector<std::size_t>> by_hash_;
  EquivalenceSearch search_;
};

// An orbit that holds a fixed point of the giant can go only to the orbit of that point, in one way.
bool map_pinned_orbits(const GiantAmong& giant, const Orbits& from, const Orbits& to,
                       std::vector<Point>& images) {
  std::vector<const std::vector<Point>*> orbit_with(images.size());
  for (const std::vector<Point>& orbit : to.all) {
    for (const Point point : orbit) orbit_with[point] = &orbit;
  }
  EquivalenceSearch search;
  for (const std::vector<Point>& orbit : from.all) {
    const auto pin = std::ranges::find_if(orbit, [&](Point point) { return !giant.is_moved[point]; });
    if (pin == orbit.end()) continue;
    const std::vector<Point>& target = *orbit_with[*pin];
    if (target.size() != orbit.size() ||
        !search.extends(from.signed_orbit(orbit), to.signed_orbit(target), *pin, *pin))
      return false;
    for (const Point point : orbit) {
      const Point image = images[point] = search[point];
      if (image != point && !(giant.is_moved[point] && giant.is_moved[image])) return false;
    }
  }
  return true;
}

}  // namespace

// Schreier's lemma, with the transversal of the identity and one odd generator.
KnownGroup even_part(KnownGroup group) {
  const Permutation* odd = odd_generator(group);
  if (odd == nullptr) return group;
  const Permutation back = odd->inverse();
  KnownGroup even{group.degree, {}, group.order / 2};
  for (const Permutation& generator : group.generators) {
    const bool crosses = is_odd(generator);
    Permutation first = crosses ? generator * back : generator;
    Permutation second = crosses ? *odd * generator : *odd * generator * back;
    if (second != first && !second.is_identity()) even.generators.push_back(std::move(second));
    if (!first.is_identity()) even.generators.push_back(std::move(first));
  }
  return even;
}

KnownGroup giant_colour_stabilizer(GiantType type, std::span<const Point> colours) {
  const std::vector<Point> points = points_by_colour(colours);
  KnownGroup group{colours.size(), {}, 1};
  for (auto first = points.begin(); first != points.end();) {
    const auto last =
        std::find_if(first, points.end(), [&](Point point) { return colours[point] != colours[*first]; });
    add_row_permutations(group, {first, last}, 1);
    first = last;
  }
  return within(type, std::move(group));
}

std::optional<Permutation> giant_colour_transporter(GiantType type, std::span<const Point> from,
                                                    std::span<const Point> to) {
  const std::vector<Point> sources = points_by_colour(from);
  const std::vector<Point> targets = points_by_colour(to);
  std::vector<Point> images(from.size());
  for (std::size_t i = 0; i < images.size(); ++i) {
    if (from[sources[i]] != to[targets[i]]) return std::nullopt;
    images[sources[i]] = targets[i];
  }
  return within(type, std::move(images),
                [from] { return giant_colour_stabilizer(GiantType::symmetric, from); });
}

// A class of m equivalent orbits, each with the centraliser C, gives the factor C wr S_m.
KnownGroup giant_centralizer(const GiantAmong& giant, std::span<const Permutation> elements,
                             Context& context) {
  const std::size_t degree = giant.is_moved.size();
  const Orbits orbits(degree, elements, context);
  OrbitClasses classes(giant, context.budget);
  classes.add(orbits, 0);
  KnownGroup group{degree, {}, 1};
  std::vector<Point> place(degree);
  for (const auto& [model, tables] : classes.classes()) {
    const std::span<const Point> points = model.points;
    add_row_permutations(group, tables[0], points.size());
    if (points.size() == 1) continue;
    for (Point i = 0; i < points.size(); ++i) place[points[i]] = i;
    const Action induced = orbits.action.induced(points, place);
    const KnownGroup own = elements.size() == 1
                               ? KnownGroup{points.size(), induced.permutations(), points.size()}
                               : centraliser_of_transitive(induced, context);
    group.order *= pow(own.order, static_cast<unsigned>(tables[0].size() / points.size()));
    for (const Permutation& generator : own.generators)
      group.generators.push_back(renamed_by(generator, [points](Point i) { return points[i]; }));
  }
  return within(giant.type, std::move(group));
}

std::optional<Permutation> giant_conjugator(const GiantAmong& giant, std::span<const Permutation> from,
                                            std::span<const Permutation> to, Context& context) {
  std::vector<Point> images(giant.is_moved.size());
  const Orbits sources(images.size(), from, context);
  const Orbits targets(images.size(), to, context);
  if (!map_pinned_orbits(giant, sources, targets, images)) return std::nullopt;
  OrbitClasses classes(giant, context.budget);
  classes.add(sources, 0);
  classes.add(targets, 1);
  for (const auto& [model, tables] : classes.classes()) {
    if (tables[0].size() != tables[1].size()) return std::nullopt;
    for (std::size_t i = 0; i < tables[0].size(); ++i) images[tables[0][i]] = tables[1][i];
  }
  return within(giant.type, std::move(images), [&] {
    return giant_centralizer({GiantType::symmetric, giant.is_moved}, from, context);
  });
}

}  // namespace permbench::inspection
