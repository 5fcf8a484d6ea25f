#include "algos/solvers/high_degree/file_tree.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "algos/disk/buckets.hpp"
#include "algos/disk/chunk_stream.hpp"
#include "algos/disk/look_ups.hpp"
#include "algos/disk/point_streams.hpp"
#include "algos/solvers/high_degree/journal.hpp"

namespace permbench::high_degree {
namespace {

constexpr std::uint64_t kGroupPoints = 32;
constexpr unsigned kCodeBits = 4;
constexpr unsigned kLastCode = 15;

std::uint64_t groups_of(std::uint64_t points) { return (points + kGroupPoints - 1) / kGroupPoints; }
unsigned code_at(std::uint64_t depth) { return 1 + static_cast<unsigned>(depth % kLastCode); }

// A bit for each point of the reader's next group that has `code`.
Point next_with_code(PointReader& codes, unsigned code) {
  Point matches = ~Point{0};
  for (unsigned bit = 0; bit < kCodeBits; ++bit) matches &= codes.next() ^ ((code >> bit & 1) - 1);
  return matches;
}

template <class Visit>
void for_each_bit(Point bits, std::uint64_t first, Visit visit) {
  for (; bits != 0; bits &= bits - 1) visit(static_cast<Point>(first + std::countr_zero(bits)));
}

// A breadth-first search. The images of the newest level come in no order, and have to be sorted before they
// are merged with the codes. That is the paper's external sort, done by distribution: into buckets on disk,
// each for a *window* of points, and then into a bit for each point of that window. If the workspace has room
// for one window of all the points, the buckets are left out.
class FileSearch {
 public:
  FileSearch(const TableAction& action, std::span<const Letter> edges, const DiskSpan& codes)
      : action_(action), disk_(*action.workshop().disk), edges_(edges), codes_(codes) {
    const std::span<Point> memory = disk_.workspace();
    std::size_t marks = round_up(groups_of(action.degree()), kPagePoints);
    if (marks > memory.size() / 4 * 3) marks = std::bit_floor(memory.size() / 2);
    const std::size_t quarter =
        std::min<std::size_t>((memory.size() - marks) / kPagePoints / 4, 512) * kPagePoints;
    marks_ = memory.first(marks);
    code_buffer_ = memory.subspan(marks, quarter);
    image_buffer_ = memory.subspan(marks + quarter, 3 * quarter);
  }

  // The codes must be 0 but for the root's.
  TreeShape grow(Point root, std::uint64_t most_depth) {
    newest_ = {root};
    while (shape_.size < action_.degree()) {
      if (shape_.depth == most_depth) {
        shape_.unfinished = newest_.front();
        break;
      }
      const std::uint64_t before = shape_.size;
      frontier_ = std::exchange(newest_, {});
      if (window() >= action_.degree()) {
        advance_directly();
      } else {
        advance_through_buckets();
      }
      if (shape_.size == before) break;
      ++shape_.depth;
    }
    return shape_;
  }

 private:
  // A level of fewer points is listed, and goes through the tables by random access.
  static constexpr std::size_t kLongLevel = std::size_t{1} << 13;

  std::uint64_t window() const { return marks_.size() * kGroupPoints; }

  // Calls visit(images) on runs of the frontier's images.
  template <class Visit>
  void for_each_run(Letter edge, Visit visit) {
    constexpr std::size_t kRun = 512;
    const DiskSpan& table = action_.table(edge).file();
    std::vector<Point> images;
    const auto pass_on = [&] {
      if (std::ranges::any_of(images, [&](Point image) { return image >= table.size(); }))
        table.throw_changed();
      visit(std::span<const Point>(images));
      disk_.budget().spend(images.size());
      images.clear();
    };
    if (frontier_.size() < kLongLevel) {
      images = frontier_;
      look_up_all(table, images, image_buffer_);
      return pass_on();
    }
    PointReader codes(codes_, code_buffer_);
    const unsigned code = code_at(shape_.depth);
    ChunkStream stream(table, image_buffer_, disk_.plan().overlaps());
    for (std::span<const Point> chunk = stream.next(); !chunk.empty(); chunk = stream.next()) {
      for (std::size_t first = 0; first < chunk.size(); first += kGroupPoints) {
        for_each_bit(next_with_code(codes, code), first,
                     [&](Point place) { images.push_back(chunk[place]); });
        if (images.size() >= kRun) pass_on();
      }
    }
    pass_on();
  }

