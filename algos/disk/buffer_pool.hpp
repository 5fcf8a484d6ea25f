// Buffers of one length that go round between the disk and one thread.
#pragma once

#include <deque>
#include <functional>
#include <utility>

#include "algos/disk/block_file.hpp"

namespace permbench {

class BufferPool {
 public:
  BufferPool(std::span<Point> memory, std::size_t length) : length_(length) {
    for (; memory.size() >= length; memory = memory.subspan(length))
      spare_.emplace_back(memory.data(), Transfer());
  }

  // A free buffer, or else the one whose write began first, once that is over. There must be one.
  std::span<Point> take() {
    spare_.front().second.finish();
    const std::span<Point> buffer(spare_.front().first, length_);
    spare_.pop_front();
    return buffer;
  }
  void give_back(std::span<Point> buffer) { spare_.emplace_front(buffer.data(), Transfer()); }
  // Gives it back once its start has been written to all of `place`.
  void write(std::span<Point> buffer, const DiskSpan& place) {
    spare_.emplace_back(buffer.data(), place.start_write(0, buffer.first(place.size())));
  }
  void finish_writes() {
    for (auto& [buffer, transfer] : spare_) transfer.finish();
  }

 private:
  std::size_t length_;
  std::deque<std::pair<Point*, Transfer>> spare_;
};

// Reads place(0), ..., place(count - 1) in that order, each into a buffer of the pool, `depth` ahead of their
// use.
class ReadAhead {
 public:
  ReadAhead(BufferPool& pool, std::size_t depth, std::size_t count,
            std::function<DiskSpan(std::size_t)> place)
      : pool_(pool), depth_(depth), count_(count), place_(std::move(place)) {}

  // The caller returns the buffer to the pool. There must be a next one.
  std::span<Point> next() {
    while (arriving_.size() <= depth_ && started_ < count_) {
      const DiskSpan place = place_(started_++);
      const std::span<Point> points = pool_.take().first(place.size());
      arriving_.emplace_back(points, place.start_read(0, points));
    }
    arriving_.front().second.finish();
    const std::span<Point> points = arriving_.front().first;
    arriving_.pop_front();
    return points;
  }

 private:
  BufferPool& pool_;
  std::size_t depth_;
  std::size_t count_;
  std::function<DiskSpan(std::size_t)> place_;
  std::size_t started_ = 0;
  std::deque<std::pair<std::span<Point>, Transfer>> arriving_;
};

}  // namespace permbench
