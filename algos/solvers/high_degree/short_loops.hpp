// Short words that fix a point, for tables in files, where each letter of a new generator costs a product.
//
// A Schreier generator is about twice as long as its tree is deep. But a search from the root first meets
// itself after about √m of the orbit's m points, at half that depth, and the two paths make a loop.
#pragma once

#include "algos/solvers/high_degree/tree.hpp"

namespace permbench::high_degree {

// A few words in the request's generators, shortest first, each of which fixes the root and moves one of
// `probes`. The search stays within the disk's workspace, and may find none.
std::vector<Letters> short_loops(const TreeRequest& request, std::uint64_t orbit_length,
                                 std::span<const Point> probes);

}  // namespace permbench::high_degree
