// Two conditions under which a transitive group contains the alternating group. The signs of its generators
// then tell the alternating group from the symmetric one.
#include "bench/check/giants.hpp"

#include "algos/base/primes.hpp"
#include "bench/check/classes.hpp"
#include "bench/check/values.hpp"

namespace permbench::check {
namespace {

// Joins each point to its images, in time that follows the generators' supports.
bool is_transitive(const Subject& group) {
  const Charge charge(group.run.budget, group.degree * sizeof(Point));
  Classes classes(group.degree);
  std::size_t orbits = group.degree;
  for (const Permutation& generator : group.generators) {
    for (std::size_t i = 0; i < generator.entries(); ++i)
      orbits -= classes.join(generator.entry(i).point, generator.entry(i).image) ? 1 : 0;
    group.run.budget.spend(generator.entries());
  }
  return orbits == 1;
}

Order order_of_giant(const Subject& group) {
  require(is_transitive(group), "a group that is called a giant is not transitive");
  Order order = factorial(group.degree);
  for (const Permutation& generator : group.generators) {
    std::size_t transpositions = 0;
    for (const std::vector<Point>& cycle : generator.cycles()) transpositions += cycle.size() - 1;
    if (transpositions % 2 == 1) return order;
  }
  return group.degree < 2 ? order : order / 2;
}

}  // namespace

Order factorial(std::size_t n) {
  Order order;
  mpz_fac_ui(order.backend().data(), n);
  return order;
}

// Two cycles of length at most 3 that meet generate at least the alternating group of their points, and by
// induction so does a connected set of them.
Order order_by(const Subject& group, const cert::Step&, const cert::ShortCyclesStep&) {
  for (const Permutation& generator : group.generators) {
    std::size_t moved = 0;
    for (std::size_t i = 0; i < generator.entries(); ++i)
      moved += generator.entry(i).point != generator.entry(i).image ? 1 : 0;
    require(moved <= 3, "a generator that is called a short cycle moves more than three points");
  }
  return order_of_giant(group);
}

// The element's other cycles are shorter than p, so a power of it is a p-cycle. A transitive group with so
// long a prime cycle is primitive, and Jordan's theorem (1873) applies.
void check_jordan_cycle(const Point* element, Point first, std::size_t degree) {
  std::size_t length = 1;
  for (Point point = element[first]; point != first; point = element[point]) ++length;
  require(is_prime_number(length), "the cycle of a Jordan element has no prime length");
  require(2 * length > degree, "the cycle of a Jordan element holds at most half of the points");
  require(length + 3 <= degree, "the cycle of a Jordan element leaves out fewer than three points");
}

Order order_by(const Subject& group, const cert::Step& step, const cert::JordanStep& jordan) {
  Values values(group, step.lines, {jordan.element.letter});
  check_jordan_cycle(values[jordan.element.letter], group.point(jordan.point), group.degree);
  return order_of_giant(group);
}

}  // namespace permbench::check
