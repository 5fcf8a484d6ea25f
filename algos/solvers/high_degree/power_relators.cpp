#include "algos/solvers/high_degree/power_relators.hpp"

#include <algorithm>

namespace permbench::high_degree {

std::optional<Letters> short_power_fixing(const TableAction& action, const Letters& word,
                                          const std::vector<Point>& points) {
  constexpr std::size_t kMostLetters = 256;
  Letters power;
  std::vector<Point> images = points;
  while (power.size() + word.size() <= kMostLetters) {
    power.insert(power.end(), word.begin(), word.end());
    action.trace(word, images);
    if (images == points) return power;
  }
  return std::nullopt;
}

// Many cycles are walked at once, from points that no earlier walk has met. Without room for those marks,
// every point is a start. In files the power is made by squaring.
std::optional<Point> point_moved_by_power(const TableAction& action, const Letters& word,
                                          std::uint64_t exponent) {
  if (exponent % 2 == 0 && word.size() == 1 && action.inverse(word) == word) return std::nullopt;
  if (action.workshop().disk != nullptr) {
    Letters power;
    for (; exponent > 0; --exponent) power.insert(power.end(), word.begin(), word.end());
    return action.moved_point(power);
  }
  Budget& budget = action.workshop().budget;
  const std::uint64_t degree = action.degree();
  std::optional<PointBits> met;
  if (budget.fits(degree / 8 + budget.memory_limit() / 8)) met.emplace(budget, degree);
  const std::uint64_t length = std::min(action.workshop().batch() / 2, degree / exponent + 1);
  const PageArray<Point> starts(budget, length);
  const PageArray<Point> walkers(budget, length);
  for (std::uint64_t next = 0; next < degree;) {
    std::size_t count = 0;
    for (; count < length && next < degree; ++next) {
      if (!met || !met->contains(static_cast<Point>(next))) starts[count++] = static_cast<Point>(next);
    }
    const std::span<Point> images = walkers.all().first(count);
    std::copy_n(starts.begin(), count, images.begin());
    for (std::uint64_t step = 0; step < exponent; ++step) {
      action.trace(word, images);
      if (!met) continue;
      for (const Point image : images) met->insert(image);
    }
    const auto [image, start] = std::mismatch(images.begin(), images.end(), starts.begin());
    if (image != images.end()) return *start;
  }
  return std::nullopt;
}

}  // namespace permbench::high_degree
