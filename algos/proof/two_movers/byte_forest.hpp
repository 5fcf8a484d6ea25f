// Schreier trees on the letters of some tables, in a byte for each point and a list of those reached.
#pragma once

#include <exception>
#include <optional>
#include <unordered_map>

#include "algos/proof/two_movers/tables.hpp"

namespace permbench::two_movers {

// Ends the route on a group that does not suit it. It says nothing about the group's order.
struct Unsuited : std::exception {};

class ByteForest {
 public:
  // The labels' inverses have tables too. The trees stop growing at `most_points` in all.
  ByteForest(const Tables& tables, Letters labels, std::size_t most_points);

  // Grows a tree breadth first from a point that none has reached. Throws Unsuited if it is very deep, or one
  // of very many.
  void grow(Point root);

  bool reaches(Point point) const { return edges_[point] != kUnreached; }
  bool is_full() const { return starts_.back() == points_.size(); }
  std::size_t size() const { return starts_.back(); }
  std::size_t trees() const { return starts_.size() - 1; }
  // From its root, by depth.
  std::span<const Point> tree(std::size_t index) const {
    return points_.all().subspan(starts_[index], starts_[index + 1] - starts_[index]);
  }
  std::size_t tree_of(Point point) const;
  // The trees by increasing size.
  std::vector<std::size_t> by_size() const;
  Letters path_to_root(Point point) const;
  Letters path_from_root(Point point) const { return inverse_word(path_to_root(point)); }

  // The Schreier generators of one tree's root, the shortest first. The labels include their inverses.
  class Loops {
   public:
    Loops(const ByteForest& forest, std::size_t tree) : forest_(forest), points_(forest.tree(tree)) {}
    std::optional<Letters> next();

   private:
    const ByteForest& forest_;
    std::span<const Point> points_;
    std::size_t edge_ = 0;
  };

 private:
  static constexpr std::uint8_t kUnreached = 0;
  static constexpr std::uint8_t kRoot = 1;
  static constexpr std::uint8_t kFirstLabel = 2;

  const Tables& tables_;
  Letters labels_;
  PageArray<std::uint8_t> edges_;
  PageArray<Point> points_;
  std::vector<std::size_t> starts_{0};
  std::unordered_map<Point, std::size_t> tree_at_;  // by root
};

}  // namespace permbench::two_movers
