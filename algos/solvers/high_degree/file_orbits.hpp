// The orbits of an action whose tables lie in files, with nothing in memory for each point or each orbit.
#pragma once

#include <optional>
#include <vector>

#include "algos/solvers/high_degree/table_action.hpp"

namespace permbench::high_degree {

// The label of the points that no generator moves.
inline constexpr Point kFixedLabel = ~Point{0};

// For each point its *label*: one point of its orbit, the same for all of them. `known` lists a whole orbit
// in increasing order. The action's first `generators` permutations generate its group.
Table orbit_labels(const TableAction& action, std::size_t generators, const Table& known, std::uint64_t seed);

// The labels that occur, but for kFixedLabel; nothing if there are more than `most`.
std::optional<std::vector<Point>> distinct_labels(const Table& labels, std::size_t most);

// Orbits on which the group acts faithfully, since each of the others is a fixed point or a copy of one of
// these. Their points are numbered from 0.
struct DistinctOrbits {
  Table points;  // what the whole action calls each
  std::vector<Table> generators;
  std::vector<Point> leaders;  // a point of each orbit
};

// Throws MemoryLimitError if thousands of orbits are left.
DistinctOrbits distinct_orbits(const TableAction& action, std::size_t generators, Table labels);

}  // namespace permbench::high_degree
