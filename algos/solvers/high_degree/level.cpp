#include "algos/solvers/high_degree/level.hpp"

#include <bit>

#include "algos/solvers/high_degree/file_tree.hpp"
#include "algos/solvers/high_degree/short_loops.hpp"
#include "algos/solvers/high_degree/suborbits.hpp"

namespace permbench::high_degree {

ChainLevel::ChainLevel(const TableAction& action, Point root, std::vector<Letter> generators, TreeKind kind,
                       AddPermutation add_permutation, Random& random)
    : action_(action),
      root_(root),
      generators_(std::move(generators)),
      kind_(kind),
      add_permutation_(std::move(add_permutation)) {
  adopt(grow(random));
}

// Generators that nearly commute reach only polynomially many points in d steps. Then the path to a deepest
// point is multiplied out as a shortcut, which reaches about d times as far, and the search starts again.
std::unique_ptr<Tree> ChainLevel::grow(Random& random) {
  const std::uint64_t most_depth = 4 * static_cast<std::uint64_t>(std::bit_width(action_.degree())) + 8;
  for (;;) {
    const TreeRequest request{action_, generators_, root_, most_depth};
    std::unique_ptr<Tree> tree = action_.workshop().disk != nullptr ? std::make_unique<FileTree>(request)
                                 : kind_ == TreeKind::two_bit       ? two_bit_tree(request)
                                 : kind_ == TreeKind::words         ? word_tree(request)
                                                            : shallow_tree(request, Random(random.next()));
    const std::optional<Point> deepest = tree->shape().unfinished;
    elements_ += tree->shape().random_elements + (deepest ? 1 : 0);
    if (!deepest) return tree;
    const Letters shortcut = action_.inverse(tree->path_to_root(*deepest));
    tree.reset();
    generators_.push_back(add_permutation_(shortcut));
  }
}

void ChainLevel::adopt(std::unique_ptr<Tree> tree) {
  constexpr std::uint64_t kSparse = 64;
  tree_ = std::move(tree);
  sparse_orbit_.clear();
  sparse_orbit_file_ = {};
  if (kSparse * shape().size >= action_.degree()) return;
  if (action_.workshop().disk != nullptr) {
    sparse_orbit_file_ = listed_orbit();
    return;
  }
  PointBits seen(action_.workshop().budget, action_.degree());
  sparse_orbit_ = {root_};
  seen.insert(root_);
  std::vector<Letters> words;
  for (const Letter generator : generators_) words.push_back({generator});
  close_orbit(action_, words, seen, sparse_orbit_, action_.degree());
}

void ChainLevel::add_generator(Letter generator, Random& random) {
  generators_.push_back(generator);
  if (std::unique_ptr<Tree> tree = grow(random); tree->shape().size > shape().size) adopt(std::move(tree));
}

std::optional<Letters> ChainLevel::path_to_root(Point point) const {
  if (!tree_->contains(point)) return std::nullopt;
  return tree_->path_to_root(point);
}

Letters ChainLevel::random_path(Random& random) const {
  if (!sparse_orbit_.empty()) return tree_->path_to_root(sparse_orbit_[random.below(sparse_orbit_.size())]);
  if (sparse_orbit_file_.size() > 0)
    return tree_->path_to_root(sparse_orbit_file_.at(random.below(shape().size)));
  for (;;) {
    if (auto path = path_to_root(static_cast<Point>(random.below(action_.degree())))) return std::move(*path);
  }
}

bool ChainLevel::strip(Letters& word) const {
  const std::optional<Letters> path = path_to_root(action_.image(root_, word));
  if (path) action_.append(word, *path);
  return path.has_value();
}

Letters ChainLevel::schreier_element(const Letters& word, Random& random) const {
  Letters element = action_.inverse(random_path(random));
  action_.append(element, word);
  strip(element);
  return element;
}

Table ChainLevel::listed_orbit() const { return dynamic_cast<const FileTree&>(*tree_).listed_points(); }

std::vector<Letters> ChainLevel::short_loops(std::span<const Point> probes) const {
  return high_degree::short_loops({action_, generators_, root_, 0}, shape().size, probes);
}

}  // namespace permbench::high_degree
