// Writes down the arithmetic of a PermSpace, so that each array that it makes has a name: a letter of a
// straight-line program in some generators. A certificate's elements are such names.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "algos/base/budget.hpp"
#include "algos/perm/letters.hpp"
#include "permbench/permutation.hpp"

namespace permbench {

// Its values are the generators and then its lines. Not shared between threads.
class Tape {
 public:
  struct Line {
    Letter left;
    Letter right;
  };
  // As with any letter, these with the last bit flipped are their inverses.
  static constexpr Letter kIdentity = ~Letter{3};
  static constexpr Letter kUnnamed = ~Letter{1};  // not known to lie in the group

  // A space that loads one of `generators` itself, and not a copy, names the array after it.
  Tape(std::span<const Permutation> generators, Budget& budget) : Tape(generators.size(), budget) {
    generators_ = generators;
  }
  // The caller names the generators' arrays: generator i is the letter 2i.
  Tape(std::size_t generators, Budget& budget) : inputs_(generators), budget_(budget) {}
  Tape(const Tape&) = delete;
  Tape& operator=(const Tape&) = delete;
  ~Tape() { budget_.release(bytes_, 0); }

  // What an array holds now. Whoever writes an array by hand must also set its name.
  Letter name(const void* array) const;
  void set(const void* array, Letter name);
  Letter name_of_generator(const Permutation& generator) const;
  Letter product(Letter left, Letter right);

  std::size_t inputs() const { return inputs_; }
  std::span<const Line> lines() const { return lines_; }
  Budget& budget() const { return budget_; }

 private:
  std::span<const Permutation> generators_;
  std::size_t inputs_;
  Budget& budget_;
  std::uint64_t bytes_ = 0;
  std::vector<Line> lines_;
  std::unordered_map<const void*, Letter> names_;
};

}  // namespace permbench
