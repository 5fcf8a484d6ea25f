#include "algos/disk/external_sort.hpp"

#include <algorithm>
#include <memory>
#include <queue>
#include <vector>

#include "algos/disk/point_streams.hpp"

namespace permbench {
namespace {

// A file of these holds each as two points.
struct PlacedKey {
  Point key;
  Point place;

  std::uint64_t rank() const { return std::uint64_t{key} << 32 | place; }
};

void write_sorted_runs(DiskStore& store, const DiskSpan& keys, const DiskSpan& runs, std::uint64_t length) {
  const std::span<Point> memory = store.workspace();
  auto* const records = reinterpret_cast<PlacedKey*>(memory.data());
  for (std::uint64_t first = 0; first < keys.size(); first += length) {
    const std::size_t count = keys.read(first, memory.first(length)).size();
    for (std::size_t i = count; i-- > 0;) records[i] = {memory[i], static_cast<Point>(first + i)};
    std::sort(records, records + count,
              [](PlacedKey left, PlacedKey right) { return left.rank() < right.rank(); });
    runs.write(2 * first, memory.first(2 * count));
    store.budget().spend(count);
  }
}

// Calls put(record) in order on the records of `runs`, each of which has `length` of them.
template <class Put>
void merge_runs(DiskStore& store, const DiskSpan& runs, std::uint64_t length, std::size_t buffer, Put put) {
  using Head = std::pair<std::uint64_t, std::size_t>;  // a rank, and its run
  std::priority_queue<Head, std::vector<Head>, std::greater<>> heads;
  std::vector<PointReader> readers;
  const auto advance = [&](std::size_t run) {
    if (readers[run].done()) return;
    const Point key = readers[run].next();
    heads.emplace(PlacedKey{key, readers[run].next()}.rank(), run);
  };
  for (std::uint64_t first = 0; first < runs.size(); first += 2 * length) {
    readers.emplace_back(runs.subspan(first, 2 * length), store.part(readers.size() + 2, buffer));
    advance(readers.size() - 1);
  }
  while (!heads.empty()) {
    const Head least = heads.top();
    heads.pop();
    put(PlacedKey{static_cast<Point>(least.first >> 32), static_cast<Point>(least.first)});
    advance(least.second);
  }
  store.budget().spend(runs.size() / 2);
}

}  // namespace

void sort_with_places(DiskStore& store, const DiskSpan& keys, const DiskSpan& places) {
  constexpr std::uint64_t kLongestRun = std::uint64_t{1} << 22;  // Ctrl-C is noticed between runs
  constexpr std::uint64_t kMostRuns = 1024;
  const std::uint64_t pages = store.workspace().size() / kPagePoints;
  std::uint64_t length = std::min(pages / 2 * kPagePoints, kLongestRun);
  const std::uint64_t fan_in =
      std::clamp(keys.size() / length + 1, std::uint64_t{2}, std::min(pages - 2, kMostRuns));
  const std::size_t buffer = store.part_length(fan_in + 2);
  auto runs = std::make_unique<ScratchArray>(store, 2 * keys.size());
  write_sorted_runs(store, keys, *runs, length);
  for (; length * fan_in < keys.size(); length *= fan_in) {
    auto longer = std::make_unique<ScratchArray>(store, runs->size());
    PointWriter writer(*longer, store.part(0, buffer));
    for (std::uint64_t first = 0; first < runs->size(); first += 2 * length * fan_in) {
      merge_runs(store, runs->subspan(first, 2 * length * fan_in), length, buffer, [&](PlacedKey record) {
        writer.put(record.key);
        writer.put(record.place);
      });
    }
    writer.flush();
    runs = std::move(longer);
  }
  PointWriter key_writer(keys, store.part(0, buffer));
  PointWriter place_writer(places, store.part(1, buffer));
  merge_runs(store, *runs, length, buffer, [&](PlacedKey record) {
    key_writer.put(record.key);
    place_writer.put(record.place);
  });
  key_writer.flush();
  place_writer.flush();
}

}  // namespace permbench
