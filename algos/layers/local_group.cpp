#include "algos/layers/local_group.hpp"

#include <algorithm>
#include <numeric>

#include "algos/action/blocks.hpp"
#include "algos/action/natural_action.hpp"
#include "algos/perm/conjugation.hpp"
#include "algos/perm/input_elements.hpp"

namespace permbench::layers {
namespace {

using Kind = LocalGroup::Kind;
constexpr Point kNoDirection = ~Point{0};

// `order` lists the children by vector. Nothing unless the directions hold the basis.
std::optional<LocalGroup> affine_group(const VectorSpace& vectors, std::span<const Permutation> generators,
                                       std::span<const Point> order) {
  LocalGroup group{.kind = Kind::affine, .core_order = order.size(), .vectors = vectors, .directions = {1}};
  std::vector<Point> vector_of(order.size());
  for (Point vector = 0; vector < order.size(); ++vector) vector_of[order[vector]] = vector;
  group.direction_of.assign(order.size(), kNoDirection);
  group.direction_of[1] = 0;
  for (std::size_t next = 0; next < group.directions.size(); ++next) {
    for (const Permutation& generator : generators) {
      const Point image = vectors.difference(vector_of[generator[order[group.directions[next]]]],
                                             vector_of[generator[order[0]]]);
      if (group.direction_of[image] != kNoDirection) continue;
      group.direction_of[image] = static_cast<Point>(group.directions.size());
      group.directions.push_back(image);
    }
  }
  for (std::size_t unit = 1; unit < order.size(); unit *= vectors.prime) {
    if (group.direction_of[unit] == kNoDirection) return std::nullopt;
  }
  group.shadow_degree = group.directions.size();
  return group;
}

std::optional<LocalGroup> find_affine_group(const VectorSpace& vectors,
                                            std::span<const Permutation> generators,
                                            std::vector<Point>& order, Budget& budget, Random& random) {
  auto points = affine_coordinates(vectors, order.size(), generators, budget, random);
  if (!points) return std::nullopt;
  auto group = affine_group(vectors, generators, *points);
  if (group) order = std::move(*points);
  return group;
}

// A few products of commutators, which usually generate the derived subgroup.
std::vector<Permutation> some_commutators(std::size_t degree, std::span<const Permutation> generators,
                                          Budget& budget, Random& random) {
  PermSpace<Point> space(degree, "auto", budget);
  InputElements<Point> elements(space, generators, random);
  const auto product = space.scratch();
  const auto factor = space.scratch();
  space.copy(product, space.identity());
  std::vector<Permutation> found;
  while (found.size() < 5) {
    for (int i = 0; i < 2; ++i) {
      space.copy(factor, elements.next());
      elements.next();
      commutator<Point>(space, factor, factor, elements.next());
      space.multiply(product, factor);
    }
    found.push_back(space.to_permutation(product));
  }
  return found;
}

std::optional<Point> coset_of(const LocalGroup& group, const Permutation& element) {
  for (Point coset = 0; coset < group.cosets.size(); ++coset) {
    if (group.core->contains(element * group.cosets[coset].inverse())) return coset;
  }
  return std::nullopt;
}

// R is perfect if it can be, since commutators then reach every element on a single block.
LocalGroup other_group(std::size_t degree, std::span<const Permutation> generators, std::size_t blocks,
                       std::shared_ptr<const Solution> whole, const SolveSmaller& solve, Budget& budget,
                       Random& random) {
  constexpr std::size_t kMostCosets = 24;
  const Order order = whole->order();
  LocalGroup group{.kind = Kind::other,
                   .core_order = order,
                   .core = std::move(whole),
                   .core_generators = {generators.begin(), generators.end()},
                   .cosets = {Permutation()}};
  while (blocks > 1) {
    std::vector<Permutation> derived = some_commutators(degree, group.core_generators, budget, random);
    if (orbits_of(degree, derived).classes() > 1) break;
    std::shared_ptr<const Solution> smaller = solve(degree, derived);
    if (smaller->order() == group.core_order || smaller->order() * kMostCosets < order) break;
    group.core_order = smaller->order();
    group.core = std::move(smaller);
    group.core_generators = std::move(derived);
  }
  for (std::size_t next = 0; group.core_order * group.cosets.size() < order; ++next) {
    for (const Permutation& generator : generators) {
      Permutation element = group.cosets[next] * generator;
      if (!coset_of(group, element)) group.cosets.push_back(std::move(element));
    }
  }
  group.shadow_degree = group.cosets.size();
  return group;
}

bool cast_on_directions(const LocalGroup& group, std::span<const Point> images, std::span<Point> shadow) {
  if (!group.vectors.is_affine(images)) return false;
  for (std::size_t i = 0; i < shadow.size(); ++i) {
    shadow[i] = group.direction_of[group.vectors.difference(images[group.directions[i]], images[0])];
    if (shadow[i] == kNoDirection) return false;
  }
  return true;
}

// The letters are of one size, and distinct. A sum of hashes suggests each one's image.
bool cast_on_letters(const LocalGroup& group, std::span<const Point> images, std::span<Point> shadow) {
  const auto& by_hash = group.letters_by_hash;
  std::vector<std::size_t> marked_by(images.size(), shadow.size());
  for (std::size_t index = 0; index < shadow.size(); ++index) {
    std::uint64_t hash = 0;
    for (const Point child : group.letters[index]) {
      hash += Random::mix(images[child] + 1);
      marked_by[images[child]] = index;
    }
    const auto is_marked = [&](Point child) { return marked_by[child] == index; };
    for (auto entry = std::lower_bound(by_hash.begin(), by_hash.end(), std::pair(hash, Point{0}));; ++entry) {
      if (entry == by_hash.end() || entry->first != hash) return false;
      shadow[index] = entry->second;
      if (std::ranges::all_of(group.letters[entry->second], is_marked)) break;
    }
  }
  return true;
}

bool cast_on_cosets(const LocalGroup& group, std::span<const Point> images, std::span<Point> shadow) {
  const auto element = Permutation::from_images(Permutation::Unchecked{}, {images.begin(), images.end()});
  for (std::size_t i = 0; i < shadow.size(); ++i) {
    const std::optional<Point> image = coset_of(group, group.cosets[i] * element);
    if (!image) return false;
    shadow[i] = *image;
  }
  return true;
}

}  // namespace

bool LocalGroup::cast_shadow(std::span<const Point> images, std::span<Point> shadow) const {
  if (kind == Kind::affine) return cast_on_directions(*this, images, shadow);
  if (kind == Kind::letters) return cast_on_letters(*this, images, shadow);
  if (kind == Kind::other) return cast_on_cosets(*this, images, shadow);
  const Point sign = is_odd(images) ? 1 : 0;
  for (Point i = 0; i < shadow.size(); ++i) shadow[i] = i ^ sign;
  return sign < shadow.size();
}

// The stabiliser's orbits are only likely, and a subgroup of it has more, so a failure is tried again.
std::optional<LocalGroup> find_letters(const Action& action, Budget& budget, Random& random) {
  for (int attempt = 0; attempt < 3; ++attempt) {
    const std::vector<std::vector<Point>> suborbits = likely_suborbits(action, budget, random);
    if (suborbits.size() < 2) break;
    auto letter = natural_letter(action, suborbits.front(), budget, random);
    LocalGroup group{.kind = Kind::letters};
    if (!letter || !action_on_sets(action, letter->points, letter->letters, budget, &group.letters)) continue;
    group.shadow_degree = group.letters.size();
    for (const std::vector<Point>& children : group.letters) {
      std::uint64_t hash = 0;
      for (const Point child : children) hash += Random::mix(child + 1);
      group.letters_by_hash.emplace_back(hash, group.letters_by_hash.size());
    }
    std::sort(group.letters_by_hash.begin(), group.letters_by_hash.end());
    return group;
  }
  return std::nullopt;
}

LocalGroup find_local_group(std::span<const Permutation> generators, std::size_t blocks,
                            std::vector<Point>& order, const SolveSmaller& solve, Budget& budget,
                            Random& random) {
  const std::size_t degree = order.size();
  std::iota(order.begin(), order.end(), Point{0});
  const std::optional<VectorSpace> vectors = VectorSpace::of_size(degree);
  if (degree <= 4) {
    if (auto group = find_affine_group(*vectors, generators, order, budget, random)) return *group;
  }
  std::shared_ptr<const Solution> whole = solve(degree, generators);
  const Order size = whole->order();
  if (degree > 4 && msb(size) >= degree) {
    Order alternating;
    mpz_fac_ui(alternating.backend().data(), degree);
    alternating >>= 1;
    if (size >= alternating)
      return {.kind = Kind::giant, .shadow_degree = size == alternating ? 1U : 2U, .core_order = alternating};
  }
  // A chain holds any group on a single block, so there only the search that is sure to succeed is made.
  if (vectors && (vectors->dimension == 1 ? size < degree * degree : blocks > 1)) {
    if (auto group = find_affine_group(*vectors, generators, order, budget, random)) return *group;
  }
  if (constexpr std::size_t kLeastDegree = 21; degree >= kLeastDegree) {
    if (auto group = find_letters(Action(degree, generators), budget, random)) return *group;
  }
  return other_group(degree, generators, blocks, std::move(whole), solve, budget, random);
}

}  // namespace permbench::layers
