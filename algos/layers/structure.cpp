#include "algos/layers/structure.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <numeric>

#include "algos/action/equivalence.hpp"

namespace permbench::layers {

class Structure::Builder {
 public:
  Builder(Structure& structure, const SolveSmaller& solve, bool finds_grids, Budget& budget, Random& random)
      : made_(structure),
        stages_(structure.stages_),
        solve_(solve),
        finds_grids_(finds_grids),
        budget_(budget),
        random_(random) {}

  bool run(std::size_t degree, std::span<const Permutation> generators) {
    const Action action(degree, generators);
    std::vector<StructureTree> forest = structure_forest(action, budget_, random_);
    if (forest.size() == 1 && forest.front().fan_outs.size() == 1) {
      known_ = find_letters(action, budget_, random_);
      if (!known_) return false;
      std::sort(forest.front().leaves.begin(), forest.front().leaves.end());
    }
    // An orbit that is a quotient of another comes first, and is then the model.
    std::stable_sort(forest.begin(), forest.end(),
                     [](const auto& a, const auto& b) { return a.leaves.size() < b.leaves.size(); });
    for (const StructureTree& tree : forest)
      made_.originals_.insert(made_.originals_.end(), tree.leaves.begin(), tree.leaves.end());
    made_.degree_ = degree;
    made_.places_.resize(degree);
    for (Point place = 0; place < degree; ++place) made_.places_[made_.originals_[place]] = place;
    for (const Permutation& generator : generators) made_.generators_.push_back(made_.renumbered(generator));
    Point first = 0;
    for (const StructureTree& tree : forest) {
      add_tree(first, tree, kNoStage, kNoStage);
      first += static_cast<Point>(tree.leaves.size());
    }
    return true;
  }

 private:
  // A stage's action on its nodes, as the search for equivalences takes it.
  struct SignedStage {
    std::size_t index;
    Action action;
    std::vector<std::uint64_t> signatures;
    std::vector<Point> nodes;

    SignedStage(std::size_t stage, Action on_nodes)
        : index(stage),
          action(std::move(on_nodes)),
          signatures(cycle_signatures(action)),
          nodes(action.degree()) {
      std::iota(nodes.begin(), nodes.end(), Point{0});
    }
    SignedOrbit orbit() const { return {action, signatures, nodes}; }
  };

  // The tree's leaves are the points from `first` on. Returns the stage of the leaves.
  std::size_t add_tree(Point first, const StructureTree& tree, std::size_t parent, std::size_t owner) {
    std::size_t width = 1;
    for (const std::size_t children : tree.fan_outs) width *= children;
    for (const std::size_t children : tree.fan_outs) {
      width /= children;
      Stage stage{.first = first, .children = children, .parent = parent, .owner = owner};
      stage.node_of.resize(tree.leaves.size());
      for (std::size_t leaf = 0; leaf < tree.leaves.size(); leaf += width)
        stage.point_of.push_back(static_cast<Point>(first + leaf));
      name_nodes(stage);
      if (!find_model(stage)) find_kind(stage);
      parent = add_stage(std::move(stage));
    }
    return parent;
  }

  static void name_nodes(Stage& stage) {
    const std::size_t width = stage.width();
    for (Point node = 0; node < stage.nodes(); ++node)
      std::fill_n(&stage.node_of[stage.point_of[node] - stage.first], width, node);
  }

  Action on_nodes(const Stage& stage) const {
    Action action(stage.nodes(), made_.generators_.size());
    for (std::size_t generator = 0; generator < action.generators(); ++generator) {
      for (std::size_t node = 0; node < stage.nodes(); ++node)
        action[generator][node] = stage.image(node, made_.generators_[generator].data());
    }
    budget_.spend(action.degree() * action.generators());
    return action;
  }

  // A copy that is missed only costs time. A stage is hashed once a second of its size appears.
  bool find_model(Stage& stage) {
    constexpr std::size_t kMostModels = 8;
    const auto [waiting, is_first] = unsigned_.try_emplace(stage.nodes());
    if (is_first) return false;
    for (const std::size_t index : std::exchange(waiting->second, {})) {
      const SignedStage& earlier = signed_.emplace_back(index, on_nodes(stages_[index]));
      by_hash_[earlier.orbit().hash()].push_back(&earlier);
    }
    const SignedStage candidate(stages_.size(), on_nodes(stage));
    const std::vector<const SignedStage*>& models = by_hash_[candidate.orbit().hash()];
    for (std::size_t i = 0; i < std::min(models.size(), kMostModels); ++i) {
      if (!equivalences_.find(models[i]->orbit(), candidate.orbit())) continue;
      stage.model = models[i]->index;
      for (const Point node : models[i]->nodes) stage.from_model.push_back(equivalences_[node]);
      return true;
    }
    return false;
  }

