#include "algos/chain/word_filling.hpp"

namespace permbench {

template <class P>
bool seems_to_sift(const StabilizerChain<P>& chain, Word<P>& word, std::size_t first, std::size_t sample,
                   Random& random) {
  if (!chain.sift_word(word, first)) return false;
  for (; sample > 0; --sample) {
    const auto point = static_cast<Point>(random.below(chain.space().degree()));
    if (trace<P>(word, point) != point) return false;
  }
  return true;
}

template <class P>
void fill_from_below(StabilizerChain<P>& chain, std::size_t patience, std::size_t most_levels,
                     Random& random) {
  constexpr std::size_t kSample = 4;
  const auto siftee = chain.space().scratch();
  Word<P> word;
  const auto random_word_sifts = [&](std::size_t index) {
    const auto& level = chain.level(index);
    word.clear();
    level.tree.append_from_root(word, level.tree.points()[random.below(level.tree.size())]);
    for (const Label<P>& generator : level.generators) {
      if (random.coin()) word.push_back(generator.perm);
    }
    return seems_to_sift(chain, word, index, kSample, random);
  };
  for (std::size_t left = chain.length(); left > 0 && chain.length() <= most_levels;) {
    const std::size_t index = --left;
    std::size_t quiet = 0;
    while (quiet < patience && random_word_sifts(index)) ++quiet;
    if (quiet == patience) continue;
    multiply_out<P>(chain.space(), siftee, word);
    const std::size_t last = chain.sift(siftee, index + 1);
    chain.add_siftee(siftee, index + 1, last, random);
    left = last + 1;
  }
}

template bool seems_to_sift(const StabilizerChain<std::uint8_t>&, Word<std::uint8_t>&, std::size_t,
                            std::size_t, Random&);
template void fill_from_below(StabilizerChain<std::uint8_t>&, std::size_t, std::size_t, Random&);
template bool seems_to_sift(const StabilizerChain<std::uint16_t>&, Word<std::uint16_t>&, std::size_t,
                            std::size_t, Random&);
template void fill_from_below(StabilizerChain<std::uint16_t>&, std::size_t, std::size_t, Random&);
template bool seems_to_sift(const StabilizerChain<std::uint32_t>&, Word<std::uint32_t>&, std::size_t,
                            std::size_t, Random&);
template void fill_from_below(StabilizerChain<std::uint32_t>&, std::size_t, std::size_t, Random&);

}  // namespace permbench
