// A stabiliser chain that has been proven complete, and so tests words for membership. It grows at the top.
#pragma once

#include <deque>
#include <functional>
#include <memory>

#include "bench/check/orbits.hpp"

namespace permbench::check {

class ProvenChain {
 public:
  // With `test_relator`, it is the chain of a quotient. That is given each product that should be trivial
  // there, and refutes if it is not.
  using RelatorTest = std::function<void(std::vector<Point>)>;
  explicit ProvenChain(const Subject& group, RelatorTest test_relator = nullptr);
  bool is_of_quotient() const { return test_relator_ != nullptr; }

  // A new first level, with an orbit of one point.
  void add_level(Point base);
  // For a time, the first levels are set aside. They come back below the level that is first by then.
  void set_levels_aside(std::size_t count);
  void restore_levels();
  // The first level's tree, which is replaced as the group grows.
  const Forest& tree() const { return *trees_.front(); }
  void replace_tree(std::unique_ptr<Forest> tree) { trees_.front() = std::move(tree); }
  // Adds an element that must normalise the group, which `generators` generate.
  void adjoin_normalising(const Point* element, const Point* inverse, const Perms& generators);

  const std::deque<Point>& base() const { return base_; }
  // Of the group of the levels from `first` on.
  Order order(std::size_t first = 0) const;
  std::span<const Point> all_points() const { return all_points_; }

  // append(i, word) writes a word, for each i below `count`; threads call it side by side. Refutes with
  // `otherwise` unless each agrees on `points` with a member. They are a union of orbits, and hold the base.
  using Append = std::function<void(std::size_t, Perms&)>;
  void test_words(std::size_t count, const Append& append, std::span<const Point> points,
                  const char* otherwise) const;
  void test_word(const Perms& word, const char* otherwise) const;
  // The images of the base points say which member a word must be. Returns false if none has them.
  bool append_inverse_of_member(Perms& word) const;

 private:
  bool sifts(Perms& word, std::span<const Point> points, bool polls) const;

  const Subject& group_;
  RelatorTest test_relator_;
  Charge charge_;
  std::vector<Point> all_points_;
  std::deque<Point> base_;
  std::deque<std::unique_ptr<Forest>> trees_;
  std::vector<std::pair<Point, std::unique_ptr<Forest>>> aside_;
  std::deque<std::vector<Point>> powers_;  // labels that the chain has made itself
};

}  // namespace permbench::check
