// A set of points that some letters keep, on which words are compared. Those letters get small tables of
// their own, and the images under a few words that recur are remembered.
#pragma once

#include <map>

#include "algos/proof/two_movers/tables.hpp"

namespace permbench::two_movers {

class TestPoints {
 public:
  // The points are distinct, and the letters take them to each other.
  TestPoints(const Tables& tables, std::vector<Point> points, const Letters& letters);

  std::size_t size() const { return points_.size(); }
  // Whether the products first · rest and own · last agree on the points. `own` is a word in those letters
  // and their inverses, and `first` and `last` recur.
  bool agree(const Letters& first, const Letters& rest, const Letters& own, const Letters& last);

 private:
  std::span<const Point> images_under(const Letters& word);

  const Tables& tables_;
  std::vector<Point> points_;
  std::map<Letter, PageArray<Point>> restricted_;  // on the places in points_
  std::map<Letters, PageArray<Point>> remembered_;
};

}  // namespace permbench::two_movers
