// Base change: a stabiliser chain whose base points are chosen one at a time, each in the light of the
// orbits that the earlier ones leave. It is a Las Vegas method, which tests no Schreier generator.
//
// The chosen levels are the head. Choosing one costs a few products, and the orbits that it reports are
// those of some random elements of the stabiliser, so they may be too fine. complete() adds the other
// levels, the tail, and reaches the known order. All orbits are then exact, and take_stale() tells whether
// any had been wrong, so that the caller can go over its choices again.
#pragma once

#include <optional>

#include "algos/chain/sweep.hpp"
#include "algos/perm/input_elements.hpp"
#include "algos/search/context.hpp"

namespace permbench::inspection {

template <class P>
class RebasedChain {
 public:
  // The group has a generator, and outlives the chain.
  RebasedChain(PermSpace<P>& space, const KnownGroup& group, Random& random);

  // Makes `point` the base point of level `index` <= head(), and the last of the head if that is a change.
  void choose(std::size_t index, Point point);
  // Ends the head before level `length`.
  void shorten(std::size_t length);
  // The tail's base points come from `preferred` until its stabiliser fixes them all.
  void complete(std::span<const P> preferred);
  // The first level whose orbits or tree have changed since the last call, apart from being made.
  std::optional<std::size_t> take_stale() { return std::exchange(stale_, std::nullopt); }

  std::size_t head() const { return orbits_.size() - 1; }
  // Of the stabiliser of the first `index` <= head() base points.
  const OrbitNames<P>& orbits(std::size_t index) const { return orbits_[index]; }
  const SchreierForest<P>& tree(std::size_t index) const { return chain_.level(index).tree; }
  const StabilizerChain<P>& chain() const { return chain_; }
  // After complete(): generators of the stabiliser of the head's base points and of the preferred ones.
  const Pool<P>& stabilizer_generators() const { return below_preferred_; }
  // After complete(): the first level of that stabiliser.
  std::size_t stabilizer_level() const { return stabilizer_level_; }

 private:
  Pool<P> drawn(std::size_t count, std::size_t levels);
  Pool<P> copy_of(const Pool<P>& elements);
  bool sweep_tail(const Pool<P>& elements, Order& reached);
  void add_to_pool(Pool<P> elements);
  void refresh_pool();
  void mark_stale(std::size_t index) { stale_ = std::min(index, stale_.value_or(index)); }

  PermSpace<P>& space_;
  const Order& order_;
  Random& random_;
  InputElements<P> source_;
  StabilizerChain<P> chain_;
  std::vector<OrbitNames<P>> orbits_;
  Pool<P> pool_;  // in the stabiliser of the head; generates it once the chain is complete
  std::optional<std::vector<P>> preferred_;  // set while the chain is complete
  Pool<P> below_preferred_;
  std::size_t stabilizer_level_ = 0;
  std::optional<std::size_t> stale_;
};

// Takes `places` through the word that leads from `point` to the root of `tree`.
template <class P>
void pull_back(std::span<P> places, const SchreierForest<P>& tree, Point point) {
  while (!tree.is_root(point)) {
    const P* letter = tree.towards_root(point);
    for (P& place : places) place = letter[place];
    point = letter[point];
  }
}

// The same for a whole permutation.
template <class P>
void multiply_to_root(const PermSpace<P>& space, P* element, const SchreierForest<P>& tree, Point point) {
  for (; !tree.is_root(point); point = tree.towards_root(point)[point])
    space.multiply(element, tree.towards_root(point));
}

}  // namespace permbench::inspection
