// A growing subspace of GF(p)^k in echelon form, which can also write a vector in terms of the vectors that
// were added. Rows are packed: a bit an entry for p = 2, and otherwise in lanes that add many multiples of a
// row before they are reduced.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "algos/base/budget.hpp"
#include "permbench/permutation.hpp"

namespace permbench::layers {

class Echelon {
 public:
  static std::unique_ptr<Echelon> over(Point prime, std::size_t columns, Budget& budget);
  Echelon(const Echelon&) = delete;
  Echelon& operator=(const Echelon&) = delete;
  virtual ~Echelon() { budget_.release(bytes_, 0); }

  std::size_t rank() const { return rank_; }
  // Whether the vector with these entries, each below the prime, lies in the span.
  virtual bool spans(std::span<const Point> entries) = 0;
  // After spans() said no: adds that vector.
  virtual void add() = 0;
  // After it said yes: that vector's coefficients on those that were added.
  virtual void coefficients(std::vector<Point>& out) = 0;

 protected:
  explicit Echelon(Budget& budget) : budget_(budget) {}
  void count_row(std::uint64_t bytes) {
    budget_.hold(bytes, 0);
    bytes_ += bytes;
    ++rank_;
  }

  Budget& budget_;

 private:
  std::size_t rank_ = 0;
  std::uint64_t bytes_ = 0;
};

}  // namespace permbench::layers
