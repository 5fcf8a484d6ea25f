// The product of §4.1 on two threads, or *lanes*. A bucket keeps only an image's *place* in its block, which
// takes three bytes, so the traffic is 7½.
#pragma once

#include "algos/disk/disk_store.hpp"

namespace permbench {

// z = xy, as streamed_product. The store must have a PackedPlan for that size, and `z` is no pipe. `room` has
// PackedPlan::room points for the buckets, apart from `x` and `y`; `z` may be its start.
void packed_product(DiskStore& store, const DiskSpan& z, const DiskSpan& x, const DiskSpan& y,
                    const DiskSpan& room);

}  // namespace permbench
