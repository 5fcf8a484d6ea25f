// From a solved group to a proof that can be saved, and from a saved proof back to a group.
#pragma once

#include "algos/record/record.hpp"

namespace permbench {

// `group` was solved from `generators`, by any implementation. The proof is the one that `auto` finds for
// them, where that fits in the memory limit, and otherwise the group's own chain. Throws CheckError if the
// group's order is wrong.
ProofRecord record_proof(const Generators& generators, const Group& group, const Options& options);

// The group of a well-formed record of version 2, on the proof's own base. A chain among its steps is taken
// on trust; the other steps are as quick to find again. Throws InputError where the record is inconsistent.
Group restore_proof(const ChainRecord& record, const Options& options);

}  // namespace permbench
