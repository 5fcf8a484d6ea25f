// Structure: asks each piece of a group, and puts the answers together under the user's labels.
#include "permbench/structure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "algos/action/structure_forest.hpp"
#include "algos/base/primes.hpp"
#include "algos/proof/solvable.hpp"
#include "algos/questions/answers.hpp"
#include "algos/questions/subgroup.hpp"
#include "algos/solvers/loaded_group.hpp"

namespace permbench::inspection {
namespace {

// Each block's points are consecutive leaves.
GroupOrbit labelled_orbit(StructureTree tree, const Domain& support) {
  for (Point& leaf : tree.leaves) leaf = support.label(leaf);
  GroupOrbit orbit{tree.leaves, {}};
  std::sort(orbit.points.begin(), orbit.points.end());
  std::size_t size = tree.leaves.size();
  for (std::size_t depth = 0; depth + 1 < tree.fan_outs.size(); ++depth) {
    size /= tree.fan_outs[depth];
    GroupOrbit::Blocks& blocks = orbit.block_systems.emplace_back();
    for (const Point* first = tree.leaves.data(); blocks.size() * size < tree.leaves.size(); first += size) {
      std::vector<Point>& block = blocks.emplace_back(first, first + size);
      std::sort(block.begin(), block.end());
    }
    std::sort(blocks.begin(), blocks.end());
  }
  return orbit;
}

std::vector<StructureTree> forest_on_support(const Piece& piece, Context& context) {
  std::vector<Permutation> generators;
  generators.reserve(piece.group.generators.size());
  for (const Permutation& generator : piece.group.generators)
    generators.push_back(piece.on_support(generator));
  if (piece.giant == GiantType::none)
    return structure_forest(context.dense(piece.support.size(), generators), context.budget, context.random);
  std::vector<StructureTree> forest;
  for (std::vector<Point>& points : orbits_of(piece.support.size(), generators).members())
    forest.push_back({std::move(points), {piece.group.degree}});
  return forest;
}

std::vector<PrimePower> factored_product(std::span<const Point> numbers) {
  std::map<Point, std::uint64_t> exponents;
  for (Point number : numbers) {
    for (const Point prime : prime_divisors(number)) {
      for (std::uint64_t& exponent = exponents[prime]; number % prime == 0; number /= prime) ++exponent;
    }
  }
  std::vector<PrimePower> powers;
  powers.reserve(exponents.size());
  for (const auto& [prime, exponent] : exponents) powers.push_back({prime, exponent});
  return powers;
}

bool has_three_primes(Order order) {
  std::size_t primes = 0;
  for (Order divisor = 2; order > 1 && primes < 2; ++divisor) {
    if (mpz_remove(order.backend().data(), order.backend().data(), divisor.backend().data()) > 0) ++primes;
  }
  return order > 1;
}

// A solvable primitive group is affine, so its degree is a prime power.
bool is_solvable_primitive(std::size_t degree, std::span<const Permutation> generators, Context& context) {
  if (prime_divisors(static_cast<Point>(degree)).size() > 1) return false;
  PermSpace<Point> space(degree, context.options.kernel, context.budget);
  std::vector<Label<Point>> labels;
  for (const Permutation& generator : generators) {
    const Point* images = space.load(generator);
    labels.push_back({images, space.inverse_of(images)});
  }
  return solvable_order<Point>(space, labels, ~std::uint64_t{0}, context.random).has_value();
}

// The group that a node's stabiliser induces on its children is a section of the whole group, which in turn
// lies in the wreath product of all those.
bool is_solvable_on(const StructureTree& tree, const Action& action, std::vector<Point>& place,
                    Context& context) {
  constexpr std::size_t kAlwaysSolvable = 4;
  for (Point leaf = 0; leaf < tree.leaves.size(); ++leaf) place[tree.leaves[leaf]] = leaf;
  for (std::size_t depth = 0; depth < tree.fan_outs.size(); ++depth) {
    const auto children = static_cast<Point>(tree.fan_outs[depth]);
    if (children <= kAlwaysSolvable) continue;
    const Action nodes = tree.at_depth(depth + 1, action.induced(tree.leaves, place));
    context.budget.spend(tree.leaves.size() * action.generators());
    BlockSystem parents;
    for (Point node = 0; node < nodes.degree(); ++node) {
      parents.block_of.push_back(node / children);
      if (node % children == 0) parents.representatives.push_back(node);
    }
    if (!is_solvable_primitive(children, LocalAction(nodes, parents).distinct_generators(), context))
      return false;
  }
  return true;
}

// The order of a nonabelian simple group has three primes (Burnside), and is a multiple of 4 (Feit and
// Thompson).
bool is_solvable_piece(const Piece& piece, Context& context) {
  if (piece.giant != GiantType::none) return piece.group.degree <= 4;
  if (piece.group.order % 4 != 0 || !has_three_primes(piece.group.order)) return true;
  const Action action = context.dense(piece.group.degree, piece.group.generators);
  std::vector<Point> place(action.degree());
  return std::ranges::all_of(
      structure_forest(action, context.budget, context.random),
      [&](const StructureTree& tree) { return is_solvable_on(tree, action, place, context); });
}

// The generators of `factor` commute with all of those before them.
void add_presented_factor(Presentation& product, const Piece& piece, Presentation factor, Budget& budget) {
  const auto earlier = static_cast<std::uint32_t>(product.generators.size());
  budget.hold(factor.generators.size() * earlier *
                  (sizeof(Presentation::Relator) + 4 * sizeof(Presentation::Syllable)),
              0);
  for (Presentation::Relator& relator : factor.relators) {
    for (Presentation::Syllable& syllable : relator.syllables) syllable.generator += earlier;
    product.relators.push_back(std::move(relator));
  }
  for (const Permutation& generator : factor.generators) {
    const auto b = static_cast<std::uint32_t>(product.generators.size());
    product.generators.push_back(piece.to_labels(generator));
    for (std::uint32_t a = 0; a < earlier; ++a)
      product.relators.push_back({{{a, -1}, {b, -1}, {a, 1}, {b, 1}}});
    budget.spend(64 * std::uint64_t{earlier});
  }
}

// A group that was solved from other generators takes these in their place.
Group with_generators(const Generators& generators, Group group, const Options& options) {
  const Generators& own = group.generators();
  if (own.permutations == generators.permutations && own.first_point == generators.first_point &&
      own.degree == generators.degree)
    return group;
  return subgroup_of(group, {generators, group.order()}, options);
}

}  // namespace
}  // namespace permbench::inspection

