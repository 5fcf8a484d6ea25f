#include "algos/disk/block_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "algos/base/atomic_file.hpp"
#include "algos/base/free_space.hpp"
#include "algos/disk/block_plan.hpp"
#include "algos/disk/io_queue.hpp"
#include "permbench/errors.hpp"

namespace permbench {
namespace {

// 16 MiB: Ctrl-C is noticed between requests.
constexpr std::size_t kLongestRequest = std::size_t{1} << 22;

bool is_regular_file(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
}

// Since Linux 6.6 tmpfs accepts O_DIRECT, to no effect.
bool lies_in_memory(int descriptor) {
  struct statfs system {};
  return fstatfs(descriptor, &system) == 0 && (system.f_type == TMPFS_MAGIC || system.f_type == RAMFS_MAGIC);
}

}  // namespace

BlockFile::BlockFile(int descriptor, std::string name, std::uint64_t origin, DiskMeter& meter)
    : descriptor_(descriptor),
      name_(std::move(name)),
      origin_(origin),
      meter_(meter),
      regular_(is_regular_file(descriptor)) {}

BlockFile::~BlockFile() { close(descriptor_); }

bool BlockFile::set_direct(bool direct) {
  const int flags = fcntl(descriptor_, F_GETFL);
  if (flags < 0 || fcntl(descriptor_, F_SETFL, direct ? flags | O_DIRECT : flags & ~O_DIRECT) != 0)
    return false;
  direct_ = direct;
  return true;
}

void BlockFile::bypass_page_cache() {
  if (!regular_) return;
  if (lies_in_memory(descriptor_)) {
    meter_.report_page_cache(name_ + " is on a file system in memory");
  } else if (!set_direct(true)) {
    meter_.report_page_cache(fmt::format("the file system of {} does not allow it", name_));
  }
}

void BlockFile::reserve(std::uint64_t size) {
  const std::uint64_t length = offset_of(direct_ ? round_up(size, kPagePoints) : size);
  require_free_space(descriptor_, length, name_);
  // For a short file, allocating takes longer than writing. Where a file system cannot allocate, a write will
  // tell.
  if (size < kPagePoints * 256 || !regular_) return;
  if (fallocate(descriptor_, 0, 0, static_cast<off_t>(length)) != 0 && (errno == ENOSPC || errno == EDQUOT)) {
    throw_file_error(name_, "cannot write", errno);
  }
}

void BlockFile::trim(std::uint64_t size) {
  if (regular_ && ftruncate(descriptor_, static_cast<off_t>(offset_of(size))) != 0) {
    throw_file_error(name_, "cannot write", errno);
  }
}

std::chrono::nanoseconds BlockFile::last_write_time() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0) throw_file_error(name_, "cannot read", errno);
  return std::chrono::seconds(status.st_mtim.tv_sec) + std::chrono::nanoseconds(status.st_mtim.tv_nsec);
}

void BlockFile::read(std::uint64_t first, std::span<Point> points) {
  read_uninspected(first, points);
  inspect(first, points);
}

void BlockFile::read_uninspected(std::uint64_t first, std::span<Point> points) {
  for (std::size_t done = 0; done < points.size(); done += kLongestRequest) {
    const std::size_t bytes = std::min(kLongestRequest, points.size() - done) * sizeof(Point);
    meter_.begin_request();
    read_bytes(offset_of(first + done), reinterpret_cast<char*>(&points[done]), bytes);
    meter_.end_read(bytes);
  }
}

void BlockFile::write(std::uint64_t first, std::span<const Point> points) {
  for (std::size_t done = 0; done < points.size(); done += kLongestRequest) {
    const std::size_t bytes = std::min(kLongestRequest, points.size() - done) * sizeof(Point);
    meter_.begin_request();
    write_bytes(offset_of(first + done), reinterpret_cast<const char*>(&points[done]), bytes);
    meter_.end_write(bytes);
  }
}

Transfer BlockFile::start_read(std::uint64_t first, std::span<Point> points) {
  if (queue_ != nullptr && direct_ && !points.empty()) return submit(first, points, true);
  read(first, points);
  return {};
}

Transfer BlockFile::start_write(std::uint64_t first, std::span<Point> points) {
  if (queue_ != nullptr && direct_ && !points.empty()) return submit(first, points, false);
  write(first, points);
  return {};
}

