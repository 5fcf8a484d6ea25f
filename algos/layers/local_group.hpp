// The primitive group A that the stabiliser of a block induces on its children, split in two: a subgroup R
// that suits a layer, and a smaller action, the *shadow*, whose kernel lies in R.
#pragma once

#include <functional>
#include <memory>

#include "algos/action/action.hpp"
#include "algos/layers/affine.hpp"
#include "permbench/solver.hpp"

namespace permbench::layers {

// Proves the order of a smaller group, which moves every point below the degree.
using SolveSmaller = std::function<std::unique_ptr<Solution>(std::size_t, std::span<const Permutation>)>;

struct LocalGroup {
  enum class Kind {  // R, and the shadow:
    affine,          // the translations, and the linear parts on an orbit that holds the basis
    giant,           // the alternating group, and the sign
    letters,         // 1, and the action on sets that tell the children apart
    other,           // a subgroup, and the action on its cosets
  };

  Kind kind = Kind::affine;
  std::size_t shadow_degree = 1;  // 1 when A is R
  Order core_order = 1;           // of R

  VectorSpace vectors;
  std::vector<Point> directions;    // the shadow's points, as vectors
  std::vector<Point> direction_of;  // by vector
  std::vector<std::vector<Point>> letters;
  std::vector<std::pair<std::uint64_t, Point>> letters_by_hash;
  std::shared_ptr<const Solution> core;
  std::vector<Permutation> core_generators;
  std::vector<Permutation> cosets;  // the identity first

  // Writes the shadow of a permutation of the children. Returns false if it has none, which no member of A
  // lacks. The permutations that have one form a group, and those whose shadow is the identity lie in R.
  bool cast_shadow(std::span<const Point> images, std::span<Point> shadow) const;
};

// For a transitive group on `order.size()` children, which acts on that many blocks. The children are
// renumbered as the kind needs: child order[i] becomes i.
LocalGroup find_local_group(std::span<const Permutation> generators, std::size_t blocks,
                            std::vector<Point>& order, const SolveSmaller& solve, Budget& budget,
                            Random& random);

// The kind `letters`, if the transitive group is found to be a giant on subsets or in a product action.
std::optional<LocalGroup> find_letters(const Action& action, Budget& budget, Random& random);

}  // namespace permbench::layers
