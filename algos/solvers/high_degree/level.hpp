#pragma once

#include <functional>

#include "algos/solvers/high_degree/tree.hpp"

namespace permbench::high_degree {

// A base point with generators, and a Schreier tree of its whole orbit under them. For tables in files that
// is a FileTree, whatever the kind.
class ChainLevel {
 public:
  // Makes a word into a permutation of the action.
  using AddPermutation = std::function<Letter(const Letters&)>;

  ChainLevel(const TableAction& action, Point root, std::vector<Letter> generators, TreeKind kind,
             AddPermutation add_permutation, Random& random);

  Point root() const { return root_; }
  const TreeShape& shape() const { return tree_->shape(); }
  // The random elements and shortcuts that were made for its trees, discarded ones included.
  std::uint64_t elements() const { return elements_; }
  // With the shortcuts.
  std::span<const Letter> generators() const { return generators_; }

  // The tree changes only if the orbit grows.
  void add_generator(Letter generator, Random& random);

  // A word that takes `point` to the root; nothing outside the orbit.
  std::optional<Letters> path_to_root(Point point) const;
  // The path of a uniformly random point.
  Letters random_path(Random& random) const;
  // Appends the path that makes `word` fix the root. Returns false, and leaves it, if there is none.
  bool strip(Letters& word) const;
  // u·word·v⁻¹, which fixes the root, for a random transversal element u. `word` is in the level's group.
  Letters schreier_element(const Letters& word, Random& random) const;
  // These require tables in files. The orbit in increasing order, and what short_loops.hpp finds.
  Table listed_orbit() const;
  std::vector<Letters> short_loops(std::span<const Point> probes) const;

 private:
  std::unique_ptr<Tree> grow(Random& random);
  void adopt(std::unique_ptr<Tree> tree);

  const TableAction& action_;
  Point root_;
  std::vector<Letter> generators_;
  TreeKind kind_;
  AddPermutation add_permutation_;
  std::uint64_t elements_ = 0;
  std::unique_ptr<Tree> tree_;
  // Listed only where random points would seldom lie in it: in memory, or in a file.
  std::vector<Point> sparse_orbit_;
  Table sparse_orbit_file_;
};

}  // namespace permbench::high_degree
