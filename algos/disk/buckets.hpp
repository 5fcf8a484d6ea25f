// The paper's temporary array D, partitioned into buckets B[j], with a buffer in memory for each.
#pragma once

#include <span>
#include <vector>

#include "algos/disk/block_file.hpp"
#include "algos/disk/block_plan.hpp"
#include "algos/disk/bucket_loops.hpp"

namespace permbench {

// The keys are a permutation, so a bucket receives exactly as many entries as it has keys, and B[j] lies in D
// where its keys lie among the points.
inline DiskSpan bucket_of(const DiskSpan& array, const Split& split, std::size_t j) {
  return array.subspan(std::uint64_t{j} << split.shift, std::uint64_t{1} << split.shift);
}

// One pass over all buckets, either of put() and then flush(), or of take().
class Buckets {
 public:
  enum class Pass { put, take };

  // Uses split.buckets * split.buffer points of `memory`. With `overlap`, half of each buffer is in use while
  // the other half is written or read.
  Buckets(const DiskSpan& array, const Split& split, Point* memory, Pass pass, bool overlap);

  // Copies `entry` to the next free slot of B[j].
  void put(std::size_t j, Point entry) {
    Cursor& cursor = cursors_[j];
    Point* const slot = cursor.next++;
    prefetch_after(slot);
    *slot = entry;
    if (slot + 1 == cursor.end) [[unlikely]]
      write_buffer(j);
  }
  // Writes what the buffers still hold. Returns whether every bucket is exactly full.
  bool flush();
  // The entries that B[j] was given, once it is flushed.
  std::uint64_t size(std::size_t j) const { return states_[j].on_disk; }

  // The next occupied slot of B[j].
  Point take(std::size_t j) {
    Cursor& cursor = cursors_[j];
    if (cursor.next == cursor.end) [[unlikely]]
      read_buffer(j);
    prefetch_after(cursor.next);
    return *cursor.next++;
  }

 private:
  struct Cursor {
    Point* next;
    Point* end;
  };
  struct State {
    std::uint32_t on_disk = 0;  // the slots of the bucket that were written, or read
    std::uint32_t pieces = 0;   // and the requests that this took
  };

  Point* buffer(std::size_t j) const {
    return memory_ + j * split_.buffer + (transfers_.empty() ? 0 : states_[j].pieces % 2 * length_);
  }
  std::size_t request_length(std::size_t j) const;
  DiskSpan next_piece(std::size_t j) const;
  void begin_piece(std::size_t j);
  void write_buffer(std::size_t j);
  void read_buffer(std::size_t j);
  void read_ahead(std::size_t j);

  DiskSpan array_;
  Split split_;
  Point* memory_;
  std::size_t length_;  // of a request
  std::vector<Cursor> cursors_;
  std::vector<State> states_;
  std::vector<Transfer> transfers_;  // of each bucket's other half; none without overlap
};

}  // namespace permbench
