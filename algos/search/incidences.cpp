// Both structures are read from the orbits of H_(i+1) and from the tree of level i. While those are not yet
// exact a structure may be no partition or no permutation. Nothing here relies on that, and the first path is
// then laid again.
#include "algos/search/incidences.hpp"

#include <algorithm>
#include <numeric>

namespace permbench::inspection {
namespace {

// The points sorted by a name that each has, which is itself a point.
template <class P>
struct Classes {
  Classes(const P* names, std::size_t degree) : starts(degree + 2), points(degree) {
    for (std::size_t point = 0; point < degree; ++point) ++starts[std::size_t{names[point]} + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (std::size_t point = 0; point < degree; ++point)
      points[starts[std::size_t{names[point]} + 1]++] = static_cast<P>(point);
  }
  std::span<const P> operator[](Point name) const {
    return std::span(points).subspan(starts[name], starts[name + 1] - starts[name]);
  }

  std::vector<Point> starts;
  std::vector<P> points;
};

// What the group of one level keeps on its basic orbit. Each list is by point, and is empty if there is no
// such structure.
template <class P>
class KeptStructures {
 public:
  KeptStructures() = default;
  KeptStructures(const RebasedChain<P>& chain, std::size_t level, PermSpace<P>& space) {
    const SchreierForest<P>& tree = chain.tree(level);
    const P* least = chain.orbits(level + 1).least();
    const Classes<P> suborbits(least, space.degree());
    std::vector<Point> leaders;
    for (const Point point : tree.points().subspan(1)) {
      if (least[point] == point) leaders.push_back(point);
    }
    std::ranges::stable_sort(leaders, {}, [&](Point leader) { return suborbits[leader].size(); });
    space.budget().spend(8 * space.degree() + 64 * tree.size());
    if (!leaders.empty() && suborbits[leaders.front()].size() == 1) {
      find_partners(tree, suborbits, leaders, space);
      return;
    }
    std::size_t work = 0;
    for (std::size_t i = 0; i < leaders.size() && work < 4 * tree.size(); ++i) {
      const std::vector<P> block = least_block(tree, least, suborbits, leaders[i], work);
      if (block.empty()) continue;
      spread_block(tree, block, space);
      return;
    }
  }

  std::vector<P> partners;  // a permutation that commutes with the group
  std::vector<P> blocks;    // the name of each point's block; a point outside the orbit is alone

 private:
  // A point that H_(i+1) fixes is the base point's partner, and the transversal gives every other point one.
  // A permutation of larger order ties more points together.
  void find_partners(const SchreierForest<P>& tree, const Classes<P>& suborbits,
                     std::span<const Point> leaders, PermSpace<P>& space) {
    constexpr std::size_t kMostTried = 8;
    Word<P> word;
    const auto partner_of = [&](Point point, Point fixed) {
      word.clear();
      tree.append_from_root(word, point);
      for (const P* letter : word) fixed = letter[fixed];
      return fixed;
    };
    Point best = leaders.front();
    std::size_t best_order = 0;
    for (const Point fixed : leaders.first(std::min(leaders.size(), kMostTried))) {
      if (suborbits[fixed].size() > 1 || 2 * best_order > tree.size()) break;
      std::size_t order = 1;
      for (Point point = fixed; tree.reaches(point) && !tree.is_root(point) && order < tree.size(); ++order)
        point = partner_of(point, fixed);
      if (order <= best_order) continue;
      best = fixed;
      best_order = order;
    }
    partners.assign(space.identity(), space.identity() + space.degree());
    for (const Point point : tree.points()) partners[point] = static_cast<P>(partner_of(point, best));
  }

  // The orbit of the base point under H_(i+1) and the transversal element of `leader`, which is the least
  // block that holds both points. Empty if it is the whole basic orbit.
  static std::vector<P> least_block(const SchreierForest<P>& tree, const P* least,
                                    const Classes<P>& suborbits, Point leader, std::size_t& work) {
    std::vector<Point> parts{tree.points().front()};
    std::vector<bool> is_part(suborbits.points.size());
    is_part[parts.front()] = true;
    std::size_t size = 1;
    std::vector<P> block;
    for (std::size_t next = 0; next < parts.size(); ++next) {
      for (P point : suborbits[parts[next]]) {
        block.push_back(point);
        pull_back<P>({&point, 1}, tree, leader);
        ++work;
        if (is_part[least[point]]) continue;
        is_part[parts.emplace_back(least[point])] = true;
        size += suborbits[least[point]].size();
        if (2 * size > tree.size()) return {};
      }
    }
    return block;
  }

  void spread_block(const SchreierForest<P>& tree, const std::vector<P>& block, PermSpace<P>& space) {
    blocks.assign(space.identity(), space.identity() + space.degree());
    std::vector<bool> is_named(space.degree());
    Word<P> word;
    for (const Point first : tree.points()) {
      if (is_named[first]) continue;
      word.clear();
      tree.append_from_root(word, first);
      for (Point point : block) {
        for (const P* letter : word) point = letter[point];
        blocks[point] = static_cast<P>(first);
        is_named[point] = true;
      }
    }
  }
};

template <class P>
class Incidences final : public Refiner<P> {
 public:
  explicit Incidences(const Chains<P>& chains) : chains_(chains) {}

  Stage stage() const override { return Stage::branching; }
  bool is_idempotent() const override { return false; }

