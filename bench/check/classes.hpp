#pragma once

#include <algorithm>
#include <vector>

#include "permbench/permutation.hpp"

namespace permbench::check {

// The classes into which some numbers have been joined.
class Classes {
 public:
  explicit Classes(std::size_t size) : parents_(Permutation().images(0, size)) {}

  Point leader(std::size_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return static_cast<Point>(member);
  }
  // Returns whether they were in different classes.
  bool join(Point a, Point b) {
    a = leader(a);
    b = leader(b);
    parents_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

 private:
  std::vector<Point> parents_;
};

}  // namespace permbench::check