// If the request falls short or is not accepted, Transfer::finish repeats it.
Transfer BlockFile::submit(std::uint64_t first, std::span<Point> points, bool is_read) {
  meter_.begin_request();
  auto request = std::make_unique<IoRequest>();
  request->block.aio_lio_opcode = is_read ? IOCB_CMD_PREAD : IOCB_CMD_PWRITE;
  request->block.aio_fildes = static_cast<std::uint32_t>(descriptor_);
  request->block.aio_buf = reinterpret_cast<std::uintptr_t>(points.data());
  request->block.aio_nbytes = round_up(points.size_bytes(), kPageBytes);
  request->block.aio_offset = static_cast<std::int64_t>(offset_of(first));
  queue_->add(*request);
  Transfer transfer;
  transfer.file_ = this;
  transfer.first_ = first;
  transfer.points_ = points;
  transfer.is_read_ = is_read;
  transfer.request_ = std::move(request);
  if (is_read) {
    meter_.end_read(points.size_bytes());
  } else {
    meter_.end_write(points.size_bytes());
  }
  return transfer;
}

Transfer::Transfer() = default;
Transfer::Transfer(Transfer&&) noexcept = default;
Transfer& Transfer::operator=(Transfer&&) noexcept = default;

Transfer::~Transfer() {
  if (request_) file_->queue_->wait(*request_);
}

void Transfer::finish() {
  if (!request_) return;
  const bool done = file_->queue_->wait(*request_) >= static_cast<std::int64_t>(points_.size_bytes());
  request_.reset();
  char* const bytes = reinterpret_cast<char*>(points_.data());
  if (is_read_) {
    if (!done) file_->read_bytes(file_->offset_of(first_), bytes, points_.size_bytes());
    file_->inspect(first_, points_);
  } else if (!done) {
    file_->write_bytes(file_->offset_of(first_), bytes, points_.size_bytes());
  }
}

Point BlockFile::at(std::uint64_t index) {
  alignas(kPageBytes) std::array<Point, kPagePoints> page;
  const std::size_t before = direct_ ? index % kPagePoints : 0;
  meter_.begin_request();
  read_bytes(offset_of(index - before), reinterpret_cast<char*>(page.data()), (before + 1) * sizeof(Point));
  meter_.end_read(sizeof(Point));
  return page[before];
}

void BlockFile::read_bytes(std::uint64_t offset, char* bytes, std::size_t count) {
  for (std::size_t done = 0; done < count;) {
    const bool direct = direct_;
    const std::size_t end = direct ? round_up(count, kPageBytes) : count;
    const ssize_t moved = pread(descriptor_, bytes + done, end - done, static_cast<off_t>(offset + done));
    if (moved == 0) throw InputError(fmt::format("{}: byte {}: the file ends early", name_, offset + done));
    if (moved < 0) recover_or_throw("cannot read", direct);
    if (moved > 0) done += static_cast<std::size_t>(moved);
  }
}

void BlockFile::write_bytes(std::uint64_t offset, const char* bytes, std::size_t count) {
  for (std::size_t done = 0; done < count;) {
    const bool direct = direct_;
    const std::size_t end = direct ? round_up(count, kPageBytes) : count;
    const ssize_t moved =
        regular_ ? pwrite(descriptor_, bytes + done, end - done, static_cast<off_t>(offset + done))
                 : ::write(descriptor_, bytes + done, end - done);
    if (moved == 0) throw_file_error(name_, "cannot write", ENOSPC);
    if (moved < 0) recover_or_throw("cannot write", direct);
    if (moved > 0) done += static_cast<std::size_t>(moved);
  }
}

// Returns if the request that just failed is worth repeating. Another thread may have ended direct I/O since.
void BlockFile::recover_or_throw(std::string_view action, bool was_direct) {
  const int code = errno;
  if (code == EINTR) {
    meter_.begin_request();
  } else if (code == EINVAL && was_direct && set_direct(false)) {
    meter_.report_page_cache(fmt::format("the file system of {} refused a request", name_));
  } else {
    throw_file_error(name_, action, code);
  }
}

void DiskSpan::throw_changed() const {
  throw InputError(file_->name() + ": the file changed while it was in use");
}

}  // namespace permbench
