// The product of §4.1 on two threads, or *lanes*. A bucket keeps only an image's *place* in its block, which
// takes three bytes, so the traffic is 7½.
#pragma once

#include <functional>

#include "algos/disk/disk_store.hpp"

namespace permbench {

// Is shown the images of first, first + 1, ..., from either thread.
using ChunkObserver = std::function<void(std::uint64_t first, std::span<const Point> images)>;

// z = xy, as streamed_product. The store must have a PackedPlan for that size, and `z` is no pipe. `room` has
// PackedPlan::room points for the buckets, apart from `x` and `y`; `z` may be its start. `observe` sees all
// of `z`.
void packed_product(DiskStore& store, const DiskSpan& z, const DiskSpan& x, const DiskSpan& y,
                    const DiskSpan& room, const ChunkObserver& observe = {});

}  // namespace permbench
