// The few permutations that a proof at a very high degree multiplies out. Every other element is a word in
// their letters, which are those of a straight-line program in the inputs.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "algos/perm/page_array.hpp"
#include "algos/record/steps.hpp"

namespace permbench::two_movers {

// With free cancellation.
void append(Letters& word, std::span<const Letter> suffix);
Letters with_inverses(const Letters& letters);

class Tables {
 public:
  Tables(std::size_t degree, std::size_t inputs, Budget& budget, unsigned threads)
      : degree_(degree), inputs_(inputs), budget_(budget), threads_(threads), tables_(2 * inputs) {}

  std::size_t degree() const { return degree_; }
  Budget& budget() const { return budget_; }
  const cert::Program& lines() const { return lines_; }

  // These make a table. An inverse gets one only when it is asked for, and `drop` frees both.
  Letter load(std::size_t input, const Permutation& images);
  Letter multiply_out(const Letters& word);
  void invert(Letter letter);
  void drop(Letter letter);

  const Point* operator[](Letter letter) const { return tables_[letter].begin(); }
  Point image(Point point, std::span<const Letter> word) const;
  // Replaces the points by their images.
  void trace(std::span<const Letter> word, std::span<Point> points) const;
  bool fixes(const Letters& word, std::span<const Point> points) const;
  // These look at every point.
  bool is_identity(const Letters& word) const;
  bool equals(const Letters& word, const Permutation& element) const;
  Permutation to_permutation(const Letters& word) const;

 private:
  // The images of first, first + 1, ....
  void find_images(std::span<const Letter> word, std::size_t first, std::span<Point> images) const;
  template <class Expected>
  bool has_images(std::span<const Letter> word, Expected expected) const;

  std::size_t degree_;
  std::size_t inputs_;
  Budget& budget_;
  unsigned threads_;
  std::vector<PageArray<Point>> tables_;  // by letter
  cert::Program lines_;
};

}  // namespace permbench::two_movers
