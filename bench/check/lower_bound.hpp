#pragma once

#include "bench/check/orbits.hpp"

namespace permbench::check {

// A number that the order of the group of `generators` is at least.
Order lower_bound_on_order(const Subject& group, const Perms& generators, const cert::LowerBound& bound);

}  // namespace permbench::check
