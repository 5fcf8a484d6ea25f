// Words in a symmetric or an alternating group of large degree, where a table would hold n²/2 words of
// thousands of letters each. One power of a short word is a transposition or a 3-cycle, the seed, and an
// element is spelled as a product of at most n of its conjugates.
#pragma once

#include <optional>
#include <unordered_map>

#include "algos/questions/words/alphabet.hpp"

namespace permbench::inspection {

// The sets of two or three points that are near some given ones, found breadth first.
class SmallSetBall {
 public:
  using Set = std::array<Point, 3>;  // in increasing order; a pair has its last point twice

  SmallSetBall(const Alphabet& alphabet, std::span<const Set> centres, Budget& budget);
  SmallSetBall(const SmallSetBall&) = delete;
  SmallSetBall& operator=(const SmallSetBall&) = delete;
  ~SmallSetBall() { budget_.release(nodes_.size() * kNodeBytes, 0); }

  // Adds the neighbours of one more set. Returns false if there is none left.
  bool grow();
  std::size_t size() const { return nodes_.size(); }
  const Set& operator[](std::size_t index) const { return nodes_[index].set; }
  std::optional<std::size_t> find(const Set& set) const;
  // Appends the letters that lead from that set to a centre.
  void append_way_back(std::vector<Factor>& factors, std::size_t index) const;

 private:
  static constexpr std::uint64_t kNodeBytes = 112;

  struct Node {
    Set set;
    std::uint32_t letter;
    std::size_t parent;  // a centre is its own
  };
  struct Hash {
    std::size_t operator()(const Set& set) const { return hash_of_images(set); }
  };

  void add(const Node& node);

  const Alphabet& alphabet_;
  Budget& budget_;
  std::vector<Node> nodes_;
  std::unordered_map<Set, std::size_t, Hash> indices_;
  std::size_t followed_ = 0;
};

class GiantWords {
 public:
  struct Seed {
    Spelled spelled;
    std::vector<Point> cycle;
  };
  // The one that costs least for each point that it puts right, of those found in about `effort` steps.
  static std::optional<Seed> find_seed(const Alphabet& alphabet, std::uint64_t effort, Budget& budget);

  GiantWords(const Alphabet& alphabet, Seed seed, Budget& budget);

  // The element is a member.
  std::vector<Syllable> word_for(const Permutation& element);

 private:
  std::vector<SmallSetBall::Set> useful_sets(std::span<const Point> rest) const;
  std::vector<Factor> way_to_seed(std::span<const SmallSetBall::Set> sets);

  const Alphabet& alphabet_;
  Seed seed_;
  Budget& budget_;
  SmallSetBall near_seed_;
};

}  // namespace permbench::inspection
