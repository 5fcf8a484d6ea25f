// An array on disk, read or written in order a point at a time. A buffer is whole pages of a workspace.
#pragma once

#include <span>

#include "algos/disk/block_file.hpp"

namespace permbench {

class PointReader {
 public:
  PointReader(const DiskSpan& array, std::span<Point> buffer) : array_(array), buffer_(buffer) {}

  bool done() const { return unread_.empty() && offset_ == array_.size(); }
  // These require that it is not done.
  Point peek() {
    if (unread_.empty()) {
      unread_ = array_.read(offset_, buffer_);
      offset_ += unread_.size();
      if (unread_.empty()) array_.throw_changed();
    }
    return unread_.front();
  }
  Point next() {
    const Point point = peek();
    unread_ = unread_.subspan(1);
    return point;
  }

 private:
  DiskSpan array_;
  std::span<Point> buffer_;
  std::span<Point> unread_;
  std::uint64_t offset_ = 0;
};

class PointWriter {
 public:
  PointWriter(const DiskSpan& array, std::span<Point> buffer) : array_(array), buffer_(buffer) {}

  void put(Point point) {
    buffer_[held_++] = point;
    if (held_ == buffer_.size()) flush();
  }
  // After the last point.
  void flush() {
    if (offset_ + held_ > array_.size()) array_.throw_changed();
    array_.write(offset_, buffer_.first(held_));
    offset_ += held_;
    held_ = 0;
  }

 private:
  DiskSpan array_;
  std::span<Point> buffer_;
  std::size_t held_ = 0;
  std::uint64_t offset_ = 0;
};

}  // namespace permbench
