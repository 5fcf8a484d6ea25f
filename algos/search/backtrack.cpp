#include "algos/search/backtrack.hpp"

#include <algorithm>
#include <numeric>

#include "algos/base/order_product.hpp"

namespace permbench::inspection {
namespace {

// Up to this many items the orbital graphs cost less than the base change, and are used from the start.
constexpr std::size_t kFewItems = 64;
constexpr std::size_t kMostProbes = 32;  // for a foreign child, below one node
constexpr std::size_t kMostGuesses = 6;  // below one candidate

template <class P>
std::vector<RebasedChain<P>> chains_of(std::span<const KnownGroup* const> groups, PermSpace<P>& space,
                                       Random& random) {
  std::vector<RebasedChain<P>> chains;
  chains.reserve(groups.size());
  for (const KnownGroup* group : groups) chains.emplace_back(space, *group, random);
  return chains;
}

}  // namespace

template <class P>
Backtrack<P>::Backtrack(std::span<const KnownGroup* const> groups, const Pattern& left, const Pattern& right,
                        Context& context)
    : groups_(groups),
      left_(left),
      right_(right),
      context_(context),
      space_(groups.front()->degree, context.options.kernel, context.budget),
      chains_{space_, left.points.size(), chains_of(groups, space_, context.random)},
      refiners_(refiners_for(chains_, left, right)),
      path_(chains_, refiners_) {
  prepare(chains_.items <= kFewItems && left.permutations.empty() ? Stage::last_resort : Stage::branching);
}

template <class P>
Node<P> Backtrack<P>::root(Side side) const {
  const std::vector<Point>& points = (side == Side::left ? left_ : right_).points;
  Node<P> node{side, std::vector<Colour>(points.size())};
  for (std::size_t c = 0; c < chains_.each.size(); ++c) {
    if (chains_.is_whole()) {
      node.places[c].assign(space_.identity(), space_.identity() + padded<P>(space_.degree()));
    } else {
      node.places[c].assign(points.begin(), points.end());
    }
  }
  return node;
}

template <class P>
void Backtrack<P>::prepare(Stage last_stage) {
  last_stage_ = last_stage;
  path_.lay(root(Side::left), last_stage);
  const std::size_t depth = path_.depth();
  known_.assign(depth, {});
  nodes_.resize(depth + 1);
  candidates_.resize(depth);
  items_.resize(depth);
  left_points_.clear();
  for (std::size_t level = 0; level < depth; ++level)
    left_points_.push_back(path_[level].node.places[0][path_[level].item]);
  for (std::size_t c = 0; c < chains_.each.size(); ++c) {
    const StabilizerChain<P>& chain = chains_.each[c].chain();
    const std::vector<P>& places = path_[depth].node.places[c];
    const std::size_t end = chains_.is_whole() ? chain.length() : chains_.each[c].stabilizer_level();
    base_items_[c].clear();
    for (std::size_t level = 0; level < depth; ++level) base_items_[c].push_back(path_[level].item);
    for (std::size_t level = depth; level < end; ++level) {
      const auto item = std::find(places.begin(), places.end(), chain.level(level).base) - places.begin();
      base_items_[c].push_back(static_cast<Point>(item));
    }
  }
  points_.resize(base_items_[0].size());
}

// Sims's order: the stabiliser of the first i items is found before that of the first i - 1, so each level
// needs one element for each point of its orbit that the elements so far do not reach. A search that stalls
// starts again with the orbital graphs, and keeps the elements that it has.
template <class P>
void Backtrack<P>::find_symmetries() {
  for (;; prepare(Stage::last_resort)) {
    patience_ = last_stage_ == Stage::last_resort ? kNone : 32 + chains_.items / 4;
    for (std::size_t level = 0; level < path_.depth(); ++level) items_[level] = path_[level].item;
    std::copy(left_points_.begin(), left_points_.end(), points_.begin());
    std::vector<std::vector<std::size_t>> by_level(symmetries_.empty() ? 0 : path_.depth() + 1);
    for (std::size_t i = 0; i < symmetries_.size(); ++i) {
      const auto is_moved = [&](Point item) { return symmetries_[i][item] != item; };
      by_level[std::find_if(items_.begin(), items_.end(), is_moved) - items_.begin()].push_back(i);
    }
    Partition orbits(chains_.items);
    std::size_t level = path_.depth();
    for (; level > 0; --level) {
      for (std::size_t i = 0; !by_level.empty() && i < by_level[level - 1].size(); ++i) {
        const ItemMap& symmetry = symmetries_[by_level[level - 1][i]];
        for (Point item = 0; item < symmetry.size(); ++item) orbits.merge(item, symmetry[item]);
      }
      if (!find_symmetries_at(level - 1, orbits)) break;
    }
    if (level == 0) return;
  }
}

// Returns false if it ran out of patience.
template <class P>
bool Backtrack<P>::find_symmetries_at(std::size_t level, Partition& orbits) {
  const auto& at = path_[level];
  if (at.cell_size == 1) return true;
  std::vector<Point> decided{at.item};
  std::vector<bool> is_decided(chains_.items);  // by leader
  is_decided[orbits.leader(at.item)] = true;
  const std::size_t forgiven = free_failures();
  // There the children's checksums will be needed, and cost little more than the first test of each child.
  std::vector<Colour> checksums;
  if (forgiven > 0 && level > 0) checksums.push_back(child_checksum(at.node, level, at.item));
  const auto may_match = [&](Point item) {
    if (checksums.empty()) return true;
    checksums.push_back(child_checksum(at.node, level, item));
    return checksums.back() == checksums.front();
  };
  failures_ = 0;
  for (Point item = 0; item < chains_.items; ++item) {
    if (at.node.colours[item] != at.node.colours[at.item] || is_decided[orbits.leader(item)]) continue;
    guesses_left_ = kMostGuesses;
    last_guess_ = 0;
    const std::size_t earlier_failures = failures_;
    if (may_match(item) && descend(at.node, level, item)) {
      space_.hold(2 * sizeof(Point) * space_.degree(), 0);
      generators_.push_back(solution());
      symmetries_.push_back(images_);
      for (Point each = 0; each < images_.size(); ++each) orbits.merge(each, images_[each]);
      for (const Point each : decided) is_decided[orbits.leader(each)] = true;
      failures_ = 0;
    } else {
      if (is_exhausted()) return false;
      failures_ -= std::min(failures_ - earlier_failures, forgiven);
      decided.push_back(item);
      is_decided[orbits.leader(item)] = true;
    }
  }
  known_[level].orbit_size = orbits.class_size(at.item);
  known_[level].children = std::move(decided);
  std::ranges::sort(checksums);
  known_[level].checksums = std::move(checksums);
  for (std::size_t later = level + 1; later < path_.depth(); ++later) {
    if (known_[later].after == kNone && orbits.leader(path_[later].item) == orbits.leader(at.item))
      known_[later].after = level;
  }
  return true;
}

// In an intersection of 2-transitive groups the orbital graphs say nothing at the root, and would be paid for
// again below each of its children. A candidate that is refuted for less than that is no sign of a stall.
template <class P>
std::size_t Backtrack<P>::free_failures() const {
  const auto is_doubly_transitive = [this](const RebasedChain<P>& chain) {
    return chain.orbits(1).count() == 2 && chain.tree(0).size() == chains_.items;
  };
  if (chains_.each.size() == 1 || !std::ranges::all_of(chains_.each, is_doubly_transitive)) return 0;
  return 1 + chains_.items / 64;
}

template <class P>
KnownGroup Backtrack<P>::stabilizer() {
  find_symmetries();
  OrderProduct orbit_sizes;
  for (const Known& level : known_) orbit_sizes.multiply(level.orbit_size);
  KnownGroup result{space_.degree(), std::move(generators_), orbit_sizes.value()};
  const RebasedChain<P>& chain = chains_.each.front();
  if (chains_.is_whole() || chain.stabilizer_generators().empty()) return result;

  // The elements that fix every item are those of the chain's next stabiliser, conjugated back.
  result.order *= chain.chain().order(chain.stabilizer_level());
  const auto there = space_.scratch();
  const auto back = space_.scratch();
  const auto element = space_.scratch();
  transversal_product(there, left_points_);
  space_.inverse(back, there);
  for (const P* generator : chain.stabilizer_generators()) {
    space_.product(element, there, generator);
    space_.multiply(element, back);
    Permutation permutation = space_.to_permutation(element);
    if (std::ranges::find(result.generators, permutation) == result.generators.end())
      result.generators.push_back(std::move(permutation));
  }
  return result;
}

// Most transporters are found, or refuted, at once. Only a search that stalls pays for the symmetries of the
// two patterns.
template <class P>
std::optional<Permutation> Backtrack<P>::transporter() {
  if (try_transporter(32 + chains_.items)) return solution();
  if (!is_exhausted()) return std::nullopt;
  if (last_stage_ != Stage::last_resort) {
    find_symmetries();
    if (try_transporter(32 + chains_.items / 4)) return solution();
    if (!is_exhausted()) return std::nullopt;
  }
  {
    Backtrack other(groups_, right_, right_, context_);
    other.find_symmetries();
    right_symmetries_ = std::move(other.symmetries_);
  }
  if (last_stage_ != Stage::last_resort) {
    if (try_transporter(32 + chains_.items / 4)) return solution();
    if (!is_exhausted()) return std::nullopt;
    prepare(Stage::last_resort);
  }
  known_.assign(path_.depth(), {});
  find_symmetries();
  return try_transporter(kNone) ? std::optional(solution()) : std::nullopt;
}

template <class P>
bool Backtrack<P>::try_transporter(std::size_t patience) {
  patience_ = patience;
  failures_ = 0;
  nodes_[0] = root(Side::right);
  return explore(0);
}

// Whether some solution takes the level's item to `item`.
template <class P>
bool Backtrack<P>::descend(const Node<P>& parent, std::size_t level, Point item) {
  if (chains_.reach(parent, level, item)) {
    items_[level] = item;
    points_[level] = parent.places[0][item];
    path_.branch(parent, level, item, nodes_[level + 1]);
    if (explore(level + 1)) return true;
  }
  if (path_[level].cell_size > 1) ++failures_;
  return false;
}

template <class P>
bool Backtrack<P>::passes(const typename FirstPath<P>::Step& step, Node<P>& node, std::size_t level) const {
  step.refiner->refine(node, level);
  return node.checksum() == step.checksum;
}

// Looks only for the solution whose list of images comes first. With K the left stabiliser, that solution
// takes a level's item to the least image of the item's orbit under K. So the image leaves room above it for
// the rest of that orbit, and lies above the image of any earlier item whose orbit holds this one.
template <class P>
bool Backtrack<P>::explore(std::size_t level) {
  const auto& at = path_[level];
  Node<P>& node = nodes_[level];
  for (const auto& step : at.steps) {
    if (!passes(step, node, level)) return false;
  }
  if (level == path_.depth()) return match_leaf(node) && is_solution(level);
  if (guess_solution(level)) return true;

  std::vector<Point>& candidates = candidates_[level];
  candidates.clear();
  const Known& known = known_[level];
  const Colour colour = at.node.colours[at.item];
  for (Point item = known.after == kNone ? 0 : items_[known.after] + 1; item < chains_.items; ++item) {
    if (node.colours[item] == colour) candidates.push_back(item);
  }
  if (candidates.size() < known.orbit_size) return false;
  const Point last = candidates[candidates.size() - known.orbit_size];
  const std::size_t spare_after = known.checksums.empty() ? 0 : std::min(chains_.items / 64, kMostProbes);
  for (std::size_t tried = 0, probes = 0; tried < candidates.size() && candidates[tried] <= last; ++tried) {
    if (knows_children(level) && probes++ < kMostProbes &&
        !std::ranges::binary_search(known.checksums, child_checksum(node, level, candidates[tried])))
      return false;
    if (descend(node, level, candidates[tried])) return true;
    ++known_[level].misses;
    if (is_exhausted()) return false;
    if (candidates[tried] == last) continue;
    if (tried == spare_after && at.spare && !passes(*at.spare, trial_ = node, level)) return false;
    if (tried == 0) drop_equivalent(candidates, 1, level);
  }
  return false;
}

// After the steps of the next level that are cheap.
template <class P>
Colour Backtrack<P>::child_checksum(const Node<P>& parent, std::size_t level, Point item) {
  if (!chains_.reach(parent, level, item)) return 0;
  Node<P>& child = nodes_[level + 1];
  path_.branch(parent, level, item, child);
  for (const auto& step : path_[level + 1].steps) {
    if (step.refiner->stage() == Stage::last_resort && chains_.items > kFewItems) break;
    step.refiner->refine(child, level + 1);
  }
  return child.checksum();
}

// A solution matches the children of the first path's node with those of another. So one child that is like
// none of the first path's refutes its parent, and a level with no clue costs a child for each node, where it
// would cost the whole cell. Returns whether the checksums are there; they are made once enough children have
// failed.
template <class P>
bool Backtrack<P>::knows_children(std::size_t level) {
  constexpr std::size_t kLeastCell = 4;
  Known& known = known_[level];
  if (!known.checksums.empty()) return true;
  if (known.children.empty() || path_[level].cell_size < kLeastCell ||
      known.misses < kLeastCell + known.children.size() / 16)
    return false;
  for (const Point child : known.children)
    known.checksums.push_back(child_checksum(path_[level].node, level, child));
  std::ranges::sort(known.checksums);
  return true;
}

// The first solution also takes each item to the least point of its orbit under those symmetries of the
// node's own pattern that fix the earlier images.
template <class P>
void Backtrack<P>::drop_equivalent(std::vector<Point>& candidates, std::size_t tried,
                                   std::size_t level) const {
  std::optional<Partition> orbits;
  for (const ItemMap& symmetry : nodes_[level].side == Side::left ? symmetries_ : right_symmetries_) {
    const auto is_fixed = [&](Point item) { return symmetry[item] == item; };
    const auto earlier = std::span(items_).first(level);
    if (!std::all_of(earlier.rbegin(), earlier.rend(), is_fixed)) continue;
    if (!orbits) orbits.emplace(chains_.items);
    for (const Point item : candidates) orbits->merge(item, symmetry[item]);
  }
  if (!orbits) return;
  std::vector<bool> seen(chains_.items);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const Point leader = orbits->leader(candidates[i]);
    if (i < tried || !seen[leader]) candidates[kept++] = candidates[i];
    seen[leader] = true;
  }
  candidates.resize(kept);
}

