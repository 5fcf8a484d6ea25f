// Where the buckets of a product lie when they lie in its output, which then needs no scratch array.
//
// A bucket is cut into *pieces*, each of which is one request. The output is cut into *slots*, and a piece
// gets the next free slot as soon as the piece before it is full. The last phase takes the entries in the
// order in which they were put, so by the time it has taken i of them it has asked for at least the first i
// points' worth of slots, and the product can overwrite those.
#pragma once

#include <vector>

#include "algos/disk/block_file.hpp"
#include "algos/disk/block_plan.hpp"

namespace permbench {

// The length of a request for a bucket that has its buffer in halves.
inline std::size_t half_buffer(const Split& split) { return split.buffer / 2 / kPagePoints * kPagePoints; }

// Under a random permutation all buckets advance in step. Their requests would come in bursts, which the disk
// and the processor would wait for in turns, so the first ones have different lengths.
inline std::size_t first_piece(const Split& split, std::size_t j) {
  return round_up(half_buffer(split) * j / split.buckets + 1, kPagePoints);
}

class PieceMap {
 public:
  // A bucket's first and last piece may not fill their slots.
  static std::uint64_t room_for(std::uint64_t degree, const Split& split) {
    return degree + 2 * split.buckets * half_buffer(split);
  }

  // `room` has room_for() points.
  PieceMap(const DiskSpan& room, const Split& split)
      : room_(room), length_(half_buffer(split)), slots_(split.buckets) {}

  void begin_piece(std::size_t j) { slots_[j].push_back(used_++); }
  // Where piece number `piece` of bucket j starts in the room.
  std::uint64_t start(std::size_t j, std::size_t piece) const {
    return std::uint64_t{slots_[j].at(piece)} * length_;
  }
  const DiskSpan& room() const { return room_; }

 private:
  DiskSpan room_;
  std::size_t length_;
  std::vector<std::vector<std::uint32_t>> slots_;
  std::uint32_t used_ = 0;
};

}  // namespace permbench
