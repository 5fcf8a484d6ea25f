// Block systems of a transitive action.
#pragma once

#include "algos/action/action.hpp"
#include "algos/base/budget.hpp"
#include "algos/base/random.hpp"

namespace permbench {

struct BlockSystem {
  std::vector<Point> block_of;         // by point; point 0 is in block 0
  std::vector<Point> representatives;  // a point of each block

  std::size_t blocks() const { return representatives.size(); }
  std::size_t block_size() const { return block_of.size() / blocks(); }
};

// The finest block system in which `point` lies with point 0 (Atkinson, 1975); nothing if that is one block.
std::optional<BlockSystem> finest_blocks(const Action& action, Point point);

// The orbits of a few random elements of the stabiliser of point 0, shortest first and without {0}.
// They refine the suborbits, and usually are the suborbits.
std::vector<std::vector<Point>> likely_suborbits(const Action& action, Budget& budget, Random& random);

// Looks for a second block system whose blocks meet those of `blocks` in single points, as the columns of a
// grid meet its rows.
std::optional<BlockSystem> crossing_blocks(const Action& action, const BlockSystem& blocks, Budget& budget,
                                           Random& random);

// The group that the stabiliser of a block induces on it.
struct LocalAction {
  // For each generator and each block in turn, its Schreier generator on block 0, whose points are
  // renumbered.
  Action schreier_generators;
  // The blocks in that turn, each as the images of block 0's points under a transversal element.
  std::vector<Point> listed;

  LocalAction(const Action& action, const BlockSystem& blocks);
  // Without identities and repeats.
  std::vector<Permutation> distinct_generators() const;
};

}  // namespace permbench
