// The group that some elements induce on the children of a stage's first block, held so that it can divide
// an element by one of them.
#pragma once

#include "algos/layers/layer.hpp"

namespace permbench::layers {

// Gives random elements of some group, each valid until the next call.
template <class P>
using Source = std::function<const P*()>;

template <class P>
class BlockTable {
 public:
  virtual ~BlockTable() = default;

  virtual Order order() const = 0;
  // They generate all of the table's elements.
  virtual std::vector<const P*> generators() const = 0;

  // Adds what the group of `source` induces, and `element` unless that is null. Throws Unsuited.
  virtual void grow(const Source<P>& source, const P* element) = 0;
  // Multiplies `element` from the right by the table's elements. Where carrier·element keeps the block, this
  // makes it trivial there if anything can.
  virtual void strip(P* element, const P* carrier) = 0;
  // Calls relator(r) for elements r that are trivial on the block, and may be written over. Modulo any normal
  // subgroup that holds them, the generators make a group of the table's order.
  virtual void present(const std::function<void(P*)>& relator) = 0;
  // In a space with a tape. A chain has them only after present().
  virtual cert::Power::Table witnesses() const = 0;

  virtual void multiply_at_random(P* element, Random& random) = 0;
  // The children of an irredundant base.
  virtual std::vector<Point> base() const = 0;
};

// For the alternating group, and for any group with a short base.
template <class P>
std::unique_ptr<BlockTable<P>> giant_table(Workspace<P>& workspace, const Stage& stage);
template <class P>
std::unique_ptr<BlockTable<P>> chain_table(Workspace<P>& workspace, const Stage& stage);

// Calls visit(child, length) for one child in each cycle of an element that keeps the block.
template <class P, class Visit>
void for_each_local_cycle(const Stage& stage, std::size_t block, const P* element,
                          std::vector<std::uint8_t>& seen, Visit visit) {
  seen.assign(stage.children, 0);
  const std::size_t start = block * stage.children;
  for (Point first = 0; first < stage.children; ++first) {
    Point length = 0;
    for (std::size_t child = first; seen[child] == 0; child = stage.image(start + child, element) - start) {
      seen[child] = 1;
      ++length;
    }
    if (length > 0) visit(first, length);
  }
}

}  // namespace permbench::layers
