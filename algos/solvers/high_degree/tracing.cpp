// Many points through words at once: in memory, so that cache misses overlap, and in files, so that they wait
// for the disk side by side (§4.2).
#include <algorithm>
#include <numeric>

#include "algos/base/parallel.hpp"
#include "algos/disk/look_ups.hpp"
#include "algos/perm/gather.hpp"
#include "algos/solvers/high_degree/file_product.hpp"

namespace permbench::high_degree {

Point TableAction::image(Point point, std::span<const Letter> word) const {
  for (const Letter symbol : word) point = table(symbol).at(point);
  workshop_.budget.spend(word.size());
  return point;
}

void TableAction::trace(std::span<const Letters> words, std::span<Point> points) const {
  if (points.empty()) return;
  const std::size_t row = points.size() / words.size();
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (workshop_.disk == nullptr) {
      trace_in_memory(words[i], points.subspan(i * row, row));
    } else {
      trace_in_files(words[i], points.subspan(i * row, row), workshop_.disk->workspace());
    }
  }
}

void TableAction::trace_in_memory(const Letters& word, std::span<Point> points) const {
  constexpr std::size_t kTile = 4096;
  constexpr std::size_t kStepsBetweenPolls = std::size_t{1} << 24;
  const std::size_t slab = kTile * std::max<std::size_t>(1, kStepsBetweenPolls / kTile / (word.size() + 1));
  for (std::size_t first = 0; first < points.size(); first += slab) {
    const std::span<Point> part = points.subspan(first, std::min(slab, points.size() - first));
    const std::size_t tiles = (part.size() + kTile - 1) / kTile;
    const std::uint64_t steps = part.size() * word.size();
    in_parallel(tiles, workers_for(steps, tiles, workshop_.threads), [&](std::size_t index, unsigned) {
      const std::span<Point> tile = part.subspan(index * kTile, std::min(kTile, part.size() - index * kTile));
      for (const Letter symbol : word) gather_in_place(tile, table(symbol).memory().data());
    });
    workshop_.budget.spend(steps);
  }
}

void TableAction::trace_in_files(const Letters& word, std::span<Point> points,
                                 std::span<Point> buffer) const {
  for (const Letter symbol : word) look_up_all(table(symbol).file(), points, buffer);
  workshop_.budget.spend(word.size() * points.size());
}

void TableAction::for_all_images(const Letters& word,
                                 const std::function<bool(std::uint64_t, std::span<Point>)>& visit) const {
  if (workshop_.disk != nullptr) {
    const Table product = file_product(*this, word);
    for (std::uint64_t first = 0; first < degree_ && visit(first, product.segment(first));)
      first += product.segment_length();
    return;
  }
  const PageArray<Point> batch(workshop_.budget, std::min(degree_, workshop_.batch()));
  for (std::uint64_t first = 0; first < degree_; first += batch.size()) {
    const std::span<Point> images = batch.all().first(std::min<std::uint64_t>(batch.size(), degree_ - first));
    std::iota(images.begin(), images.end(), static_cast<Point>(first));
    trace(word, images);
    if (!visit(first, images)) return;
  }
}

std::optional<Point> TableAction::moved_point(const Letters& word, std::span<const Point> among) const {
  std::vector<Point> images(among.begin(), among.end());
  trace(word, images);
  const auto moved = std::mismatch(among.begin(), among.end(), images.begin()).first;
  return moved == among.end() ? std::nullopt : std::optional(*moved);
}

std::optional<Point> TableAction::moved_point(const Letters& word) const {
  std::optional<Point> moved;
  for_all_images(word, [&](std::uint64_t first, std::span<Point> images) {
    for (std::size_t i = 0; i < images.size() && !moved; ++i) {
      if (images[i] != first + i) moved = static_cast<Point>(first + i);
    }
    return !moved;
  });
  return moved;
}

double TableAction::tracing_cost(std::uint64_t points) const {
  constexpr double kPointInMemory = 4;
  constexpr double kLatency = 32;  // of a few cache misses that nothing overlaps with
  return kLatency + kPointInMemory * static_cast<double>(points);
}

}  // namespace permbench::high_degree
