#include "algos/perm/perm_block.hpp"

#include <sys/mman.h>

#include <algorithm>

#include "algos/perm/kernels.hpp"

namespace permbench {
namespace {

constexpr std::size_t kHugePageBytes = std::size_t{2} << 20;

}  // namespace

// Only the aligned stretches of 2 MiB can become huge pages. A refusal costs only time.
PermBlock::PermBlock(std::size_t bytes)
    : memory_(std::make_unique_for_overwrite<std::byte[]>(bytes + kVectorBytes)), start_(memory_.get()) {
  std::size_t room = bytes + kVectorBytes;
  std::align(kVectorBytes, bytes, start_, room);
  if (void* huge = start_;
      bytes >= kHugePageBytes && std::align(kHugePageBytes, kHugePageBytes, huge, room) != nullptr)
    madvise(huge, room / kHugePageBytes * kHugePageBytes, MADV_HUGEPAGE);
}

// Blocks double up to 256 KiB, so that a tiny group costs one small allocation. Large arrays are read at
// random, so where memory is plentiful their blocks hold a few huge pages.
std::size_t next_block_bytes(std::size_t array, std::size_t held, Budget& budget) {
  constexpr std::size_t kLargeBlock = 4 * kHugePageBytes;
  if (array >= (64 << 10) && held >= kLargeBlock && budget.fits(8 * kLargeBlock))
    return std::max<std::size_t>(kLargeBlock / array, 1) * array;
  return std::max<std::size_t>(std::clamp<std::size_t>(held, 4096, 256 << 10) / array, 1) * array;
}

}  // namespace permbench
