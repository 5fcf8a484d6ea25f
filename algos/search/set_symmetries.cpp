#include "algos/search/set_symmetries.hpp"

#include <algorithm>
#include <bit>

#include "algos/search/node.hpp"

namespace permbench::inspection {

template <class P>
SetSymmetries<P>::SetSymmetries(std::span<const Point> set, const KnownGroup& stabilizer, Context& context)
    : space_(set.size(), context.options.kernel, context.budget),
      chain_(space_),
      random_(context.random),
      normaliser_(space_) {
  Pool<P> pool;
  for (const Permutation& generator : stabilizer.generators) {
    P* induced = pool.emplace_back(space_);
    for (std::size_t item = 0; item < set.size(); ++item)
      induced[item] = static_cast<P>(std::ranges::lower_bound(set, generator[set[item]]) - set.begin());
    if (space_.is_identity(induced)) pool.pop_back();
  }
  for (std::size_t spare = 0; spare < kPoolSize; ++spare)
    space_.copy(pool.emplace_back(space_), space_.identity());
  mix(space_, pool, pool.size() * (2 + std::bit_width(pool.size())), random_);
  whole_ = made(std::string(set.size(), '0'), std::move(pool));
}

template <class P>
Pool<P> SetSymmetries<P>::copy_of(const Pool<P>& elements) {
  Pool<P> copies;
  copies.reserve(elements.size());
  for (const P* element : elements) space_.copy(copies.emplace_back(space_), element);
  return copies;
}

template <class P>
auto SetSymmetries<P>::made(std::string fixed, Pool<P> pool) -> Handle {
  OrbitNames<P> orbits(space_);
  if (!orbits.add(pool)) return nullptr;
  return std::make_shared<const Stabilizer>(Stabilizer{std::move(fixed), std::move(pool), std::move(orbits)});
}

template <class P>
auto SetSymmetries<P>::fixing(const Handle& parent, Point item) -> Handle {
  if (!parent || !parent->orbits.moves(item)) return parent;
  std::string fixed = parent->fixed;
  fixed[item] = '1';
  const auto [entry, is_new] = by_items_.try_emplace(fixed);
  if (!is_new) return entry->second;
  Pool<P> pool = copy_of(parent->elements);
  chain_.add_level(item);
  pass_level(chain_, 0, pool, random_);
  drop_levels(chain_, 0);
  return entry->second = made(std::move(fixed), std::move(pool));
}

// The next base point lies in a shortest orbit, so that a block is finished before another is begun.
template <class P>
void SetSymmetries<P>::make_normaliser() {
  Pool<P> pool = copy_of(whole_->elements);
  const P* least = whole_->orbits.least();
  for (std::vector<std::size_t> sizes;; least = orbits_below_.back().least()) {
    sizes.assign(space_.degree(), 0);
    for (std::size_t item = 0; item < sizes.size(); ++item) ++sizes[least[item]];
    const auto shortest = std::ranges::min_element(sizes, {}, [](std::size_t size) { return size - 2; });
    if (*shortest < 2) return;
    normaliser_.add_level(static_cast<Point>(shortest - sizes.begin()));
    pass_level(normaliser_, normaliser_.length() - 1, pool, random_);
    orbits_below_.emplace_back(space_).add(pool);
  }
}

// At each level, the point that goes to the base point is chosen by how the subset then meets the orbits.
template <class P>
void SetSymmetries<P>::normalise(std::vector<P>& items) {
  if (whole_ && orbits_below_.empty()) make_normaliser();
  std::vector<P> trial;
  for (std::size_t level = 0; level < orbits_below_.size(); ++level) {
    const SchreierForest<P>& tree = normaliser_.level(level).tree;
    const P* least = orbits_below_[level].least();
    std::pair<Colour, Point> best{~Colour{0}, tree.points().front()};
    for (const Point point : tree.points()) {
      trial = items;
      pull_back<P>(trial, tree, point);
      Colour score = 0;
      for (const P item : trial) score += Random::mix(least[item] + 1);
      if (score < best.first) best = {score, point};
    }
    pull_back<P>(items, tree, best.second);
    space_.budget().spend(4 * tree.size() * items.size());
  }
  std::ranges::sort(items);
}

template class SetSymmetries<std::uint8_t>;
template class SetSymmetries<std::uint16_t>;
template class SetSymmetries<std::uint32_t>;

}  // namespace permbench::inspection
