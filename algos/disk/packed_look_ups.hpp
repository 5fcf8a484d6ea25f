// The middle phase of packed_product.
#pragma once

#include "algos/disk/packed_buckets.hpp"

namespace permbench::packed {

// Replaces the places in every other bucket by their values in y. `x` is named if they are no permutation.
void look_up(const Lane& lane, std::span<const Pieces> buckets, const DiskSpan& x, const DiskSpan& y);

}  // namespace permbench::packed
