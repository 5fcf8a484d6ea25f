// Arrays of points, all in memory or all in files, and what a computation on them works with.
#pragma once

#include <memory>
#include <span>

#include "algos/disk/disk_store.hpp"
#include "algos/disk/perm_file.hpp"
#include "algos/perm/page_array.hpp"

namespace permbench::high_degree {

class Journal;

// The least workspace of a disk on which tables lie.
inline constexpr std::uint64_t kLeastWorkspaceBytes = 16 * kPageBytes;

struct Workshop {
  Budget& budget;
  unsigned threads = 1;
  DiskStore* disk = nullptr;  // without one, everything is in memory
  Journal* journal = nullptr;

  // How many points to trace at once in memory.
  std::uint64_t batch() const;
};

class Table {
 public:
  Table() = default;
  Table(const Workshop& workshop, std::uint64_t size);

  std::uint64_t size() const { return size_; }
  bool in_memory() const { return file_ == nullptr; }
  // Requires in_memory().
  std::span<Point> memory() const { return memory_.all(); }
  // Requires the opposite.
  const DiskSpan& file() const { return *file_; }

  Point at(std::uint64_t index) const { return in_memory() ? memory_[index] : at_in_file(index); }
  std::uint64_t segment_length() const;
  // The segment that starts at `first`, a multiple of that length. It may lie in the disk's workspace.
  std::span<Point> segment(std::uint64_t first) const;
  // Calls `entries` on each segment in order.
  void fill(const ImageStream& entries);

 private:
  Point at_in_file(std::uint64_t index) const;

  const Workshop* workshop_ = nullptr;
  std::uint64_t size_ = 0;
  PageArray<Point> memory_;
  std::unique_ptr<ScratchArray> file_;
};

}  // namespace permbench::high_degree
