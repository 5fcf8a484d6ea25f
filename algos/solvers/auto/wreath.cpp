// Let the generators keep a partition into cells. For each kind of cell, let A be the group of the generators
// that move points of just one such cell, read in that cell's list. If every other generator takes each list
// to its image's by a member of A, then the group holds A on every cell, and is the wreath product of those
// with its action on the cells. Only one cell of each kind is solved, and no generator is ever made dense.
#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "algos/action/cells.hpp"
#include "algos/solvers/auto/routes.hpp"

namespace permbench {
namespace {

struct PermutationHash {
  std::size_t operator()(const Permutation& permutation) const {
    std::uint64_t hash = 0;
    for (std::size_t i = 0; i < permutation.entries(); ++i)
      hash += Random::mix(std::uint64_t{permutation.entry(i).point} << 32 | permutation.entry(i).image);
    return hash;
  }
};

// In the order in which they first come.
struct DistinctPermutations {
  std::vector<Permutation> all;
  std::unordered_set<Permutation, PermutationHash> seen;

  void add(Permutation permutation) {
    if (seen.insert(permutation).second) all.push_back(std::move(permutation));
  }
};

// The generators, as they act within the cells of each kind and on the cells.
struct SplitGenerators {
  std::vector<DistinctPermutations> inner;
  std::vector<DistinctPermutations> outer;
  std::vector<Permutation> on_cells;

  static std::optional<SplitGenerators> of(const Cells& cells, std::span<const Permutation> generators) {
    SplitGenerators result{std::vector<DistinctPermutations>(cells.kinds()),
                           std::vector<DistinctPermutations>(cells.kinds())};
    for (const Permutation& generator : generators) {
      std::optional<Cells::Split> split = cells.split(generator);
      if (!split) return std::nullopt;
      const bool is_inner = split->on_cells.is_identity() && split->pieces.size() == 1;
      for (Cells::Piece& piece : split->pieces)
        (is_inner ? result.inner : result.outer)[cells.kind_of(piece.cell)].add(std::move(piece.local));
      if (!split->on_cells.is_identity()) result.on_cells.push_back(std::move(split->on_cells));
    }
    return result;
  }
};

class WreathSolution final : public ProvenSolution {
 public:
  explicit WreathSolution(Cells cells) : cells_(std::move(cells)), local_(cells_.kinds()) {}

  // Returns false if the group is no such product.
  bool build(SplitGenerators generators, Engine& engine) {
    note_route("wreath");
    Order order = 1;
    for (std::size_t first = 0, end = 0; first < cells_.size(); first = end) {
      const Point kind = cells_.kind_of(first);
      while (end < cells_.size() && cells_.kind_of(end) == kind) ++end;
      if (cells_[first].size() == 1) continue;
      const std::vector<Permutation>& inner = generators.inner[kind].all;
      if (Domain::support_of(inner).size() < cells_[first].size()) return false;
      local_[kind] = prove(cells_[first].size(), inner, engine);
      if (!all_hold(local_[kind]->contains_each(generators.outer[kind].all))) return false;
      note_routes(*local_[kind]);
      order *= pow(local_[kind]->order(), static_cast<unsigned>(end - first));
    }
    moved_cells_ = Domain::support_of(generators.on_cells);
    for (Permutation& generator : generators.on_cells) generator = *moved_cells_.to_numbers(generator);
    top_ = prove(moved_cells_.size(), generators.on_cells, engine);
    note_routes(*top_);
    conclude(order * top_->order());
    return true;
  }

  // A checker has no test of membership. In its place, the outer generators must leave the order as it is.
  cert::Step step(std::span<const Permutation> generators, Engine& engine) const override {
    SplitGenerators split = SplitGenerators::of(cells_, generators).value();
    cert::WreathStep wreath{std::vector<cert::CellKind>(cells_.kinds())};
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      cert::CellKind& kind = wreath.kinds[cells_.kind_of(cell)];
      kind.size = static_cast<std::uint32_t>(cells_[cell].size());
      kind.points.insert(kind.points.end(), cells_[cell].begin(), cells_[cell].end());
    }
    std::vector<cert::Step> parts;
    for (std::size_t kind = 0; kind < cells_.kinds() && local_[kind]; ++kind) {
      DistinctPermutations& locals = split.inner[kind];
      parts.push_back(local_[kind]->step(locals.all, engine));
      const std::size_t inner = locals.all.size();
      for (const Permutation& outer : split.outer[kind].all) locals.add(outer);
      if (locals.all.size() > inner)
        parts.push_back(prove(wreath.kinds[kind].size, locals.all, engine)->step(locals.all, engine));
    }
    for (Permutation& generator : split.on_cells) generator = *moved_cells_.to_numbers(generator);
    parts.push_back(top_->step(split.on_cells, engine));
    return {std::move(wreath), {}, std::move(parts)};
  }

