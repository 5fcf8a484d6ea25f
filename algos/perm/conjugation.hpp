#pragma once

#include "algos/perm/perm_space.hpp"

namespace permbench {

// out = by⁻¹·element·by. `out` may be `element`.
template <class P>
void conjugate(PermSpace<P>& space, P* out, const P* element, const P* by) {
  const auto product = space.scratch();
  space.product(product, element, by);
  space.left_quotient(out, by, product);
}

// out = a⁻¹b⁻¹ab. `out` may be either.
template <class P>
void commutator(PermSpace<P>& space, P* out, const P* a, const P* b) {
  const auto ab = space.scratch();
  const auto ba = space.scratch();
  space.product(ab, a, b);
  space.product(ba, b, a);
  space.left_quotient(out, ba, ab);
}

}  // namespace permbench
