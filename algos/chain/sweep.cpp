#include "algos/chain/sweep.hpp"

#include <algorithm>
#include <bit>

namespace permbench {
namespace {

// More labels make a shallower tree, and each costs an inverse.
template <class P>
void plant_level(StabilizerChain<P>& chain, std::size_t index, const Pool<P>& pool, Random& random,
                 std::size_t most_points) {
  auto& level = chain.level(index);
  const std::size_t wanted = most_points == SchreierForest<P>::kAny
                                 ? 2
                                 : 1 + static_cast<std::size_t>(std::bit_width(most_points)) / 4;
  for (const P* element : pool) {
    const Point image = element[level.base];
    const auto has_image = [&](const Label<P>& label) { return label.perm[level.base] == image; };
    if (image == level.base || std::any_of(level.generators.begin(), level.generators.end(), has_image))
      continue;
    level.generators.push_back(Label<P>::of(chain.space(), element));
    if (level.generators.size() == wanted) break;
  }
  chain.replant(index, level.generators, random, most_points);
}

template <class P>
void close_orbit(StabilizerChain<P>& chain, std::size_t index, const Pool<P>& pool, Random& random,
                 std::size_t most_points) {
  constexpr std::size_t kAlwaysShallow = 6;
  auto& level = chain.level(index);
  const std::size_t labels = level.generators.size();
  for (std::size_t next = 0, closed = 0; closed < pool.size() && level.tree.size() < most_points;
       next = (next + 1) % pool.size(), ++closed) {
    if (level.tree.is_closed_under(pool[next])) continue;
    level.tree.extend(level.generators.emplace_back(Label<P>::of(chain.space(), pool[next])));
    closed = 0;
  }
  if (level.generators.size() > labels && level.tree.size() > kAlwaysShallow)
    chain.replant(index, level.generators, random, level.tree.size());
}

}  // namespace

void require_order(const Order& reached, const Order& known) {
  if (reached != known)
    throw CheckError("a stabiliser chain contradicts the order that was found for its group");
}

template <class P>
void mix(const PermSpace<P>& space, Pool<P>& pool, std::size_t moves, Random& random) {
  const std::size_t count = pool.size();
  for (std::size_t target = 0; moves > 0; --moves, target = target + 1 == count ? 0 : target + 1) {
    const std::size_t source = random.below(count - 1);
    space.multiply(pool[target], pool[source >= target ? source + 1 : source]);
  }
}

// Elements that have become labels are mixed first, or stripping would leave nothing of them.
template <class P>
bool pass_level(StabilizerChain<P>& chain, std::size_t index, Pool<P>& pool, Random& random,
                std::size_t most_points) {
  const auto& level = chain.level(index);
  const std::size_t labels = level.generators.size();
  if (labels == 0) plant_level(chain, index, pool, random, most_points);
  close_orbit(chain, index, pool, random, most_points);
  const bool grew = level.generators.size() > labels;
  const auto bits = static_cast<std::size_t>(std::bit_width(level.tree.size()));
  if (grew) mix(chain.space(), pool, pool.size() + 2 + bits / 2, random);
  for (P* element : pool) chain.strip(element, index);
  return grew;
}

template <class P>
std::size_t sweep(StabilizerChain<P>& chain, std::size_t first, std::span<const P> points, Pool<P>& pool,
                  Random& random) {
  std::size_t index = first;
  for (const Point point : points) {
    const bool has_level = index < chain.length() && chain.level(index).base == point;
    bool moved = false;
    for (const P* element : pool) moved |= element[point] != point;
    if (moved && !has_level) chain.insert_level(index, {point, {}, SchreierForest<P>(chain.space()), {}});
    if (moved) pass_level(chain, index, pool, random);
    if (moved || has_level) ++index;
  }
  return index;
}

template <class P>
void drop_levels(StabilizerChain<P>& chain, std::size_t first) {
  while (chain.length() > first) {
    const auto level = chain.take_level(chain.length() - 1);
    for (const Label<P>& label : level.generators) {
      chain.space().recycle(const_cast<P*>(label.perm));
      chain.space().recycle(const_cast<P*>(label.inverse));
    }
  }
}

template <class P>
OrbitNames<P>::OrbitNames(PermSpace<P>& space) : space_(&space), least_(space), has_more_(space) {
  space.copy(least_, space.identity());
  space.copy(has_more_, space.identity());
}

// Most elements keep the orbits, which one product and one comparison show.
template <class P>
bool OrbitNames<P>::add(const Pool<P>& elements) {
  const auto names_of_images = space_->scratch();
  bool joined = false;
  for (const P* element : elements) {
    space_->product(names_of_images, element, least_);
    if (std::memcmp(names_of_images, least_, space_->degree() * sizeof(P)) == 0) continue;
    join(names_of_images);
    joined = true;
  }
  return joined;
}

template <class P>
std::size_t OrbitNames<P>::count() const {
  std::size_t orbits = 0;
  for (std::size_t point = 0; point < space_->degree(); ++point) orbits += least_[point] == point ? 1 : 0;
  return orbits;
}

// Union and find on `least_`, in which a parent is always the smaller point. One upward pass flattens it.
template <class P>
void OrbitNames<P>::join(const P* names_of_images) {
  P* const parent = least_;
  P* const has_more = has_more_;
  const std::size_t degree = space_->degree();
  for (std::size_t point = 0; point < degree; ++point) {
    P a = parent[parent[point]];
    P b = parent[names_of_images[point]];
    while (parent[a] != a) a = parent[a] = parent[parent[a]];
    while (parent[b] != b) b = parent[b] = parent[parent[b]];
    parent[std::max(a, b)] = std::min(a, b);
  }
  for (std::size_t point = 0; point < degree; ++point) {
    parent[point] = parent[parent[point]];
    has_more[parent[point]] = static_cast<P>(point);
  }
  space_->budget().spend(4 * degree);
}

#define PERMBENCH_INSTANTIATE_SWEEP(P)                                                                    \
  template void mix<P>(const PermSpace<P>&, Pool<P>&, std::size_t, Random&);                              \
  template bool pass_level<P>(StabilizerChain<P>&, std::size_t, Pool<P>&, Random&, std::size_t);          \
  template std::size_t sweep<P>(StabilizerChain<P>&, std::size_t, std::span<const P>, Pool<P>&, Random&); \
  template void drop_levels<P>(StabilizerChain<P>&, std::size_t);                                         \
  template class OrbitNames<P>;
PERMBENCH_INSTANTIATE_SWEEP(std::uint8_t)
PERMBENCH_INSTANTIATE_SWEEP(std::uint16_t)
PERMBENCH_INSTANTIATE_SWEEP(std::uint32_t)
#undef PERMBENCH_INSTANTIATE_SWEEP

}  // namespace permbench
