// A Schreier tree that lies in a file and is grown there, with nothing in memory for each point (§4.2, §5).
//
// A point's *code* is 0 outside the orbit, and otherwise 1 + its depth mod 15. As in the two-bit tree, that
// tells which neighbours are parents. The two further bits also tell the newest level from nearly all others,
// so the file is its own queue. Four entries of the file hold the codes of 32 points, a bit of each in each.
#pragma once

#include "algos/solvers/high_degree/tree.hpp"

namespace permbench::high_degree {

class FileTree final : public Tree {
 public:
  explicit FileTree(const TreeRequest& request);

  bool contains(Point point) const override { return codes_of({point}).front() != 0; }
  Letters path_to_root(Point point) const override;
  // In increasing order.
  Table listed_points() const;

 private:
  std::vector<unsigned> codes_of(const std::vector<Point>& points) const;

  const TableAction& action_;
  std::vector<Letter> edges_;
  Point root_;
  Table codes_;  // and on a last page the shape, so that a journal holds both or neither
};

}  // namespace permbench::high_degree
