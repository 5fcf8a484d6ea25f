#include "algos/search/first_path.hpp"

namespace permbench::inspection {

// The path is first laid on orbits that may be too fine. Where completing the chains shows that some were, it
// is laid again from there, through the same items, so that the chains need little change.
template <class P>
void FirstPath<P>::lay(const Node<P>& root, Stage last_stage) {
  last_stage_ = last_stage;
  deferred_.assign(chains_.items, false);
  for (const auto& refiner : refiners_) {
    for (Point item = 0; item < chains_.items && refiner->stage() == Stage::always; ++item)
      deferred_[item] = deferred_[item] || refiner->defers(item);
  }
  levels_.clear();
  levels_.reserve(16);
  for (std::vector<Point> items;;) {
    Node<P> node = root;
    if (!levels_.empty()) branch(levels_.back().node, depth(), levels_.back().item, node);
    extend(std::move(node), items);

    std::size_t stale = levels_.size();
    for (std::size_t c = 0; c < chains_.each.size(); ++c) {
      RebasedChain<P>& chain = chains_.each[c];
      chain.shorten(depth());
      chain.complete(chains_.is_whole() ? std::span<const P>() : levels_.back().node.places[c]);
      stale = std::min(stale, chain.take_stale().value_or(stale));
    }
    if (stale == levels_.size()) return;
    items.clear();
    for (std::size_t level = 0; level < depth(); ++level) items.push_back(levels_[level].item);
    levels_.resize(stale == 0 ? 0 : stale - 1);  // a level's refiners also read the next one's orbits
  }
}

template <class P>
void FirstPath<P>::extend(Node<P> node, std::span<const Point> earlier_items) {
  for (;;) {
    const std::size_t index = levels_.size();
    // The search keeps a second node for each level.
    for (; charged_levels_ <= index; ++charged_levels_)
      chains_.space.hold(2 * chains_.items * (sizeof(Colour) + chains_.each.size() * sizeof(P)), 0);
    Level& level = levels_.emplace_back(Level{std::move(node)});
    level.steps.reserve(4);
    for (const auto& refiner : refiners_) {
      if (refiner->stage() == Stage::entering) apply(level, *refiner);
    }
    settle(level);
    if (cell_count_ == chains_.items) return;

    const bool repeats = index < earlier_items.size();
    level.item = repeats ? earlier_items[index] : best_item(level.node, false);
    for (std::size_t c = 0; c < chains_.each.size(); ++c) {
      RebasedChain<P>& chain = chains_.each[c];
      const Point place = level.node.places[c][level.item];
      if (index >= chain.head() || !chain.tree(index).reaches(place)) chain.choose(index, place);
    }
    if (cells_.size_at(level.item) > 1) {
      refine_before_branch(level);
      if (!repeats) level.item = best_item(level.node, true);
    }
    level.cell_size = cells_.size_at(level.item);
    node = {};
    branch(level.node, index, level.item, node);
  }
}

template <class P>
void FirstPath<P>::branch(const Node<P>& parent, std::size_t level, Point item, Node<P>& child) const {
  child = parent;
  child.colours[item] = recoloured(child.colours[item], ~level);
  for (std::size_t c = 0; c < chains_.each.size(); ++c) chains_.pull_to_base(child.places[c], c, level, item);
}

template <class P>
void FirstPath<P>::apply(Level& level, Refiner<P>& refiner) {
  refiner.refine(level.node, depth());
  level.steps.push_back({&refiner, level.node.checksum()});
}

// Applies the cheap refiners until they split nothing, and counts the cells.
template <class P>
void FirstPath<P>::settle(Level& level) {
  constexpr std::size_t kMostRounds = 16;
  for (std::size_t round = 0, before = 0; round < kMostRounds; ++round, before = cell_count_) {
    bool settled = true;
    for (const auto& refiner : refiners_) {
      if (refiner->stage() != Stage::always) continue;
      apply(level, *refiner);
      settled = settled && refiner->is_idempotent();
    }
    cell_count_ = cells_.count(level.node.colours);
    if (settled || cell_count_ == before || cell_count_ == chains_.items) return;
  }
}

// A costly refiner becomes a step only where it splits a cell.
template <class P>
void FirstPath<P>::refine_before_branch(Level& level) {
  constexpr std::size_t kFewChildren = 3;
  for (const auto& refiner : refiners_) {
    if (refiner->stage() < Stage::branching || refiner->stage() > last_stage_) continue;
    const std::size_t most_children = refiner->stage() == Stage::branching ? kFewChildren : 1;
    for (bool is_prepared = false; cells_.size_at(best_item(level.node, true)) > most_children;) {
      if (!std::exchange(is_prepared, true) && !refiner->prepare(depth())) break;
      const std::size_t before = cell_count_;
      std::vector<Colour> colours = level.node.colours;
      apply(level, *refiner);
      if (cells_.count(level.node.colours) == before) {
        level.spare = level.steps.back();
        level.steps.pop_back();
        level.node.colours = std::move(colours);
        cells_.count(level.node.colours);
        break;
      }
      level.spare.reset();
      settle(level);
      if (refiner->is_idempotent()) break;
    }
  }
}

// The first item of a smallest cell, deferred items last. An item that is alone in its cell costs no branch,
// and is worth fixing as long as some stabiliser moves it.
template <class P>
Point FirstPath<P>::best_item(const Node<P>& node, bool in_basic_orbit) const {
  Point best = 0;
  std::size_t smallest = 2 * chains_.items + 1;
  for (Point item = 0; item < chains_.items && smallest > 1; ++item) {
    std::size_t size = cells_.size_at(item);
    if (size >= smallest) continue;
    if (size > 1 && deferred_[item]) size += chains_.items;
    if (size >= smallest) continue;
    bool eligible = in_basic_orbit ? chains_.reach(node, depth(), item) : size > 1;
    for (std::size_t c = 0; c < chains_.each.size() && !in_basic_orbit; ++c)
      eligible = eligible || chains_.each[c].orbits(depth()).moves(node.places[c][item]);
    if (!eligible) continue;
    best = item;
    smallest = size;
  }
  return best;
}

template class FirstPath<std::uint8_t>;
template class FirstPath<std::uint16_t>;
template class FirstPath<std::uint32_t>;

}  // namespace permbench::inspection
