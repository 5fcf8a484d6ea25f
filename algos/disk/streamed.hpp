// Cooperman and Robinson's operations on permutations that lie on disk (§4.1, §4.3).
//
// All arrays have one length, at most the store's degree, and `x` is a permutation; `y` may hold anything.
// The traffic is given in arrays, for s splits: s is 0 when an array is one block, 1 while each bucket has a
// buffer, and grows with the logarithm of the degree from there. `z` is written once, and a pipe in order.
#pragma once

#include "algos/disk/disk_store.hpp"

namespace permbench {

// z = xy, that is z[i] = y[x[i]]. `z` may be `x`. Traffic 3 + 5s.
void streamed_product(DiskStore& store, const DiskSpan& z, const DiskSpan& x, const DiskSpan& y);

// The same, or packed_product where the plan allows it.
void quickest_product(DiskStore& store, const DiskSpan& z, const DiskSpan& x, const DiskSpan& y);

// The product of one or more permutations. While the workspace holds two arrays, each factor is read once and
// only `z` is written. The workspace must have a page.
void streamed_product_of(DiskStore& store, const DiskSpan& z, std::span<const DiskSpan> factors);
bool holds_two_arrays(DiskStore& store, std::uint64_t size);

// z = x⁻¹, that is z[x[i]] = i. Traffic 2 + 4s.
void streamed_inverse(DiskStore& store, const DiskSpan& z, const DiskSpan& x);

// z = x⁻¹y, that is z[x[i]] = y[i]. Traffic 3 + 4s.
void streamed_left_quotient(DiskStore& store, const DiskSpan& z, const DiskSpan& x, const DiskSpan& y);

}  // namespace permbench
