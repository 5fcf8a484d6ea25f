#include "algos/action/cells.hpp"

#include <algorithm>

#include "algos/action/partition.hpp"

namespace permbench {

class Cells::Builder {
 public:
  explicit Builder(std::size_t degree) : joined_(degree) {}

  std::optional<Cells> run(std::span<const Permutation> generators, std::size_t most_moved) {
    std::vector<const Permutation*> large;
    for (const Permutation& generator : generators) {
      if (moved_points(generator) > most_moved) {
        large.push_back(&generator);
      } else if (!joins(generator)) {
        return std::nullopt;
      }
    }
    movers_.resize(joined_.size());
    for (const Permutation* generator : large) {
      for (std::size_t i = 0; i < generator->entries(); ++i) {
        const auto [point, image] = generator->entry(i);
        if (point != image) movers_[point].push_back(generator);
      }
    }
    cells_.cell_of_.assign(joined_.size(), kNoCell);
    cells_.place_of_.resize(joined_.size());

    // The largest sets come first, since a smaller one may be part of their images.
    std::vector<std::vector<Point>> sets = joined_.members();
    std::stable_sort(sets.begin(), sets.end(),
                     [](const auto& a, const auto& b) { return a.size() > b.size(); });
    Point kinds = 0;
    for (const std::vector<Point>& set : sets) {
      if (cells_.cell_of_[set.front()] == kNoCell && !add_orbit(set, kinds++)) return std::nullopt;
    }
    if (cells_.size() < 2 || cells_.listed_.size() < cells_.cell_of_.size()) return std::nullopt;
    return std::move(cells_);
  }

 private:
  static constexpr Point kNoCell = ~Point{0};

  // Returns false if the set is now too large to have an image.
  bool joins(const Permutation& generator) {
    for (std::size_t i = 0; i < generator.entries(); ++i) {
      const auto [point, image] = generator.entry(i);
      if (point != image) joined_.merge(point, generator.entry(0).point);
    }
    return generator.is_identity() || 2 * joined_.class_size(generator.entry(0).point) <= joined_.size();
  }

  bool add_orbit(std::span<const Point> first, Point kind) {
    const std::size_t start = cells_.size();
    if (!add_cell(first, kind)) return false;
    std::vector<Point> images(first.size());
    for (std::size_t next = start; next < cells_.size(); ++next) {
      const Point leader = cells_[next].front();
      for (const Permutation* mover : movers_[leader]) {
        if (cells_.cell_of_[(*mover)[leader]] != kNoCell) continue;
        for (std::size_t i = 0; i < images.size(); ++i) images[i] = (*mover)[cells_[next][i]];
        if (!add_cell(images, kind)) return false;
      }
    }
    return first.size() == 1 || cells_.size() > start + 1;
  }

  bool add_cell(std::span<const Point> points, Point kind) {
    for (Point place = 0; place < points.size(); ++place) {
      if (cells_.cell_of_[points[place]] != kNoCell) return false;
      cells_.cell_of_[points[place]] = static_cast<Point>(cells_.size());
      cells_.place_of_[points[place]] = place;
    }
    cells_.listed_.insert(cells_.listed_.end(), points.begin(), points.end());
    cells_.starts_.push_back(cells_.listed_.size());
    cells_.kind_of_.push_back(kind);
    return true;
  }

  Cells cells_;
  Partition joined_;
  std::vector<std::vector<const Permutation*>> movers_;  // by point, the larger generators that move it
};

std::optional<Cells> Cells::of(std::size_t degree, std::span<const Permutation> generators,
                               std::size_t most_moved) {
  return Builder(degree).run(generators, most_moved);
}

// A cell that goes to another has all its points moved, and these are counted.
std::optional<Cells::Split> Cells::split(const Permutation& element) const {
  std::vector<Permutation::Move> moves;
  moves.reserve(element.entries());
  for (std::size_t i = 0; i < element.entries(); ++i) {
    if (element.entry(i).point != element.entry(i).image) moves.push_back(element.entry(i));
  }
  const auto by_cell = [this](auto a, auto b) { return cell_of_[a.point] < cell_of_[b.point]; };
  if (!std::is_sorted(moves.begin(), moves.end(), by_cell)) std::sort(moves.begin(), moves.end(), by_cell);

  Split result;
  std::vector<Permutation::Move> on_cells;
  for (auto next = moves.begin(); next != moves.end();) {
    const Point cell = cell_of_[next->point];
    const Point target = cell_of_[next->image];
    std::size_t count = 0;
    std::vector<Permutation::Move> local;
    for (; next != moves.end() && cell_of_[next->point] == cell; ++next, ++count) {
      if (cell_of_[next->image] != target) return std::nullopt;
      if (place_of_[next->point] != place_of_[next->image])
        local.push_back({place_of_[next->point], place_of_[next->image]});
    }
    if (target != cell) {
      if (kind_of_[target] != kind_of_[cell] || count != (*this)[cell].size()) return std::nullopt;
      on_cells.push_back({cell, target});
    }
    if (!local.empty())
      result.pieces.push_back({cell, Permutation::from_moves(Permutation::Unchecked{}, std::move(local))});
  }
  result.on_cells = Permutation::from_moves(Permutation::Unchecked{}, std::move(on_cells));
  return result;
}

std::size_t moved_points(const Permutation& permutation) {
  std::size_t moved = 0;
  for (std::size_t i = 0; i < permutation.entries(); ++i)
    moved += permutation.entry(i).point != permutation.entry(i).image;
  return moved;
}

}  // namespace permbench
