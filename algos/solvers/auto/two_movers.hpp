// The route for degrees at which only a dozen or two permutations fit in memory.
#pragma once

#include "algos/solvers/auto/routes.hpp"

namespace permbench {

// Whether the degree is too high for a chain of whole permutations, and the group may have a short suborbit.
bool may_suit_two_movers(std::size_t degree, std::span<const Permutation> generators, Engine& engine);

// Null unless the group is transitive, and has a short suborbit with a small two-point stabiliser.
Proof prove_by_two_movers(std::size_t degree, std::span<const Permutation> generators, Engine& engine);

}  // namespace permbench
