#include "algos/proof/two_movers/byte_forest.hpp"

#include <algorithm>
#include <numeric>

#include "algos/perm/gather.hpp"

namespace permbench::two_movers {

ByteForest::ByteForest(const Tables& tables, Letters labels, std::size_t most_points)
    : tables_(tables),
      labels_(std::move(labels)),
      edges_(tables.budget(), tables.degree()),
      points_(tables.budget(), most_points) {
  if (labels_.size() + kFirstLabel > 256) throw Unsuited();
}

void ByteForest::grow(Point root) {
  constexpr std::size_t kMostTrees = 4096;
  constexpr std::size_t kMostDepth = 100;
  constexpr std::size_t kRun = 1 << 14;
  if (trees() == kMostTrees) throw Unsuited();
  tree_at_[root] = trees();
  std::uint8_t* const edges = edges_.begin();
  Point* const points = points_.begin();
  const std::size_t most_points = points_.size();
  std::size_t found = size();
  edges[root] = kRoot;
  points[found++] = root;
  std::vector<Point> images;
  for (std::size_t next = size(), depth = 0; next < found && found < most_points; ++depth) {
    if (depth == kMostDepth) throw Unsuited();
    for (const std::size_t end = found; next < end && found < most_points; next += images.size()) {
      for (std::size_t label = 0; label < labels_.size(); ++label) {
        images.assign(points + next, points + std::min(end, next + kRun));
        tables_.trace({&labels_[label], 1}, images);
        for (std::size_t i = 0; i < images.size() && found < most_points; ++i) {
          if (i + kAccessesAhead < images.size()) __builtin_prefetch(edges + images[i + kAccessesAhead]);
          const Point image = images[i];
          const std::size_t is_new = edges[image] == kUnreached;
          edges[image] = static_cast<std::uint8_t>(edges[image] + is_new * (kFirstLabel + label));
          points[found] = image;
          found += is_new;
        }
      }
      if (labels_.empty()) next = end;
    }
  }
  starts_.push_back(found);
}

Letters ByteForest::path_to_root(Point point) const {
  Letters path;
  for (; edges_[point] != kRoot; point = tables_[path.back()][point])
    path.push_back(labels_[edges_[point] - kFirstLabel] ^ 1U);
  return path;
}

std::size_t ByteForest::tree_of(Point point) const {
  return tree_at_.at(tables_.image(point, path_to_root(point)));
}

std::vector<std::size_t> ByteForest::by_size() const {
  std::vector<std::size_t> order(trees());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(),
                   [this](std::size_t a, std::size_t b) { return tree(a).size() < tree(b).size(); });
  return order;
}

// Each edge is taken once, from its deeper end.
std::optional<Letters> ByteForest::Loops::next() {
  const Letters& labels = forest_.labels_;
  while (edge_ < points_.size() * labels.size()) {
    const Point point = points_[edge_ / labels.size()];
    const std::size_t label = edge_++ % labels.size();
    const Point image = forest_.tables_.image(point, {&labels[label], 1});
    if (!forest_.reaches(image) || (image != point && forest_.edges_[image] == kFirstLabel + label)) continue;
    Letters loop = forest_.path_from_root(point);
    const Letters back = forest_.path_to_root(image);
    if (std::pair(back.size(), image) > std::pair(loop.size(), point) ||
        (image == point && labels[label] % 2 == 1))
      continue;
    append(loop, {&labels[label], 1});
    append(loop, back);
    if (!loop.empty()) return loop;
  }
  return std::nullopt;
}

}  // namespace permbench::two_movers
