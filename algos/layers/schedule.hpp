// The order in which a structure's stages become layers.
#pragma once

#include "algos/layers/structure.hpp"

namespace permbench::layers {

// The stages of each layer, from the top. Those that are determined are in none.
using Schedule = std::vector<std::vector<std::size_t>>;

// A stage comes after its parent and its shadow. Those that `is_late` marks, which may be empty, come as late
// as they can.
Schedule schedule_of(const Structure& structure, const std::vector<bool>& is_late);

// For each layer, the number of its stages whose sums are combinations of earlier stages'. Each is a linear
// equation that holds on the layer, and they are independent.
std::vector<std::size_t> dependent_sums(const Structure& structure, const Schedule& schedule, Budget& budget);

}  // namespace permbench::layers