// On a long base most symmetries move few items. Where a node differs from the first path's in only a few
// colours, each once, the map that fixes all other items is tried, as in Darga, Sakallah and Markov's saucy.
// That costs a sift, and saves refining at every later level.
template <class P>
bool Backtrack<P>::guess_solution(std::size_t level) {
  constexpr std::size_t kLeastLevelsSaved = 6;
  constexpr std::size_t kMostMoved = 128;
  const Node<P>& node = nodes_[level];
  if (node.side == Side::right || guesses_left_ == 0 || level + kLeastLevelsSaved > path_.depth())
    return false;
  const std::vector<Colour>& wanted = path_[level].node.colours;
  std::vector<Point> from;
  for (Point item = 0; item < chains_.items && from.size() <= kMostMoved; ++item) {
    if (node.colours[item] != wanted[item]) from.push_back(item);
  }
  if (from.size() > kMostMoved || from.size() == last_guess_) return false;
  const auto left_colour = [&](Point item) { return wanted[item]; };
  std::ranges::sort(from, {}, left_colour);
  if (std::ranges::adjacent_find(from, {}, left_colour) != from.end()) return false;
  std::vector<Point> to = from;
  std::ranges::sort(to, {}, [&](Point item) { return node.colours[item]; });
  --guesses_left_;
  last_guess_ = from.size();
  images_.resize(chains_.items);
  std::iota(images_.begin(), images_.end(), Point{0});
  for (std::size_t i = 0; i < from.size(); ++i) images_[from[i]] = to[i];
  return is_solution(level);
}

