#include "algos/perm/perm_block.hpp"

#include <sys/mman.h>

#include <algorithm>

#include "algos/perm/kernels.hpp"

namespace permbench {
namespace {

constexpr std::size_t kHugePageBytes = std::size_t{2} << 20;

}  // namespace

// What alignment skips is never touched, and so takes no memory.
PermBlock::PermBlock(std::size_t bytes) {
  const std::size_t alignment = bytes < kHugePageBytes ? kVectorBytes : kHugePageBytes;
  std::size_t room = bytes + alignment;
  memory_ = std::make_unique_for_overwrite<std::byte[]>(room);
  start_ = memory_.get();
  std::align(alignment, bytes, start_, room);
  if (bytes >= kHugePageBytes)
    madvise(start_, bytes / kHugePageBytes * kHugePageBytes, MADV_HUGEPAGE);  // a refusal costs only time
}

// Blocks double up to 256 KiB, so that a tiny group costs one small allocation. Large arrays are read at
// random, so their blocks are whole huge pages where memory is plentiful.
std::size_t next_block_bytes(std::size_t array, std::size_t held, Budget& budget) {
  if (array >= (64 << 10) && held >= kHugePageBytes && budget.fits(8 * (array + kHugePageBytes)))
    return (std::max(array, std::min(4 * array, 4 * kHugePageBytes)) + kHugePageBytes - 1) / kHugePageBytes *
           kHugePageBytes;
  return std::max<std::size_t>(std::clamp<std::size_t>(held, 4096, 256 << 10) / array, 1) * array;
}

}  // namespace permbench
