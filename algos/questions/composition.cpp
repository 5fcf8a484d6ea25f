// A composition series, after Luks. The structure forest cuts a group into sections of primitive groups. A
// primitive group is a giant, or has an abelian quotient, or is perfect; and then it is simple or has a
// normal subgroup that is transitive, whose quotient shows in the stabiliser of a point.
#include <fmt/format.h>

#include <algorithm>

#include "algos/base/primes.hpp"
#include "algos/chain/descent.hpp"
#include "algos/questions/answers.hpp"
#include "algos/questions/elements.hpp"
#include "algos/questions/forest_action.hpp"

namespace permbench::inspection {
namespace {

using Factors = std::vector<CompositionFactor>;

constexpr std::size_t kLeastSimpleGiant = 5;

Factors factors_of(const KnownGroup& given, Context& context);

void append_factors(Factors& factors, Factors more) {
  std::move(more.begin(), more.end(), std::back_inserter(factors));
}

template <class Lift>
Factors lifted(Factors factors, Lift lift) {
  for (CompositionFactor& factor : factors) {
    for (Permutation& preimage : factor.preimages) preimage = lift(preimage);
  }
  return factors;
}

CompositionFactor cyclic_factor(Point prime, Permutation preimage) {
  return {prime, {fmt::format("C{}", prime)}, prime, {long_cycle(1, prime)}, {std::move(preimage)}};
}

CompositionFactor simple_factor(KnownGroup group, std::vector<std::string> names) {
  std::vector<Permutation> from_one;
  from_one.reserve(group.generators.size());
  for (const Permutation& generator : group.generators)
    from_one.push_back(Domain(1, group.degree).to_labels(generator));
  return {std::move(group.order), std::move(names), group.degree, std::move(from_one),
          std::move(group.generators)};
}

Factors giant_factors(GiantType type, std::size_t degree) {
  Factors factors;
  if (type == GiantType::symmetric) factors.push_back(cyclic_factor(2, long_cycle(0, 2)));
  factors.push_back(simple_factor(
      {degree, giant_generators(GiantType::alternating, degree), giant_order(GiantType::alternating, degree)},
      {fmt::format("A{}", degree)}));
  return factors;
}

// A8 is primitive on 8, 15, 28, 35 and 56 points, and PSL(3,4) on 21, 56, 120 and 280. On 56 points their
// ranks are 4 and 3.
std::vector<std::string> names_of_simple(const CompleteChain& chain) {
  const std::size_t degree = chain.degree();
  if (chain.order() != 20160) return simple_groups_of_order(chain.order(), degree);
  const bool linear = degree == 56 ? chain.suborbits().size() == 3 : degree == 21 || degree > 56;
  return {linear ? "PSL(3,4)" : "A8"};
}

// A yes is certain, and spares the proof of the derived subgroup's order.
bool seems_perfect(CompleteChain& chain, Context& context) {
  std::vector<std::vector<Point>> commutators;
  while (commutators.size() < 3)
    commutators.push_back(
        commutator(chain.random_element(), chain.random_element()).images(0, chain.degree()));
  return reaches_order(commutators, chain.degree(), chain.order(), context.options.kernel, context.budget,
                       context.random);
}

// The factors of G/G', which for a primitive group has no more elements than there are points (Aschbacher and
// Guralnick).
Factors abelian_factors(const CompleteChain& whole, const KnownGroup& derived, Context& context) {
  Factors factors;
  CompleteChain lower(derived, context);
  for (const Permutation& generator : whole.generators()) {
    auto relative_order = static_cast<Point>(whole.order() / lower.order());
    const std::vector<Point> primes = prime_divisors(relative_order);
    for (const Point prime : primes) {
      while (relative_order % prime == 0 && lower.contains(power_of(generator, relative_order / prime)))
        relative_order /= prime;
    }
    const Order larger = lower.order() * relative_order;
    for (const Point prime : primes) {
      while (relative_order % prime == 0)
        factors.push_back(cyclic_factor(prime, power_of(generator, relative_order /= prime)));
    }
    if (larger == whole.order()) break;
    lower.enlarge({&generator, 1}, larger);
  }
  std::reverse(factors.begin(), factors.end());
  return factors;
}

// The factors of G/N for a transitive N. With a composition series H_i of a point's stabiliser, N·H_i runs
// from G to N, and each step is the simple group H_i/H_(i+1) or is trivial.
Factors factors_above(const CompleteChain& whole, const KnownGroup& normal, Context& context) {
  const Domain others(1, whole.degree() - 1);
  Factors candidates = lifted(factors_of(whole.section(1, others.size()), context),
                              [&](const Permutation& element) { return others.to_labels(element); });
  Factors factors;
  for (CompleteChain lower(normal, context); !candidates.empty(); candidates.pop_back()) {
    CompositionFactor& factor = candidates.back();
    const auto is_lower = [&](const Permutation& element) { return lower.contains(element); };
    if (std::all_of(factor.preimages.begin(), factor.preimages.end(), is_lower)) continue;
    lower.enlarge(factor.preimages, lower.order() * factor.order);
    factors.push_back(std::move(factor));
  }
  std::reverse(factors.begin(), factors.end());
  return factors;
}

Factors primitive_factors(const KnownGroup& group, Context& context) {
  CompleteChain chain(group, context);
  const GiantType giant = giant_with(chain.orbit_sizes(0, chain.length()), group.degree);
  if (giant != GiantType::none && group.degree >= kLeastSimpleGiant)
    return giant_factors(giant, group.degree);

  if (!seems_perfect(chain, context)) {
    if (const KnownGroup derived = derived_from(group.degree, chain.generators(), context);
        derived.order != group.order) {
      Factors factors = abelian_factors(chain, derived, context);
      append_factors(factors, factors_of(derived, context));
      return factors;
    }
  }
  const std::optional<KnownGroup> normal = proper_normal_subgroup(chain, context);
  if (!normal)
    return {simple_factor({group.degree, chain.generators(), group.order}, names_of_simple(chain))};
  Factors factors = factors_above(chain, *normal, context);
  append_factors(factors, factors_of(*normal, context));
  return factors;
}

Factors factors_by_cells(const ForestAction& forest, Context& context) {
  const CompleteChain chain(forest.on_nodes(), context);
  Factors factors;
  for (std::size_t index = 0; index < chain.length();) {
    const ForestAction::Cell cell = forest.cell_of(chain.level(index).base);
    const std::size_t next = chain.levels_below(static_cast<Point>(cell.first + cell.size));
    const GiantType giant = giant_with(chain.orbit_sizes(index, next), cell.size);
    Factors local = giant != GiantType::none && cell.size >= kLeastSimpleGiant
                        ? giant_factors(giant, cell.size)
                        : factors_of(chain.section(cell.first, cell.size), context);
    append_factors(factors, lifted(std::move(local), [&](const Permutation& element) {
                     return forest.on_points(chain.lift(element, cell.first, cell.size));
                   }));
    index = next;
  }
  return factors;
}

Factors factors_of(const KnownGroup& given, Context& context) {
  if (given.order == 1) return {};
  const Domain moved = Domain::support_of(given.generators);
  KnownGroup group{moved.size(), {}, given.order};
  for (const Permutation& generator : given.generators) {
    if (!generator.is_identity()) group.generators.push_back(*moved.to_numbers(generator));
  }
  if (group.order <= group.degree && is_prime_number(static_cast<Point>(group.order)))
    return {cyclic_factor(static_cast<Point>(group.order), moved.to_labels(group.generators.front()))};

  const ForestAction forest(group, context);
  return lifted(forest.is_primitive() ? primitive_factors(group, context) : factors_by_cells(forest, context),
                [&](const Permutation& element) { return moved.to_labels(element); });
}

}  // namespace

std::vector<CompositionFactor> composition_factors(const Piece& piece, Context& context) {
  if (piece.giant != GiantType::none && piece.group.degree >= kLeastSimpleGiant)
    return giant_factors(piece.giant, piece.group.degree);
  return factors_of(piece.group, context);
}

}  // namespace permbench::inspection
