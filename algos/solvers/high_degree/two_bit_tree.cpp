// Cooperman and Finkelstein's tree in two bits a point (§5): 0 outside the orbit, and otherwise 1 + depth
// mod 3. The graph is undirected, so a point's neighbours lie at most one level away, and the entry tells
// which of them are parents.
#include <algorithm>

#include "algos/solvers/high_degree/tree.hpp"

namespace permbench::high_degree {
namespace {

// Entries 2i and 2i + 1 of the table have the low and the high bits of 32 points.
constexpr std::uint64_t kPointsPerPair = 32;

class TwoBitTree final : public Tree {
 public:
  explicit TwoBitTree(const TreeRequest& request)
      : action_(request.action), edges_(with_inverses(request)), root_(request.root) {
    Budget& budget = action_.workshop().budget;
    std::array planes{PointBits(budget, action_.degree()), PointBits(budget, action_.degree())};
    shape_ = mark_levels(planes[0], planes[1], request.most_depth);
    entries_ = {action_.workshop(), 2 * ((action_.degree() + kPointsPerPair - 1) / kPointsPerPair)};
    entries_.fill([&](std::uint64_t index, std::span<Point> part) {
      for (Point& value : part) {
        value = static_cast<Point>(planes[index % 2].words()[index / 4] >> (index / 2 % 2 * 32));
        ++index;
      }
    });
  }

  bool contains(Point point) const override { return entry(point) != 0; }

  Letters path_to_root(Point point) const override {
    Letters path;
    for (unsigned own = entry(point); point != root_;) {
      own = own == 1 ? 3 : own - 1;
      Point parent = point;
      const auto edge = std::find_if(edges_.begin(), edges_.end(), [&](const Letter& symbol) {
        parent = action_.image(point, {&symbol, 1});
        return entry(parent) == own;
      });
      path.push_back(*edge);
      point = parent;
    }
    return path;
  }

 private:
  unsigned entry(Point point) const {
    const std::uint64_t pair = point / kPointsPerPair * 2;
    const unsigned bit = point % kPointsPerPair;
    return (entries_.at(pair) >> bit & 1) | (entries_.at(pair + 1) >> bit & 1) << 1;
  }

  // Only `reached` is written at random, and at a bit a point it stays in the cache far longer than an array
  // of parents would. The frontier goes by in order, so the generators are streamed.
  TreeShape mark_levels(PointBits& low, PointBits& high, std::uint64_t most_depth) const {
    Budget& budget = action_.workshop().budget;
    PointBits reached(budget, action_.degree());
    PointBits frontier(budget, action_.degree());
    for (PointBits* bits : {&low, &reached, &frontier}) bits->insert(root_);
    TreeShape shape;
    while (shape.size < action_.degree()) {
      if (shape.depth == most_depth) {
        shape.unfinished = frontier.least();
        break;
      }
      for (const Letter edge : edges_)
        action_.for_each_edge(frontier, edge, reached, [&](Point, Point child) { reached.insert(child); });
      const std::uint64_t code = 1 + (shape.depth + 1) % 3;
      std::uint64_t gained = 0;
      for (std::size_t i = 0; i < reached.words().size(); ++i) {
        const std::uint64_t fresh = reached.words()[i] & ~(low.words()[i] | high.words()[i]);
        frontier.words()[i] = fresh;
        if (fresh == 0) continue;
        if ((code & 1) != 0) low.words()[i] |= fresh;
        if ((code & 2) != 0) high.words()[i] |= fresh;
        gained += std::popcount(fresh);
      }
      budget.poll();
      if (gained == 0) break;
      shape.size += gained;
      ++shape.depth;
    }
    return shape;
  }

  const TableAction& action_;
  std::vector<Letter> edges_;
  Point root_;
  Table entries_;
};

}  // namespace

std::unique_ptr<Tree> two_bit_tree(const TreeRequest& request) {
  return std::make_unique<TwoBitTree>(request);
}

}  // namespace permbench::high_degree
