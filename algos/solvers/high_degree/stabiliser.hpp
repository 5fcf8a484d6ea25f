#pragma once

#include <map>
#include <memory>

#include "algos/solvers/high_degree/lower_chain.hpp"

namespace permbench::high_degree {

// A chain as words. Its letters stand for the generators, and then for its lines.
struct SpelledChain {
  struct Level {
    Point base;
    Letters generators;
  };
  std::vector<Letters> lines;
  std::vector<Level> levels;
};

// A chain for a subgroup of the first base point's stabiliser, which is given by words in the permutations of
// the `whole` action. Its tables cover all points, or in memory only a few suborbits. Its members speak of
// the whole action's points and symbols.
class Stabiliser {
 public:
  // `suborbits` is sorted and closed under the words, or empty for all points. It may add permutations to
  // `whole`, and takes them away when it goes.
  Stabiliser(TableAction& whole, std::vector<Letters> generators, std::vector<Point> suborbits,
             Random& random);
  ~Stabiliser();
  Stabiliser(const Stabiliser&) = delete;
  Stabiliser& operator=(const Stabiliser&) = delete;

  // How many generators to start with.
  static std::size_t breadth(const Workshop& workshop, bool restricted);

  std::span<const Point> suborbits() const { return suborbits_.all(); }
  const std::deque<ChainLevel>& levels() const { return chain_->levels(); }
  std::vector<Point> base() const;
  // Requires that the tables cover all points.
  bool absorb(const Letters& word, std::span<const Point> probes) { return chain_->absorb(word, probes); }

  // A product of paths, in the chain's own symbols.
  struct Paths {
    Letters word;
  };
  // What takes `images` to the base, if the chain has it.
  std::optional<Paths> sift_images(std::span<const Point> images) const;
  Paths random_paths(Random& random) const;
  Paths inverse(const Paths& paths) const {
    return {(restricted_ ? *restricted_ : whole_).inverse(paths.word)};
  }
  std::vector<Paths> strong_generators() const;
  // Appends its lines and levels. The chain's letters so far are those of the whole action.
  void spell(SpelledChain& chain) const;
  // Replaces the points by their images, expecting `repeats` calls like this one.
  void trace(const Paths& paths, std::span<Point> points, double repeats);
  // The same element in the whole action's symbols. `cost` is what each of its letters will cost to trace.
  Letters spelled(const Paths& paths, double cost);

 private:
  std::optional<Point> place_of(Point point) const;
  void multiply_out_what_pays(const Letters& word, double cost);
  void expand(Letter symbol, Letters& word) const;

  TableAction& whole_;
  std::size_t size_of_whole_;
  PageArray<Point> suborbits_;
  std::optional<TableAction> restricted_;
  std::optional<LowerChain> chain_;
  // For some of the restricted permutations, by number, the same element in the whole action's symbols.
  std::map<std::size_t, Letters> spellings_;
};

}  // namespace permbench::high_degree
