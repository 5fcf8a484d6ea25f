// Groups to make proofs about, on the points from 0.
#pragma once

#include <string>

#include "algos/base/random.hpp"
#include "permbench/group.hpp"

namespace permbench {

// A family's member, or a list of cycles on the points from 1.
Generators from_zero(const std::string& text);

// Each generator acts on the first group's points as it did, and on new points as the second group's does.
Generators side_by_side(Generators first, const Generators& second);

// The wreath product, for a transitive top group.
Generators wreathed(Generators local, const Generators& top);

// A random subgroup of a small group with a rich structure, or of a product of two.
Generators random_subgroup(Random& random);

}  // namespace permbench
