// What makes a loop fast that sends each entry to one of many buckets, or takes it from there.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace permbench {

inline void prefetch_at(const void* start, std::uintptr_t offset) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the address may lie past the buffer
  __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(start) + offset));
}

// No hardware prefetcher follows as many streams as there are buckets.
inline void prefetch_after(const void* entry) { prefetch_at(entry, 128); }
// Nor does it cross the end of a page.
inline void prefetch_far_after(const void* entry) { prefetch_at(entry, 2048); }

// Calls visit(i, load(i)) for each index of `stream`, which either may use, in order. Four are loaded before
// any is visited, since on some processors a load waits for the addresses of the stores before it, which
// halves the speed.
template <class Entry, class Load, class Visit>
[[gnu::always_inline]] inline void for_each_in_fours(std::span<Entry> stream, Load load, Visit visit) {
  std::size_t i = 0;
  for (; i + 4 <= stream.size(); i += 4) {
    prefetch_far_after(&stream[i]);
    const auto a = load(i), b = load(i + 1), c = load(i + 2), d = load(i + 3);
    visit(i, a);
    visit(i + 1, b);
    visit(i + 2, c);
    visit(i + 3, d);
  }
  for (; i < stream.size(); ++i) visit(i, load(i));
}

// The same with the entries themselves.
template <class Entry, class Visit>
[[gnu::always_inline]] inline void for_each_in_fours(std::span<Entry> stream, Visit visit) {
  for_each_in_fours(
      stream, [stream](std::size_t i) { return stream[i]; }, visit);
}

}  // namespace permbench
