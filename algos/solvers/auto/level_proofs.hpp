#pragma once

#include "algos/chain/stabilizer_chain.hpp"
#include "algos/solvers/auto/routes.hpp"

namespace permbench {

// Proves the levels of a chain complete, from the last to the first, each by the method that suits it, and
// enlarges those that are not. Returns the name of the method that proved the first. If the chain's space has
// a tape, `step` gets the witnesses, or no levels if one was not proven by Verify.
template <class P>
std::string_view prove_levels(StabilizerChain<P>& chain, Engine& engine, cert::VerifyStep* step = nullptr);

}  // namespace permbench
