// Orbits and Schreier trees of whole permutations, on points or on blocks.
#pragma once

#include "bench/check/images.hpp"
#include "bench/check/subject.hpp"

namespace permbench::check {

// Each permutation is the array of its images. As a word, the list is their product from left to right.
using Perms = std::vector<const Point*>;

// A block is named by one of its points. `names` has that name for each point, or is null for single points.
struct Blocks {
  const Point* names = nullptr;

  Point of(Point point) const { return names == nullptr ? point : names[point]; }
};

// The orbits that meet `roots`. Each starts with the first root that lies in it.
class Orbits {
 public:
  Orbits(const Subject& group, const Perms& generators, std::span<const Point> roots, Blocks blocks = {});

  std::size_t size() const { return starts_.size() - 1; }
  std::span<const Point> operator[](std::size_t index) const {
    return points().subspan(starts_[index], starts_[index + 1] - starts_[index]);
  }
  std::span<const Point> points() const { return points_; }

 private:
  Charge charge_;
  std::vector<Point> points_;
  std::vector<Point> starts_;
};

// Trees whose edges are labels and their inverses.
class Forest {
 public:
  explicit Forest(const Subject& group, Blocks blocks = {});

  void add_label(const Point* label, const Point* inverse);
  // Grows a tree breadth first until it has `size` points, which must be the length of the root's orbit under
  // a group that holds the labels. Refutes if the labels do not reach so many.
  void grow(Point root, std::size_t size);
  // Adds a label, and the images under it of the points that the trees hold.
  void extend(const Point* label, const Point* inverse);

  bool reaches(Point point) const { return edges_[point] != kUnreached; }
  bool is_root(Point point) const { return edges_[point] == kRoot; }
  std::span<const Point> points() const { return points_; }

  // Append the word that takes a point to its root, or the root to it, and return the root.
  Point append_to_root(Perms& word, Point point) const;
  Point append_from_root(Perms& word, Point point) const;

 private:
  static constexpr std::uint16_t kUnreached = 0xffff;
  static constexpr std::uint16_t kRoot = 0xfffe;

  void visit(std::size_t first, std::size_t last, std::size_t letter);

  Budget& budget_;
  Charge charge_;
  Blocks blocks_;
  Perms letters_;                     // each label, and then its inverse
  std::vector<std::uint16_t> edges_;  // by point, the letter that leads to it from its parent
  std::vector<Point> points_;
};

}  // namespace permbench::check
