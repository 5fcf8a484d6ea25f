// Subgroups of direct and wreath products, with long bases, in which the blocks depend on each other.
#include <algorithm>

#include "generators/families/construction.hpp"
#include "generators/families/galois_field.hpp"

namespace permbench {
namespace {

// Block b is the points bm, ..., bm + m - 1. Turns the first two blocks by these amounts.
PointMap twisting_blocks(Point m, Point first, Point second) {
  return pointwise([=](Point point) {
    const std::uint64_t turn = point < m ? first : point / m == 1 ? second : 0;
    return point - point % m + (point % m + turn) % m;
  });
}

// Shephard and Todd's G(m, p, n): the elements of C_m wr S_n whose turns sum to a multiple of p.
FamilyGroup make_reflection(FamilyRequest& request) {
  const Point m = request.size("m");
  const Point p = request.size("p");
  const Point n = request.size("n");
  if (m % p != 0) request.reject("p must divide m");
  MappedGenerators generators{request.checked_degree(1.0 * m * n), {}};
  request.reserve(4, generators.degree, factorial_bytes(generators.degree));
  if (p < m) generators.maps.push_back(twisting_blocks(m, p, 0));
  if (p > 1 && n > 1) generators.maps.push_back(twisting_blocks(m, 1, m - 1));
  for (const auto& rule : symmetric_rules(n)) generators.maps.push_back(moving_blocks(m, rule));
  return family_group(generators.degree, tabulate(generators, request), power(m, n) * factorial(n) / p);
}

FamilyGroup make_lamplighter(FamilyRequest& request) {
  const Point m = request.size("m");
  const Point n = request.size("n");
  const MappedGenerators generators{
      request.checked_degree(1.0 * m * n),
      {twisting_blocks(m, 1, 0), moving_blocks(m, [n](Point block) { return (block + 1) % n; })}};
  request.reserve(2, generators.degree, generators.degree);
  return family_group(generators.degree, tabulate(generators, request), power(m, n) * n);
}

// Each block has a 3-cycle and a long cycle of odd length, which generate its alternating group. The last
// generator swaps two points of every block.
FamilyGroup make_equal_signs(FamilyRequest& request) {
  const Point n = request.size("n", 3);
  const Point k = request.size("k");
  const Point degree = request.checked_degree(1.0 * n * k);
  request.reserve(2.0 * k + 1, n, factorial_bytes(degree));
  std::vector<Permutation> generators;
  std::vector<Permutation::Move> swaps;
  for (Point block = 0; block < k; ++block) {
    const Point first = 1 + block * n;
    generators.push_back(rotation(first, 3));
    if (n > 3) generators.push_back(n % 2 == 1 ? rotation(first, n) : rotation(first + 1, n - 1));
    swaps.insert(swaps.end(), {{first, first + 1}, {first + 1, first}});
    request.budget().spend(n);
  }
  generators.push_back(Permutation::from_moves(Permutation::Unchecked{}, std::move(swaps)));
  return family_group(degree, std::move(generators), power(factorial(n) / 2, k) * 2);
}

// The same, with S_k on the blocks. A_n on the first block is then enough.
FamilyGroup make_equal_signs_wreath(FamilyRequest& request) {
  const Point n = request.size("n", 3);
  const Point k = request.size("k");
  MappedGenerators generators{request.checked_degree(1.0 * n * k), {}};
  request.reserve(5, generators.degree, factorial_bytes(generators.degree));
  const auto cycling = [](Point first, Point end) {
    return pointwise([=](Point point) {
      return point < first || point >= end ? point : point + 1 == end ? first : point + 1;
    });
  };
  generators.maps.push_back(cycling(0, 3));
  if (n > 3) generators.maps.push_back(cycling(1 - n % 2, n));
  generators.maps.push_back(
      pointwise([n](Point point) { return point % n < 2 ? point - point % n + (1 - point % n) : point; }));
  for (const auto& rule : symmetric_rules(k)) generators.maps.push_back(moving_blocks(n, rule));
  return family_group(generators.degree, tabulate(generators, request),
                      power(factorial(n) / 2, k) * 2 * factorial(k));
}

// The point 4i + 2a + b is a position i with two signs. One generator changes a sign of the first position,
// and one exchanges the two signs of every position. With S_n their conjugates change every sign.
FamilyGroup make_twice_signed(FamilyRequest& request) {
  const Point n = request.size("n");
  MappedGenerators generators{
      request.checked_degree(4.0 * n),
      {pointwise([](Point point) { return point < 4 ? point ^ 1 : point; }),
       pointwise([](Point point) { return point % 4 == 1 || point % 4 == 2 ? point ^ 3 : point; })}};
  request.reserve(4, generators.degree, factorial_bytes(generators.degree));
  for (const auto& rule : symmetric_rules(n)) generators.maps.push_back(moving_blocks(4, rule));
  return family_group(generators.degree, tabulate(generators, request), power(4, n) * 2 * factorial(n));
}

// The point 2x + b is a residue x modulo p with a bit b. When 2 is a square, the nonzero squares, with 0 if
// that makes their number odd, are the idempotent of a binary quadratic-residue code. So the shifts of that
// word span (p + 1)/2 dimensions, and multiplying by a square keeps it.
FamilyGroup make_residue_code(FamilyRequest& request) {
  const Point p = request.size("p", 7);
  if (!is_prime_number(p) || (p % 8 != 1 && p % 8 != 7))
    request.reject("p must be a prime that is 1 or 7 modulo 8");
  const Point degree = request.checked_degree(2.0 * p);
  request.reserve(3, degree, degree);
  const GaloisField field = GaloisField::of_order(p).value();
  const Point square = field.multiply(field.primitive_element(), field.primitive_element());
  std::vector<bool> word(p);
  word[0] = p % 8 == 1;
  for (Point x = 1; x <= p / 2; ++x) {
    word[field.multiply(x, x)] = true;
    request.budget().spend(1);
  }
  const MappedGenerators generators{
      degree,
      {moving_blocks(2, [p](Point x) { return (x + 1) % p; }),
       moving_blocks(2, [&](Point x) { return field.multiply(x, square); }),
       pointwise([&word](Point point) { return word[point / 2] ? point ^ 1 : point; })}};
  return family_group(degree, tabulate(generators, request), power(2, p / 2 + 1) * p * (p / 2));
}

// The point 2e + b is an edge e of the complete graph with a bit b, where {i, j} with i < j has the number
// C(j, 2) + i. The triangles span the cycle space, and the first has the edges 0, 1 and 2.
FamilyGroup make_cycle_space(FamilyRequest& request) {
  const Point n = request.size("n", 3);
  MappedGenerators generators{request.checked_degree(n * (n - 1.0)),
                              {pointwise([](Point point) { return point < 6 ? point ^ 1 : point; })}};
  request.reserve(3, generators.degree, 5.0 * generators.degree);
  for (const auto& rule : symmetric_rules(n)) {
    std::vector<Point> edges;
    edges.reserve(generators.degree / 2);
    for (Point j = 1; j < n; ++j) {
      for (Point i = 0; i < j; ++i) {
        const Point high = std::max(rule(i), rule(j));
        edges.push_back(high * (high - 1) / 2 + std::min(rule(i), rule(j)));
      }
      request.budget().spend(j);
    }
    generators.maps.push_back(moving_blocks(2, [edges = std::move(edges)](Point e) { return edges[e]; }));
  }
  return family_group(generators.degree, tabulate(generators, request),
                      power(2, generators.degree / 2 - n + 1) * factorial(n));
}

}  // namespace

std::vector<Family> subdirect_families() {
  return {
      {{"reflection", "m=,p=,n=", "the complex reflection group G(m,p,n) on mn points",
        "reflection:m=4,p=2,n=3"},
       make_reflection},
      {{"lamplighter", "m=,n=", "C_m wr C_n on n blocks of m points", "lamplighter:m=2,n=6"},
       make_lamplighter},
      {{"equal-signs", "n=,k=", "the elements of S_n^k whose k parts have one sign", "equal-signs:n=4,k=3"},
       make_equal_signs},
      {{"equal-signs-wreath", "n=,k=", "the elements of S_n wr S_k whose k parts have one sign",
        "equal-signs-wreath:n=4,k=3"},
       make_equal_signs_wreath},
      {{"twice-signed", "n=", "S_n on positions with two signs each, which may all be exchanged",
        "twice-signed:n=4"},
       make_twice_signed},
      {{"residue-code", "p=", "a binary quadratic-residue code with its shifts and multipliers, on 2p points",
        "residue-code:p=23"},
       make_residue_code},
      {{"cycle-space", "n=", "the cycle space of the complete graph K_n with S_n, on n(n-1) points",
        "cycle-space:n=5"},
       make_cycle_space},
  };
}

}  // namespace permbench
