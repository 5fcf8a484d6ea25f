#include "algos/solvers/high_degree/file_orbits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <memory>
#include <set>
#include <utility>

#include "algos/disk/external_sort.hpp"
#include "algos/disk/point_streams.hpp"
#include "algos/disk/streamed.hpp"
#include "algos/perm/product_replacement.hpp"

namespace permbench::high_degree {
namespace {

// Calls change(point, label, entry) on each point in order, with its entry in `other`, and keeps what that
// does to the label.
template <class Change>
void change_labels(DiskStore& disk, const DiskSpan& labels, const DiskSpan& other, Change change) {
  const std::size_t length = disk.part_length(2);
  for (std::uint64_t first = 0; first < labels.size(); first += length) {
    const std::span<Point> part = labels.read(first, disk.part(0, length));
    const std::span<const Point> entries = other.read(first, disk.part(1, length));
    for (std::size_t i = 0; i < part.size(); ++i) change(static_cast<Point>(first + i), part[i], entries[i]);
    labels.write(first, part);
  }
}

Table first_labels(const TableAction& action, std::size_t generators, const Table& known) {
  DiskStore& disk = *action.workshop().disk;
  const Point known_label = known.at(0);
  Table labels = action.new_table();
  const std::size_t length = disk.part_length(2);
  PointReader listed(known.file(), disk.part(0, length));
  PointWriter writer(labels.file(), disk.part(1, length));
  for (std::uint64_t point = 0; point < action.degree(); ++point) {
    const bool is_known = !listed.done() && listed.peek() == point;
    if (is_known) listed.next();
    writer.put(is_known ? known_label : kFixedLabel);
  }
  writer.flush();
  for (Letter letter = 0; letter < 2 * generators; letter += 2) {
    change_labels(disk, labels.file(), action.table(letter).file(),
                  [](Point point, Point& label, Point image) {
                    if (image != point) label = std::min(label, point);
                  });
  }
  return labels;
}

// Gives each point the label of its image, where that is less. Returns whether a label changed.
bool spread_labels(DiskStore& disk, const DiskSpan& labels, const DiskSpan& element) {
  const ScratchArray of_images(disk, labels.size());
  quickest_product(disk, of_images, element, labels);
  bool changed = false;
  change_labels(disk, labels, of_images, [&changed](Point, Point& label, Point other) {
    changed |= other < label;
    label = std::min(label, other);
  });
  return changed;
}

// The kinds of short orbit seen so far. Numbering an orbit breadth first from one of its points, and listing
// the images, gives its *description*. Two orbits with a description in common are copies of each other.
class OrbitKinds {
 public:
  explicit OrbitKinds(Budget& budget) : budget_(budget) {}

  // Generator g takes point p of the orbit to images[g][p] - first.
  bool is_new(std::span<const std::span<const Point>> images, Point first) {
    const auto length = static_cast<Point>(images.front().size());
    describe(images, first, 0);
    if (known_.contains(description_)) return false;
    const std::vector<Point> own = description_;
    bool copy = false;
    for (Point start = 1; start < length && !copy; ++start) {
      describe(images, first, start);
      copy = known_.contains(description_);
    }
    // Descriptions of copies only save time, so they leave room for those of new kinds.
    if (held_ + own.size() + kOverhead <= (copy ? kMostHeld / 2 : kMostHeld)) {
      held_ += own.size() + kOverhead;
      known_.insert(own);
    }
    return !copy;
  }

 private:
  static constexpr std::size_t kMostHeld = std::size_t{1} << 17;  // in points: 512 KiB
  static constexpr std::size_t kOverhead = 24;

  void describe(std::span<const std::span<const Point>> images, Point first, Point start) {
    numbers_.assign(images.front().size(), kFixedLabel);
    numbers_[start] = 0;
    queue_.assign(1, start);
    description_.clear();
    for (std::size_t done = 0; done < queue_.size(); ++done) {
      for (const std::span<const Point> generator : images) {
        const Point image = generator[queue_[done]] - first;
        if (image >= numbers_.size()) throw InputError("a scratch file was changed while in use");
        if (numbers_[image] == kFixedLabel) {
          numbers_[image] = static_cast<Point>(queue_.size());
          queue_.push_back(image);
        }
        description_.push_back(numbers_[image]);
      }
    }
    budget_.spend(description_.size());
  }

