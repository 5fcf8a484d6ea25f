// Tests whether words lie in the group of a chain's lower levels.
//
// At a high degree a word is sifted on base images alone, which appends letters to it, and only the
// finished word is traced on the points, to see that it fixes them. Finished words wait in a batch, which
// threads share. At a low degree, or with a long base, whole products are cheaper.
#pragma once

#include <functional>

#include "algos/chain/stabilizer_chain.hpp"

namespace permbench {

// Every test of the levels above takes a path in a level's tree, so at a high degree they repay a shallower
// one.
template <class P>
std::size_t shortcuts_repaid(const StabilizerChain<P>& chain, std::size_t index) {
  const bool repaid = index >= 3 && chain.level(index).tree.size() > 4096 && chain.prefers_words(0);
  return repaid ? std::min<std::size_t>(index, 6) : 0;
}

template <class P>
class WordTests {
 public:
  WordTests(StabilizerChain<P>& chain, unsigned threads)
      : chain_(chain), space_(chain.space()), threads_(threads), failure_(space_) {}

  // For a chain whose base lies in a set on which the group is not faithful. A later word passes if it sifts
  // to the end, on all points, and `is_trivial` accepts the siftee, which it may then overwrite.
  void work_modulo(std::function<bool(P*)> is_trivial) { is_trivial_ = std::move(is_trivial); }
  // Later words are tested against the levels from `first` on.
  void start(std::size_t first);
  bool sifts_words() const { return sifts_words_; }
  std::uint64_t tests() const { return tests_; }
  // Later words need agree with an element of that group only on these points, which include its base.
  // Requires sifts_words().
  void restrict_to(std::vector<P> points);

  // These return false once a word has failed. It may be an earlier one.
  bool test(Word<P>& word);
  bool finish();
  // The product of the word that failed, perhaps partly sifted.
  void take_failure(P* out) const { space_.copy(out, failure_); }

 private:
  bool fixes_points(std::span<const P* const> word, P* buffer, bool polls) const;

  StabilizerChain<P>& chain_;
  PermSpace<P>& space_;
  unsigned threads_;
  std::function<bool(P*)> is_trivial_;
  std::size_t first_ = 0;
  bool sifts_words_ = false;
  std::uint64_t tests_ = 0;
  std::vector<P> points_;  // empty for all
  Word<P> letters_;        // the batch, word after word
  std::vector<std::size_t> starts_{0};
  typename PermSpace<P>::Scratch failure_;
};

}  // namespace permbench
