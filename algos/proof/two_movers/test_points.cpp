#include "algos/proof/two_movers/test_points.hpp"

#include <algorithm>
#include <numeric>

#include "algos/perm/gather.hpp"

namespace permbench::two_movers {

TestPoints::TestPoints(const Tables& tables, std::vector<Point> points, const Letters& letters)
    : tables_(tables), points_(std::move(points)) {
  std::sort(points_.begin(), points_.end());
  for (const Letter letter : letters) {
    const PageArray<Point>& forward = restricted_[letter] = {tables.budget(), size()};
    const PageArray<Point>& backward = restricted_[letter ^ 1U] = {tables.budget(), size()};
    for (Point place = 0; place < size(); ++place) {
      const auto image =
          std::lower_bound(points_.begin(), points_.end(), tables.image(points_[place], {&letter, 1}));
      forward[place] = static_cast<Point>(image - points_.begin());
      backward[forward[place]] = place;
    }
  }
}

// Valid until the next call. What is remembered takes about half a table at most.
std::span<const Point> TestPoints::images_under(const Letters& word) {
  if (const auto found = remembered_.find(word); found != remembered_.end()) return found->second.all();
  if (remembered_.size() > std::max<std::size_t>(2, tables_.degree() / size() / 2)) remembered_.clear();
  const PageArray<Point>& images = remembered_[word] = {tables_.budget(), size()};
  std::copy(points_.begin(), points_.end(), images.begin());
  tables_.trace(word, images.all());
  return images.all();
}

bool TestPoints::agree(const Letters& first, const Letters& rest, const Letters& own, const Letters& last) {
  const std::span<const Point> start = images_under(first);
  std::vector<Point> left(start.begin(), start.end());
  tables_.trace(rest, left);
  std::vector<Point> right(size());
  std::iota(right.begin(), right.end(), Point{0});
  for (const Letter letter : own) {
    const Point* const places = restricted_.at(letter).begin();
    for (Point& place : right) place = places[place];
    tables_.budget().spend(size());
  }
  gather_in_place(right, images_under(last).data());
  return left == right;
}

}  // namespace permbench::two_movers