  Budget& budget_;
  std::set<std::vector<Point>> known_;
  std::size_t held_ = 0;
  std::vector<Point> numbers_;
  std::vector<Point> queue_;
  std::vector<Point> description_;
};

struct OrbitRange {
  Point first;
  Point length;
};

// The labels are sorted, so each orbit is a range of the tables. A buffer for each table slides along them.
std::vector<OrbitRange> ranges_to_keep(DiskStore& disk, const DiskSpan& labels,
                                       std::span<const Table> tables) {
  constexpr std::size_t kMostOrbits = std::size_t{1} << 13;
  constexpr std::size_t kLongestDescription = std::size_t{1} << 13;
  const std::size_t length = disk.part_length(tables.size() + 1);
  const auto refuse = [&disk] {
    throw MemoryLimitError(fmt::format("needs more than the memory limit of {} for so many kinds of orbit",
                                       format_bytes(disk.budget().memory_limit())));
  };
  if (length < 2 * kPagePoints) refuse();
  const std::size_t longest = std::min(length - kPagePoints, kLongestDescription / tables.size());
  PointReader reader(labels, disk.part(tables.size(), length));
  OrbitKinds kinds(disk.budget());
  std::vector<OrbitRange> ranges;
  std::vector<std::span<const Point>> images(tables.size());
  std::uint64_t start = 0;  // of what the buffers hold
  std::uint64_t end = 0;
  for (OrbitRange orbit{0, 0}; !reader.done() && reader.peek() != kFixedLabel;
       orbit = {orbit.first + orbit.length, 0}) {
    for (const Point label = reader.peek(); !reader.done() && reader.peek() == label; reader.next())
      ++orbit.length;
    if (orbit.length <= longest) {
      if (orbit.first + orbit.length > end) {
        start = orbit.first / kPagePoints * kPagePoints;
        for (std::size_t g = 0; g < tables.size(); ++g)
          end = start + tables[g].file().read(start, disk.part(g, length)).size();
      }
      for (std::size_t g = 0; g < tables.size(); ++g)
        images[g] = disk.part(g, length).subspan(orbit.first - start, orbit.length);
      if (!kinds.is_new(images, orbit.first)) continue;
    }
    if (ranges.size() == kMostOrbits) refuse();
    ranges.push_back(orbit);
  }
  return ranges;
}

// The ranges of `table`, end to end. With `are_points`, its entries are renumbered likewise.
Table joined_ranges(const Workshop& workshop, const Table& table, std::span<const OrbitRange> ranges,
                    std::uint64_t size, bool are_points) {
  DiskStore& disk = *workshop.disk;
  const std::size_t length = disk.part_length(2);
  Table joined(workshop, size);
  PointWriter writer(joined.file(), disk.part(1, length));
  Point written = 0;
  for (const OrbitRange& range : ranges) {
    const std::uint64_t before = range.first % kPagePoints;
    PointReader reader(table.file().subspan(range.first - before, before + range.length),
                       disk.part(0, length));
    for (std::uint64_t i = 0; i < before; ++i) reader.next();
    const Point shift = are_points ? range.first - written : 0;
    while (!reader.done()) writer.put(reader.next() - shift);
    written += range.length;
  }
  writer.flush();
  return joined;
}

}  // namespace

// A label that no generator can lower is the same along each of their cycles, and so on the whole orbit. The
// generators carry a label one step at a time, which does for short orbits. Random elements reach ever
// further, and bring the rounds for a long one down to about its logarithm.
Table orbit_labels(const TableAction& action, std::size_t generators, const Table& known,
                   std::uint64_t seed) {
  constexpr std::size_t kPlainRounds = 4;
  constexpr std::size_t kElementsPerRound = 4;
  DiskStore& disk = *action.workshop().disk;
  Table labels = first_labels(action, generators, known);
  const auto generator = [&](std::size_t i) -> const DiskSpan& {
    return action.table(static_cast<Letter>(2 * (i % generators))).file();
  };
  using Element = std::shared_ptr<const DiskSpan>;
  const auto first_value = [&](std::size_t i) { return std::make_shared<const DiskSpan>(generator(i)); };
  Random random(seed);
  Replacement elements(
      [&](Element& left, const Element& right) {
        auto product = std::make_shared<const ScratchArray>(disk, action.degree());
        quickest_product(disk, *product, *left, *right);
        left = std::move(product);
      },
      first_value(0), generators + 1, first_value, random);
  for (std::size_t step = 0, quiet = 0; quiet < generators; ++step) {
    quiet = spread_labels(disk, labels.file(), generator(step)) ? 0 : quiet + 1;
    if (quiet > 0 || step < kPlainRounds * generators) continue;
    for (std::size_t i = 0; i * generators < kElementsPerRound; ++i)
      spread_labels(disk, labels.file(), *elements.next());
  }
  return labels;
}

std::optional<std::vector<Point>> distinct_labels(const Table& labels, std::size_t most) {
  std::vector<Point> distinct;
  for (std::uint64_t point = 0; point < labels.size();) {
    for (const Point label : labels.segment(point)) {
      if (label == point++) distinct.push_back(label);
      if (distinct.size() > most) return std::nullopt;
    }
  }
  return distinct;
}

DistinctOrbits distinct_orbits(const TableAction& action, std::size_t generators, Table labels) {
  const Workshop& workshop = action.workshop();
  DiskStore& disk = *workshop.disk;
  const Table points = action.new_table();
  sort_with_places(disk, labels.file(), points.file());
  std::vector<Table> tables;
  {
    const Table places = action.new_table();
    streamed_inverse(disk, places.file(), points.file());
    for (Letter letter = 0; letter < 2 * generators; letter += 2) {
      tables.push_back(action.new_table());
      streamed_product_of(disk, tables.back().file(),
                          std::array{points.file(), action.table(letter).file(), places.file()});
    }
  }
  const std::vector<OrbitRange> ranges = ranges_to_keep(disk, labels.file(), tables);
  DistinctOrbits orbits;
  Point size = 0;
  for (const OrbitRange& range : ranges) orbits.leaders.push_back(std::exchange(size, size + range.length));
  orbits.points = joined_ranges(workshop, points, ranges, size, false);
  for (const Table& table : tables)
    orbits.generators.push_back(joined_ranges(workshop, table, ranges, size, true));
  return orbits;
}

}  // namespace permbench::high_degree
