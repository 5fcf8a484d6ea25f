// The proof behind `permbench check`. It shares no algorithm code with the solvers or the certifier: it
// reads the record, and multiplies arrays with its own loops.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "algos/record/record.hpp"

namespace permbench {

// The names of the theorems that a record's proof uses, each once, the outermost first.
std::vector<std::string_view> theorems_in(const ChainRecord& record);

// The others throw CheckError with the first claim that is false.

// That the record's input generators are those of `group`, but for order, repeats and identities.
void check_inputs(const ChainRecord& record, const Generators& group);

// That a well-formed record proves that its order is that of the group which its inputs generate. Returns the
// number of words that were sifted. Of the options it uses the limits and the threads. It renumbers the
// inputs where they lie, so a caller who moves the record in saves a copy of them.
std::uint64_t check_chain(ChainRecord record, const Options& options);

// The order that a record's proof gives, whatever order the record states.
Order proven_order(ChainRecord record, const Options& options);

}  // namespace permbench
