// Finding an element of a layer that moves the children of as few blocks as there can be. By Scott's lemma, a
// subdirect product of simple groups is a product of diagonals, and those blocks are then one of its classes.
// Nothing here is trusted: the layer tests what it is given.
#pragma once

#include "algos/layers/block_table.hpp"

namespace permbench::layers {

// Random elements of the normal closure of `element` under the group of `conjugators`. A step adds up the
// supports of two elements, so `points` that may move take a number of steps that is logarithmic.
template <class P>
class NormalElements {
 public:
  NormalElements(PermSpace<P>& space, const P* element, Source<P> conjugators, std::size_t points)
      : space_(space), conjugators_(std::move(conjugators)), factor_(space) {
    for (int i = 0; i < 2; ++i) space.copy(slots_.emplace_back(space), element);
    for (int step = 2 + 3 * std::bit_width(points) / 2; step > 0; --step) next();
  }

  // Valid until the next call.
  const P* next() {
    std::swap(slots_[0], slots_[1]);
    conjugate<P>(space_, factor_, slots_[1], conjugators_());
    space_.multiply(slots_[0], factor_);
    return slots_[0];
  }

 private:
  PermSpace<P>& space_;
  Source<P> conjugators_;
  std::vector<typename PermSpace<P>::Scratch> slots_;
  typename PermSpace<P>::Scratch factor_;
};

// Whether an element that keeps the block moves one of its children.
template <class P>
bool moves_children(const Stage& stage, std::size_t block, const P* element) {
  for (std::size_t node = block * stage.children, end = node + stage.children; node < end; ++node) {
    if (stage.image(node, element) != node) return true;
  }
  return false;
}

template <class P>
struct Isolated {
  typename PermSpace<P>::Scratch element;
  std::vector<Point> blocks;  // all whose children it moves, in increasing order from block 0
};

// From a group that keeps every block. It stops at `fewest` blocks, or when many draws have not helped.
// Throws Unsuited.
template <class P>
Isolated<P> isolate(PermSpace<P>& space, const Stage& stage, const Source<P>& source, std::size_t fewest);

}  // namespace permbench::layers
