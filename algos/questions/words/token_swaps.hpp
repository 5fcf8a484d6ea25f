// Words in transpositions, with no table. The generators are the edges of a graph, and a word brings a token
// from each vertex to its target by swaps along edges.
#pragma once

#include "algos/questions/words/alphabet.hpp"

namespace permbench::inspection {

class TokenSwaps {
 public:
  static bool applies_to(const KnownGroup& group);

  // The generators are transpositions, and are transitive.
  TokenSwaps(const KnownGroup& group, Budget& budget);

  std::vector<Syllable> word_for(const Permutation& element) const;

 private:
  struct Edge {
    Point end;
    std::uint32_t generator;
  };

  Point distance(Point from, Point to) const { return distances_[to * edges_.size() + from]; }

  Budget& budget_;
  std::vector<std::vector<Edge>> edges_;  // by vertex
  std::vector<Point> distances_;
};

}  // namespace permbench::inspection
