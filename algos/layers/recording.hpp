// A tower as a step of a certificate.
#pragma once

#include "algos/layers/structure.hpp"
#include "algos/perm/tape.hpp"
#include "algos/record/steps.hpp"

namespace permbench::layers {

// The step of a smaller group, which moves every point below the degree.
using RecordSmaller = std::function<cert::Step(std::size_t, std::span<const Permutation>)>;

// `generators` and `layers` are the tower's, and their elements are names on the tape. `inputs` are those
// that the structure is of.
cert::Step step_of_tower(const Structure& structure, std::span<const Permutation> inputs,
                         cert::Elements generators, std::vector<cert::Layer> layers, const Tape& tape,
                         const RecordSmaller& record);

}  // namespace permbench::layers
