// The levels after the first, on tables of their generators.
#pragma once

#include <deque>

#include "algos/solvers/high_degree/level.hpp"

namespace permbench::high_degree {

// Every generator of a level is a word in those of the level above, so the levels' groups are nested. It is
// built by a heuristic: whether it is complete is for its owner to test.
class LowerChain {
 public:
  // A new level starts with `breadth` generators. More give shorter words, and take more tables.
  LowerChain(TableAction& action, std::vector<Letter> generators, std::size_t breadth, Random& random);

  const std::deque<ChainLevel>& levels() const { return levels_; }

  // Extends the chain if `word` does not sift, or leaves a siftee that moves one of `probes`.
  bool absorb(const Letters& word, std::span<const Point> probes) { return absorb_from(0, word, probes); }
  // The product of paths that takes `images` to the base, if there is one.
  std::optional<Letters> sift_images(std::vector<Point> images) const;

 private:
  std::optional<Point> obstacle(std::size_t level, Letters word, std::span<const Point> probes) const;
  bool absorb_from(std::size_t level, Letters word, std::span<const Point> probes);
  std::vector<Letter> further_generators(std::size_t level, std::span<const Letters> loops,
                                         std::span<const Point> probes);
  void add_level(Point root, std::vector<Letter> generators);
  void settle(std::size_t level);
  Letters subproduct(std::size_t level);
  std::vector<Point> random_probes();

  TableAction& action_;
  std::size_t breadth_;
  Random& random_;
  std::deque<ChainLevel> levels_;
};

}  // namespace permbench::high_degree
