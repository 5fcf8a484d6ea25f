// What the families are built from, and the families themselves, one list a source file.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "algos/base/primes.hpp"
#include "generators/families/family.hpp"
#include "generators/families/request.hpp"

namespace permbench {

// A permutation given by a rule: replaces each 0-based point by its image.
using PointMap = std::function<void(std::span<Point>)>;

struct MappedGenerators {
  Point degree;
  std::vector<PointMap> maps;
};

struct Family {
  FamilyInfo info;
  FamilyGroup (*make)(FamilyRequest&);
  // The same generators as rules in constant memory, for the members that have such a form.
  std::optional<MappedGenerators> (*as_maps)(FamilyRequest&) = nullptr;
};

std::vector<Family> knuth_families();
std::vector<Family> giant_families();
std::vector<Family> small_base_families();
std::vector<Family> linear_families();
std::vector<Family> rank_one_families();
std::vector<Family> product_families();
std::vector<Family> subdirect_families();
std::vector<Family> tree_families();
std::vector<Family> puzzle_families();
std::vector<Family> graph_families();
std::vector<Family> vector_orbit_families();

FamilyGroup family_group(Point degree, std::vector<Permutation> generators, Order order);

// The permutation of 1, ..., n with these images of 0, ..., n - 1.
Permutation from_zero_based(std::vector<Point> images);

// The images of 0, ..., degree - 1.
std::vector<Point> image_table(Point degree, const PointMap& map, Budget& budget);
// The permutations of 1, ..., degree that the maps stand for. Reserves their memory first.
std::vector<Permutation> tabulate(const MappedGenerators& generators, FamilyRequest& request);

template <class Rule>
PointMap pointwise(Rule image_of) {
  return [image_of = std::move(image_of)](std::span<Point> points) mutable {
    for (Point& point : points) point = static_cast<Point>(image_of(point));
  };
}

// Moves each of first, ..., first + length - 1 forward by `shift` places, cyclically.
Permutation rotation(Point first, Point length, Point shift = 1);

// A transposition and an n-cycle of 0, ..., n - 1, as far as they differ from the identity and each other.
std::vector<std::function<Point(Point)>> symmetric_rules(Point n);

// Moves the blocks bm, ..., bm + m - 1 as `rule` moves the numbers b.
PointMap moving_blocks(Point m, std::function<Point(Point)> rule);

// Of the permutation with these images of 0, 1, ..., fixed points included.
std::vector<Point> cycle_lengths(const std::vector<Point>& images, Budget& budget);

// On the points 1, ..., n, for n = 11, 12, 22, 23 or 24.
std::vector<Permutation> mathieu_generators(Point n);

Order factorial(Point n);
Order power(const Order& base, std::uint64_t exponent);
// The memory that GMP takes to compute n!, at most.
double factorial_bytes(double n);

}  // namespace permbench
