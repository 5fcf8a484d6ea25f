// The order of one permutation is the least common multiple of the lengths of its cycles.
#include <set>

#include "bench/check/subject.hpp"

namespace permbench::check {

Order order_by(const Subject& group, const cert::Step&, const cert::CyclicStep&) {
  const Permutation* only = nullptr;
  for (const Permutation& generator : group.generators) {
    if (generator.is_identity()) continue;
    require(only == nullptr || generator == *only, "a group that is called cyclic has two generators");
    only = &generator;
  }
  if (only == nullptr) return 1;
  std::set<std::size_t> lengths;
  for (const std::vector<Point>& cycle : only->cycles()) lengths.insert(cycle.size());
  Order order = 1;
  for (const std::size_t length : lengths) order = lcm(order, Order(length));
  return order;
}

}  // namespace permbench::check
