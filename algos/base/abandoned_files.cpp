#include "algos/base/abandoned_files.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <string>

namespace permbench {

int open_and_lock(const std::filesystem::path& path, int flags, unsigned mode) {
  const int descriptor = open(path.c_str(), flags | O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, mode);
  if (descriptor < 0) return -1;
  struct stat status {};
  if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 && fstat(descriptor, &status) == 0 &&
      S_ISREG(status.st_mode) && status.st_uid == geteuid() && status.st_nlink == 1) {
    return descriptor;
  }
  close(descriptor);
  return -1;
}

void remove_abandoned_files(const std::filesystem::path& folder, std::string_view prefix,
                            std::string_view suffix) {
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    const std::string name = entry->path().filename();
    if (!name.starts_with(prefix) || !name.ends_with(suffix)) continue;
    if (const int descriptor = open_and_lock(entry->path(), 0, 0); descriptor >= 0) {
      unlink(entry->path().c_str());
      close(descriptor);
    }
  }
}

}  // namespace permbench
