// What the tests of the operations on disk share.
#pragma once

#include <rapidcheck.h>

#include <vector>

#include "algos/disk/disk_store.hpp"

namespace permbench::disk_arrays {

using Images = std::vector<Point>;

inline void write_array(DiskStore& store, const DiskSpan& array, const Images& images) {
  for (std::size_t first = 0; first < images.size(); first += store.plan().chunk()) {
    const auto chunk = store.workspace().first(std::min(store.plan().chunk(), images.size() - first));
    std::copy_n(&images[first], chunk.size(), chunk.begin());
    array.write(first, chunk);
  }
}

inline Images read_array(DiskStore& store, const DiskSpan& array) {
  Images images;
  while (images.size() < array.size()) {
    const auto chunk = array.read(images.size(), store.workspace().first(store.plan().chunk()));
    images.insert(images.end(), chunk.begin(), chunk.end());
  }
  return images;
}

inline std::uint64_t drawn(std::uint64_t least, std::uint64_t most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

}  // namespace permbench::disk_arrays
