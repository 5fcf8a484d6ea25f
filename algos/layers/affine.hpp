// Affine groups. A vector of GF(p)^d is the number whose digits in base p are its entries.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "algos/base/budget.hpp"
#include "algos/base/random.hpp"
#include "permbench/permutation.hpp"

namespace permbench::layers {

struct VectorSpace {
  Point prime = 0;
  Point dimension = 0;

  // Nothing unless `size` is a power of a prime.
  static std::optional<VectorSpace> of_size(std::size_t size);

  Point difference(Point left, Point right) const;
  // Whether the permutation of all vectors with these images is a linear map followed by a translation.
  bool is_affine(std::span<const Point> images) const;
};

// Looks for the translations of a transitive group. Returns the point at each vector, under which every
// generator has been checked to be affine.
std::optional<std::vector<Point>> affine_coordinates(const VectorSpace& vectors, std::size_t degree,
                                                     std::span<const Permutation> generators, Budget& budget,
                                                     Random& random);

}  // namespace permbench::layers
