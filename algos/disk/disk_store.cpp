#include "algos/disk/disk_store.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "algos/base/atomic_file.hpp"

namespace permbench {
namespace {

int open_unnamed_file(const std::filesystem::path& folder) {
  int descriptor = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  if (descriptor >= 0) return descriptor;
  std::string name = folder / ".permbench-XXXXXX";
  descriptor = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor < 0) throw_file_error(folder, "cannot make a scratch file (see --scratch)", errno);
  unlink(name.c_str());
  return descriptor;
}

// Unlike /tmp, /var/tmp is seldom in memory.
std::filesystem::path default_scratch_folder() {
  if (const char* named = std::getenv("TMPDIR"); named != nullptr && *named != '\0') return named;
  return access("/var/tmp", W_OK | X_OK) == 0 ? "/var/tmp" : "/tmp";
}

}  // namespace

std::vector<std::filesystem::path> scratch_folders(const Options& options) {
  return options.scratch.empty() ? std::vector{default_scratch_folder()} : options.scratch;
}

ScratchArray::ScratchArray(DiskStore& store, std::uint64_t size)
    : DiskSpan(store.allocate(size)), store_(store) {}

ScratchArray::~ScratchArray() { store_.release(*this); }

DiskStore::DiskStore(std::uint64_t degree, const Options& options, Access access, std::uint64_t workspace)
    : meter_(options),
      plan_(degree, workspace == 0 ? budget().memory_limit() : workspace,
            std::min(options.block, workspace == 0 ? options.block : workspace)),
      direct_(access == Access::direct && plan_.page_aligned()),
      workspace_(budget(), plan_.workspace()) {
  if (access == Access::direct && !direct_)
    meter_.report_page_cache("it needs --block 4K and --memory 32K at least");

  for (const auto& folder : scratch_folders(options)) {
    files_.push_back({std::make_unique<BlockFile>(open_unnamed_file(folder), folder.string(), 0, meter_)});
    adopt(*files_.back().file);
  }
}

void DiskStore::adopt(BlockFile& file) {
  if (direct_) file.bypass_page_cache();
  file.overlap_on(queue_);
}

std::size_t DiskStore::part_length(std::size_t count) const {
  constexpr std::size_t kMostPages = 1024;  // longer requests gain nothing
  return std::min(workspace_.size() / kPagePoints / count, kMostPages) * kPagePoints;
}

void DiskStore::reserve(std::uint64_t arrays) {
  const std::uint64_t each = round_up(arrays, files_.size()) / files_.size() * with_padding(plan_.degree());
  for (ScratchFile& scratch : files_) {
    scratch.file->reserve(each);
    scratch.reserved = std::max(scratch.reserved, each);
  }
}

DiskSpan DiskStore::allocate(std::uint64_t size) {
  std::vector<DiskSpan>& released = released_[size];
  if (released.empty()) {
    ScratchFile& scratch = files_[next_file_++ % files_.size()];
    const std::uint64_t end = scratch.used + with_padding(size);
    if (end > scratch.reserved) {
      scratch.file->reserve(end);
      scratch.reserved = end;
    }
    released.emplace_back(*scratch.file, scratch.used, size);
    scratch.used = end;
  }
  const DiskSpan array = released.back();
  released.pop_back();
  scratch_ += size;
  peak_scratch_ = std::max(peak_scratch_, scratch_);
  return array;
}

void DiskStore::release(const DiskSpan& array) {
  scratch_ -= array.size();
  released_[array.size()].push_back(array);
}

}  // namespace permbench
