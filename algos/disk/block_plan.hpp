// How the streamed operations divide their memory (Cooperman and Robinson, §4.1 and §4.3).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "permbench/permutation.hpp"

namespace permbench {

// Direct I/O needs offsets, lengths and addresses that are multiples of the disk's sector, at most this.
inline constexpr std::size_t kPageBytes = 4096;
inline constexpr std::size_t kPagePoints = kPageBytes / sizeof(Point);
inline constexpr std::size_t kLinePoints = 64 / sizeof(Point);  // in a line of the cache
inline constexpr std::uint64_t kLeastDiskMemory = 256;

constexpr std::uint64_t round_up(std::uint64_t count, std::uint64_t unit) {
  return (count + unit - 1) / unit * unit;
}

// One distribution of arrays into buckets. All sizes are in points.
struct Split {
  unsigned shift;  // a bucket takes 2^shift consecutive keys
  std::size_t buckets;
  std::size_t chunk;   // the buffer of an array that is read in order
  std::size_t buffer;  // the buffer of one bucket
};

// The sizes of a packed_product, in points.
struct PackedPlan {
  static constexpr std::size_t kLanes = 2;
  static constexpr std::size_t kMostBuckets = 256;  // on disk, and of runs in a bucket
  static constexpr std::size_t kSpareBuffers = 21;  // a lane's, beside one for each bucket

  unsigned shift;  // a bucket takes 2^shift consecutive keys
  std::size_t buckets;
  std::size_t piece;   // the length of every buffer, chunk and slot: a power of two
  std::size_t lane;    // the memory of each
  std::uint64_t room;  // the slots of both
};

// The sizes for permutations of one degree, in points. They depend on nothing but the arguments.
class BlockPlan {
 public:
  // `memory` and `block` are in bytes. The block is rounded down to a power of two, and to half of the
  // memory; 0 picks one. Throws InputError and MemoryLimitError.
  BlockPlan(std::uint64_t degree, std::uint64_t memory, std::uint64_t block);

  std::uint64_t degree() const { return degree_; }
  // The paper's b: the longest segment of a permutation that is worked on in memory.
  std::size_t block() const { return block_; }
  bool single_block() const { return degree_ <= block_; }
  // All of the memory that the operations use.
  std::size_t workspace() const { return workspace_; }
  // The buffer of each of two arrays that are read in order, with or without a block beside them.
  std::size_t chunk() const { return chunk_; }
  // Whether every request starts on a page, as direct I/O requires.
  bool page_aligned() const { return unit_ == kPagePoints; }
  // Whether the buffers are long enough to be shared between computing and I/O.
  bool overlaps() const { return overlaps_; }
  // How many blocks are worked on at once, each by a thread with a block and two chunks of its own.
  unsigned lanes() const { return overlaps_ && 2 * (block_ + 2 * chunk_) <= workspace_ ? 2 : 1; }

  // How to distribute `arrays` arrays of `size` points each by the same keys. Requires size > block(). The
  // buckets are single blocks if the memory holds a buffer for each, and otherwise as few splits away from
  // that as possible.
  Split split(std::uint64_t size, unsigned arrays) const;
  // How many splits lead from a whole permutation to single blocks.
  unsigned depth(unsigned arrays) const;
  // The longest pieces that the workspace and a given block allow. None without overlap, or for one block.
  std::optional<PackedPlan> packed(std::uint64_t size) const;

 private:
  std::uint64_t degree_;
  std::size_t block_;
  bool block_is_given_;
  std::size_t unit_;  // the least buffer, of which all are multiples
  std::size_t chunk_;
  std::size_t workspace_;
  std::size_t most_buckets_;
  bool overlaps_;
  std::size_t longest_chunk_;
  std::size_t longest_buffer_;
};

}  // namespace permbench
