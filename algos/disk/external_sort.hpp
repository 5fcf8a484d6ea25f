// A merge sort of an array on disk, in any number of passes (Cooperman and Robinson, §4.2 and §4.3).
#pragma once

#include "algos/disk/disk_store.hpp"

namespace permbench {

// Sorts `keys`, and writes to `places` where each of them stood. Equal keys keep their order. The workspace
// must have four pages.
void sort_with_places(DiskStore& store, const DiskSpan& keys, const DiskSpan& places);

}  // namespace permbench
