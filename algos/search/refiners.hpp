// Refiners: each recolours a node's items by something that a solution must respect. At level i a solution
// is an element of H_i, the stabiliser of the first i base points, that takes the left node to the right one.
//
// The orbits of H_i are Leon's refinement. Its orbits on pairs are the orbital graphs of Theißen and of
// Jefferson, Pfeiffer and Waldecker, but no graph is built: when a lies in the basic orbit, the orbit of
// (a, b) is named by the orbit of H_(i+1) in which b lies once a has been taken to the base point.
#pragma once

#include <memory>

#include "algos/search/node.hpp"
#include "algos/search/problems.hpp"

namespace permbench::inspection {

// When a refiner is tried.
enum class Stage : std::uint8_t {
  entering,     // once, as a level is entered
  always,       // then, and after any other refiner has split a cell
  branching,    // before a branch, when the level's basic orbit is known
  last_resort,  // the same, but it costs as much as visiting every child
};

template <class P>
class Refiner {
 public:
  virtual ~Refiner() = default;

  virtual Stage stage() const = 0;
  // From the stage `branching` on: called on the first path, once the level has its base point and before any
  // node is refined there. Returns false if the refiner has nothing to say at that level.
  virtual bool prepare(std::size_t /*level*/) { return true; }
  virtual void refine(Node<P>& node, std::size_t level) = 0;
  // Whether a second call at once would split nothing.
  virtual bool is_idempotent() const { return true; }
  // Whether fixing the item tells this refiner nothing more, so that other items make better branches.
  virtual bool defers(Point /*item*/) const { return false; }
  // The exact test of a leaf: whether the map from the left items to those of `side` keeps what this refiner
  // stands for. The engine has already shown that an element of the group makes that map.
  virtual bool accepts(std::span<const Point> /*images*/, Side /*side*/) const { return true; }
};

template <class P>
using Refiners = std::vector<std::unique_ptr<Refiner<P>>>;

// Those that take `left` to `right` within `chains`. All three outlive them.
template <class P>
Refiners<P> refiners_for(const Chains<P>& chains, const Pattern& left, const Pattern& right);

}  // namespace permbench::inspection
