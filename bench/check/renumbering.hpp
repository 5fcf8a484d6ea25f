#pragma once

#include "bench/check/subject.hpp"

namespace permbench::check {

// Numbers the points that `generators` move from 0, in increasing order, and rewrites the generators on those
// numbers. Returns the points.
std::vector<Point> renumber_moved_points(std::vector<Permutation>& generators, Budget& budget);

// The same for the `count` points from `first`, outside which the generators must move none.
void renumber_range(std::vector<Permutation>& generators, Point first, std::uint64_t count, Budget& budget);

}  // namespace permbench::check
