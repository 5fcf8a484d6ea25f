#include "algos/search/refiners.hpp"

#include <algorithm>

#include "algos/search/incidences.hpp"

namespace permbench::inspection {
namespace {

template <class Item>
using BySide = std::array<Item, 2>;

std::size_t index_of(Side side) { return side == Side::left ? 0 : 1; }

// Sets and colourings: an item goes to one of its own colour.
template <class P>
class GivenColours final : public Refiner<P> {
 public:
  GivenColours(const Pattern& left, const Pattern& right) : colours_{left.colours, right.colours} {}

  Stage stage() const override { return Stage::entering; }
  void refine(Node<P>& node, std::size_t level) override {
    if (level > 0) return;
    const std::span<const Point> given = colours_[index_of(node.side)];
    for (std::size_t item = 0; item < given.size(); ++item)
      node.colours[item] = recoloured(node.colours[item], given[item]);
  }
  bool accepts(std::span<const Point> images, Side side) const override {
    const auto colour_of = [&](Point image) { return colours_[index_of(side)][image]; };
    return std::ranges::equal(colours_[0], images, {}, {}, colour_of);
  }

 private:
  BySide<std::span<const Point>> colours_;
};

// Membership, in one group or in both: an item stays in its orbit.
template <class P>
class StabilizerOrbits final : public Refiner<P> {
 public:
  explicit StabilizerOrbits(const Chains<P>& chains) : chains_(chains) {}

  Stage stage() const override { return Stage::entering; }
  void refine(Node<P>& node, std::size_t level) override {
    const std::span<Colour> colours = node.colours;
    for (std::size_t c = 0; c < chains_.each.size(); ++c) {
      const P* least = chains_.each[c].orbits(level).least();
      const P* places = node.places[c].data();
      for (std::size_t item = 0; item < colours.size(); ++item)
        colours[item] = recoloured(colours[item], least[places[item]]);
    }
    chains_.space.budget().spend(4 * colours.size());
  }

 private:
  const Chains<P>& chains_;
};

// One of a pattern's permutations.
template <class P>
struct CycleList {
  CycleList(const Permutation& permutation, std::size_t degree) : images(permutation.images(0, degree)) {
    std::vector<bool> seen(degree);
    points.reserve(degree);
    for (Point first = 0; first < degree; ++first) {
      if (seen[first] || images[first] == first) continue;
      for (Point point = first; !seen[point]; point = images[point]) {
        seen[point] = true;
        points.push_back(static_cast<P>(point));
      }
      ends.push_back(static_cast<Point>(points.size()));
    }
  }

  std::vector<Point> images;
  std::vector<P> points;  // cycle after cycle, without the fixed points
  std::vector<Point> ends;
};

// Centralisers and conjugacy: an item takes on the sequence of colours round its cycle, as a polynomial
// hash, so one pass does what splitting by images would do in as many passes as the cycle is long.
template <class P>
class Cycles final : public Refiner<P> {
 public:
  Cycles(const Chains<P>& chains, const Pattern& left, const Pattern& right)
      : budget_(chains.space.budget()), shared_(&left == &right) {
    const std::size_t degree = chains.space.degree();
    chains.space.hold(4 * sizeof(Point) * degree * left.permutations.size(), 0);
    for (const Permutation& permutation : left.permutations) lists_[0].emplace_back(permutation, degree);
    if (shared_) return;
    for (const Permutation& permutation : right.permutations) lists_[1].emplace_back(permutation, degree);
  }

  const std::vector<CycleList<P>>& lists(Side side) const { return lists_[shared_ ? 0 : index_of(side)]; }

  Stage stage() const override { return Stage::always; }
  bool is_idempotent() const override { return lists_[0].size() == 1; }
  bool defers(Point item) const override {
    return std::ranges::all_of(lists_[0],
                               [item](const CycleList<P>& list) { return list.images[item] == item; });
  }
  void refine(Node<P>& node, std::size_t /*level*/) override {
    for (const CycleList<P>& list : lists(node.side)) {
      const P* first = list.points.data();
      for (const Point end : list.ends) {
        const P* last = list.points.data() + end;
        hash_cycle({first, last}, node.colours.data());
        first = last;
      }
      budget_.spend(4 * list.points.size());
    }
  }
  bool accepts(std::span<const Point> images, Side side) const override {
    for (std::size_t i = 0; i < lists_[0].size(); ++i) {
      const std::vector<Point>& from = lists_[0][i].images;
      const std::vector<Point>& to = lists(side)[i].images;
      for (std::size_t point = 0; point < images.size(); ++point) {
        if (images[from[point]] != to[images[point]]) return false;
      }
    }
    return true;
  }

 private:
  static void hash_cycle(std::span<const P> cycle, Colour* colours) {
    constexpr Colour kRadix = 0x94d049bb133111eb;
    Colour hash = 0;
    Colour power = 1;
    for (const P point : cycle) {
      hash = hash * kRadix + colours[point];
      power *= kRadix;
    }
    for (const P point : cycle) {
      const Colour own = colours[point];
      colours[point] = scrambled(hash + own);
      hash = hash * kRadix + own * (1 - power);
    }
  }