// The colours leave at most one map of the items.
template <class P>
bool Backtrack<P>::match_leaf(const Node<P>& leaf) {
  constexpr Point kUnset = ~Point{0};
  images_.assign(chains_.items, kUnset);
  for (Point image = 0; image < chains_.items; ++image) {
    const std::optional<Point> item = path_.item_with(leaf.colours[image]);
    if (!item || images_[*item] != kUnset) return false;
    images_[*item] = image;
  }
  return true;
}

// The map in `images_` is a solution below that level's node if the refiners accept it, and each chain has an
// element that makes it. No hash is trusted here.
template <class P>
bool Backtrack<P>::is_solution(std::size_t level) {
  const Node<P>& node = nodes_[level];
  for (const auto& refiner : refiners_) {
    if (!refiner->accepts(images_, node.side)) return false;
  }
  for (std::size_t c = 0; c < chains_.each.size(); ++c) {
    std::vector<P>& places = trial_.places[c] = node.places[c];
    for (std::size_t later = level; later < base_items_[c].size(); ++later) {
      const Point image = images_[base_items_[c][later]];
      if (!chains_.each[c].tree(later).reaches(places[image])) return false;
      if (c == 0) points_[later] = places[image];
      chains_.pull_to_base(places, c, later, image);
    }
    const std::vector<P>& wanted = path_[path_.depth()].node.places[c];
    for (Point item = 0; item < chains_.items; ++item) {
      if (places[images_[item]] != wanted[item]) return false;
    }
  }
  return true;
}

template <class P>
void Backtrack<P>::transversal_product(P* out, std::span<const Point> points) const {
  space_.copy(out, space_.identity());
  for (std::size_t level = 0; level < points.size(); ++level)
    multiply_to_root(space_, out, chains_.each.front().tree(level), points[level]);
}

// The element of the last leaf that was accepted: down the first path, and back up the present branch.
template <class P>
Permutation Backtrack<P>::solution() {
  if (chains_.is_whole()) return Permutation::from_images(Permutation::Unchecked{}, images_);
  const auto element = space_.scratch();
  const auto back = space_.scratch();
  transversal_product(element, points_);
  space_.inverse(back, element);
  transversal_product(element, left_points_);
  space_.multiply(element, back);
  return space_.to_permutation(element);
}

template class Backtrack<std::uint8_t>;
template class Backtrack<std::uint16_t>;
template class Backtrack<std::uint32_t>;

}  // namespace permbench::inspection
