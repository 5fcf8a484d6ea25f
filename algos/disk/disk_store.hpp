// What a computation on disk works with: its buffers and its scratch space.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "algos/disk/block_file.hpp"
#include "algos/disk/block_plan.hpp"
#include "algos/disk/io_queue.hpp"
#include "algos/perm/page_array.hpp"
#include "permbench/group.hpp"

namespace permbench {

class DiskStore;

// 64 KiB. A direct request for a shorter array would measure the disk's latency and nothing else.
inline constexpr std::uint64_t kLeastDirectDegree = std::uint64_t{1} << 14;

// Options::scratch, or else the system's folder for large temporary files.
std::vector<std::filesystem::path> scratch_folders(const Options& options);

// An array in scratch space, which it gives back when it goes. Its store must outlive it.
class ScratchArray : public DiskSpan {
 public:
  // The content is undefined. Throws LimitError when the disk has no room.
  ScratchArray(DiskStore& store, std::uint64_t size);
  ~ScratchArray();
  ScratchArray(const ScratchArray&) = delete;
  ScratchArray& operator=(const ScratchArray&) = delete;

 private:
  DiskStore& store_;
};

// Scratch space is one file in each of Options::scratch, which take new arrays in turn. The files have no
// names, so they vanish however the process ends.
class DiskStore {
 public:
  // Whether to bypass the page cache where that is possible.
  enum class Access { direct, cached };

  // The plan shares out all of the memory limit, or only `workspace` bytes if that is not 0.
  DiskStore(std::uint64_t degree, const Options& options, Access access, std::uint64_t workspace = 0);

  const BlockPlan& plan() const { return plan_; }
  DiskMeter& meter() { return meter_; }
  Budget& budget() { return meter_.budget(); }
  // The memory of plan().workspace(), aligned to a page. Any operation may overwrite all of it.
  std::span<Point> workspace() { return workspace_.all(); }
  // The length, in whole pages, of each of `count` buffers in the workspace, and one of them.
  std::size_t part_length(std::size_t count) const;
  std::span<Point> part(std::size_t index, std::size_t length) {
    return workspace().subspan(index * length, length);
  }

  // Makes `file` bypass the page cache, and overlap its I/O, as the scratch files do.
  void adopt(BlockFile& file);
  // Throws LimitError unless the scratch space can grow to `arrays` permutations.
  void reserve(std::uint64_t arrays);
  // The most bytes that were in scratch arrays at once, without padding.
  std::uint64_t peak_scratch_bytes() const { return peak_scratch_ * sizeof(Point); }

 private:
  friend class ScratchArray;

  struct ScratchFile {
    std::unique_ptr<BlockFile> file;
    std::uint64_t used = 0;
    std::uint64_t reserved = 0;
  };

  DiskSpan allocate(std::uint64_t size);
  void release(const DiskSpan& array);
  std::uint64_t with_padding(std::uint64_t size) const {
    return direct_ ? round_up(size, kPagePoints) : size;
  }

  DiskMeter meter_;
  BlockPlan plan_;
  bool direct_;
  PageArray<Point> workspace_;
  IoQueue queue_;
  std::vector<ScratchFile> files_;
  std::size_t next_file_ = 0;
  std::map<std::uint64_t, std::vector<DiskSpan>> released_;  // by size, of which there are only a few
  std::uint64_t scratch_ = 0;
  std::uint64_t peak_scratch_ = 0;
};

}  // namespace permbench
