#include "algos/perm/page_array.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

#include "permbench/permutation.hpp"

namespace permbench {
namespace {

constexpr std::uint64_t kSmallPage = 4096;
constexpr std::uint64_t kLeastMapping = std::uint64_t{1} << 20;

std::uint64_t whole_pages(std::uint64_t bytes) {
  return std::max<std::uint64_t>(1, (bytes + kSmallPage - 1) / kSmallPage) * kSmallPage;
}

// Only an aligned stretch of 2 MiB can become a huge page. The slack for aligning it is never writable, so no
// limit on data counts it. Returns null on failure.
void* map_for_huge_pages(std::uint64_t length) {
  constexpr std::uint64_t kHugePage = std::uint64_t{2} << 20;
  void* const mapped = mmap(nullptr, length + kHugePage, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  const std::uint64_t before = -reinterpret_cast<std::uintptr_t>(mapped) % kHugePage;
  char* const start = static_cast<char*>(mapped) + before;
  if (before > 0) munmap(mapped, before);
  munmap(start + length, kHugePage - before);
  if (mprotect(start, length, PROT_READ | PROT_WRITE) != 0) {
    munmap(start, length);
    return nullptr;
  }
  madvise(start, length, MADV_HUGEPAGE);  // a refusal costs only time
  return start;
}

}  // namespace

Pages::Pages(Budget& budget, std::uint64_t bytes) : budget_(&budget), bytes_(bytes) {
  const std::uint64_t length = whole_pages(bytes);
  budget.hold(bytes, bytes / sizeof(Point));
  if (length < kLeastMapping) {
    memory_ = std::aligned_alloc(kSmallPage, length);
    if (memory_ != nullptr) std::memset(memory_, 0, length);
  } else {
    memory_ = map_for_huge_pages(length);
  }
  if (memory_ != nullptr) return;
  budget.release(bytes, bytes / sizeof(Point));
  throw std::bad_alloc();
}

Pages::~Pages() {
  if (memory_ == nullptr) return;
  const std::uint64_t length = whole_pages(bytes_);
  budget_->release(bytes_, bytes_ / sizeof(Point));
  if (length < kLeastMapping) {
    std::free(memory_);
  } else {
    munmap(memory_, length);
  }
}

void Pages::swap(Pages& other) noexcept {
  std::swap(budget_, other.budget_);
  std::swap(memory_, other.memory_);
  std::swap(bytes_, other.bytes_);
}

}  // namespace permbench
