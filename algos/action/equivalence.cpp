#include "algos/action/equivalence.hpp"

#include <algorithm>

#include "algos/base/random.hpp"

namespace permbench {

std::vector<std::uint64_t> cycle_signatures(const Action& action) {
  std::vector<std::uint64_t> signatures(action.degree());
  std::vector<Point> seen_by(action.degree());  // the last generator, counted from 1, whose cycle was walked
  for (Point generator = 1; generator <= action.generators(); ++generator) {
    const std::span<const Point> images = action[generator - 1];
    for (Point start = 0; start < images.size(); ++start) {
      if (images[start] == start || seen_by[start] == generator) continue;
      std::uint64_t length = 0;
      for (Point point = start; seen_by[point] != generator; point = images[point], ++length)
        seen_by[point] = generator;
      const std::uint64_t term = Random::mix(length << 32 | generator);
      for (Point point = start; length > 0; point = images[point], --length) signatures[point] += term;
    }
  }
  return signatures;
}

std::uint64_t SignedOrbit::hash() const {
  std::uint64_t sum = points.size();
  for (const Point point : points) sum += Random::mix(signatures[point]);
  return sum;
}

// A hash of the generators' images, with the points numbered breadth first from the root.
std::uint64_t OrbitFingerprints::walk(const Action& action, Point root, std::size_t most_points) {
  if (numbers_.size() < action.degree()) numbers_.resize(action.degree());
  std::uint64_t hash = 0;
  walked_.assign(1, root);
  numbers_[root] = 1;
  for (std::size_t next = 0; next < std::min(walked_.size(), most_points); ++next) {
    for (std::size_t generator = 0; generator < action.generators(); ++generator) {
      const Point image = action[generator][walked_[next]];
      if (numbers_[image] == 0) {
        walked_.push_back(image);
        numbers_[image] = static_cast<Point>(walked_.size());
      }
      hash = Random::mix(hash + numbers_[image]);
    }
  }
  for (const Point point : walked_) numbers_[point] = 0;
  return hash;
}

// The least hash of a whole walk, over the roots whose surroundings are of the rarest kind.
std::uint64_t OrbitFingerprints::operator()(const SignedOrbit& orbit) {
  constexpr std::size_t kNearby = 32;
  constexpr std::size_t kMostRoots = 32;
  std::vector<std::pair<std::uint64_t, Point>> kinds;
  kinds.reserve(orbit.points.size());
  for (const Point point : orbit.points)
    kinds.emplace_back(walk(orbit.action, point, kNearby) + orbit.signatures[point], point);
  std::sort(kinds.begin(), kinds.end());
  if (kinds.size() <= kNearby) return kinds.front().first;

  std::size_t rarest = 0;
  std::size_t count = kinds.size();
  for (std::size_t first = 0, end = 0; first < kinds.size(); first = end) {
    while (end < kinds.size() && kinds[end].first == kinds[first].first) ++end;
    if (end - first >= count) continue;
    rarest = first;
    count = end - first;
  }
  std::uint64_t least = ~std::uint64_t{0};
  for (std::size_t i = 0; i < std::min(count, kMostRoots); ++i)
    least = std::min(least, walk(orbit.action, kinds[rarest + i].second, kinds.size()));
  return least;
}

// A map that commutes with the generators is fixed by one image. It is onto, since the group is transitive
// on `to`, and so a bijection between orbits of one size.
bool EquivalenceSearch::extends(const SignedOrbit& from, const SignedOrbit& to, Point point, Point image) {
  if (images_.size() < from.action.degree()) images_.resize(from.action.degree(), kUnmapped);
  for (const Point earlier : mapped_) images_[earlier] = kUnmapped;
  mapped_.assign(1, point);
  images_[point] = image;
  for (std::size_t next = 0; next < mapped_.size(); ++next) {
    for (std::size_t generator = 0; generator < from.action.generators(); ++generator) {
      const Point source = from.action[generator][mapped_[next]];
      const Point target = to.action[generator][images_[mapped_[next]]];
      if (images_[source] == target) continue;
      if (images_[source] != kUnmapped || from.signatures[source] != to.signatures[target]) return false;
      images_[source] = target;
      mapped_.push_back(source);
    }
  }
  return true;
}

bool EquivalenceSearch::find(const SignedOrbit& from, const SignedOrbit& to) {
  if (from.points.size() != to.points.size()) return false;
  const Point point = from.points.front();
  std::size_t visited = 0;
  for (const Point image : to.points) {
    if (from.signatures[point] != to.signatures[image]) continue;
    if (extends(from, to, point, image)) return true;
    visited += mapped_.size();
    if (visited > 64 * from.points.size()) break;
  }
  return false;
}

}  // namespace permbench
