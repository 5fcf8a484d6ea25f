// The stabiliser of a set, as it acts on the set's own points, its items. It only prunes the search for a
// least image, so a few random elements stand for each subgroup, and nothing is verified.
#pragma once

#include <memory>
#include <string>
#include <unordered_map>

#include "algos/search/rebased_chain.hpp"

namespace permbench::inspection {

template <class P>
class SetSymmetries {
 public:
  struct Stabilizer {
    std::string fixed;  // by item, whether it was fixed on purpose
    Pool<P> elements;
    OrbitNames<P> orbits;
  };
  using Handle = std::shared_ptr<const Stabilizer>;  // null for the trivial group

  SetSymmetries(std::span<const Point> set, const KnownGroup& stabilizer, Context& context);

  const Handle& whole() const { return whole_; }
  // Candidates that have fixed the same items share a stabiliser, until forget() is called.
  Handle fixing(const Handle& parent, Point item);
  void forget() { by_items_.clear(); }

  // Moves some items by a symmetry, and sorts them. Equivalent subsets usually become equal.
  void normalise(std::vector<P>& items);

 private:
  Handle made(std::string fixed, Pool<P> pool);
  Pool<P> copy_of(const Pool<P>& elements);
  void make_normaliser();

  PermSpace<P> space_;
  StabilizerChain<P> chain_;
  Random& random_;
  Handle whole_;
  std::unordered_map<std::string, Handle> by_items_;
  StabilizerChain<P> normaliser_;
  std::vector<OrbitNames<P>> orbits_below_;  // by level of that chain, those of the next level's group
};

}  // namespace permbench::inspection
