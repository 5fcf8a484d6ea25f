// The entries of arrays on disk at a few scattered places.
#pragma once

#include <span>

#include "algos/disk/block_file.hpp"

namespace permbench {

// Among many at once, a random access costs about as much as reading this many points in order.
inline constexpr std::uint64_t kPointsPerAccess = 16384;

struct LookUp {
  const DiskSpan* array;
  Point* index;  // which the entry replaces
};

// Reorders `look_ups`. It reads the pages that they need through `buffer`, which is whole pages. Pages that
// lie close together go in one request, and as many requests as the buffer holds are under way at once.
void look_up_all(std::span<LookUp> look_ups, std::span<Point> buffer);
void look_up_all(const DiskSpan& array, std::span<Point> indices, std::span<Point> buffer);

}  // namespace permbench