  bool contains(const Permutation& element) const override {
    const std::optional<Cells::Split> split = cells_.split(element);
    if (!split) return false;
    const std::optional<Permutation> on_cells = moved_cells_.to_numbers(split->on_cells);
    return on_cells && top_->contains(*on_cells) &&
           std::all_of(split->pieces.begin(), split->pieces.end(), [this](const Cells::Piece& piece) {
             return local_[cells_.kind_of(piece.cell)]->contains(piece.local);
           });
  }

  // The cells of the top group's base come first. A cell is fixed with its first base point.
  std::vector<Point> base() const override {
    std::vector<Point> order = top_->base();
    std::vector<bool> is_taken(cells_.size());
    for (Point& cell : order) is_taken[cell = moved_cells_.label(cell)] = true;
    for (Point cell = 0; cell < cells_.size(); ++cell) {
      if (!is_taken[cell] && local_[cells_.kind_of(cell)]) order.push_back(cell);
    }
    std::vector<std::vector<Point>> bases;
    for (const Proof& local : local_) bases.push_back(local ? local->base() : std::vector<Point>{0});
    std::vector<Point> points;
    for (const Point cell : order) {
      for (const Point place : bases[cells_.kind_of(cell)]) points.push_back(cells_[cell][place]);
    }
    return points;
  }

  std::vector<Permutation> strong_generators() const override {
    std::vector<Permutation> generators;
    for (const Permutation& generator : top_->strong_generators()) generators.push_back(lifted(generator));
    std::vector<Permutation> local;
    for (std::size_t cell = 0; cell < cells_.size() && local_[cells_.kind_of(cell)]; ++cell) {
      if (cell == 0 || cells_.kind_of(cell) != cells_.kind_of(cell - 1))
        local = local_[cells_.kind_of(cell)]->strong_generators();
      for (const Permutation& generator : local) {
        Moves moves;
        add_moves(moves, cell, generator);
        generators.push_back(Permutation::from_moves(Permutation::Unchecked{}, std::move(moves)));
      }
    }
    return generators;
  }

  Permutation random_element(std::uint64_t seed) const override {
    Random seeds(seed);
    Moves moves;
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      if (const Proof& local = local_[cells_.kind_of(cell)])
        add_moves(moves, cell, local->random_element(seeds.next()));
    }
    return Permutation::from_moves(Permutation::Unchecked{}, std::move(moves)) *
           lifted(top_->random_element(seeds.next()));
  }

 private:
  using Moves = std::vector<Permutation::Move>;

  static bool all_hold(const std::vector<bool>& answers) {
    return std::find(answers.begin(), answers.end(), false) == answers.end();
  }

  void add_moves(Moves& moves, std::size_t cell, const Permutation& local) const {
    for (std::size_t i = 0; i < local.entries(); ++i)
      moves.push_back({cells_[cell][local.entry(i).point], cells_[cell][local.entry(i).image]});
  }

  // The element that takes the cells' lists to each other.
  Permutation lifted(const Permutation& on_top) const {
    Moves moves;
    for (std::size_t i = 0; i < on_top.entries(); ++i) {
      const std::span<const Point> from = cells_[moved_cells_.label(on_top.entry(i).point)];
      const std::span<const Point> to = cells_[moved_cells_.label(on_top.entry(i).image)];
      for (std::size_t place = 0; place < from.size(); ++place) moves.push_back({from[place], to[place]});
    }
    return Permutation::from_moves(Permutation::Unchecked{}, std::move(moves));
  }

  Cells cells_;
  std::vector<Proof> local_;  // by kind; null for single points, whose kinds come last
  Domain moved_cells_{0, 0};
  Proof top_;
};

}  // namespace

// A generator that swaps two cells moves twice as many points as one within a cell can.
Proof prove_as_wreath(std::size_t degree, std::span<const Permutation> generators, Engine& engine) {
  constexpr std::size_t kLeastGenerators = 4;
  constexpr std::size_t kLeastDegree = 24;
  constexpr std::size_t kMostTries = 3;
  if (generators.size() < kLeastGenerators || degree < kLeastDegree) return nullptr;
  const auto is_sparse = [degree](const Permutation& generator) {
    return !generator.is_identity() && 2 * moved_points(generator) <= degree;
  };
  if (std::none_of(generators.begin(), generators.end(), is_sparse)) return nullptr;
  std::vector<std::size_t> sizes(generators.size());
  std::transform(generators.begin(), generators.end(), sizes.begin(), moved_points);
  std::sort(sizes.begin(), sizes.end());
  for (std::size_t i = sizes.size() - 1, tries = 0; i > 0 && sizes[i - 1] > 0 && tries < kMostTries; --i) {
    if (sizes[i] < 2 * sizes[i - 1]) continue;
    ++tries;
    engine.budget.spend(std::accumulate(sizes.begin(), sizes.end(), degree));
    std::optional<Cells> cells = Cells::of(degree, generators, sizes[i - 1]);
    if (!cells) continue;
    std::optional<SplitGenerators> split = SplitGenerators::of(*cells, generators);
    if (!split) continue;
    auto solution = std::make_unique<WreathSolution>(std::move(*cells));
    if (!solution->build(std::move(*split), engine)) return nullptr;
    return solution;
  }
  return nullptr;
}

}  // namespace permbench
