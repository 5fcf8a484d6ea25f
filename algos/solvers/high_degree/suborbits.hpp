// Orbits of groups that are given by words, and the search for a small one (§3.2), on tables in memory.
#pragma once

#include <optional>
#include <vector>

#include "algos/solvers/high_degree/table_action.hpp"

namespace permbench::high_degree {

// Extends `orbit`, whose points are in `seen`, by all their images under `words`. Gives up, and returns
// false, once it has more than `most` points.
bool close_orbit(const TableAction& action, std::span<const Letters> words, PointBits& seen,
                 std::vector<Point>& orbit, std::uint64_t most);

// At least one point in each orbit of two or more points, but for that of `known`.
std::vector<Point> other_orbits(const TableAction& action, std::span<const Letter> generators, Point known);

// Random elements of a point's stabiliser; fewer than are asked for if it seems trivial.
using StabiliserElements = std::function<std::vector<Letters>(std::size_t count, Random& random)>;

// A point whose orbit under the stabiliser seems to have at most `most` points and more than one, outside the
// sorted list `excluded`.
std::optional<Point> find_small_suborbit(const TableAction& action, const StabiliserElements& elements,
                                         std::span<const Point> excluded, std::uint64_t most, Random& random);

// The table of each word on the places in `points`, which is sorted and closed under them.
std::vector<Table> restricted_tables(const TableAction& action, std::span<const Letters> words,
                                     std::span<const Point> points);

}  // namespace permbench::high_degree
