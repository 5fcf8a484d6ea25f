#include "algos/solvers/high_degree/short_loops.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "algos/disk/look_ups.hpp"

namespace permbench::high_degree {
namespace {

// The points near the root, in the order of their discovery, with a hash table of their places.
class RootBall {
 public:
  static constexpr std::size_t kEntriesPerPoint = 5;

  RootBall(std::span<Point> memory, Point root)
      : capacity_(memory.size() / kEntriesPerPoint), memory_(memory) {
    std::ranges::fill(slots(), 0);
    find_or_add(root, 0, 0);
  }

  std::size_t size() const { return size_; }
  std::span<const Point> points() const { return memory_.first(size_); }

  // The point's place, if it is there already. Otherwise it is added, while there is room.
  std::optional<std::size_t> find_or_add(Point point, std::size_t parent, Letter edge) {
    std::size_t slot = Random::mix(point) % slots().size();
    for (; slots()[slot] != 0; slot = (slot + 1) % slots().size()) {
      if (memory_[slots()[slot] - 1] == point) return slots()[slot] - 1;
    }
    if (size_ == capacity_) return std::nullopt;
    memory_[size_] = point;
    memory_[capacity_ + size_] = static_cast<Point>(parent);
    memory_[2 * capacity_ + size_] = edge;
    slots()[slot] = static_cast<Point>(++size_);
    return std::nullopt;
  }

  Letters path_from_root(std::size_t place) const {
    Letters path;
    for (; place != 0; place = memory_[capacity_ + place]) path.push_back(memory_[2 * capacity_ + place]);
    std::ranges::reverse(path);
    return path;
  }

 private:
  std::span<Point> slots() const { return memory_.subspan(3 * capacity_); }

  std::size_t capacity_;
  std::span<Point> memory_;  // the points, their parents' places, their edges, and the slots
  std::size_t size_ = 0;
};

// What is left of a word when it is conjugated to be as short as it can.
Letters core_of(const TableAction& action, const Letters& word) {
  auto first = word.begin();
  auto last = word.end();
  for (; last - first > 1 && *first == action.inverse(last[-1]); --last) ++first;
  return {first, last};
}

}  // namespace

std::vector<Letters> short_loops(const TreeRequest& request, std::uint64_t orbit_length,
                                 std::span<const Point> probes) {
  constexpr std::size_t kWanted = 6;
  constexpr std::size_t kMostCores = 128;
  constexpr std::size_t kBatch = 1024;
  const TableAction& action = request.action;
  DiskStore& disk = *action.workshop().disk;
  const std::span<Point> buffer = disk.part(0, disk.part_length(4));
  const std::span<Point> rest = disk.workspace().subspan(buffer.size());
  const auto most_points = static_cast<std::size_t>(8 * std::sqrt(static_cast<double>(orbit_length))) + 256;
  RootBall ball(rest.first(std::min(rest.size(), most_points * RootBall::kEntriesPerPoint)), request.root);

  std::vector<Letters> loops;
  std::set<Letters> cores;
  // A short core is most often a relator, which closes a loop at every point, and otherwise of small order.
  const auto consider = [&](const Letters& loop) {
    const Letters core = core_of(action, loop);
    if (core.empty() || 2 * core.size() < loop.size() || !cores.insert(core).second) return;
    cores.insert(action.inverse(core));
    std::vector<Point> images(probes.begin(), probes.end());
    action.trace_in_files(loop, images, buffer);
    if (!std::ranges::equal(images, probes)) loops.push_back(loop);
  };
  const auto has_enough = [&] { return loops.size() == kWanted || cores.size() >= 2 * kMostCores; };
  const std::vector<Letter> edges = with_inverses(request);
  for (std::size_t first = 0, count = 0; first < ball.size() && !has_enough(); first += count) {
    count = std::min(ball.size() - first, kBatch);
    for (const Letter edge : edges) {
      const std::span<const Point> sources = ball.points().subspan(first, count);
      std::vector<Point> images(sources.begin(), sources.end());
      action.trace_in_files({edge}, images, buffer);
      for (std::size_t i = 0; i < count && !has_enough(); ++i) {
        const std::optional<std::size_t> met = ball.find_or_add(images[i], first + i, edge);
        if (!met) continue;
        Letters loop = ball.path_from_root(first + i);
        action.append(loop, {&edge, 1});
        action.append(loop, action.inverse(ball.path_from_root(*met)));
        consider(loop);
      }
    }
  }
  std::ranges::stable_sort(loops, {}, &Letters::size);
  return loops;
}

}  // namespace permbench::high_degree