  void find_kind(Stage& stage) {
    if (known_) {
      stage.local = *std::exchange(known_, std::nullopt);
      return;
    }
    if (stage.children == 2) {
      stage.local = {.core_order = 2, .vectors = {2, 1}, .directions = {1}, .direction_of = {0, 0}};
      return;
    }
    const Action action = on_nodes(stage);
    const BlockSystem blocks = equal_blocks(stage.blocks(), stage.children);
    // A grid that is missed is a layer whose blocks are linked, which costs relators.
    if (constexpr std::size_t kNodesThatRepayTheSearch = 30;
        finds_grids_ && stage.blocks() > 1 && stage.nodes() >= kNodesThatRepayTheSearch) {
      if (std::optional<BlockSystem> columns = crossing_blocks(action, blocks, budget_, random_)) {
        stage.shadow.resize(columns->blocks());
        stage.column_of = std::move(columns->block_of);
        return;
      }
    }
    const LocalAction local(action, blocks);
    std::vector<Point> order(stage.children);
    stage.local =
        find_local_group(local.distinct_generators(), stage.blocks(), order, solve_, budget_, random_);
    const std::vector<Point> point_of = stage.point_of;
    for (std::size_t start = 0; start < stage.nodes(); start += stage.children) {
      for (std::size_t child = 0; child < stage.children; ++child)
        stage.point_of[start + child] = point_of[local.listed[start + order[child]]];
    }
    name_nodes(stage);
  }

  static BlockSystem equal_blocks(std::size_t blocks, std::size_t size) {
    BlockSystem system;
    system.block_of.reserve(blocks * size);
    for (Point block = 0; block < blocks; ++block) {
      system.representatives.push_back(static_cast<Point>(system.block_of.size()));
      system.block_of.insert(system.block_of.end(), size, block);
    }
    return system;
  }

  Point add_points(std::size_t count) {
    const auto first = static_cast<Point>(made_.degree_);
    made_.degree_ += count;
    for (std::vector<Point>& generator : made_.generators_) generator.resize(made_.degree_);
    return first;
  }

  std::size_t add_stage(Stage made) {
    const std::size_t index = stages_.size();
    Stage& stage = stages_.emplace_back(std::move(made));
    if (stage.local.kind == LocalGroup::Kind::other && !stage.is_leaves())
      stage.mirror = add_points(stage.nodes());
    if (stage.local.shadow_degree > 1) stage.shadow.resize(stage.blocks() * stage.local.shadow_degree);
    std::iota(stage.shadow.begin(), stage.shadow.end(), add_points(stage.shadow.size()));
    // Every bound rests on this test, and not on how the stage was found.
    for (std::vector<Point>& generator : made_.generators_) {
      if (!made_.keeps(stage, generator, scratch_))
        throw CheckError("auto: a generator breaks its group's structure; this is a fault in permbench");
      budget_.spend(stage.node_of.size());
    }
    if (stage.model == kNoStage && stage.local.vectors.dimension == 1 && stage.shadow.empty())
      add_sums(stage);
    if (!stage.shadow.empty()) add_shadow(index);
    // Only now, since it waits for its shadow, which must not wait for it.
    if (stages_[index].model == kNoStage) unsigned_[stages_[index].nodes()].push_back(index);
    return index;
  }

  void add_sums(Stage& stage) const {
    const auto prime = static_cast<Point>(stage.children);
    for (const std::vector<Point>& generator : made_.generators_) {
      std::uint64_t sum = 0;  // a node is its child's number, modulo the prime
      for (std::size_t node = 0; node < stage.nodes(); node += prime)
        sum += stage.image(node, generator.data());
      stage.sums.push_back(static_cast<Point>(sum % prime));
    }
  }

  // Renumbers the shadow's points in the order of their tree's leaves.
  void add_shadow(std::size_t index) {
    Stage& stage = stages_[index];
    const Point first = stage.shadow.front();
    Action action(stage.shadow.size(), made_.generators_.size());
    for (std::size_t generator = 0; generator < action.generators(); ++generator) {
      for (std::size_t i = 0; i < action.degree(); ++i)
        action[generator][i] = made_.generators_[generator][first + i] - first;
    }
    const bool is_grid = !stage.column_of.empty();
    const std::size_t roots = is_grid ? 1 : stage.blocks();
    const StructureTree tree =
        structure_tree(action, equal_blocks(roots, action.degree() / roots), budget_, random_);
    for (Point leaf = 0; leaf < tree.leaves.size(); ++leaf) stage.shadow[tree.leaves[leaf]] = first + leaf;
    for (std::size_t generator = 0; generator < action.generators(); ++generator) {
      for (std::size_t i = 0; i < action.degree(); ++i)
        made_.generators_[generator][stage.shadow[i]] = stage.shadow[action[generator][i]];
    }
    const std::size_t leaves = add_tree(first, tree, is_grid ? kNoStage : stage.parent, index);
    stages_[index].shadow_leaves = leaves;
  }

