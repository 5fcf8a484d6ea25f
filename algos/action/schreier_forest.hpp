// Schreier trees, stored as one vector that gives each point the letter on the edge from its parent.
// The letters are the labels and their inverses. A stabiliser chain has one tree a level; the orbits of a
// subgroup make a forest.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "algos/base/random.hpp"
#include "algos/perm/words.hpp"

namespace permbench {

template <class P>
class SchreierForest {
 public:
  static constexpr std::size_t kAny = ~std::size_t{0};

  explicit SchreierForest(PermSpace<P>& space);

  // Later trees are on blocks, each named by one of its points. `blocks` gives each point its block's name;
  // null goes back to points.
  void act_on_blocks(const P* blocks) { blocks_ = blocks; }
  Point image(Point point, const P* element) const {
    return blocks_ == nullptr ? element[point] : blocks_[element[point]];
  }

  // Forgets the trees, and grows one breadth first from each of `roots` that no earlier tree has reached.
  // A caller who knows that the trees hold at most `most_points` spares the search its last, largest layer.
  void plant(std::span<const Point> roots, std::span<const Label<P>> labels, std::size_t most_points = kAny);
  // The same, but adds *shortcuts*, which are powers and random products of the labels, until no tree is
  // deeper than about the binary logarithm of its size (Cooperman and Robinson, §2.3), or twice that for a
  // large one. A caller with many paths to take may ask for more.
  void plant_shallow(std::span<const Point> roots, std::span<const Label<P>> labels, Random& random,
                     std::size_t most_points = kAny, std::size_t least_shortcuts = 0);
  // Adds a label to a forest of one tree, which grows without changing an edge.
  void extend(Label<P> label);
  // The same for a label whose powers take the tree's points to all `size` of the larger orbit. It costs
  // about that many steps.
  void extend_cyclically(Label<P> label, std::size_t size);

  // Makes a copy of a forest grow in `space`, and leave alone the random products that it shares with the
  // original.
  void detach(PermSpace<P>& space) {
    space_ = &space;
    shortcuts_.clear();
    shortcuts_used_ = 0;
  }

  bool reaches(Point point) const { return edges_[point] != kUnreached; }
  bool is_root(Point point) const { return edges_[point] == kRoot; }
  bool is_closed_under(const P* element) const;
  // Whether `element` is the letter on an edge between `point` and its image.
  bool has_edge(Point point, const P* element) const;

  // Tree after tree, each from its root.
  std::span<const Point> points() const { return {points_.data(), size_}; }
  std::size_t size() const { return size_; }
  std::size_t trees() const { return starts_.size() - 1; }
  std::span<const Point> tree(std::size_t index) const {
    return points().subspan(starts_[index], starts_[index + 1] - starts_[index]);
  }

  // Each label, shortcuts included, and then its inverse.
  std::span<const P* const> letters() const { return letters_; }
  // The letter that takes a point other than a root to its parent.
  const P* towards_root(Point point) const { return letters_[edges_[point] ^ 1U]; }
  // Append the word that takes `point` to its root, or the root to `point`, and return the root.
  Point append_to_root(Word<P>& word, Point point) const;
  Point append_from_root(Word<P>& word, Point point) const;

 private:
  static constexpr std::size_t kLargeTree = 4096;
  static constexpr std::uint16_t kUnreached = 0xffff;
  static constexpr std::uint16_t kRoot = 0xfffe;

  struct Shortcut {
    P* perm;
    P* inverse;
  };

  void add_letters(Label<P> label);
  void start(std::span<const Label<P>> labels, std::size_t most_points);
  void add_shortcut(const P* element);
  void clear();
  void add_root(Point root);
  // These find the next layer: from the points in a range of indices, or from the points not yet reached.
  void push_layer(std::size_t begin, std::size_t end, std::size_t first_letter, std::size_t end_letter);
  void pull_layer();
  // Adds the images of the points so far under all powers of a letter.
  void sweep(std::size_t letter, std::size_t radix);
  // Grows the one tree along the powers of a letter. Returns false if they fall short.
  bool regrow_along(Point root, std::size_t letter);
  // Visits the points from index `next` on with the letters from `first_letter` on, and those that it finds
  // with all letters.
  void search(std::size_t next, std::size_t first_letter);
  // Grows the last tree from its root. Returns false, perhaps before the end, if it is too deep.
  bool search_shallow();
  // Returns false, and stops, at a tree that should be shallow and is not.
  bool regrow(std::span<const Point> roots, bool shallow);
  // The letter that is repeated most often in a row on the path to the last point, and how often.
  std::pair<std::size_t, std::size_t> longest_run() const;

  PermSpace<P>* space_;
  const P* blocks_ = nullptr;
  std::size_t most_points_ = 0;
  std::vector<std::uint16_t> edges_;
  std::vector<const P*> letters_;  // letter 2i + 1 is the inverse of letter 2i
  std::vector<Shortcut> shortcuts_;
  std::size_t shortcuts_used_ = 0;
  std::vector<Point> points_;  // the first size_ of them
  std::size_t size_ = 0;
  std::vector<std::size_t> starts_{0};
};

}  // namespace permbench
