// Searches in a solved group: stabilisers of sets, transporters, centralisers, intersections, least images
// and short words. docs/search.md has examples.
//
// Each answer is as certain as the group's guarantee, since the searches themselves miss nothing. The options
// give the limits, the kernel and the seed, and the calls throw as solve() does. Points keep their labels,
// and a point that the group does not move is fixed. A set may be in any order, and repeats count once.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "permbench/group.hpp"
#include "permbench/structure.hpp"

namespace permbench {

// The elements that take the set to itself.
Group set_stabilizer(const Group& group, std::span<const Point> set, const Options& options = {});
// An element that takes the set `from` to the set `to`, if there is one.
std::optional<Permutation> transporter(const Group& group, std::span<const Point> from,
                                       std::span<const Point> to, const Options& options = {});

struct LeastImage {
  std::vector<Point> image;  // in increasing order; no other image of the set, so sorted, comes before it
  Permutation element;       // takes the set to that image
};
LeastImage least_image(const Group& group, std::span<const Point> set, const Options& options = {});
// Faster than one call for each set.
std::vector<LeastImage> least_images(const Group& group, std::span<const std::vector<Point>> sets,
                                     const Options& options = {});

// The elements that commute with the given ones, which need not lie in the group.
Group centralizer(const Group& group, const Permutation& element, const Options& options = {});
Group centralizer(const Group& group, std::span<const Permutation> elements, const Options& options = {});
// An element g with g⁻¹ * from * g == to, if there is one.
std::optional<Permutation> conjugator(const Group& group, const Permutation& from, const Permutation& to,
                                      const Options& options = {});

// Its guarantee is the weaker of the two.
Group intersection(const Group& first, const Group& second, const Options& options = {});

// The same group, with a base that starts with `points`. A point that the stabiliser of the earlier ones
// fixes is left out, since every basic orbit has two points or more.
Group with_base(const Group& group, std::span<const Point> points, const Options& options = {});

// Has a subgroup build its chain now, within the limits of `options`, and not at the first call that needs
// it. It does nothing to a group that has one.
void prepare_chain(const Group& group, const Options& options = {});

// A product of powers of a group's generators.
struct ShortWord {
  std::vector<Presentation::Syllable> syllables;

  // The sum of the exponents' absolute values: on a cube, quarter turns.
  std::uint64_t length() const;
};
// As "g1*g3^-1*g2^2", or in the generators' names where they have some. The empty word is "()".
std::string to_string(const ShortWord& word, const Generators& generators);

// For each element a short word in group.generators(), or nothing if it is no member. Every word has been
// multiplied out and compared. The elements share one table, so it pays to pass them together.
std::vector<std::optional<ShortWord>> short_words(const Group& group, std::span<const Permutation> elements,
                                                  const Options& options = {});

// For each element a straight-line program in group.generators(), in GAP's syntax, or nothing if it is no
// member. It needs no search, so it suits groups that are too large for short words.
std::vector<std::optional<std::string>> straight_line_programs(const Group& group,
                                                               std::span<const Permutation> elements,
                                                               const Options& options = {});

}  // namespace permbench
