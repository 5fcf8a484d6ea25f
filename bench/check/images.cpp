#include "bench/check/images.hpp"

#include <sys/mman.h>

#include <memory>

namespace permbench::check {

Images blank_images(std::size_t degree) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  Images images;
  images.reserve(degree);
  void* start = images.data();
  if (std::size_t bytes = degree * sizeof(Point); std::align(kHugePage, kHugePage, start, bytes) != nullptr)
    madvise(start, bytes - bytes % kHugePage, MADV_HUGEPAGE);  // only advice, so a failure does not matter
  images.resize(degree);
  return images;
}

void gather(Point* out, std::span<const Point> places, const Point* table) {
  constexpr std::size_t kPointsInCache = std::size_t{1} << 20;
  if (places.size() <= kPointsInCache) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < places.size(); ++i) out[i] = table[places[i]];
    return;
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    look_ahead(places, i, table);
    out[i] = table[places[i]];
  }
}

}  // namespace permbench::check
