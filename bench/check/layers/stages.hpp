// The stages of a proof by layers: invariant partitions of orbits into nodes, which are grouped into blocks.
// Each may add an action of its own, its shadow, to the domain. All is checked on the generators, and then
// holds for every element.
#pragma once

#include "bench/check/images.hpp"
#include "bench/check/subject.hpp"

namespace permbench::check {

// Child c of block b is the node b·children + c.
struct Stage {
  const cert::Stage& claim;
  std::vector<Point> node_of;  // by point of the orbit
  std::size_t children = 0;
  Point prime = 0;  // if the children are vectors
  std::size_t dimension = 0;
  Point mirror = 0;        // the first of the points that stand for the nodes, if it has those
  Point first_shadow = 0;  // the first of the shadow's points

  std::size_t nodes() const { return claim.nodes.size(); }
  std::size_t blocks() const { return nodes() / children; }
  Point image(std::size_t node, const Point* element) const {
    return node_of[element[claim.nodes[node]] - claim.first];
  }
  Point block_image(std::size_t block, const Point* element) const {
    return static_cast<Point>(image(block * children, element) / children);
  }
  // Whether an element fixes each child of the blocks from `first` up to `last`.
  bool is_trivial_on(std::size_t first, std::size_t last, const Point* element) const {
    for (std::size_t node = first * children; node < last * children; ++node) {
      if (image(node, element) != node) return false;
    }
    return true;
  }
  bool is_trivial(const Point* element) const { return is_trivial_on(0, blocks(), element); }
  template <class Kind>
  bool is() const {
    return std::holds_alternative<Kind>(claim.kind);
  }
};

// The group on its renumbered points and all the shadows. That is the same abstract group, because a shadow
// is a function of what an element does on earlier points.
struct Domain {
  std::size_t degree = 0;
  std::vector<Permutation> generators;
  std::vector<Stage> stages;
};
Domain checked_domain(const Subject& group, const cert::LayersStep& claim, std::span<const cert::Step> parts,
                      Charge& charge);

// Refutes unless the layers list every stage after those that it depends on, and leave no point free. An
// element that is trivial on the layers before a stage's then fixes its blocks and its shadow.
void check_schedule(const Subject& group, const Domain& domain, const cert::LayersStep& claim);

}  // namespace permbench::check
