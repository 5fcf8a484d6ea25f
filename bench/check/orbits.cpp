#include "bench/check/orbits.hpp"

#include <algorithm>

namespace permbench::check {

Orbits::Orbits(const Subject& group, const Perms& generators, std::span<const Point> roots, Blocks blocks)
    : charge_(group.run.budget, group.degree / 8) {
  charge_.make_room(starts_, 1, group.degree + 1);
  starts_.push_back(0);
  std::vector<bool> seen(group.degree);
  const auto reach = [&](Point point) {
    if (seen[point]) return;
    seen[point] = true;
    points_.push_back(point);
  };
  for (const Point root : roots) {
    if (seen[root]) continue;
    charge_.make_room(points_, 1, group.degree);
    reach(root);
    // A layer at a time, so that the loads of one pass do not wait for each other.
    for (std::size_t first = starts_.back(), last = first + 1; first < last; last = points_.size()) {
      for (const Point* generator : generators) {
        charge_.make_room(points_, last - first, group.degree);
        for (std::size_t i = first; i < last; ++i) {
          look_ahead(points_, i, generator);
          reach(blocks.of(generator[points_[i]]));
        }
      }
      group.run.budget.spend((last - first) * generators.size());
      first = last;
    }
    charge_.make_room(starts_, 1, group.degree + 1);
    starts_.push_back(static_cast<Point>(points_.size()));
  }
}

Forest::Forest(const Subject& group, Blocks blocks)
    : budget_(group.run.budget),
      charge_(budget_, sizeof(std::uint16_t) * group.degree),
      blocks_(blocks),
      edges_(group.degree, kUnreached) {}

void Forest::add_label(const Point* label, const Point* inverse) {
  if (letters_.size() >= kRoot) throw LimitError("check takes at most 32,767 labels in a tree");
  letters_.push_back(label);
  letters_.push_back(inverse);
}

void Forest::visit(std::size_t first, std::size_t last, std::size_t letter) {
  const Point* images = letters_[letter];
  charge_.make_room(points_, last - first, edges_.size());
  for (std::size_t i = first; i < last; ++i) {
    look_ahead(points_, i, images);
    const Point image = blocks_.of(images[points_[i]]);
    if (reaches(image)) continue;
    edges_[image] = static_cast<std::uint16_t>(letter);
    points_.push_back(image);
  }
  budget_.spend(last - first);
}

void Forest::grow(Point root, std::size_t size) {
  charge_.make_room(points_, size, edges_.size());
  const std::size_t full = points_.size() + size;
  edges_[root] = kRoot;
  points_.push_back(root);
  for (std::size_t first = points_.size() - 1; points_.size() < full;) {
    const std::size_t last = points_.size();
    require(first < last, "the labels of a tree do not reach its whole orbit");
    for (std::size_t letter = 0; letter < letters_.size() && points_.size() < full; ++letter)
      visit(first, last, letter);
    first = last;
  }
}

void Forest::extend(const Point* label, const Point* inverse) {
  add_label(label, inverse);
  visit(0, points_.size(), letters_.size() - 2);
}

Point Forest::append_to_root(Perms& word, Point point) const {
  while (!is_root(point)) {
    word.push_back(letters_[edges_[point] ^ 1U]);
    point = blocks_.of(word.back()[point]);
  }
  return point;
}

Point Forest::append_from_root(Perms& word, Point point) const {
  const auto start = static_cast<std::ptrdiff_t>(word.size());
  while (!is_root(point)) {
    word.push_back(letters_[edges_[point]]);
    point = blocks_.of(letters_[edges_[point] ^ 1U][point]);
  }
  std::reverse(word.begin() + start, word.end());
  return point;
}

}  // namespace permbench::check
