#pragma once

#include "algos/chain/stabilizer_chain.hpp"
#include "algos/record/steps.hpp"

namespace permbench {

// Whether the step's witnesses include a base and strong generators.
bool holds_chain(const cert::Step& step);

// Fills an empty chain from such a step about the group of `generators`. It runs the program and grows the
// trees, and sifts nothing. Throws InputError where the step is too inconsistent to sift with.
template <class P>
void restore_chain(StabilizerChain<P>& chain, std::span<const Permutation> generators, const cert::Step& step,
                   Random& random);

// Grows a level's tree from as few of `candidates` as it can, the last first, until it has `most_points` or
// is closed under them all.
template <class P>
void regrow_level(StabilizerChain<P>& chain, std::size_t index, std::size_t most_points,
                  std::span<const Label<P>> candidates, Random& random);

}  // namespace permbench
