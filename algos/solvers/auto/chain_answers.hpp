#pragma once

#include <algorithm>

#include "algos/chain/stabilizer_chain.hpp"
#include "algos/solvers/auto/routes.hpp"

namespace permbench {

// Membership and random elements from a complete chain, which a derived class finds or loads.
template <class P>
class ChainAnswers : public ProvenSolution {
 public:
  bool contains(const Permutation& element) const override {
    const auto siftee = space_.scratch();
    space_.load(siftee, element);
    return chain_.sifts(siftee);
  }

  // A batch goes through the chain a level at a time: its sifts are independent, so their loads overlap, and
  // they share the level's cache lines. Many elements also repay explicit transversals.
  std::vector<bool> contains_each(std::span<const Permutation> elements) const override {
    constexpr std::uint64_t kBatchBytes = 32 << 10;
    constexpr std::uint64_t kTransversalBytes = 16 << 20;
    if (elements.size() >= 64 && space_.budget().fits(2 * kTransversalBytes))
      chain_.keep_transversals(kTransversalBytes);
    const std::size_t width =
        std::clamp<std::size_t>(kBatchBytes / bytes_per_permutation(space_.degree()), 1, 16);
    std::vector<bool> answers(elements.size(), true);
    std::vector<typename PermSpace<P>::Scratch> batch;
    while (batch.size() < std::min(width, elements.size())) batch.emplace_back(space_);
    for (std::size_t first = 0; first < elements.size(); first += width) {
      const std::size_t count = std::min(width, elements.size() - first);
      for (std::size_t i = 0; i < count; ++i) space_.load(batch[i], elements[first + i]);
      for (std::size_t index = 0; index < chain_.length(); ++index) {
        const auto& level = chain_.level(index);
        for (std::size_t i = 0; i < count; ++i) {
          if (level.tree.reaches(batch[i][level.base])) chain_.strip(batch[i], index);
        }
      }
      for (std::size_t i = 0; i < count; ++i) answers[first + i] = space_.is_identity(batch[i]);
    }
    return answers;
  }

  Permutation random_element(std::uint64_t seed) const override {
    Random random(seed);
    const auto element = space_.scratch();
    chain_.random_element(element, random);
    return space_.to_permutation(element);
  }

 protected:
  ChainAnswers(std::size_t degree, Engine& engine)
      : space_(degree, engine.options.kernel, engine.budget), chain_(space_) {}

  mutable PermSpace<P> space_;
  mutable StabilizerChain<P> chain_;
};

}  // namespace permbench
