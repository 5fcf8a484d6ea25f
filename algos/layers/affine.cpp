#include "algos/layers/affine.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "algos/base/primes.hpp"
#include "algos/perm/conjugation.hpp"
#include "algos/perm/input_elements.hpp"
#include "algos/perm/words.hpp"

namespace permbench::layers {
namespace {

// The translations are the last term of a solvable group's derived series, and in a small insoluble group
// they are often powers of its elements.
class TranslationSearch {
 public:
  TranslationSearch(const VectorSpace& vectors, std::size_t degree, std::span<const Permutation> generators,
                    Budget& budget, Random& random)
      : vectors_(vectors),
        generators_(generators),
        space_(degree, "auto", budget),
        elements_(space_, generators, random) {}

  std::optional<std::vector<Point>> run() {
    constexpr std::size_t kRounds = 4;
    constexpr std::size_t kDerivedLength = 7;
    std::array<Scratch, 3> pool{Scratch(space_), Scratch(space_), Scratch(space_)};
    const Scratch other(space_);
    for (std::size_t round = 0; round < kRounds; ++round) {
      for (Point* element : pool) space_.copy(element, elements_.next());
      for (std::size_t depth = 0; depth < kDerivedLength; ++depth) {
        for (const Point* element : pool) {
          if (gives_coordinates(element)) return std::move(points_);
        }
        for (std::size_t i = 0; i < pool.size(); ++i) {
          conjugate<Point>(space_, other, pool[(i + 1) % pool.size()], elements_.next());
          commutator<Point>(space_, pool[i], pool[i], other);
        }
      }
    }
    return std::nullopt;
  }

 private:
  using Scratch = PermSpace<Point>::Scratch;

  // Takes a power of the element, and its conjugates, for the translations by a basis.
  bool gives_coordinates(const Point* element) {
    std::size_t length = 1;
    for (Point point = element[0]; point != 0; point = element[point]) ++length;
    if (length % vectors_.prime != 0) return false;
    const Scratch first = power<Point>(space_, element, length / vectors_.prime);
    const Scratch step(space_);
    space_.copy(step, first);
    points_.assign(1, 0);
    vector_of_.assign(space_.degree(), kUnlisted);
    vector_of_[0] = 0;
    for (std::size_t tries = 0; points_.size() < space_.degree(); ++tries) {
      if (tries == 16 + 2 * vectors_.dimension) return false;
      if (tries > 0) conjugate<Point>(space_, step, first, elements_.next());
      if (vector_of_[step[0]] == kUnlisted && !add_dimension(step)) return false;
    }
    std::vector<Point> images(space_.degree());
    return std::all_of(generators_.begin(), generators_.end(), [&](const Permutation& generator) {
      for (std::size_t i = 0; i < images.size(); ++i) images[i] = vector_of_[generator[points_[i]]];
      space_.budget().spend(images.size());
      return vectors_.is_affine(images);
    });
  }

  bool add_dimension(const Point* step) {
    for (std::size_t i = 0, count = points_.size() * (vectors_.prime - 1); i < count; ++i) {
      const Point point = step[points_[i]];
      if (vector_of_[point] != kUnlisted) return false;
      vector_of_[point] = static_cast<Point>(points_.size());
      points_.push_back(point);
    }
    return true;
  }

  static constexpr Point kUnlisted = ~Point{0};

  VectorSpace vectors_;
  std::span<const Permutation> generators_;
  PermSpace<Point> space_;
  InputElements<Point> elements_;
  std::vector<Point> points_;
  std::vector<Point> vector_of_;
};

}  // namespace

std::optional<VectorSpace> VectorSpace::of_size(std::size_t size) {
  const std::vector<Point> primes = prime_divisors(static_cast<Point>(size));
  if (primes.size() != 1) return std::nullopt;
  VectorSpace vectors{primes.front(), 0};
  for (; size > 1; size /= vectors.prime) ++vectors.dimension;
  return vectors;
}

Point VectorSpace::difference(Point left, Point right) const {
  if (prime == 2) return left ^ right;
  const auto of_digits = [this](Point a, Point b) { return a >= b ? a - b : a + (prime - b); };
  if (dimension == 1) return of_digits(left, right);
  Point result = 0;
  for (Point unit = 1; left != right; unit *= prime, left /= prime, right /= prime)
    result += unit * of_digits(left % prime, right % prime);
  return result;
}

// Each vector is an earlier one plus the basis vector of its leading digit.
bool VectorSpace::is_affine(std::span<const Point> images) const {
  for (std::size_t unit = 1; unit < images.size(); unit *= prime) {
    const Point step = difference(images[unit], images[0]);
    for (std::size_t vector = unit + 1; vector < unit * prime; ++vector) {
      if (difference(images[vector], images[vector - unit]) != step) return false;
    }
  }
  return true;
}

std::optional<std::vector<Point>> affine_coordinates(const VectorSpace& vectors, std::size_t degree,
                                                     std::span<const Permutation> generators, Budget& budget,
                                                     Random& random) {
  if (degree > 4) return TranslationSearch(vectors, degree, generators, budget, random).run();
  std::vector<Point> points(degree);  // S2, S3 and S4 are affine under any numbering
  std::iota(points.begin(), points.end(), Point{0});
  return points;
}

}  // namespace permbench::layers
