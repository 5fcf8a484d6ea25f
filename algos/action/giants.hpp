// Recognising the giants: the symmetric and the alternating group on the whole of an orbit.
#pragma once

#include <bit>
#include <span>

#include "algos/perm/cycle_length.hpp"
#include "algos/perm/input_elements.hpp"

namespace permbench {

// Jordan's theorem: a primitive group of degree n with a p-cycle, p prime and p <= n - 3, is a giant. An
// element with a cycle of prime length p > n/2 has a power that is a p-cycle, and a transitive group with
// such a cycle is primitive. There are such primes for every n >= 8.
inline constexpr std::size_t kLeastJordanDegree = 8;
bool is_jordan_length(std::size_t cycle_length, std::size_t degree);

// Transpositions that are transitive generate the symmetric group, and 3-cycles the alternating group.
// Whether every generator is one of these, all of one kind, or the identity.
bool are_short_cycles(std::span<const Permutation> generators);

// Looks for such an element among random ones, on an orbit of that degree. In a giant the cycle of a point is
// uniform in length, so the search ends early on groups in which long cycles are rare, or have few lengths.
class JordanSearch {
 public:
  explicit JordanSearch(std::size_t degree) : degree_(degree), over_(degree < kLeastJordanDegree) {}

  // Whether the element's cycle through `first`, a point of the orbit, proves a giant.
  template <class P>
  bool finds(const P* element, Point first) {
    std::size_t length = 1;
    for (Point point = element[first]; point != first; point = element[point]) ++length;
    return record(length);
  }
  // The same, given the length of that cycle.
  bool record(std::size_t length);
  bool is_over() const { return over_; }

 private:
  std::size_t degree_;
  bool over_;
  std::size_t draws_ = 0;
  std::size_t short_run_ = 0;
  std::vector<std::size_t> long_cycles_;
};

// The same for a transitive group.
template <class P>
bool finds_jordan_element(InputElements<P>& elements, std::size_t degree) {
  for (JordanSearch search(degree); !search.is_over();) {
    if (search.record(length_of_cycle(elements.next(), 0, degree))) return true;
  }
  return false;
}

}  // namespace permbench
