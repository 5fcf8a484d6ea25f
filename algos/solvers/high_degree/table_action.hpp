// Permutations of one set of points, and words in them.
#pragma once

#include <array>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "algos/base/random.hpp"
#include "algos/perm/letters.hpp"
#include "algos/solvers/high_degree/point_bits.hpp"
#include "algos/solvers/high_degree/table.hpp"

namespace permbench::high_degree {

class TableAction {
 public:
  TableAction(const Workshop& workshop, std::uint64_t degree) : workshop_(workshop), degree_(degree) {}

  const Workshop& workshop() const { return workshop_; }
  std::uint64_t degree() const { return degree_; }
  std::size_t size() const { return permutations_.size(); }
  Table new_table() const { return {workshop_, degree_}; }

  Letter add(Table images);
  // An involution then takes one table, and cancels against itself in words.
  Letter add_and_test_for_involution(Table images);
  // Multiplies the word out.
  Letter add(const Letters& word);
  // The word that a permutation was multiplied out from; empty for one that came as a table.
  const Letters& definition(std::size_t number) const { return permutations_[number].definition; }
  // Keeps the first `count` permutations.
  void truncate(std::size_t count) { permutations_.resize(count); }

  const Table& table(Letter symbol) const { return permutations_[symbol / 2].tables[symbol % 2]; }
  Letter inverse(Letter symbol) const {
    return permutations_[symbol / 2].is_involution ? symbol : symbol ^ 1;
  }
  Letters inverse(const Letters& word) const;
  // With free cancellation.
  void append(Letters& word, std::span<const Letter> suffix) const;
  // The product, in order, of a random half of `factors` (§2.4).
  Letters random_subproduct(std::span<const Letters> factors, Random& random) const;

  Point image(Point point, std::span<const Letter> word) const;
  // Replaces each point by its image. `points` is cut into equal rows, one for each word.
  void trace(std::span<const Letters> words, std::span<Point> points) const;
  void trace(const Letters& word, std::span<Point> points) const { trace({&word, 1}, points); }
  // The same for tables in files, through some pages of the disk's workspace.
  void trace_in_files(const Letters& word, std::span<Point> points, std::span<Point> buffer) const;
  // Calls visit(first, images) on the images of all points under `word`, in order, until it returns false.
  void for_all_images(const Letters& word,
                      const std::function<bool(std::uint64_t, std::span<Point>)>& visit) const;
  std::optional<Point> moved_point(const Letters& word, std::span<const Point> among) const;
  std::optional<Point> moved_point(const Letters& word) const;
  // What one letter costs in memory on that many points, in points streamed.
  double tracing_cost(std::uint64_t points) const;

  // Calls visit(p, p^symbol) for each p in `points`, in order. `marks` is what it will look the image up in.
  // Requires tables in memory.
  template <class Visit>
  void for_each_edge(const PointBits& points, Letter symbol, const PointBits& marks, Visit visit) const;

 private:
  struct Held {
    std::array<Table, 2> tables;
    bool is_involution = false;
    Letters definition;
  };

  Table inverse_table(const Table& images) const;
  Table product_table(const Letters& word);
  Letter add_power(Letter symbol, std::size_t exponent);
  Table multiply_out(const Letters& word) const;
  void trace_in_memory(const Letters& word, std::span<Point> points) const;

  const Workshop& workshop_;
  std::uint64_t degree_;
  std::deque<Held> permutations_;
};

// The points go by in runs, whose loads are independent, so that their cache misses overlap.
template <class Visit>
void TableAction::for_each_edge(const PointBits& points, Letter symbol, const PointBits& marks,
                                Visit visit) const {
  constexpr std::size_t kRun = 512;
  std::array<Point, kRun + PointBits::kWordPoints> sources;
  std::array<Point, kRun + PointBits::kWordPoints> images;
  const std::span<const Point> edges = table(symbol).memory();
  const std::span<const std::uint64_t> words = points.words();
  for (std::size_t index = 0; index < words.size();) {
    std::size_t count = 0;
    for (; index < words.size() && count < kRun; ++index) {
      for (std::uint64_t bits = words[index]; bits != 0; bits &= bits - 1)
        sources[count++] = static_cast<Point>(index * PointBits::kWordPoints + std::countr_zero(bits));
    }
    for (std::size_t i = 0; i < count; ++i) images[i] = edges[sources[i]];
    for (std::size_t i = 0; i < count; ++i) marks.prefetch(images[i]);
    for (std::size_t i = 0; i < count; ++i) visit(sources[i], images[i]);
    workshop_.budget.spend(count);
  }
}

}  // namespace permbench::high_degree