  Structure& made_;
  std::vector<Stage>& stages_;
  const SolveSmaller& solve_;
  bool finds_grids_;
  Budget& budget_;
  Random& random_;
  std::optional<LocalGroup> known_;                           // of the first stage of a primitive group
  std::map<std::size_t, std::vector<std::size_t>> unsigned_;  // by their number of nodes
  std::deque<SignedStage> signed_;
  std::map<std::uint64_t, std::vector<const SignedStage*>> by_hash_;
  EquivalenceSearch equivalences_;
  std::vector<Point> scratch_;
};

std::optional<Structure> Structure::of(std::size_t degree, std::span<const Permutation> generators,
                                       const SolveSmaller& solve, bool finds_grids, Budget& budget,
                                       Random& random) {
  Structure structure;
  if (!Builder(structure, solve, finds_grids, budget, random).run(degree, generators)) return std::nullopt;
  return structure;
}

std::vector<Point> Structure::renumbered(const Permutation& element) const {
  std::vector<Point> images(degree_);
  std::iota(images.begin(), images.end(), Point{0});
  for (std::size_t i = 0; i < element.entries(); ++i)
    images[places_[element.entry(i).point]] = places_[element.entry(i).image];
  return images;
}

// `images` are those of the nodes.
bool Structure::keeps_columns(const Stage& stage, std::span<const Point> images,
                              std::vector<Point>& element) {
  const auto column = [&stage](std::size_t node) { return stage.shadow[stage.column_of[node]]; };
  for (std::size_t node = 0; node < images.size(); ++node) element[column(node)] = column(images[node]);
  for (std::size_t node = 0; node < images.size(); ++node) {
    if (element[column(node)] != column(images[node])) return false;
  }
  return true;
}

// Also writes the element's images of the points that the stage adds to the domain.
bool Structure::keeps(const Stage& stage, std::vector<Point>& element, std::vector<Point>& scratch) const {
  const std::size_t width = stage.width();
  const std::size_t size = stage.local.shadow_degree;
  scratch.resize(stage.nodes() + size);
  const std::span<Point> images = std::span(scratch).first(stage.nodes());
  const std::span<Point> shadow = std::span(scratch).last(size);
  for (std::size_t node = 0; node < images.size(); ++node) {
    const Point* const points = &element[stage.point_of[node]];
    if (points[0] - stage.first >= stage.node_of.size()) return false;
    images[node] = stage.node_at(points[0]);
    if (width == 1) continue;
    const Point target = stage.point_of[images[node]];
    if (!std::all_of(points, points + width, [&](Point point) { return point - target < width; }))
      return false;
  }
  if (stage.model != kNoStage) {
    for (std::size_t node = 0; node < images.size(); ++node) {
      const Point expected = stage.from_model[stages_[stage.model].image(node, element.data())];
      if (images[stage.from_model[node]] != expected) return false;
    }
    return true;
  }
  if (!stage.column_of.empty()) return keeps_columns(stage, images, element);
  if (stage.children == 2) return true;
  for (std::size_t node = 0; stage.mirror && node < images.size(); ++node)
    element[*stage.mirror + node] = *stage.mirror + images[node];

  for (std::size_t block = 0; block < stage.blocks(); ++block) {
    const std::span<Point> local = images.subspan(block * stage.children, stage.children);
    const std::size_t target = local[0] / stage.children;
    for (Point& child : local) child -= static_cast<Point>(target * stage.children);
    if (std::is_sorted(local.begin(), local.end())) {
      std::iota(shadow.begin(), shadow.end(), Point{0});
    } else if (!stage.local.cast_shadow(local, shadow)) {
      return false;
    }
    for (std::size_t i = 0; size > 1 && i < size; ++i)
      element[stage.shadow[block * size + i]] = stage.shadow[target * size + shadow[i]];
  }
  return true;
}

// A stage comes after its parent, whose test shows that its blocks are kept.
std::optional<std::vector<Point>> Structure::on_domain(const Permutation& element) const {
  std::vector<Point> images = renumbered(element);
  std::vector<Point> scratch;
  for (const Stage& stage : stages_) {
    if (!keeps(stage, images, scratch)) return std::nullopt;
  }
  return images;
}

}  // namespace permbench::layers
