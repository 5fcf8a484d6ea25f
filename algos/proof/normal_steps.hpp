// The first stage of verifying a level at which H, the group of the next level, fixes many points of the
// basic orbit. Elements that take the base point α to those points normalise H. They are adjoined one at a
// time, each normalising the group A so far, which takes a test for each generator and one for a power,
// whatever the index. The stabiliser of α in A is then H, and α's orbit under A is a block, so that Sims's
// Verify routine is left with the action on the blocks.
//
// The steps may instead start from a lower level's group K that is normal in H. They are then called
// translations, and H must normalise their group T, so that A is HT.
#pragma once

#include <optional>

#include "algos/proof/word_tests.hpp"

namespace permbench {

template <class P>
class NormalSteps {
 public:
  enum class Outcome { no_blocks, blocks, failed };

  NormalSteps(StabilizerChain<P>& chain, WordTests<P>& words, Random& random)
      : chain_(chain), space_(chain.space()), words_(words), random_(random) {}

  // Unless the outcome is no_blocks, A is left in the chain as level `index + 1`, with base point α. On
  // failure, `words` holds an element outside A that keeps α in its orbit under A.
  Outcome run(std::size_t index);
  // Take A's level out of the chain, and put it back.
  void withdraw() { spare_ = chain_.take_level(index_ + 1); }
  void restore() { chain_.insert_level(index_ + 1, std::move(*spare_)); }

  // How many of H's levels lie above K, or 0 if the steps start from H.
  std::size_t levels_skipped() const { return place_ - index_ - 1; }
  // What A has besides H's generators.
  std::span<const Label<P>> steps() const { return steps_; }
  // For each point of the basic orbit, the point that names its block.
  const P* blocks() const { return blocks_.data(); }
  // Those points, α first.
  std::span<const Point> names() const { return names_; }

 private:
  static constexpr std::size_t kPointsThatRepayTranslations = 32;

  const SchreierForest<P>& whole() const { return chain_.level(index_).tree; }
  const SchreierForest<P>& block() const { return chain_.level(place_).tree; }
  Point base_image() const { return trace<P>(word_, chain_.level(index_).base); }

  std::span<const Label<P>> generators_of(std::size_t index) const;
  void find_fixed_points(std::size_t among, std::size_t by);
  void insert_level();
  Point draw_candidate();
  bool may_normalise(Point point);
  bool adjoin();
  bool take_steps();
  bool has_regular_quotient();
  std::optional<Label<P>> find_scalar();
  std::span<const Label<P>> generators_modulo_kernel() const;
  bool take_translations(std::span<const Label<P>> partners, std::span<const Label<P>> generators);
  bool find_translations();
  bool find_blocks();

  StabilizerChain<P>& chain_;
  PermSpace<P>& space_;
  WordTests<P>& words_;
  Random& random_;
  std::size_t index_ = 0;
  std::size_t place_ = 0;  // of the level that the steps build, while they do
  std::optional<typename StabilizerChain<P>::Level> spare_;
  std::vector<Label<P>> steps_;
  std::vector<Point> fixed_;
  std::vector<P> blocks_;
  std::vector<Point> names_;
  Word<P> word_;
};

}  // namespace permbench
