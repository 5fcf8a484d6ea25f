// The search engine: Leon's partition backtrack ("Permutation group algorithms based on partitions, I",
// 1991). Stabilisers, transporters, centralisers and intersections differ only in their patterns, their
// chains and the refiners that those give. docs/proofs/search.md shows that it misses nothing.
#pragma once

#include "algos/search/first_path.hpp"

namespace permbench::inspection {

template <class P>
class Backtrack {
 public:
  // By item, its image.
  using ItemMap = std::vector<Point>;

  // The search runs in the intersection of `groups`. The patterns have as many items as each other, and all
  // arguments outlive this object.
  Backtrack(std::span<const KnownGroup* const> groups, const Pattern& left, const Pattern& right,
            Context& context);

  // The elements that keep the left pattern.
  KnownGroup stabilizer();
  // One that takes it to the right pattern.
  std::optional<Permutation> transporter();

 private:
  static constexpr std::size_t kNone = ~std::size_t{0};

  // What the left pattern's stabiliser K says of a level, once its search has passed that level.
  struct Known {
    std::size_t orbit_size = 1;   // of the level's item, under the part of K that fixes the earlier items
    std::size_t after = kNone;    // the last earlier level whose orbit holds this level's item
    std::vector<Point> children;  // an item of the level's cell from each orbit of that part of K
    // The sorted checksums of those children, made once `misses` has shown them to be worth it.
    std::vector<Colour> checksums;
    std::size_t misses = 0;
  };

  Node<P> root(Side side) const;
  void prepare(Stage last_stage);
  void find_symmetries();
  bool find_symmetries_at(std::size_t level, Partition& orbits);
  bool try_transporter(std::size_t patience);
  std::size_t free_failures() const;
  bool is_exhausted() const { return failures_ > patience_; }

  bool descend(const Node<P>& parent, std::size_t level, Point item);
  bool explore(std::size_t level);
  bool passes(const typename FirstPath<P>::Step& step, Node<P>& node, std::size_t level) const;
  Colour child_checksum(const Node<P>& parent, std::size_t level, Point item);
  bool knows_children(std::size_t level);
  void drop_equivalent(std::vector<Point>& candidates, std::size_t tried, std::size_t level) const;
  bool guess_solution(std::size_t level);
  bool match_leaf(const Node<P>& leaf);
  bool is_solution(std::size_t level);
  void transversal_product(P* out, std::span<const Point> points) const;
  Permutation solution();

  std::span<const KnownGroup* const> groups_;
  const Pattern& left_;
  const Pattern& right_;
  Context& context_;
  PermSpace<P> space_;
  Chains<P> chains_;
  Refiners<P> refiners_;
  FirstPath<P> path_;
  Stage last_stage_ = Stage::entering;
  // For each chain and level, the left item that goes to the base point. It ends where no item is moved.
  std::array<std::vector<Point>, kMostChains> base_items_;
  std::vector<Known> known_;
  std::vector<Point> left_points_;  // that the first path takes to the first chain's base points

  std::vector<ItemMap> symmetries_;      // of the left pattern
  std::vector<Permutation> generators_;  // an element for each of those
  std::vector<ItemMap> right_symmetries_;

  // The present branch.
  std::vector<Node<P>> nodes_;
  std::vector<std::vector<Point>> candidates_;
  std::vector<Point> items_;
  std::vector<Point> points_;  // that it takes to the first chain's base points
  ItemMap images_;             // at a leaf
  Node<P> trial_;
  std::size_t guesses_left_ = 0;
  std::size_t last_guess_ = 0;  // how many items it moved
  std::size_t failures_ = 0;    // since the last progress
  std::size_t patience_ = kNone;
};

}  // namespace permbench::inspection