  bool prepare(std::size_t level) override {
    const std::size_t items = chains_.items;
    if (levels_.size() <= level) levels_.resize(level + 1);
    Level& at = levels_[level];
    bool any = false;
    for (std::size_t c = 0; c < kMostChains; ++c) {
      at.kept[c] = KeptStructures<P>(chains_.each[c], level, chains_.space);
      any = any || !at.kept[c].partners.empty() || !at.kept[c].blocks.empty();
    }
    at.first_blocks.reset();
    if (!at.kept[0].blocks.empty() && !at.kept[1].blocks.empty())
      at.first_blocks.emplace(at.kept[0].blocks.data(), items);
    if (any && !std::exchange(at.is_charged, true))
      chains_.space.hold(items * (3 * sizeof(P) + sizeof(Point)), 0);
    return any;
  }

  void refine(Node<P>& node, std::size_t level) override {
    const Level& at = levels_[level];
    for (std::size_t c = 0; c < kMostChains; ++c) {
      if (at.kept[c].partners.empty() && !(c == 0 && at.first_blocks)) continue;
      items_at_[c].assign(node.places[c].begin(), node.places[c].end());
      chains_.space.inverse(items_at_[c].data(), node.places[c].data());
      if (at.kept[c].partners.empty()) continue;
      partners_[c] = items_at_[c];
      const P* partners = at.kept[c].partners.data();
      const P* places = node.places[c].data();
      const P* items_at = items_at_[c].data();
      P* out = partners_[c].data();
      for (std::size_t item = 0, items = chains_.items; item < items; ++item)
        out[item] = items_at[partners[places[item]]];
    }
    if (at.first_blocks) count_meetings(node, *at.first_blocks, at.kept[1].blocks);
    if (!at.kept[0].partners.empty() && !at.kept[1].partners.empty()) measure_cycles(node.colours);
    for (std::size_t c = 0; c < kMostChains; ++c) {
      if (!at.kept[c].blocks.empty()) add_blocks(node.colours, node.places[c], at.kept[c].blocks);
      if (!at.kept[c].partners.empty()) add_partners(node.colours, partners_[c]);
    }
    chains_.space.budget().spend(16 * chains_.items);
  }

 private:
  struct Level {
    std::array<KeptStructures<P>, kMostChains> kept;
    std::optional<Classes<P>> first_blocks;  // if both chains have blocks
    bool is_charged = false;
  };

  // An item takes on the number of items that share both of its blocks.
  void count_meetings(Node<P>& node, const Classes<P>& first, const std::vector<P>& second) {
    counts_.resize(chains_.items);
    Point* const counts = counts_.data();
    for (Point name = 0; name < chains_.items; ++name) {
      if (first[name].size() < 2) continue;
      meetings_.clear();
      for (const P place : first[name]) {
        const P item = items_at_[0][place];
        meetings_.push_back({item, second[node.places[1][item]]});
      }
      for (const auto& [item, block] : meetings_) ++counts[block];
      for (const auto& [item, block] : meetings_)
        node.colours[item] = recoloured(node.colours[item], counts[block]);
      for (const auto& [item, block] : meetings_) counts[block] = 0;
    }
  }

  // An item takes on the length of its cycle under the product of the two permutations.
  void measure_cycles(std::span<Colour> colours) {
    product_ = partners_[0];
    chains_.space.multiply(product_.data(), partners_[1].data());
    seen_.assign(colours.size(), 0);
    cycle_.resize(colours.size());
    for (std::size_t first = 0; first < colours.size(); ++first) {
      std::size_t length = 0;
      for (auto item = static_cast<P>(first); seen_[item] == 0; item = product_[item]) {
        seen_[item] = 1;
        cycle_[length++] = item;
      }
      for (const P item : std::span(cycle_).first(length)) colours[item] = recoloured(colours[item], length);
    }
  }

  void add_blocks(std::span<Colour> colours, const std::vector<P>& places, const std::vector<P>& blocks) {
    sums_.assign(colours.size(), 0);
    for (std::size_t item = 0; item < colours.size(); ++item) sums_[blocks[places[item]]] += colours[item];
    for (std::size_t item = 0; item < colours.size(); ++item)
      colours[item] = recoloured(colours[item], scrambled(sums_[blocks[places[item]]]));
  }

  void add_partners(std::span<Colour> colours, const std::vector<P>& partners) {
    sums_.assign(colours.begin(), colours.end());
    for (std::size_t item = 0; item < colours.size(); ++item)
      colours[item] = recoloured(colours[item], sums_[partners[item]]);
  }

  const Chains<P>& chains_;
  std::vector<Level> levels_;

  // Workspace of one call.
  std::array<std::vector<P>, kMostChains> items_at_;  // by place
  std::array<std::vector<P>, kMostChains> partners_;  // by item
  std::vector<P> product_;
  std::vector<P> cycle_;
  std::vector<std::uint8_t> seen_;
  std::vector<std::pair<P, P>> meetings_;  // an item and its second block
  std::vector<Point> counts_;              // all 0 between blocks
  std::vector<Colour> sums_;
};

}  // namespace

template <class P>
std::unique_ptr<Refiner<P>> incidence_refiner(const Chains<P>& chains) {
  return std::make_unique<Incidences<P>>(chains);
}

template std::unique_ptr<Refiner<std::uint8_t>> incidence_refiner(const Chains<std::uint8_t>&);
template std::unique_ptr<Refiner<std::uint16_t>> incidence_refiner(const Chains<std::uint16_t>&);
template std::unique_ptr<Refiner<std::uint32_t>> incidence_refiner(const Chains<std::uint32_t>&);

}  // namespace permbench::inspection
