// The structure forest of a group, refined until each of its steps suits a layer. docs/proofs/layers.md
// defines the terms.
//
// The *domain* is the group's points, renumbered, and after them the points of the shadows. Every orbit is a
// range of it, and so is every node.
#pragma once

#include <unordered_map>

#include "algos/action/structure_forest.hpp"
#include "algos/layers/local_group.hpp"
#include "algos/perm/perm_space.hpp"

namespace permbench::layers {

inline constexpr std::size_t kNoStage = ~std::size_t{0};

// One depth of an orbit's tree. Child c of block b is the node b·children + c, and the children of all blocks
// are numbered alike: an element takes them to those of another block by a member of the local group.
struct Stage {
  Point first = 0;  // of the orbit
  std::size_t children = 0;
  std::vector<Point> node_of;   // by point of the orbit
  std::vector<Point> point_of;  // by node, its first point
  std::size_t parent = kNoStage;
  std::size_t owner = kNoStage;  // the stage in whose shadow it lies

  // A *copy* is equivalent to an earlier stage, and has no local group.
  std::size_t model = kNoStage;
  std::vector<Point> from_model;

  // A *grid* has no local group either. Its shadow is the columns, of which no two children of a block share
  // one.
  std::vector<Point> column_of;  // by node

  LocalGroup local;
  std::vector<Point> shadow;  // the point of the domain for each block and point of the local shadow
  std::size_t shadow_leaves = kNoStage;
  // For the kind `other` above the leaves, the domain has a point for each node, from this one on.
  std::optional<Point> mirror;
  // Where the local group has prime order: by generator, the sum of its translations. This is a homomorphism.
  std::vector<Point> sums;

  std::size_t nodes() const { return point_of.size(); }
  std::size_t blocks() const { return nodes() / children; }
  std::size_t width() const { return node_of.size() / nodes(); }
  bool is_leaves() const { return node_of.size() == nodes(); }
  // Whether an element that is trivial on the stages that this one waits for is trivial on it.
  bool is_determined() const {
    return model != kNoStage || !column_of.empty() || local.kind == LocalGroup::Kind::letters;
  }
  Point node_at(Point point) const { return node_of[point - first]; }
  template <class P>
  Point image(std::size_t node, const P* element) const {
    return node_at(element[point_of[node]]);
  }
};

class Structure {
 public:
  // Nothing for a primitive group, unless it acts on letters. Some generator moves each point.
  static std::optional<Structure> of(std::size_t degree, std::span<const Permutation> generators,
                                     const SolveSmaller& solve, bool finds_grids, Budget& budget,
                                     Random& random);

  std::size_t degree() const { return degree_; }
  // The group's own point at each of the first points of the domain.
  std::span<const Point> originals() const { return originals_; }
  const std::vector<Stage>& stages() const { return stages_; }

  // The generators on the domain, which are held only until they are taken.
  template <class P>
  std::vector<const P*> take_generators(PermSpace<P>& space) {
    std::vector<const P*> taken;
    for (const std::vector<Point>& images : std::exchange(generators_, {})) {
      P* generator = space.allocate();
      std::copy(images.begin(), images.end(), generator);
      if (Tape* tape = space.tape()) tape->set(generator, static_cast<Letter>(2 * taken.size()));
      taken.push_back(generator);
    }
    return taken;
  }
  // An element on the domain. Nothing unless it keeps the whole structure, as every member does.
  std::optional<std::vector<Point>> on_domain(const Permutation& element) const;

 private:
  class Builder;

  std::vector<Point> renumbered(const Permutation& element) const;
  static bool keeps_columns(const Stage& stage, std::span<const Point> images, std::vector<Point>& element);
  bool keeps(const Stage& stage, std::vector<Point>& element, std::vector<Point>& scratch) const;

  std::size_t degree_ = 0;
  std::vector<Point> originals_;
  std::vector<Point> places_;  // the inverse of `originals_`
  std::vector<Stage> stages_;
  std::vector<std::vector<Point>> generators_;
};

}  // namespace permbench::layers
