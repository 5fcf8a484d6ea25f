#include "algos/questions/pieces.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "algos/action/factors.hpp"
#include "algos/base/order_product.hpp"
#include "algos/questions/elements.hpp"
#include "algos/questions/subgroup.hpp"
#include "algos/solvers/group_state.hpp"
#include "algos/solvers/loaded_group.hpp"

namespace permbench::inspection {
namespace {

Piece without_copies(LabelledFactor factor, Budget& budget) {
  const std::size_t degree = factor.support.size();
  Piece piece{
      std::move(factor.support), {}, {degree, std::move(factor.generators), 1}, std::move(factor.indices)};
  Partition partition = orbits_of(degree, piece.group.generators);
  if (partition.classes() == 1) return piece;
  const auto orbits = partition.members();
  if (!may_have_copies(orbits, piece.group.generators.size(), budget)) return piece;
  const Action action(degree, piece.group.generators);
  Copies copies = find_copies(action, orbits);
  if (copies.kept.size() == degree) return piece;
  piece.group = {copies.kept.size(), action.induced(copies.kept, copies.original).permutations(), 1};
  piece.copies = std::move(copies);
  return piece;
}

std::vector<Permutation> numbered_by(const Domain& moved, std::span<const Permutation> generators) {
  std::vector<Permutation> numbered;
  numbered.reserve(generators.size());
  for (const Permutation& generator : generators) numbered.push_back(*moved.to_numbers(generator));
  return numbered;
}

LabelledFactor only_factor(const Domain& moved, std::vector<Permutation> numbered) {
  LabelledFactor only{moved};
  for (std::size_t index = 0; index < numbered.size(); ++index) {
    if (numbered[index].is_identity()) continue;
    only.indices.push_back(index);
    only.generators.push_back(std::move(numbered[index]));
  }
  return only;
}

std::vector<LabelledFactor> factors_on(const Domain& moved, std::span<const Permutation> generators) {
  std::vector<Permutation> numbered = numbered_by(moved, generators);
  const FactorNumbering numbering = number_factors(moved.size(), numbered);
  std::vector<LabelledFactor> factors;
  if (numbering.factors == 1) {
    factors.push_back(only_factor(moved, std::move(numbered)));
    return factors;
  }
  for (SupportFactor& factor : split_by_support(numbering, numbered)) {
    std::vector<Point> labels(factor.domain.size());
    for (Point i = 0; i < labels.size(); ++i) labels[i] = moved.label(factor.domain.label(i));
    factors.push_back({Domain(std::move(labels)), std::move(factor.indices), std::move(factor.generators)});
  }
  return factors;
}

// The symmetric group has one subgroup of index 2. The bound (n/e)^n spares most groups the factorial.
GiantType giant_of_order(const Order& order, std::size_t degree) {
  if (degree == 0) return GiantType::none;
  const auto points = static_cast<double>(degree);
  if (static_cast<double>(msb(order)) + 2 < points * (std::log2(points) - std::numbers::log2e))
    return GiantType::none;
  const Order whole = giant_order(GiantType::symmetric, degree);
  if (order == whole) return GiantType::symmetric;
  return 2 * order == whole ? GiantType::alternating : GiantType::none;
}

}  // namespace

// The strong generators join one partition from the last level up, which then holds each level's orbits.
std::vector<Point> basic_orbit_lengths(const Group& group, const Domain& moved, Context& context) {
  build_chain(group, context.options);
  const std::vector<Point> base = group.base();
  std::vector<Point> level_of(moved.size(), static_cast<Point>(base.size()));
  for (Point level = 0; level < base.size(); ++level) level_of[*moved.number(base[level])] = level;

  std::vector<Permutation> strong = group.strong_generators();
  std::vector<std::pair<Point, std::size_t>> joins;  // a generator's level, and its index
  for (Permutation& generator : strong) {
    generator = *moved.to_numbers(generator);
    auto level = static_cast<Point>(base.size());
    for (std::size_t i = 0; i < generator.entries(); ++i) {
      const auto [point, image] = generator.entry(i);
      if (point != image) level = std::min(level, level_of[point]);
    }
    joins.emplace_back(level, joins.size());
  }
  std::sort(joins.begin(), joins.end());

  Partition orbits(moved.size());
  std::vector<Point> lengths(base.size());
  for (std::size_t level = base.size(); level-- > 0;) {
    for (; !joins.empty() && joins.back().first >= level; joins.pop_back()) {
      const Permutation& generator = strong[joins.back().second];
      for (std::size_t i = 0; i < generator.entries(); ++i)
        orbits.merge(generator.entry(i).point, generator.entry(i).image);
      context.budget.spend(generator.entries());
    }
    lengths[level] = static_cast<Point>(orbits.class_size(*moved.number(base[level])));
  }
  return lengths;
}

std::optional<Point> Piece::point(Point label) const {
  const std::optional<Point> number = support.number(label);
  return number && copies ? copies->original[*number] : number;
}

Permutation Piece::from_labels(const Permutation& element) const {
  std::vector<Point> images(group.degree);
  for (Point each = 0; each < images.size(); ++each) images[each] = *point(element[label(each)]);
  return Permutation::from_images(Permutation::Unchecked{}, std::move(images));
}

std::vector<LabelledFactor> labelled_factors(std::span<const Permutation> generators) {
  return factors_on(Domain::support_of(generators), generators);
}

// A stabiliser in a direct product is the product of the factors' stabilisers, so the base points that lie in
// a piece are a base for it, with the same orbits.
Pieces::Pieces(const Group& group, Context& context)
    : moved(Domain::support_of(group.generators().permutations)), piece_of(moved.size()) {
  if (const GiantType giant = giant_of_order(group.order(), moved.size()); giant != GiantType::none) {
    LabelledFactor only = only_factor(moved, numbered_by(moved, group.generators().permutations));
    all.push_back({moved,
                   {},
                   {moved.size(), std::move(only.generators), group.order()},
                   std::move(only.indices),
                   giant});
    return;
  }
  for (LabelledFactor& factor : factors_on(moved, group.generators().permutations)) {
    for (Point i = 0; i < factor.support.size() && !all.empty(); ++i)
      piece_of[*moved.number(factor.support.label(i))] = static_cast<Point>(all.size());
    all.push_back(without_copies(std::move(factor), context.budget));
  }
  std::vector<OrderProduct> orders(all.size());
  if (all.size() > 1) {
    const std::vector<Point> lengths = basic_orbit_lengths(group, moved, context);
    const std::vector<Point> base = group.base();
    for (std::size_t level = 0; level < base.size(); ++level)
      orders[*piece_with(base[level])].multiply(lengths[level]);
  }
  for (std::size_t index = 0; index < all.size(); ++index) {
    Piece& piece = all[index];
    piece.group.order = all.size() == 1 ? group.order() : orders[index].value();
    piece.giant = giant_of_order(piece.group.order, piece.group.degree);
  }
}

const Pieces& pieces_of(const Group& group, Context& context) {
  if (!group.generators().files.empty())
    throw InputError("this question needs the group's generators in memory, not in files");
  GroupState& state = GroupState::of(group);
  const std::scoped_lock lock(state.pieces_mutex);
  if (!state.pieces) {
    confirm_if_loaded(group, context.options);
    state.pieces = std::make_shared<const Pieces>(group, context);
  }
  return *state.pieces;
}

}  // namespace permbench::inspection
