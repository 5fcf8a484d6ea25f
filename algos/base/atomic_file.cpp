#include "algos/base/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <set>
#include <string>
#include <system_error>
#include <utility>

#include "algos/base/abandoned_files.hpp"
#include "permbench/errors.hpp"

namespace permbench {
namespace {

// Calls `create` on hidden names in `folder` until one was free, and returns that name.
template <class Create>
std::filesystem::path claim_hidden_name(const std::filesystem::path& folder,
                                        const std::filesystem::path& target, Create create) {
  for (unsigned attempt = 0;; ++attempt) {
    auto name = folder / fmt::format(".permbench-{}-{}.partial", getpid(), attempt);
    if (create(name)) return name;
    if (errno != EEXIST) throw_file_error(target, "cannot write", errno);
  }
}

std::filesystem::path folder_holding(const std::filesystem::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

std::string name_of_descriptor(int descriptor) { return fmt::format("/proc/self/fd/{}", descriptor); }

bool is_descriptor_entry(const std::filesystem::path& path) {
  std::error_code error;
  const auto folder = std::filesystem::canonical(folder_holding(path), error);
  return !error && folder == std::filesystem::canonical("/proc/self/fd", error);
}

void write_all(int descriptor, std::string_view bytes, const std::filesystem::path& name) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) throw_file_error(name, "cannot write", errno);
    bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

// Only root may give a file away, and not every file system has modes. The content matters more than either.
void inherit_access(int descriptor, const struct stat& replaced) {
  for (const uid_t owner : {replaced.st_uid, static_cast<uid_t>(-1)}) {
    if (fchown(descriptor, owner, replaced.st_gid) == 0) break;
  }
  fchmod(descriptor, replaced.st_mode & 0777);
}

}  // namespace

void throw_file_error(const std::filesystem::path& path, std::string_view action, int code) {
  const auto message =
      fmt::format("{}: {}: {}{}", path.string(), action, std::generic_category().message(code),
                  code == EFBIG ? " (see ulimit -f)" : "");
  if (code == ENOSPC || code == EDQUOT || code == EFBIG) throw LimitError(message);
  throw InputError(message);
}

std::filesystem::path end_of_links(std::filesystem::path path) {
  constexpr int kMostLinks = 40;  // as in Linux
  for (int links = 0; links < kMostLinks && !is_descriptor_entry(path); ++links) {
    std::error_code no_link;
    const auto next = std::filesystem::read_symlink(path, no_link);
    if (no_link) break;
    path = path.parent_path() / next;
  }
  return path;
}

std::optional<int> named_descriptor(const std::filesystem::path& path) {
  const auto end = end_of_links(path);
  const std::string name = end.filename();
  int number = 0;
  const auto [stop, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc() || stop != name.data() + name.size() || !is_descriptor_entry(end)) return {};
  return number;
}

void make_names_durable(const std::filesystem::path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

AtomicFile::AtomicFile(std::filesystem::path target) : target_(std::move(target)) {
  if (const auto stream = named_descriptor(target_)) {
    open_for_stream(*stream);
    return;
  }
  struct stat replaced {};
  const bool exists = stat(target_.c_str(), &replaced) == 0;
  if (!exists && errno != ENOENT) throw_file_error(target_, "cannot write", errno);
  if (exists && !S_ISREG(replaced.st_mode)) {
    direct_ = true;
    descriptor_ = open(target_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) throw_file_error(target_, "cannot write", errno);
    return;
  }
  target_ = end_of_links(target_);
  open_in(folder_holding(target_), exists ? 0600 : 0666);
  if (exists) inherit_access(descriptor_, replaced);
}

void AtomicFile::open_in(const std::filesystem::path& folder, unsigned mode) {
  // An unnamed file can be linked only through /proc.
  if (access("/proc/self/fd", X_OK) == 0)
    descriptor_ = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, mode);
  // It has a hidden name only for an instant of commit(), so a folder of many outputs is not listed for each.
  thread_local std::set<std::filesystem::path> cleared;
  std::error_code ignored;
  if (descriptor_ < 0 || cleared.insert(std::filesystem::absolute(folder, ignored)).second)
    remove_abandoned_files(folder, ".permbench-", ".partial");
  if (descriptor_ >= 0) {
    flock(descriptor_, LOCK_EX | LOCK_NB);
    return;
  }
  hidden_ = claim_hidden_name(folder, target_, [&](const std::filesystem::path& name) {
    descriptor_ = open(name.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, mode);
    if (descriptor_ < 0) return false;
    // Another run may have taken it for abandoned before it was locked.
    struct stat status {};
    const bool taken = flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (!taken && fstat(descriptor_, &status) == 0 && status.st_nlink > 0) return true;
    close(std::exchange(descriptor_, -1));
    errno = EEXIST;
    return false;
  });
}

// Opening the name again would start at the file's first byte. A regular file gets its content in one go at
// the end, since a writer may seek and truncate, and may fail.
void AtomicFile::open_for_stream(int stream) {
  struct stat status {};
  if (fstat(stream, &status) != 0 || (fcntl(stream, F_GETFL) & O_ACCMODE) == O_RDONLY)
    throw_file_error(target_, "cannot write", EBADF);
  if (!S_ISREG(status.st_mode)) {
    direct_ = true;
    descriptor_ = fcntl(stream, F_DUPFD_CLOEXEC, 0);
    if (descriptor_ < 0) throw_file_error(target_, "cannot write", errno);
    return;
  }
  stream_ = stream;
  std::error_code ignored;
  const auto beside = std::filesystem::read_symlink(name_of_descriptor(stream), ignored).parent_path();
  open_in(access(beside.c_str(), W_OK) == 0 ? beside : std::filesystem::temp_directory_path(), 0600);
}

AtomicFile::~AtomicFile() {
  close(descriptor_);
  if (!hidden_.empty()) unlink(hidden_.c_str());
}

void AtomicFile::write(std::string_view bytes) { write_all(descriptor_, bytes, target_); }

void AtomicFile::copy_to_stream() {
  fcntl(descriptor_, F_SETFL, 0);  // a writer may have asked for direct I/O, which needs aligned buffers
  std::string chunk(std::size_t{1} << 16, '\0');
  for (off_t offset = 0;;) {
    const ssize_t count = pread(descriptor_, chunk.data(), chunk.size(), offset);
    if (count == 0) return;
    if (count < 0) throw_file_error(target_, "cannot write", errno);
    write_all(stream_, {chunk.data(), static_cast<std::size_t>(count)}, target_);
    offset += count;
  }
}

void AtomicFile::commit() {
  if (direct_) return;
  if (stream_ >= 0) return copy_to_stream();
  if (fsync(descriptor_) != 0) throw_file_error(target_, "cannot write", errno);
  const auto folder = folder_holding(target_);
  if (hidden_.empty()) {
    const std::string unnamed = name_of_descriptor(descriptor_);
    hidden_ = claim_hidden_name(folder, target_, [&](const std::filesystem::path& name) {
      return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
    });
  }
  if (rename(hidden_.c_str(), target_.c_str()) != 0) throw_file_error(target_, "cannot write", errno);
  hidden_.clear();
  make_names_durable(folder);
}

void write_whole_file(const std::filesystem::path& target, std::string_view content) {
  AtomicFile file(target);
  file.write(content);
  file.commit();
}

}  // namespace permbench
