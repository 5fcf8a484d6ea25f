// The searches, for groups on the points 0, ..., degree - 1 whose orders are known. Each group has a
// generator. Giants, direct factors and copies are dealt with before these are called.
#pragma once

#include <optional>
#include <span>

#include "algos/search/context.hpp"

namespace permbench::inspection {

// What a permutation may keep, or carry to another of its kind: colours on some points, or a list of
// permutations, on which it acts by conjugation.
struct Pattern {
  std::vector<Point> points;   // in increasing order; all of them if there are permutations
  std::vector<Point> colours;  // one for each of those
  std::vector<Permutation> permutations;

  static Pattern of_permutations(std::size_t degree, std::vector<Permutation> permutations);
};

KnownGroup pattern_stabilizer(const KnownGroup& group, const Pattern& pattern, Context& context);
std::optional<Permutation> pattern_transporter(const KnownGroup& group, const Pattern& from,
                                               const Pattern& to, Context& context);
// The two have one degree.
KnownGroup common_subgroup(const KnownGroup& first, const KnownGroup& second, Context& context);

// These change only the time. Tests lower them, so that small groups take the routes of hard ones.
struct LeastImageTuning {
  std::size_t crowd = 48;           // candidates, beyond which symmetries are looked for; with 0, always
  std::size_t first_width = 16384;  // candidates, beyond which later points are looked for first
};
// For each set, whose points are in increasing order, an element that takes it to its least image.
std::vector<Permutation> least_image_elements(const KnownGroup& group,
                                              std::span<const std::vector<Point>> sets, Context& context,
                                              const LeastImageTuning& tuning = {});

struct StrongGenerators {
  std::vector<Point> base;
  std::vector<Permutation> generators;
};
// The base starts with those of `points` that the stabiliser of the ones before them moves.
StrongGenerators strong_generators_from(const KnownGroup& group, std::span<const Point> points,
                                        Context& context);

}  // namespace permbench::inspection
