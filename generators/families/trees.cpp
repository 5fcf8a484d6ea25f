// Groups that act on a rooted tree: self-similar groups on its leaves, and all its symmetries.
#include <bit>
#include <cmath>

#include "generators/families/construction.hpp"

namespace permbench {
namespace {

Point leaf_count(Point arity, Point depth, const FamilyRequest& request) {
  Point leaves = 1;
  for (Point level = 0; level < depth; ++level) leaves = request.checked_degree(1.0 * leaves * arity);
  return leaves;
}

// A leaf is a word of bits, the lowest first. The generator a flips the first bit. Each of b, c and d flips
// the bit after the first 0, unless the ones before that 0 number 2, 1 and 0 modulo 3. The order is
// Grigorchuk's.
FamilyGroup make_grigorchuk(FamilyRequest& request) {
  const Point depth = request.size("depth", 3);
  const Point leaves = request.checked_degree(std::exp2(depth));
  request.reserve(4, leaves, leaves);
  MappedGenerators generators{leaves, {pointwise([](Point leaf) { return leaf ^ 1; })}};
  for (const int idle : {2, 1, 0}) {
    generators.maps.push_back(pointwise([idle, leaves](Point leaf) {
      const int ones = std::countr_one(leaf);
      return ones % 3 == idle ? leaf : (leaf ^ (std::uint64_t{2} << ones)) % leaves;
    }));
  }
  return family_group(leaves, tabulate(generators, request), power(2, leaves / 8 * 5 + 2));
}

// A leaf gives the peg of each disk, the smallest disk in the lowest digit. The move between two pegs takes
// the smallest disk that is on either to the other. Each inner vertex may turn its children, and below
// the root two of the signs of any three siblings are free.
FamilyGroup make_hanoi(FamilyRequest& request) {
  const Point leaves = leaf_count(3, request.size("disks"), request);
  request.reserve(3, leaves, leaves);
  MappedGenerators generators{leaves, {}};
  for (const Point idle : {2, 1, 0}) {
    generators.maps.push_back(pointwise([idle, leaves](Point leaf) {
      for (Point place = 1; place < leaves; place *= 3) {
        const Point peg = leaf / place % 3;
        if (peg != idle) return leaf - peg * place + (3 - idle - peg) * place;
      }
      return leaf;
    }));
  }
  return family_group(leaves, tabulate(generators, request), power(3, leaves / 2) * power(2, leaves / 3));
}

// A leaf is a word of digits, the lowest first. The generator a adds 1 to the first digit, and
// b = (a, 1/a, 1, ..., 1, b). The order is Fernández-Alcober and Zugadi-Reizabal's, for a defining vector
// that is not symmetric and whose circulant matrix has rank p - 1.
FamilyGroup make_gupta_sidki(FamilyRequest& request) {
  const Point p = request.size("p", 3);
  if (!is_prime_number(p)) request.reject("p must be an odd prime");
  const Point leaves = leaf_count(p, request.size("depth", 2), request);
  request.reserve(2, leaves, leaves);
  const auto turned = [p](Point leaf, Point place, Point turn) {
    const Point digit = leaf / place % p;
    return leaf - digit * place + (digit + turn) % p * place;
  };
  const auto b = [=](Point leaf) {
    for (Point place = 1; place < leaves / p; place *= p) {
      const Point digit = leaf / place % p;
      if (digit < 2) return turned(leaf, place * p, digit == 0 ? 1 : p - 1);
      if (digit < p - 1) break;
    }
    return leaf;
  };
  const MappedGenerators generators{
      leaves, {pointwise([=](Point leaf) { return turned(leaf, 1, 1); }), pointwise(b)}};
  return family_group(leaves, tabulate(generators, request), power(p, leaves / p / p * (p - 1) + 1));
}

// The vertices are numbered from 0, level by level, so the children of v start at arity * v + 1.
class SubtreeSwaps {
 public:
  SubtreeSwaps(Point arity, Point vertices, Budget& budget)
      : arity_(arity), vertices_(vertices), budget_(budget) {}

  // A subtree's own swaps come before the one that exchanges it with its left neighbour.
  void add_below(std::uint64_t vertex, std::vector<Permutation>& swaps) const {
    const std::uint64_t first = arity_ * vertex + 1;
    if (first >= vertices_) return;
    for (std::uint64_t child = first; child < first + arity_; ++child) {
      add_below(child, swaps);
      if (child > first) swaps.push_back(swap_with_next(child - 1));
    }
  }

 private:
  Permutation swap_with_next(std::uint64_t vertex) const {
    std::vector<Permutation::Move> moves;
    for (std::uint64_t first = vertex, width = 1; first < vertices_;
         first = arity_ * first + 1, width *= arity_) {
      for (std::uint64_t i = 0; i < 2 * width; ++i) {
        moves.push_back(
            {static_cast<Point>(1 + first + i), static_cast<Point>(1 + first + (i + width) % (2 * width))});
      }
    }
    budget_.spend(moves.size());
    return Permutation::from_moves(Permutation::Unchecked{}, std::move(moves));
  }

  std::uint64_t arity_;
  std::uint64_t vertices_;
  Budget& budget_;
};

// The swaps of neighbouring subtrees give the symmetric group on the children of each inner vertex.
FamilyGroup make_tree(FamilyRequest& request) {
  const Point arity = request.size("arity", 2);
  const Point depth = request.size("depth");
  const Point leaves = leaf_count(arity, depth, request);
  const Point inner = (leaves - 1) / (arity - 1);
  const Point vertices = request.checked_degree(1.0 * leaves + inner);
  request.reserve(leaves - 1, 4.0 * depth, inner * factorial_bytes(arity));
  std::vector<Permutation> swaps;
  swaps.reserve(leaves - 1);
  SubtreeSwaps(arity, vertices, request.budget()).add_below(0, swaps);
  return family_group(vertices, std::move(swaps), power(factorial(arity), inner));
}

}  // namespace

std::vector<Family> tree_families() {
  return {
      {{"grigorchuk", "depth=", "Grigorchuk's 2-group on the leaves of a binary tree", "grigorchuk:depth=4"},
       make_grigorchuk},
      {{"gupta-sidki", "p=,depth=", "the Gupta-Sidki p-group on the leaves of a p-ary tree",
        "gupta-sidki:p=3,depth=3"},
       make_gupta_sidki},
      {{"hanoi", "disks=", "the moves of the towers of Hanoi, on the 3^disks positions", "hanoi:disks=3"},
       make_hanoi},
      {{"tree", "arity=,depth=", "the symmetries of a complete tree on its vertices, as swaps of subtrees",
        "tree:arity=2,depth=4"},
       make_tree},
  };
}

}  // namespace permbench