  Budget& budget_;
  bool shared_;
  BySide<std::vector<CycleList<P>>> lists_;
};

// Centralisers and conjugacy: an item takes on the orbit of the pair that it makes with its image.
template <class P>
class Arcs final : public Refiner<P> {
 public:
  Arcs(const Chains<P>& chains, const Cycles<P>& cycles) : chains_(chains), cycles_(cycles) {}

  Stage stage() const override { return Stage::branching; }
  void refine(Node<P>& node, std::size_t level) override {
    const SchreierForest<P>& tree = chains_.each[0].tree(level);
    const P* least = chains_.each[0].orbits(level + 1).least();
    const std::vector<P>& places = node.places[0];
    for (const CycleList<P>& list : cycles_.lists(node.side)) {
      for (const P item : list.points) {
        if (!tree.reaches(places[item])) continue;
        P other = places[list.images[item]];
        pull_back<P>({&other, 1}, tree, places[item]);
        node.colours[item] = recoloured(node.colours[item], least[other]);
      }
      chains_.space.budget().spend(16 * list.points.size());
    }
  }

 private:
  const Chains<P>& chains_;
  const Cycles<P>& cycles_;
};

// Every problem: one round of colour refinement on the orbital graphs that start in the basic orbit.
template <class P>
class OrbitalGraphs final : public Refiner<P> {
 public:
  explicit OrbitalGraphs(const Chains<P>& chains) : chains_(chains) {}

  Stage stage() const override { return Stage::last_resort; }
  bool is_idempotent() const override { return false; }
  // The graphs are complete where fixing the base point splits off only that point.
  bool prepare(std::size_t level) override {
    return !chains_.is_whole() || std::ranges::any_of(chains_.each, [level](const RebasedChain<P>& chain) {
      return chain.orbits(level + 1).count() > chain.orbits(level).count() + 1;
    });
  }
  void refine(Node<P>& node, std::size_t level) override {
    const std::size_t items = chains_.items;
    sums_.assign(items, 0);
    for (Point from = 0; from < items; ++from) {
      if (!chains_.reach(node, level, from)) continue;
      for (std::size_t c = 0; c < chains_.each.size(); ++c) {
        pulled_[c] = node.places[c];
        chains_.pull_to_base(pulled_[c], c, level, from);
      }
      const P* least = chains_.each.front().orbits(level + 1).least();
      const P* places = pulled_[0].data();
      if (chains_.each.size() == 1) {
        add_arcs(node.colours, from, [=](std::size_t to) { return std::uint64_t{least[places[to]]}; });
      } else {
        const P* other_least = chains_.each.back().orbits(level + 1).least();
        const P* other_places = pulled_[1].data();
        add_arcs(node.colours, from, [=](std::size_t to) {
          return least[places[to]] + std::uint64_t{other_least[other_places[to]]} * 0xd1342543de82ef95;
        });
      }
      chains_.space.budget().spend(4 * items);
    }
    for (std::size_t item = 0; item < items; ++item)
      node.colours[item] = recoloured(node.colours[item], sums_[item]);
  }

 private:
  template <class Orbital>
  void add_arcs(std::span<const Colour> colours, Point from, Orbital orbital) {
    const Colour source = scrambled(~colours[from]) | 1;
    Colour* const sums = sums_.data();
    Colour outgoing = 0;
    for (std::size_t to = 0; to < colours.size(); ++to) {
      const Colour weight = scrambled(orbital(to) + 0x2545f4914f6cdd1d);
      outgoing += weight * colours[to];
      sums[to] += weight * source;
    }
    sums[from] += scrambled(outgoing);
  }

  const Chains<P>& chains_;
  std::vector<Colour> sums_;
  std::array<std::vector<P>, kMostChains> pulled_;
};

}  // namespace

template <class P>
Refiners<P> refiners_for(const Chains<P>& chains, const Pattern& left, const Pattern& right) {
  Refiners<P> refiners;
  refiners.push_back(std::make_unique<GivenColours<P>>(left, right));
  refiners.push_back(std::make_unique<StabilizerOrbits<P>>(chains));
  if (!left.permutations.empty()) {
    auto cycles = std::make_unique<Cycles<P>>(chains, left, right);
    auto arcs = std::make_unique<Arcs<P>>(chains, *cycles);
    refiners.push_back(std::move(cycles));
    refiners.push_back(std::move(arcs));
  }
  if (chains.each.size() == 2) refiners.push_back(incidence_refiner(chains));
  refiners.push_back(std::make_unique<OrbitalGraphs<P>>(chains));
  return refiners;
}

template Refiners<std::uint8_t> refiners_for(const Chains<std::uint8_t>&, const Pattern&, const Pattern&);
template Refiners<std::uint16_t> refiners_for(const Chains<std::uint16_t>&, const Pattern&, const Pattern&);
template Refiners<std::uint32_t> refiners_for(const Chains<std::uint32_t>&, const Pattern&, const Pattern&);

}  // namespace permbench::inspection