namespace permbench {

struct Structure::Parts {
  Parts(Group solved, Group on_generators, const Options& given, inspection::Context&& context)
      : group(std::move(solved)),
        asked(std::move(on_generators)),
        options(given),
        pieces(inspection::pieces_of(asked, context)),
        orbit_sizes(inspection::basic_orbit_lengths(group, pieces.moved, context)) {}

  Group group;
  Group asked;
  Options options;
  const inspection::Pieces& pieces;
  std::vector<Point> orbit_sizes;

  // The only piece, if the group is transitive.
  const inspection::Piece* transitive_piece() const {
    const bool transitive = !pieces.all.empty() && orbit_sizes.front() == pieces.moved.size();
    return transitive ? &pieces.all.front() : nullptr;
  }
};

Structure::Structure(const Generators& generators, const Options& options)
    : Structure(solve(generators, options), options) {}

Structure::Structure(const Group& group, const Options& options)
    : parts_(std::make_shared<const Parts>(group, group, options,
                                           inspection::Context(options, "direct factors"))) {}

Structure::Structure(const Generators& generators, Group group, const Options& options) {
  confirm_if_loaded(group, options);
  Group asked = inspection::with_generators(generators, group, options);
  parts_ = std::make_shared<const Parts>(std::move(group), std::move(asked), options,
                                         inspection::Context(options, "direct factors"));
}

const Group& Structure::group() const { return parts_->group; }

std::size_t Structure::moved_points() const { return parts_->pieces.moved.size(); }

const std::vector<Point>& Structure::basic_orbit_sizes() const { return parts_->orbit_sizes; }

std::vector<PrimePower> Structure::factored_order() const {
  return inspection::factored_product(basic_orbit_sizes());
}

std::vector<GroupOrbit> Structure::orbits() const {
  inspection::Context context(parts_->options, "blocks");
  std::vector<GroupOrbit> result;
  for (const inspection::Piece& piece : parts_->pieces.all) {
    for (StructureTree& tree : inspection::forest_on_support(piece, context))
      result.push_back(inspection::labelled_orbit(std::move(tree), piece.support));
  }
  std::sort(result.begin(), result.end(),
            [](const GroupOrbit& a, const GroupOrbit& b) { return a.points.front() < b.points.front(); });
  return result;
}

std::size_t Structure::transitivity() const {
  const std::vector<Point>& sizes = basic_orbit_sizes();
  std::size_t levels = 0;
  while (levels < sizes.size() && sizes[levels] == moved_points() - levels) ++levels;
  return levels + 1 == moved_points() ? levels + 1 : levels;
}

GiantType Structure::giant() const {
  const inspection::Piece* piece = parts_->transitive_piece();
  return piece != nullptr ? piece->giant : GiantType::none;
}

std::optional<CameronType> Structure::cameron_type() const {
  const inspection::Piece* piece = parts_->transitive_piece();
  if (piece == nullptr || moved_points() < 5) return std::nullopt;
  if (piece->giant != GiantType::none) return CameronType{moved_points(), 1, 1};
  inspection::Context context(parts_->options, "natural action");
  return inspection::cameron_type_of(piece->group, context);
}

bool Structure::is_solvable() const {
  inspection::Context context(parts_->options, "solvability");
  const auto& pieces = parts_->pieces.all;
  return std::all_of(pieces.begin(), pieces.end(), [&](const inspection::Piece& piece) {
    return inspection::is_solvable_piece(piece, context);
  });
}

Subgroup Structure::stabilizer(std::span<const Point> points) const {
  return inspection::as_subgroup(permbench::stabilizer(parts_->asked, points, parts_->options));
}

Subgroup Structure::centre() const {
  return inspection::as_subgroup(permbench::centre(parts_->asked, parts_->options));
}

std::vector<CompositionFactor> Structure::composition_series() const {
  inspection::Context context(parts_->options, "composition series");
  std::vector<CompositionFactor> series;
  for (const inspection::Piece& piece : parts_->pieces.all) {
    for (CompositionFactor& factor : inspection::composition_factors(piece, context)) {
      for (Permutation& preimage : factor.preimages) preimage = piece.to_labels(preimage);
      series.push_back(std::move(factor));
    }
  }
  return series;
}

Presentation Structure::presentation() const {
  inspection::Context context(parts_->options, "presentation");
  Presentation result;
  for (const inspection::Piece& piece : parts_->pieces.all)
    inspection::add_presented_factor(result, piece, inspection::presentation_of(piece, context),
                                     context.budget);
  return result;
}

SchreierTrees Structure::schreier_trees() const {
  constexpr std::size_t kMostPoints = 300;
  const Domain& moved = parts_->pieces.moved;
  if (moved.size() > kMostPoints) {
    throw LimitError(
        fmt::format("Schreier trees are shown for at most {} moved points, and this group has {}",
                    kMostPoints, format_count(moved.size())));
  }
  inspection::Context context(parts_->options, "Schreier trees");
  inspection::KnownGroup numbered{moved.size(), {}, group().order()};
  for (const Permutation& generator : parts_->asked.generators().permutations)
    numbered.generators.push_back(*moved.to_numbers(generator));
  SchreierTrees result = inspection::textbook_trees(numbered, context);
  for (Permutation& generator : result.generators) generator = moved.to_labels(generator);
  for (SchreierTrees::Tree& tree : result.trees) {
    tree.root = moved.label(tree.root);
    for (SchreierTrees::Edge& edge : tree.edges) edge.point = moved.label(edge.point);
  }
  return result;
}

}  // namespace permbench
