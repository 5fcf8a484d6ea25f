// The stabiliser of a few points in a group with a long base. Only the levels of those points are built.
// Their orbit lengths bound the index from below, and `auto` proves the order of some elements that fix the
// points. When the product is the group's order, both are exact.
#include <algorithm>

#include "algos/chain/sweep.hpp"
#include "algos/perm/input_elements.hpp"
#include "algos/questions/answers.hpp"

namespace permbench::inspection {

std::optional<KnownGroup> stabilizer_by_order(const KnownGroup& group, std::span<const Point> points,
                                              Context& context) {
  constexpr std::size_t kOrbitElements = 32;
  constexpr std::size_t kFewElements = 8;
  KnownGroup stabilizer{group.degree, {}, 1};
  for (const Permutation& generator : group.generators) {
    if (std::ranges::all_of(points, [&](Point point) { return generator[point] == point; }))
      stabilizer.generators.push_back(generator);
  }
  // Most of the generators that a graph program prints fix any given points, and often they are enough.
  const bool is_sparse = 2 * stabilizer.generators.size() > group.generators.size();
  // Large giants make a chain costly and a stabiliser easy to generate. An abelian layer does the opposite.
  const bool has_large_giants = 2 * msb(group.order) >= 5 * group.degree;
  if (!is_sparse && !has_large_giants) return std::nullopt;

  return with_point_type(group.degree, [&]<class P>(P) -> std::optional<KnownGroup> {
    PermSpace<P> space(group.degree, context.options.kernel, context.budget);
    InputElements<P> source(space, group.generators, context.random);
    StabilizerChain<P> chain(space);
    Pool<P> pool;
    while (pool.size() < kOrbitElements) space.copy(pool.emplace_back(space), source.next());
    sweep<P>(chain, 0, std::vector<P>(points.begin(), points.end()), pool, context.random);
    const auto is_whole = [&] {
      stabilizer.order = context.prove(stabilizer.generators).order();
      return chain.order() * stabilizer.order == group.order;
    };
    if (is_sparse && is_whole()) return std::move(stabilizer);
    stabilizer.generators.clear();
    for (std::size_t used = 0; has_large_giants && used < pool.size();) {
      if (!space.is_identity(pool[used])) stabilizer.generators.push_back(space.to_permutation(pool[used]));
      ++used;
      if ((used == kFewElements || used == pool.size()) && is_whole()) return std::move(stabilizer);
    }
    return std::nullopt;
  });
}

}  // namespace permbench::inspection
