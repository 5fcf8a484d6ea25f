#pragma once

#include "bench/check/proven_chain.hpp"
#include "bench/check/values.hpp"

namespace permbench::check {

// Makes an empty chain the complete chain of the group that the first level's generators generate.
void verify_levels(const Subject& group, const cert::VerifyStep& claim, Values& values, ProvenChain& chain);

}  // namespace permbench::check
