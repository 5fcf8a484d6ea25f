// Finds the elements of a claim for a Tower, as short words, with about fourteen tables at a time.
#pragma once

#include "algos/proof/two_movers/tower.hpp"

namespace permbench::two_movers {

// `tables` is empty, and is left with those of the claim. Nothing here is proven. Throws Unsuited.
Claim find_claim(Tables& tables, std::span<const Permutation> inputs, Random& random);

}  // namespace permbench::two_movers
