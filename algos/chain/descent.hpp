// Builds a stabiliser chain from the top down, with no sifting: a few random elements of a level's group,
// each stripped by its transversal, are random elements of the stabiliser, and usually generate it
// (Cooperman and Robinson, problem P1). A level costs a few dozen products and keeps a few generators.
// The result is a valid chain, and so a lower bound on the order, that sifting then completes.
#pragma once

#include <optional>

#include "algos/action/orbit_list.hpp"
#include "algos/chain/stabilizer_chain.hpp"

namespace permbench {

enum class BaseRule {
  first_moved,     // costs nothing, and tends to pick long orbits, hence few levels
  smallest_orbit,  // within the latest basic orbit that has one: two-point stabilisers are then large, and
                   // the lower levels are faithful on few points, as verification needs
};

template <class P>
class Descent {
 public:
  // `chain` is empty, and `elements`, at least two, will generate its first level. The base points come from
  // the `count` points from `first` on, an invariant set, and what fixes those counts as the identity.
  Descent(StabilizerChain<P>& chain, std::span<const P* const> elements, BaseRule rule, Random& random,
          Point first = 0, std::size_t count = std::dynamic_extent);

  // Adds a level, unless the elements have all become the identity.
  bool add_level();

 private:
  bool moves_a_candidate(const P* element) const;
  // The base point, and a bound on the length of its orbit.
  std::pair<Point, std::size_t> choose_base(std::span<const P* const> generators);

  StabilizerChain<P>& chain_;
  PermSpace<P>& space_;
  Random& random_;
  std::span<const P> candidates_;  // for the base
  std::vector<typename PermSpace<P>::Scratch> slots_;
  std::vector<const P*> moving_;
  std::optional<OrbitList<P>> orbits_;
  std::vector<std::size_t> open_levels_;  // those in whose orbits a point may still move
};

// A chain's base points and generators, as names on a tape.
struct TapedChain {
  Tape tape;
  std::vector<std::pair<Point, Letters>> levels;
};

// Whether a chain built at random shows that `generators` make a group of at least that order. A yes is
// certain; a no is likely. They are lists of images of the points below `degree`. With `taped`, the chain is
// written there.
bool reaches_order(const std::vector<std::vector<Point>>& generators, std::size_t degree, const Order& order,
                   std::string_view kernel, Budget& budget, Random& random, TapedChain* taped = nullptr);

}  // namespace permbench
