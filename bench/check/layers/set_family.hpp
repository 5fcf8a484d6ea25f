// A family of sets that tells the points apart. A permutation that fixes each set takes a point to one that
// lies in the same sets, and so fixes it: the action on the family is faithful.
#pragma once

#include <algorithm>
#include <map>

#include "bench/check/subject.hpp"

namespace permbench::check {

class SetFamily {
 public:
  SetFamily(const Subject& points, const std::vector<std::vector<Point>>& sets)
      : sets_(sets), budget_(points.run.budget), charge_(budget_, 8 * points.degree * sizeof(Point)) {
    std::vector<std::vector<Point>> sets_of_point(points.degree);
    for (std::vector<Point> set : sets) {
      charge_.add(3 * (set.size() + 16) * sizeof(Point));
      const auto number = static_cast<Point>(numbers_.size());
      for (const Point point : set) sets_of_point[points.point(point)].push_back(number);
      std::sort(set.begin(), set.end());
      require(std::adjacent_find(set.begin(), set.end()) == set.end() && numbers_.emplace(set, number).second,
              "a family has a set twice, or a set has a point twice");
    }
    std::sort(sets_of_point.begin(), sets_of_point.end());
    require(std::adjacent_find(sets_of_point.begin(), sets_of_point.end()) == sets_of_point.end(),
            "two points lie in the same sets of a family");
  }

  // The images of the sets. Refutes unless the permutation keeps the family.
  std::vector<Point> permuted_by(const std::vector<Point>& images) const {
    std::vector<Point> result;
    for (std::vector<Point> set : sets_) {
      for (Point& point : set) point = images[point];
      std::sort(set.begin(), set.end());
      budget_.spend(set.size() + 1);
      const auto found = numbers_.find(set);
      require(found != numbers_.end(), "a generator takes a set out of its family");
      result.push_back(found->second);
    }
    return result;
  }

 private:
  const std::vector<std::vector<Point>>& sets_;
  Budget& budget_;
  Charge charge_;
  std::map<std::vector<Point>, Point> numbers_;
};

}  // namespace permbench::check
