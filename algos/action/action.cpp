#include "algos/action/action.hpp"

#include <bit>

namespace permbench {

Action::Action(std::size_t degree, std::span<const Permutation> generators)
    : Action(degree, generators.size()) {
  for (std::size_t index = 0; index < generators.size(); ++index) {
    const std::span<Point> images = (*this)[index];
    std::iota(images.begin(), images.end(), Point{0});
    for (std::size_t i = 0; i < generators[index].entries(); ++i) {
      const auto [point, image] = generators[index].entry(i);
      images[point] = image;
    }
  }
}

Action Action::induced(std::span<const Point> representatives, std::span<const Point> numbers) const {
  Action result(representatives.size(), generators_);
  for (std::size_t index = 0; index < generators_; ++index) {
    const std::span<const Point> images = (*this)[index];
    const std::span<Point> out = result[index];
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = numbers[images[representatives[i]]];
  }
  return result;
}

std::vector<Permutation> Action::permutations() const {
  std::vector<Permutation> result;
  result.reserve(generators_);
  for (std::size_t index = 0; index < generators_; ++index) {
    const std::span<const Point> images = (*this)[index];
    result.push_back(Permutation::from_images(Permutation::Unchecked{}, {images.begin(), images.end()}));
  }
  return result;
}

bool is_odd(std::span<const Point> images) {
  if (images.size() <= 64) {  // by inversions, which need no memory and no branch
    std::uint64_t earlier = 0;
    std::uint64_t inversions = 0;
    for (const Point image : images) {
      inversions ^= earlier >> image;
      earlier |= std::uint64_t{1} << image;
    }
    return std::popcount(inversions) % 2 == 1;
  }
  std::vector<std::uint8_t> seen(images.size());
  bool odd = false;
  for (std::size_t start = 0; start < images.size(); ++start) {
    if (seen[start] != 0) continue;
    for (Point point = images[start]; point != start; point = images[point]) {
      seen[point] = 1;
      odd = !odd;
    }
  }
  return odd;
}

bool is_odd(const Permutation& permutation) {
  if (permutation.is_identity()) return false;
  const Point first = permutation.entry(0).point;
  if (permutation.entry(permutation.entries() - 1).point - first + std::size_t{1} == permutation.entries()) {
    std::vector<Point> images(permutation.entries());
    for (std::size_t i = 0; i < images.size(); ++i) images[i] = permutation.entry(i).image - first;
    return is_odd(images);
  }
  bool odd = false;
  for (const auto& cycle : permutation.cycles()) odd = odd != (cycle.size() % 2 == 0);
  return odd;
}

}  // namespace permbench