  // The points lie in one window, and count from its start.
  void mark(std::span<const Point> points) {
    for (const Point point : points) __builtin_prefetch(&marks_[point / kGroupPoints]);
    for (const Point point : points) marks_[point / kGroupPoints] |= Point{1} << point % kGroupPoints;
  }

  void advance_directly() {
    std::ranges::fill(marks_, 0);
    for (const Letter edge : edges_)
      for_each_run(edge, [this](std::span<const Point> images) { mark(images); });
    merge_marks(0);
  }

  // An edge is a permutation, so it gives no bucket more images than its window has points. The buckets'
  // buffers share their memory with the marks, and a sweep takes as many windows as have a page there.
  void advance_through_buckets() {
    const auto shift = static_cast<unsigned>(std::countr_zero(window()));
    const std::uint64_t windows = (action_.degree() - 1) / window() + 1;
    const std::size_t pages = marks_.size() / kPagePoints;
    const std::size_t count = std::min<std::uint64_t>(windows, pages);
    const Split split{shift, count, 0, pages / count * kPagePoints};
    const ScratchArray array(disk_, std::min(count * window(), action_.degree()));
    for (const Letter edge : edges_) {
      for (std::uint64_t first = 0; first < windows; first += count) {
        Buckets buckets(array, split, marks_.data(), Buckets::Pass::put, false);
        for_each_run(edge, [&](std::span<const Point> images) {
          for (const Point image : images) {
            if (const std::uint64_t j = (image >> shift) - first; j < count)
              buckets.put(j, static_cast<Point>(image & (window() - 1)));
          }
        });
        buckets.flush();
        for (std::size_t j = 0; j < count; ++j) {
          if (buckets.size(j) > 0)
            merge_bucket(bucket_of(array, split, j).subspan(0, buckets.size(j)), (first + j) << shift);
        }
      }
    }
  }

  void merge_bucket(const DiskSpan& bucket, std::uint64_t start) {
    std::ranges::fill(marks_, 0);
    for (std::uint64_t done = 0; done < bucket.size(); done += image_buffer_.size()) {
      const std::span<const Point> points = bucket.read(done, image_buffer_);
      if (std::ranges::max(points) >= window()) bucket.throw_changed();
      mark(points);
    }
    merge_marks(start);
  }

  // Gives the next code to the marked points that have none, in the window that begins at the point `start`.
  void merge_marks(std::uint64_t start) {
    const unsigned code = code_at(shape_.depth + 1);
    const std::uint64_t groups = std::min<std::uint64_t>(marks_.size(), groups_of(action_.degree() - start));
    const std::size_t stride = code_buffer_.size() / kCodeBits;
    for (std::uint64_t first = 0; first < groups; first += stride) {
      const std::span<const Point> marks = marks_.subspan(first, std::min(stride, groups - first));
      if (std::ranges::all_of(marks, [](Point bits) { return bits == 0; })) continue;
      const std::uint64_t offset = (start / kGroupPoints + first) * kCodeBits;
      const std::span<Point> codes =
          codes_.read(offset, code_buffer_.first(round_up(marks.size() * kCodeBits, kPagePoints)));
      const std::uint64_t before = shape_.size;
      for (std::size_t i = 0; i < marks.size(); ++i) {
        const std::span<Point> group = codes.subspan(i * kCodeBits, kCodeBits);
        const Point fresh = marks[i] & ~(group[0] | group[1] | group[2] | group[3]);
        if (fresh == 0) continue;
        for (unsigned bit = 0; bit < kCodeBits; ++bit) group[bit] |= fresh * (code >> bit & 1);
        shape_.size += std::popcount(fresh);
        if (newest_.size() < kLongLevel)
          for_each_bit(fresh, start + (first + i) * kGroupPoints,
                       [this](Point point) { newest_.push_back(point); });
      }
      if (shape_.size > before) codes_.write(offset, codes);
    }
  }

