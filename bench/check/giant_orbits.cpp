// Let the group be a giant on an orbit O. If a prime divides an element's order on O and not on another
// orbit, a power is trivial on just that one, so the kernel of the action there induces at least Alt(O).
// Alt(O) is perfect, so the repeated commutators of such kernels for all other orbits induce it too, and are
// trivial elsewhere. So Alt(O) lies in the group, and the quotient keeps only the sign on O.
#include <algorithm>

#include "algos/base/primes.hpp"
#include "bench/check/giants.hpp"
#include "bench/check/renumbering.hpp"
#include "bench/check/values.hpp"

namespace permbench::check {
namespace {

// Bit p is set if the prime p divides the order.
using SmallPrimes = std::uint64_t;

std::vector<SmallPrimes> primes_by_orbit(const Subject& group, const Orbits& orbits, const Point* element) {
  std::vector<SmallPrimes> primes(orbits.size());
  std::vector<bool> seen(group.degree);
  for (std::size_t orbit = 0; orbit < orbits.size(); ++orbit) {
    for (const Point first : orbits[orbit]) {
      Point length = 0;
      for (Point point = first; !seen[point]; point = element[point], ++length) seen[point] = true;
      for (const Point prime : prime_divisors(length))
        primes[orbit] |= prime < 64 ? SmallPrimes{1} << prime : 0;
    }
  }
  group.run.budget.spend(group.degree);
  return primes;
}

// The element with each giant's points fixed, but for a swap of the largest two where it is odd.
Permutation with_signs_alone(const Subject& group, const Point* element,
                             const std::vector<std::vector<Point>>& giants) {
  std::vector<Point> images(element, element + group.degree);
  for (const std::vector<Point>& orbit : giants) {
    bool odd = false;
    for (const Point point : orbit) {
      for (; images[point] != point; odd = !odd) std::swap(images[point], images[images[point]]);
    }
    if (odd) std::swap(images[orbit[orbit.size() - 2]], images[orbit.back()]);
  }
  group.run.budget.spend(group.degree);
  return Permutation::from_images(Permutation::Unchecked{}, std::move(images));
}

}  // namespace

Order order_by(const Subject& group, const cert::Step& step, const cert::GiantOrbitsStep& claim) {
  require(step.parts.size() == 1, "giants on orbits lack the one part for their quotient");
  Values values(group, step.lines, letters_in(claim), Values::with_inputs);
  const Perms generators = values.all_inputs();
  Charge charge(group.run.budget, (generators.size() + 2) * group.degree * sizeof(Point));
  std::vector<Point> roots;
  for (const cert::JordanStep& giant : claim.giants) roots.push_back(group.point(giant.point));
  for (Point point = 0; point < group.degree; ++point) roots.push_back(point);
  const Orbits orbits(group, generators, roots);

  charge.add(claim.separators.size() * orbits.size() * sizeof(SmallPrimes));
  std::vector<std::vector<SmallPrimes>> primes;
  for (const Point* element : values[claim.separators])
    primes.push_back(primes_by_orbit(group, orbits, element));

  Order order = 1;
  std::vector<std::vector<Point>> giants;
  for (const cert::JordanStep& giant : claim.giants) {
    const std::size_t own = giants.size();
    require(own < orbits.size() && orbits[own].front() == giant.point, "two giants lie on one orbit");
    check_jordan_cycle(values[giant.element.letter], giant.point, orbits[own].size());
    for (std::size_t other = 0; other < orbits.size(); ++other) {
      const auto separates = [&](const std::vector<SmallPrimes>& on) { return (on[own] & ~on[other]) != 0; };
      require(other == own || std::any_of(primes.begin(), primes.end(), separates),
              "no element tells a giant's orbit from another orbit");
    }
    group.run.budget.spend(orbits.size());
    std::vector<Point>& points = giants.emplace_back(orbits[own].begin(), orbits[own].end());
    std::sort(points.begin(), points.end());
    order *= factorial(points.size()) / 2;
  }

  std::vector<Permutation> quotient;
  for (const Point* generator : generators) quotient.push_back(with_signs_alone(group, generator, giants));
  const std::size_t degree = renumber_moved_points(quotient, group.run.budget).size();
  return order * order_by_step({degree, quotient, group.run}, step.parts.front());
}

}  // namespace permbench::check
