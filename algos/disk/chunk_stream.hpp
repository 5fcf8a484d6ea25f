#pragma once

#include <array>

#include "algos/disk/block_file.hpp"
#include "algos/disk/block_plan.hpp"

namespace permbench {

// An array, read in order through a buffer. Where I/O overlaps with computing the buffer is cut in four: two
// parts are being read, one is in use, and one may be on its way to another array.
class ChunkStream {
 public:
  static constexpr std::size_t kParts = 4;

  ChunkStream(const DiskSpan& array, std::span<Point> buffer, bool overlap)
      : array_(array),
        parts_(overlap && buffer.size() >= kParts * kPagePoints ? kParts : 1),
        length_(parts_ == 1 ? buffer.size() : buffer.size() / kParts / kPagePoints * kPagePoints),
        buffer_(buffer.data()),
        chunks_((array.size() + length_ - 1) / length_) {}

  // The next chunk; at the end it is empty, and every write has finished.
  std::span<Point> next() {
    if (taken_ == chunks_) {
      for (Transfer& transfer : transfers_) transfer.finish();
      return {};
    }
    if (parts_ == 1) return source(taken_++).read(0, {buffer_, length_});
    for (; started_ <= taken_ + parts_ / 2 && started_ < chunks_; ++started_) {
      transfers_[started_ % parts_].finish();
      transfers_[started_ % parts_] = source(started_).start_read(0, chunk(started_));
    }
    transfers_[taken_ % parts_].finish();
    return chunk(taken_++);
  }
  // Where the latest chunk lies in the array.
  std::uint64_t offset() const { return (taken_ - 1) * length_; }
  // Writes the latest chunk to the same place in `target`.
  void write_to(const DiskSpan& target) {
    const DiskSpan place = target.subspan(offset(), length_);
    if (parts_ == 1) return place.write(0, chunk(taken_ - 1));
    transfers_[(taken_ - 1) % parts_] = place.start_write(0, chunk(taken_ - 1));
  }

 private:
  DiskSpan source(std::uint64_t number) const { return array_.subspan(number * length_, length_); }
  std::span<Point> chunk(std::uint64_t number) const {
    return {buffer_ + number % parts_ * length_, source(number).size()};
  }

  DiskSpan array_;
  std::size_t parts_;
  std::uint64_t length_;
  Point* buffer_;
  std::uint64_t chunks_;
  std::uint64_t started_ = 0;
  std::uint64_t taken_ = 0;
  std::array<Transfer, kParts> transfers_;
};

}  // namespace permbench
