// Arrays of points in files.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "algos/disk/disk_meter.hpp"
#include "permbench/permutation.hpp"

namespace permbench {

class BlockFile;
class IoQueue;
struct IoRequest;

// A read or a write that may still be under way. Its memory is not to be touched until it has finished.
class Transfer {
 public:
  Transfer();
  Transfer(Transfer&& other) noexcept;
  Transfer& operator=(Transfer&& other) noexcept;  // onto one that has finished
  ~Transfer();

  // Waits, and throws if it failed.
  void finish();

 private:
  friend class BlockFile;

  BlockFile* file_ = nullptr;
  std::uint64_t first_ = 0;
  std::span<Point> points_;
  bool is_read_ = false;
  std::unique_ptr<IoRequest> request_;
};

// A file as an array of points. Failures throw as throw_file_error does. Threads may share its reads and
// writes.
class BlockFile {
 public:
  // Takes over `descriptor`. The array starts `origin` bytes into the file, on a page.
  BlockFile(int descriptor, std::string name, std::uint64_t origin, DiskMeter& meter);
  virtual ~BlockFile();
  BlockFile(const BlockFile&) = delete;
  BlockFile& operator=(const BlockFile&) = delete;

  // Turns to direct I/O, or tells the meter why not. From then on a request must start on a page, in the file
  // and in memory, and own the rest of its last page in both.
  void bypass_page_cache();
  // Checks that there is room for `size` points, and sets it aside.
  void reserve(std::uint64_t size);
  // Cuts off the padding after `size` points.
  void trim(std::uint64_t size);

  // Lets start_read and start_write return at once, under direct I/O. The queue must outlive their transfers.
  void overlap_on(IoQueue& queue) { queue_ = &queue; }
  // Whether it may be written in any order.
  bool is_regular() const { return regular_; }

  void read(std::uint64_t first, std::span<Point> points);
  // A pipe or a device must be written in order.
  void write(std::uint64_t first, std::span<const Point> points);
  Transfer start_read(std::uint64_t first, std::span<Point> points);
  Transfer start_write(std::uint64_t first, std::span<Point> points);
  // One random access, at any index.
  Point at(std::uint64_t index);

  const std::string& name() const { return name_; }

 protected:
  // Sees the points of each read but at().
  virtual void inspect(std::uint64_t /*first*/, std::span<const Point> /*points*/) {}
  void read_uninspected(std::uint64_t first, std::span<Point> points);
  std::chrono::nanoseconds last_write_time() const;

 private:
  friend class Transfer;

  Transfer submit(std::uint64_t first, std::span<Point> points, bool is_read);
  void read_bytes(std::uint64_t offset, char* bytes, std::size_t count);
  void write_bytes(std::uint64_t offset, const char* bytes, std::size_t count);
  void recover_or_throw(std::string_view action, bool was_direct);
  bool set_direct(bool direct);
  std::uint64_t offset_of(std::uint64_t index) const { return origin_ + index * sizeof(Point); }

  int descriptor_;
  std::string name_;
  std::uint64_t origin_;
  DiskMeter& meter_;
  bool regular_;
  std::atomic<bool> direct_ = false;
  IoQueue* queue_ = nullptr;
};

// A part of a BlockFile, as std::span is of memory.
class DiskSpan {
 public:
  DiskSpan(BlockFile& file, std::uint64_t first, std::uint64_t size)
      : file_(&file), first_(first), size_(size) {}

  std::uint64_t size() const { return size_; }
  // At most `count` points: it ends where this span does.
  DiskSpan subspan(std::uint64_t offset, std::uint64_t count) const {
    return {*file_, first_ + offset, std::min(count, size_ - offset)};
  }

  // Reads from `offset` on as many points as there are and `buffer` holds, and returns them.
  std::span<Point> read(std::uint64_t offset, std::span<Point> buffer) const {
    buffer = buffer.first(std::min<std::uint64_t>(buffer.size(), size_ - offset));
    file_->read(first_ + offset, buffer);
    return buffer;
  }
  void write(std::uint64_t offset, std::span<const Point> points) const {
    file_->write(first_ + offset, points);
  }
  // These need `points` to end within this span.
  Transfer start_read(std::uint64_t offset, std::span<Point> points) const {
    return file_->start_read(first_ + offset, points);
  }
  Transfer start_write(std::uint64_t offset, std::span<Point> points) const {
    return file_->start_write(first_ + offset, points);
  }
  Point at(std::uint64_t index) const { return file_->at(first_ + index); }
  bool is_regular() const { return file_->is_regular(); }

  // Reports that the points are not what an earlier pass saw or wrote.
  [[noreturn]] void throw_changed() const;

 private:
  BlockFile* file_;
  std::uint64_t first_;
  std::uint64_t size_;
};

}  // namespace permbench
