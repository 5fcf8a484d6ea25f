#pragma once

#include "algos/record/record.hpp"

namespace permbench {

// The group that a well-formed record of any version describes, on its saved base, taken on trust. Throws
// InputError where the record is too inconsistent to answer from.
Group loaded_group(const ChainRecord& record, const Options& options);

}  // namespace permbench
