#include "algos/disk/block_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "algos/base/budget.hpp"
#include "algos/perm/kernels.hpp"
#include "permbench/errors.hpp"

namespace permbench {
namespace {

// Longer requests than 1 MiB gain little, and their buffers fall out of the CPU's cache.
constexpr std::uint64_t kLongestBuffer = std::uint64_t{1} << 18;
constexpr std::uint64_t kLeastOverlappingMemory = std::uint64_t{32} << 20;

std::uint64_t blocks_in(std::uint64_t size, std::uint64_t block) { return (size + block - 1) / block; }

// A permutation that fits in half of the memory is one block. Otherwise a smaller block keeps the random
// accesses of the middle phase in the CPU's cache, so far as the more numerous buckets still get the
// longest buffer.
std::uint64_t default_block(std::uint64_t degree, std::uint64_t memory) {
  constexpr std::uint64_t kCachedBlock = std::uint64_t{1} << 20;
  std::uint64_t block = std::bit_floor(memory / 2);
  if (degree <= block) return std::min(block, std::bit_ceil(std::max<std::uint64_t>(degree, kPagePoints)));
  if (memory * sizeof(Point) >= kLeastOverlappingMemory) block /= 2;  // for two lanes
  while (block > kCachedBlock && (blocks_in(degree, block / 2) + 1) * kLongestBuffer <= memory) block /= 2;
  return block;
}

PackedPlan packed_plan(std::uint64_t size, std::uint64_t block, std::uint64_t piece) {
  const std::uint64_t buckets = blocks_in(size, block);
  const std::uint64_t slots = blocks_in(size, PackedPlan::kLanes * piece) + 2 * buckets;  // of a lane
  // The middle phase holds a point and a byte for each entry of a bucket, the gaps between its runs, and a
  // piece too many.
  const std::uint64_t runs = block + block / sizeof(Point) + PackedPlan::kMostBuckets * kLinePoints + piece;
  return {.shift = static_cast<unsigned>(std::countr_zero(block)),
          .buckets = buckets,
          .piece = piece,
          .lane = PackedPlan::kSpareBuffers * piece + std::max(buckets * piece, runs),
          .room = PackedPlan::kLanes * piece * slots};
}

void check_sizes(std::uint64_t memory, std::uint64_t block) {
  if (block != 0 && block < sizeof(Point)) {
    throw InputError(
        fmt::format("--block: a block holds at least one point, which takes {} bytes", sizeof(Point)));
  }
  if (memory < kLeastDiskMemory) {
    throw MemoryLimitError(fmt::format("needs at least {} of memory, above the limit of {}",
                                       format_bytes(kLeastDiskMemory), format_bytes(memory)));
  }
  if (block > memory) {
    throw MemoryLimitError(fmt::format("cannot hold a --block of {} within a --memory of {}",
                                       format_bytes(block), format_bytes(memory)));
  }
}

}  // namespace

BlockPlan::BlockPlan(std::uint64_t degree, std::uint64_t memory, std::uint64_t block)
    : degree_(degree), block_is_given_(block != 0) {
  check_sizes(memory, block);
  const std::uint64_t points = memory / sizeof(Point);
  block_ = block == 0 ? default_block(degree, points)
                      : std::bit_floor(std::min(block / sizeof(Point), points / 2));
  // Eight buffers are enough to split two arrays in two.
  unit_ = std::min({block_, kPagePoints, std::bit_floor(points / 8)});
  // The 24 bytes that describe a buffer lie outside the workspace.
  most_buckets_ = std::clamp<std::uint64_t>(memory / 1024, 1024, 16384);
  overlaps_ = memory >= kLeastOverlappingMemory && std::min(degree, block_) >= kLongestBuffer;
  longest_chunk_ = overlaps_ ? 4 * kLongestBuffer : std::min(block_, kLongestBuffer);
  longest_buffer_ = std::min(block_, overlaps_ ? 2 * kLongestBuffer : kLongestBuffer);  // used in halves
  if (single_block()) {
    const std::uint64_t length = round_up(padded<Point>(std::max<std::uint64_t>(degree, 1)), unit_);
    chunk_ = std::min(length, std::max(longest_chunk_, kLongestBuffer));
    workspace_ = std::min(std::max(2 * length, length + 2 * chunk_), points / unit_ * unit_);
    chunk_ = std::min(chunk_, (workspace_ - length) / 2 / unit_ * unit_);
    return;
  }
  const std::uint64_t useful = std::max((overlaps_ ? 3 : 1) * (block_ + 2 * longest_chunk_),
                                        2 * (blocks_in(degree, block_) * longest_buffer_ + longest_chunk_));
  workspace_ = std::min(useful, points / unit_ * unit_);
  chunk_ = std::min(longest_chunk_, (workspace_ - block_) / 2 / unit_ * unit_);
}

Split BlockPlan::split(std::uint64_t size, unsigned arrays) const {
  const std::uint64_t units = workspace_ / unit_ / arrays;
  const std::uint64_t most = std::min(units - 1, most_buckets_ / arrays);
  auto shift = static_cast<unsigned>(std::countr_zero(block_));
  if (const std::uint64_t blocks = blocks_in(size, block_); blocks > most) {
    // §4.3. The bits of a block's number are shared evenly among the splits, which keeps the buffers long.
    const std::uint64_t bits = std::bit_width(blocks - 1);
    const std::uint64_t splits = blocks_in(bits, std::bit_width(most) - 1);
    shift += static_cast<unsigned>(bits - blocks_in(bits, splits));
  }
  const std::uint64_t buckets = blocks_in(size, std::uint64_t{1} << shift);
  const std::uint64_t longest = longest_buffer_ / unit_;
  // An array in order carries as much as all of its buckets, so it gets at least an eighth where that is
  // spare.
  const std::uint64_t chunk =
      std::min(longest_chunk_ / unit_, std::max(units / (buckets + 1), std::min(units / 8, units - buckets)));
  return {shift, buckets, chunk * unit_, std::min(longest, (units - chunk) / buckets) * unit_};
}

unsigned BlockPlan::depth(unsigned arrays) const {
  unsigned splits = 0;
  for (std::uint64_t size = degree_; size > block_; size = std::uint64_t{1} << split(size, arrays).shift)
    ++splits;
  return splits;
}

std::optional<PackedPlan> BlockPlan::packed(std::uint64_t size) const {
  constexpr std::uint64_t kLeastPiece = 32 * kPagePoints;
  constexpr std::uint64_t kLongestBlock = std::uint64_t{1} << 24;  // a place in it takes three bytes
  constexpr std::size_t kFewBuckets = 64;  // the open ends of more outgrow the first-level cache
  if (!overlaps_ || size <= block_) return std::nullopt;
  std::optional<PackedPlan> best;
  for (std::uint64_t piece = kLongestBuffer; piece >= kLeastPiece && !best; piece /= 2) {
    // A lane's first and last piece of a bucket may not fill their slots, so pieces are short beside a block.
    for (std::uint64_t block = 8 * piece; block <= std::min(kLongestBlock, PackedPlan::kMostBuckets * piece);
         block *= 2) {
      const PackedPlan plan = packed_plan(size, block, piece);
      if ((block == block_ || !block_is_given_) && plan.buckets <= PackedPlan::kMostBuckets &&
          PackedPlan::kLanes * plan.lane <= workspace_ && (!best || best->buckets > kFewBuckets)) {
        best = plan;
      }
    }
  }
  return best;
}

}  // namespace permbench
