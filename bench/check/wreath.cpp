// Let the generators permute some cells, each of which lists its points. A generator takes a cell's list to
// its image's by a local permutation. For a kind of cell, let A be the group of the local permutations of the
// inner generators, which move points of just one cell.
//
// If all local permutations lie in A, then the kernel of the action on the cells lies in the product of the
// groups A. If the cells of a kind are connected by generators that take list to list, then each inner
// generator has a conjugate on each of them, so the kernel is that product.
#include <algorithm>
#include <set>

#include "bench/check/classes.hpp"
#include "bench/check/renumbering.hpp"

namespace permbench::check {
namespace {

// In the order in which they first come.
struct DistinctLocals {
  std::vector<Permutation> all;
  std::set<Permutation, SomeOrder> seen;

  void add(const Permutation& local) {
    if (seen.insert(local).second) all.push_back(local);
  }
};

class WreathProof {
 public:
  WreathProof(const Subject& group, const cert::WreathStep& claim)
      : group_(group),
        kinds_(claim.kinds),
        charge_(group.run.budget, 16 * sizeof(Point) * group.degree),
        places_(group.degree),
        images_(Permutation().images(0, group.degree)),
        connected_(group.degree),
        inner_(kinds_.size()),
        outer_(kinds_.size()) {
    list_cells();
    for (const Permutation& generator : group.generators) split(generator);
  }

  Order order(std::span<const cert::Step> parts) {
    const auto next_order = [&](std::size_t degree, std::span<const Permutation> generators) {
      require(!parts.empty(), "a wreath product lacks a part");
      return order_by_step({degree, generators, group_.run}, std::exchange(parts, parts.subspan(1)).front());
    };
    Order order = 1;
    for (std::size_t kind = 0, first = 0; kind < kinds_.size(); ++kind) {
      const std::size_t size = kinds_[kind].size;
      const std::size_t count = kinds_[kind].points.size() / size;
      first += count;
      if (size == 1) continue;
      for (std::size_t cell = first - count; cell < first; ++cell) {
        require(connected_.leader(cell) == connected_.leader(first - 1),
                "the cells of a kind are not connected by generators that take list to list");
      }
      DistinctLocals& locals = inner_[kind];
      const Order local_order = next_order(size, locals.all);
      const std::size_t inner = locals.all.size();
      for (const Permutation& local : outer_[kind]) locals.add(local);
      require(locals.all.size() == inner || next_order(size, locals.all) == local_order,
              "a local permutation lies outside the group of the inner generators");
      order *= pow(local_order, static_cast<unsigned>(count));
    }
    const std::size_t moved_cells = renumber_moved_points(on_cells_, group_.run.budget).size();
    return order * next_order(moved_cells, on_cells_);
  }

 private:
  static constexpr Point kNoCell = ~Point{0};

  struct Place {
    Point cell = kNoCell;
    Point index = 0;
  };
  struct Cell {
    std::size_t kind;
    std::span<const Point> points;
  };

  void list_cells() {
    std::size_t listed = 0;
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
      const std::size_t size = kinds_[kind].size;
      const std::span<const Point> points = kinds_[kind].points;
      require(size > 0 && !points.empty() && points.size() % size == 0,
              "the points of a kind do not fill its cells");
      for (std::size_t i = 0; i < points.size(); ++i, ++listed) {
        if (i % size == 0) cells_.push_back({kind, points.subspan(i, size)});
        Place& place = places_[group_.point(points[i])];
        require(place.cell == kNoCell, "a point lies in two cells");
        place = {static_cast<Point>(cells_.size() - 1), static_cast<Point>(i % size)};
      }
    }
    require(listed == group_.degree, "a point lies in no cell");
  }

  // It looks only at the cells in which the generator moves a point.
  void split(const Permutation& generator) {
    std::vector<Point> touched;
    for (std::size_t i = 0; i < generator.entries(); ++i) {
      const auto [point, image] = generator.entry(i);
      images_[point] = image;
      if (point != image) touched.push_back(places_[point].cell);
    }
    std::sort(touched.begin(), touched.end());
    touched.erase(std::unique(touched.begin(), touched.end()), touched.end());

    std::vector<Permutation::Move> moves;
    for (const Point cell : touched) {
      const Point target = places_[images_[cells_[cell].points.front()]].cell;
      const Permutation local = local_permutation(cells_[cell], target);
      if (target != cell) moves.push_back({cell, target});
      if (local.is_identity()) {
        connected_.join(cell, target);
      } else if (touched.size() == 1) {
        inner_[cells_[cell].kind].add(local);
      } else {
        outer_[cells_[cell].kind].push_back(local);
      }
    }
    if (!moves.empty())
      on_cells_.push_back(Permutation::from_moves(Permutation::Unchecked{}, std::move(moves)));
    for (std::size_t i = 0; i < generator.entries(); ++i)
      images_[generator.entry(i).point] = generator.entry(i).point;
    charge_.add(4 * sizeof(Point) * generator.entries() + sizeof(Permutation) * touched.size());
  }

  Permutation local_permutation(const Cell& cell, Point target) const {
    require(cells_[target].kind == cell.kind, "a generator takes a cell to one of another kind");
    std::vector<Point> local;
    for (const Point point : cell.points) {
      require(places_[images_[point]].cell == target, "a generator splits a cell");
      local.push_back(places_[images_[point]].index);
    }
    group_.run.budget.spend(local.size());
    return Permutation::from_images(Permutation::Unchecked{}, std::move(local));
  }

  const Subject& group_;
  const std::vector<cert::CellKind>& kinds_;
  Charge charge_;
  std::vector<Cell> cells_;
  std::vector<Place> places_;  // by point
  std::vector<Point> images_;  // of the generator in hand
  Classes connected_;          // of cells
  std::vector<DistinctLocals> inner_;
  std::vector<std::vector<Permutation>> outer_;
  std::vector<Permutation> on_cells_;
};

}  // namespace

Order order_by(const Subject& group, const cert::Step& step, const cert::WreathStep& claim) {
  return WreathProof(group, claim).order(step.parts);
}

}  // namespace permbench::check
