#include "bench/process/memory_ceiling.hpp"

#include <gmp.h>
#include <link.h>
#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <span>
#include <string_view>
#include <thread>
#include <vector>

#include "bench/process/exit_code.hpp"

// Only a sanitizer's runtime defines it.
extern "C" __attribute__((weak)) void __sanitizer_print_stack_trace();  // NOLINT

namespace permbench {
namespace {

constexpr std::uint64_t kKibibyte = 1024;

// GMP cannot be left by an exception, and by itself it would abort. An output has no name until it is whole.
void* gmp_memory_or_exit(void* memory) {
  if (memory != nullptr) return memory;
  constexpr std::string_view kMessage = "a number does not fit in the memory limit; raise --memory\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
  _exit(static_cast<int>(ExitCode::limit));
}

// Freed memory that malloc keeps counts against the ceiling.
void keep_reserves_small([[maybe_unused]] std::uint64_t memory) {
#ifdef __GLIBC__
  const auto share = [memory](std::uint64_t parts, std::uint64_t most) {
    return static_cast<int>(std::clamp(memory / parts, 128 * kKibibyte, most * kKibibyte));
  };
  mallopt(M_MMAP_THRESHOLD, share(256, 4 << 10));
  mallopt(M_TRIM_THRESHOLD, share(64, 256 << 10));
#endif
}

// So would the whole of a thread's stack, of which little is ever touched. glibc keeps 40 MiB of stacks for
// later threads, so the workers' are made before the ceiling is set. A lone worker may still have a helper
// for the disk, which needs only a short one.
void make_stacks([[maybe_unused]] unsigned threads) {
#ifdef __GLIBC__
  constexpr std::uint64_t kShortStack = 256 * kKibibyte;
  constexpr std::uint64_t kStacksKept = 128;
  const std::uint64_t workers = std::min<std::uint64_t>(threads - 1, kStacksKept);
  pthread_attr_t attributes;
  if (pthread_getattr_default_np(&attributes) != 0) return;
  pthread_attr_setstacksize(
      &attributes, kShortStack * (workers == 0 ? 1 : kStacksKept / std::max<std::uint64_t>(workers, 4)));
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
  std::vector<std::jthread> idle;  // each keeps its stack until it is joined
  while (idle.size() < workers) idle.emplace_back([] {});
#endif
}

}  // namespace

void give_back_code() {
  dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t, void*) {
        const auto page = static_cast<std::uintptr_t>(getpagesize());
        for (const auto& segment : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
          const std::uintptr_t start = (object->dlpi_addr + segment.p_vaddr + page - 1) / page * page;
          const std::uintptr_t end = (object->dlpi_addr + segment.p_vaddr + segment.p_filesz) / page * page;
          if (segment.p_type != PT_LOAD || (segment.p_flags & PF_W) != 0 || start >= end) continue;
          // NOLINTNEXTLINE(performance-no-int-to-ptr)
          madvise(reinterpret_cast<void*>(start), end - start, MADV_DONTNEED);
        }
        return 0;
      },
      nullptr);
}

// RLIMIT_DATA bounds the private writable mappings, touched or not. What else can be resident is code and the
// first thread's stack.
void set_memory_ceiling(std::uint64_t memory, unsigned threads) {
  constexpr std::uint64_t kRoomForLists = 2560 * kKibibyte;
  if (__sanitizer_print_stack_trace != nullptr) return;
  keep_reserves_small(memory);
  make_stacks(threads);
  std::uint64_t data = 0;
  std::uint64_t other = 0;
  rlimit limit{};
  if (!(std::ifstream("/proc/self/statm") >> other >> other >> other >> other >> other >> data) ||
      getrlimit(RLIMIT_DATA, &limit) != 0) {
    return;
  }
  const std::uint64_t beside = data * static_cast<std::uint64_t>(getpagesize()) + kRoomForLists;
  if (memory < limit.rlim_cur - std::min<std::uint64_t>(limit.rlim_cur, beside))
    limit.rlim_cur = memory + beside;
  mp_set_memory_functions(
      [](std::size_t size) { return gmp_memory_or_exit(std::malloc(size)); },
      [](void* old, std::size_t, std::size_t size) { return gmp_memory_or_exit(std::realloc(old, size)); },
      [](void* old, std::size_t) { std::free(old); });
  setrlimit(RLIMIT_DATA, &limit);
}

}  // namespace permbench
