#include "algos/disk/look_ups.hpp"

#include <algorithm>
#include <functional>
#include <vector>

#include "algos/disk/block_plan.hpp"

namespace permbench {
namespace {

// One request, and the look-ups that it serves.
struct Stretch {
  std::span<const LookUp> look_ups;
  std::uint64_t first;
  std::span<Point> entries;
  Transfer transfer;
};

// The stretch for the first of the sorted `look_ups` and those near it, at the start of `buffer`.
Stretch start_stretch(std::span<const LookUp> look_ups, std::span<Point> buffer) {
  constexpr std::uint64_t kLongestStretch = std::uint64_t{1} << 20;
  const DiskSpan& array = *look_ups.front().array;
  const std::uint64_t first = *look_ups.front().index / kPagePoints * kPagePoints;
  const std::uint64_t limit = first + std::min<std::uint64_t>(buffer.size(), kLongestStretch);
  std::uint64_t end = first;
  std::size_t count = 0;
  for (; count < look_ups.size() && look_ups[count].array == &array; ++count) {
    const std::uint64_t index = *look_ups[count].index;
    if (index >= array.size()) array.throw_changed();
    if (index >= std::min(limit, end + kPointsPerAccess)) break;
    end = std::min(round_up(index + 1, kPagePoints), array.size());
  }
  const std::span<Point> entries = buffer.first(end - first);
  if (count == look_ups.size() && count == 1) return {look_ups, first, array.read(first, entries), {}};
  return {look_ups.first(count), first, entries, array.start_read(first, entries)};
}

}  // namespace

void look_up_all(std::span<LookUp> look_ups, std::span<Point> buffer) {
  constexpr std::size_t kMostAtOnce = 256;
  std::ranges::sort(look_ups, [](const LookUp& left, const LookUp& right) {
    return left.array != right.array ? std::less()(left.array, right.array) : *left.index < *right.index;
  });
  std::vector<Stretch> stretches;
  while (!look_ups.empty()) {
    for (std::span<Point> room = buffer;
         !room.empty() && !look_ups.empty() && stretches.size() < kMostAtOnce;) {
      stretches.push_back(start_stretch(look_ups, room));
      look_ups = look_ups.subspan(stretches.back().look_ups.size());
      room = room.subspan(round_up(stretches.back().entries.size(), kPagePoints));
    }
    for (Stretch& stretch : stretches) {
      stretch.transfer.finish();
      for (const LookUp& wanted : stretch.look_ups)
        *wanted.index = stretch.entries[*wanted.index - stretch.first];
    }
    stretches.clear();
  }
}

void look_up_all(const DiskSpan& array, std::span<Point> indices, std::span<Point> buffer) {
  constexpr std::size_t kMostListed = std::size_t{1} << 14;
  std::vector<LookUp> look_ups;
  for (Point& index : indices) {
    look_ups.push_back({&array, &index});
    if (look_ups.size() < kMostListed && &index != &indices.back()) continue;
    look_up_all(look_ups, buffer);
    look_ups.clear();
  }
}

}  // namespace permbench
