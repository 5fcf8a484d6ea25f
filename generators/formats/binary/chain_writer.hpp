// A record as bytes: of version 2 if it has a proof, and otherwise of version 1.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "algos/record/record.hpp"

namespace permbench {

using ByteSink = std::function<void(std::string_view)>;

// Gives `sink` the bytes, a small piece at a time. `generators` stand in for the record's own, and may be in
// files.
void write_chain(const ChainRecord& record, const Generators& generators, const ByteSink& sink);

std::string encode_chain(const ChainRecord& record);

}  // namespace permbench
