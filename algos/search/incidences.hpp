// A refiner for intersections. In a 2-transitive group all pairs of points look alike, but the stabiliser of
// a point or two usually keeps a partition, such as the lines through a point, or commutes with a
// permutation. How one group's lie across the other's tells nodes apart in time linear in the degree, where
// the orbital graphs take its square.
#pragma once

#include "algos/search/refiners.hpp"

namespace permbench::inspection {

// For two chains, all of whose points are items.
template <class P>
std::unique_ptr<Refiner<P>> incidence_refiner(const Chains<P>& chains);

}  // namespace permbench::inspection