  const TableAction& action_;
  DiskStore& disk_;
  std::span<const Letter> edges_;
  DiskSpan codes_;
  std::span<Point> marks_;
  std::span<Point> code_buffer_;
  std::span<Point> image_buffer_;
  // The points of the last whole level and of the one after it. A long level's list is cut short.
  std::vector<Point> frontier_;
  std::vector<Point> newest_;
  TreeShape shape_;
};

}  // namespace

FileTree::FileTree(const TreeRequest& request)
    : action_(request.action), edges_(with_inverses(request)), root_(request.root) {
  const Workshop& workshop = action_.workshop();
  std::vector<Point> question = edges_;
  question.insert(question.end(), {root_, static_cast<Point>(request.most_depth)});
  const std::uint64_t end = round_up(groups_of(action_.degree()) * kCodeBits, kPagePoints);
  codes_ = remembered_table(workshop, question, end + 3, [&] {
    Table codes(workshop, end + 3);
    codes.fill([&](std::uint64_t first, std::span<Point> part) {
      std::ranges::fill(part, 0);
      if (const std::uint64_t place = root_ / kGroupPoints * kCodeBits - first; place < part.size())
        part[place] = Point{1} << root_ % kGroupPoints;
    });
    const TreeShape shape =
        FileSearch(action_, edges_, codes.file().subspan(0, end)).grow(root_, request.most_depth);
    const std::span<Point> trailer = workshop.disk->part(0, 3);
    trailer[0] = static_cast<Point>(shape.size);
    trailer[1] = static_cast<Point>(shape.depth);
    trailer[2] = shape.unfinished.value_or(root_);
    codes.file().write(end, trailer);
    return codes;
  });
  shape_ = {codes_.at(end), codes_.at(end + 1)};
  if (const Point deepest = codes_.at(end + 2); deepest != root_) shape_.unfinished = deepest;
}

std::vector<unsigned> FileTree::codes_of(const std::vector<Point>& points) const {
  std::vector<Point> entries;
  for (const Point point : points) {
    for (unsigned bit = 0; bit < kCodeBits; ++bit)
      entries.push_back(static_cast<Point>(point / kGroupPoints * kCodeBits + bit));
  }
  look_up_all(codes_.file(), entries, action_.workshop().disk->workspace());
  std::vector<unsigned> codes(points.size());
  for (std::size_t i = 0; i < entries.size(); ++i)
    codes[i / kCodeBits] |= (entries[i] >> points[i / kCodeBits] % kGroupPoints & 1) << i % kCodeBits;
  return codes;
}

// A step waits for the disk twice: for all the neighbours, and for their codes.
Letters FileTree::path_to_root(Point point) const {
  Letters path;
  for (unsigned own = codes_of({point}).front(); point != root_;) {
    own = own == 1 ? kLastCode : own - 1;
    std::vector<Point> neighbours(edges_.size(), point);
    std::vector<LookUp> look_ups;
    for (std::size_t i = 0; i < edges_.size(); ++i)
      look_ups.push_back({&action_.table(edges_[i]).file(), &neighbours[i]});
    look_up_all(look_ups, action_.workshop().disk->workspace());
    action_.workshop().budget.spend(edges_.size());
    const std::vector<unsigned> codes = codes_of(neighbours);
    const auto parent = static_cast<std::size_t>(std::ranges::find(codes, own) - codes.begin());
    if (parent == codes.size() || path.size() > shape_.depth) codes_.file().throw_changed();
    path.push_back(edges_[parent]);
    point = neighbours[parent];
  }
  return path;
}

Table FileTree::listed_points() const {
  DiskStore& disk = *action_.workshop().disk;
  Table list(action_.workshop(), shape_.size);
  PointReader codes(codes_.file(), disk.part(0, disk.part_length(2)));
  PointWriter writer(list.file(), disk.part(1, disk.part_length(2)));
  for (std::uint64_t first = 0; first < action_.degree(); first += kGroupPoints)
    for_each_bit(~next_with_code(codes, 0), first, [&](Point point) { writer.put(point); });
  writer.flush();
  return list;
}

}  // namespace permbench::high_degree
