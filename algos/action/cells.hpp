// An invariant partition that sparse generators show, as those of graph programs do. It is found in time
// near linear in their supports.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "permbench/permutation.hpp"

namespace permbench {

// The points, in *cells*. Each cell lists its points, and is of a *kind*: its orbit, whose cells are
// consecutive.
class Cells {
 public:
  // What a permutation that keeps the partition does to one cell, from its list to its image's.
  struct Piece {
    Point cell;
    Permutation local;  // not the identity
  };
  struct Split {
    Permutation on_cells;
    std::vector<Piece> pieces;
  };

  // The supports of the generators that move at most `most_moved` points are joined, and their images under
  // the others are taken as further cells. Nothing unless those fit together, and each such set has an image.
  // Whether the generators keep the partition is left to split().
  static std::optional<Cells> of(std::size_t degree, std::span<const Permutation> generators,
                                 std::size_t most_moved);

  std::size_t size() const { return kind_of_.size(); }
  std::size_t kinds() const { return kind_of_.back() + std::size_t{1}; }
  Point kind_of(std::size_t cell) const { return kind_of_[cell]; }
  std::span<const Point> operator[](std::size_t cell) const {
    return std::span(listed_).subspan(starts_[cell], starts_[cell + 1] - starts_[cell]);
  }

  // Nothing unless the element takes each cell onto one of its kind.
  std::optional<Split> split(const Permutation& element) const;

 private:
  class Builder;

  std::vector<Point> listed_;  // cell after cell
  std::vector<std::size_t> starts_{0};
  std::vector<Point> kind_of_;
  std::vector<Point> cell_of_;   // by point
  std::vector<Point> place_of_;  // by point, in its cell's list
};

std::size_t moved_points(const Permutation& permutation);

}  // namespace permbench
