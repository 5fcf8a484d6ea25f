// Two orbits are equivalent when a bijection between them commutes with every generator. The group then
// acts on one exactly as on the other.
#pragma once

#include "algos/action/action.hpp"

namespace permbench {

// For each point, a hash of the lengths of its cycles under the generators. An equivalence preserves it.
std::vector<std::uint64_t> cycle_signatures(const Action& action);

struct SignedOrbit {
  const Action& action;
  std::span<const std::uint64_t> signatures;  // the action's
  std::span<const Point> points;

  // Equal for equivalent orbits.
  std::uint64_t hash() const;
};

// A hash that tells apart orbits whose generators have the same cycle lengths. It costs up to 64 walks of the
// orbit. Equivalent orbits have equal ones, unless more than 32 points look alike from nearby and not from
// afar.
class OrbitFingerprints {
 public:
  std::uint64_t operator()(const SignedOrbit& orbit);

 private:
  std::uint64_t walk(const Action& action, Point root, std::size_t most_points);

  std::vector<Point> numbers_;  // by point: its place in the walk, from 1, or 0
  std::vector<Point> walked_;
};

class EquivalenceSearch {
 public:
  // Whether it found an equivalence. It gives up after work in proportion to the orbits' size.
  bool find(const SignedOrbit& from, const SignedOrbit& to);
  // Whether there is one that takes `point` to `image`, between orbits of one size.
  bool extends(const SignedOrbit& from, const SignedOrbit& to, Point point, Point image);
  // The image of a point of `from` under the last one found.
  Point operator[](Point point) const { return images_[point]; }

 private:
  static constexpr Point kUnmapped = ~Point{0};

  std::vector<Point> images_;
  std::vector<Point> mapped_;
};

}  // namespace permbench
