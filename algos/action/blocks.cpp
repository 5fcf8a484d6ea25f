#include "algos/action/blocks.hpp"

#include <algorithm>

#include "algos/action/orbit_list.hpp"
#include "algos/action/schreier_forest.hpp"
#include "algos/perm/input_elements.hpp"

namespace permbench {

std::optional<BlockSystem> finest_blocks(const Action& action, Point point) {
  Partition classes(action.degree());
  classes.merge(0, point);
  std::vector<std::pair<Point, Point>> merged{{0, point}};
  merged.reserve(action.degree());
  for (std::size_t next = 0; next < merged.size(); ++next) {
    if (2 * classes.class_size(0) > action.degree()) return std::nullopt;
    for (std::size_t generator = 0; generator < action.generators(); ++generator) {
      const Point a = action[generator][merged[next].first];
      const Point b = action[generator][merged[next].second];
      if ((a != merged[next].first || b != merged[next].second) && classes.merge(a, b))
        merged.emplace_back(a, b);
    }
  }
  if (classes.classes() == 1) return std::nullopt;
  BlockSystem system{classes.numbering(), {}};
  system.representatives.reserve(classes.classes());
  for (Point member = 0; member < action.degree(); ++member) {
    if (system.block_of[member] == system.blocks()) system.representatives.push_back(member);
  }
  return system;
}

std::vector<std::vector<Point>> likely_suborbits(const Action& action, Budget& budget, Random& random) {
  return with_point_type(action.degree(), [&]<class P>(P) {
    PermSpace<P> space(action.degree(), "auto", budget);
    const std::vector<Permutation> generators = action.permutations();
    InputElements<P> elements(space, generators, random);
    constexpr std::size_t kElements = 4;
    std::vector<Label<P>> labels;
    for (std::size_t i = 0; i < kElements; ++i) labels.push_back(Label<P>::of(space, elements.next()));
    const Point root = 0;
    SchreierForest<P> tree(space);
    tree.plant_shallow({&root, 1}, labels, random);

    std::vector<const P*> stabilising;
    for (std::size_t i = 0; i < kElements; ++i) {
      P* element = space.copy_of(elements.next());
      if (!tree.reaches(element[root])) continue;
      while (element[root] != root) space.multiply(element, tree.towards_root(element[root]));
      stabilising.push_back(element);
    }
    OrbitList<P> orbits(space);
    orbits.find_all(stabilising);
    std::vector<std::vector<Point>> suborbits;
    for (std::size_t index = 1; index < orbits.size(); ++index)
      suborbits.emplace_back(orbits[index].begin(), orbits[index].end());
    std::stable_sort(suborbits.begin(), suborbits.end(),
                     [](const auto& a, const auto& b) { return a.size() < b.size(); });
    return suborbits;
  });
}

// Such a block is a union of suborbits, each with at most one point in a row. By transitivity it is enough to
// look at point 0's. A regular group has many such systems, and is too small to gain by one.
std::optional<BlockSystem> crossing_blocks(const Action& action, const BlockSystem& blocks, Budget& budget,
                                           Random& random) {
  constexpr std::size_t kMostTries = 4;
  const auto crosses = [&blocks](const std::vector<Point>& points) {
    std::vector<bool> is_met(blocks.blocks());
    is_met[0] = true;
    for (const Point point : points) {
      if (is_met[blocks.block_of[point]]) return false;
      is_met[blocks.block_of[point]] = true;
    }
    return true;
  };
  const std::vector<std::vector<Point>> suborbits = likely_suborbits(action, budget, random);
  if (suborbits.size() + 1 == action.degree()) return std::nullopt;
  std::size_t tries = 0;
  for (const std::vector<Point>& suborbit : suborbits) {
    if (!crosses(suborbit)) continue;
    if (++tries > kMostTries) break;
    budget.spend(action.degree() * action.generators());
    std::optional<BlockSystem> found = finest_blocks(action, suborbit.front());
    if (!found) continue;
    std::vector<Point> column;
    for (Point point = 1; point < action.degree(); ++point) {
      if (found->block_of[point] == 0) column.push_back(point);
    }
    if (crosses(column)) return found;
  }
  return std::nullopt;
}

// Each block's points are listed as the images of block 0's under a transversal element, so a generator's
// effect on these lists is a Schreier generator's on block 0.
LocalAction::LocalAction(const Action& action, const BlockSystem& blocks)
    : schreier_generators(blocks.block_size(), action.generators() * blocks.blocks()) {
  const std::size_t size = blocks.block_size();
  listed.reserve(action.degree());
  for (Point point = 0; point < action.degree(); ++point) {
    if (blocks.block_of[point] == 0) listed.push_back(point);
  }
  std::vector<bool> reached(blocks.blocks());
  reached[0] = true;
  for (std::size_t start = 0; listed.size() < action.degree(); start += size) {
    for (std::size_t generator = 0; generator < action.generators(); ++generator) {
      const Point block = blocks.block_of[action[generator][listed[start]]];
      if (reached[block]) continue;
      reached[block] = true;
      for (std::size_t i = 0; i < size; ++i) listed.push_back(action[generator][listed[start + i]]);
    }
  }
  std::vector<Point> place(action.degree());
  for (std::size_t i = 0; i < listed.size(); ++i) place[listed[i]] = static_cast<Point>(i % size);
  for (std::size_t generator = 0; generator < action.generators(); ++generator) {
    Point* out = schreier_generators[generator * blocks.blocks()].data();
    for (const Point point : listed) *out++ = place[action[generator][point]];
  }
}

std::vector<Permutation> LocalAction::distinct_generators() const {
  std::vector<std::span<const Point>> moving;
  for (std::size_t index = 0; index < schreier_generators.generators(); ++index) {
    const std::span<const Point> images = schreier_generators[index];
    if (!std::is_sorted(images.begin(), images.end())) moving.push_back(images);
  }
  std::sort(moving.begin(), moving.end(), [](auto a, auto b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  });
  std::vector<Permutation> distinct;
  for (std::size_t i = 0; i < moving.size(); ++i) {
    if (i > 0 && std::equal(moving[i].begin(), moving[i].end(), moving[i - 1].begin())) continue;
    distinct.push_back(
        Permutation::from_images(Permutation::Unchecked{}, {moving[i].begin(), moving[i].end()}));
  }
  return distinct;
}

}  // namespace permbench
