// Fills the gaps in a chain of high degree with random words, which are traced on a few points and multiplied
// out only when they do not sift.
#pragma once

#include "algos/chain/stabilizer_chain.hpp"

namespace permbench {

// Sifts the word from level `first` on, and looks at a sample of the points. A no is certain.
template <class P>
bool seems_to_sift(const StabilizerChain<P>& chain, Word<P>& word, std::size_t first, std::size_t sample,
                   Random& random);

// Sifts random members of each level's own group, from the last level up, until `patience` in a row have
// passed or the chain has more than `most_levels`. A siftee then joins only the levels that lack it, where
// one from the top would join them all, and each generator of a level costs the proof several tests.
template <class P>
void fill_from_below(StabilizerChain<P>& chain, std::size_t patience, std::size_t most_levels,
                     Random& random);

}  // namespace permbench
