// Straight-line programs that make members of a solved group from its input generators.
//
// Solvers record no words. These functions find them afterwards, through the public interface of any Group.
// In each, `group` was solved from `generators`. They throw CheckError when they come upon evidence that its
// order is wrong, and LimitError past the limits in `options`.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "algos/base/budget.hpp"
#include "algos/record/record.hpp"
#include "permbench/group.hpp"

namespace permbench {

// For each of `members`, one line `StraightLineProgram([...], n)` for which GAP's
// ResultOfStraightLineProgram, given the n input generators, is that element. Throws CheckError for an
// element that is no member.
std::vector<std::string> gap_programs(const Generators& generators, const Group& group,
                                      const Options& options, std::span<const Permutation> members);

// The group's own base and strong generators, with a program for the latter. The strong generators are cut
// into the factors on disjoint supports, and those that join no two orbits are left out.
ChainRecord certify(const Generators& generators, const Group& group, const Options& options);

// Such a record as a step about its generators, on the points that they move.
cert::Step as_step(ChainRecord record);

// The same generators, with those that are in files read.
Generators generators_in_memory(const Generators& generators, Budget& budget);

// The route of every group that is loaded.
inline constexpr std::string_view kLoadedRoute = "loaded";
// A file can claim anything, so nothing that it holds is proven until it has been checked.
Guarantee guarantee_on_loading(Guarantee saved);

// The group that a well-formed record of version 1 describes, taken on trust: it grows Schreier trees, and
// sifts nothing. Throws InputError where the record is too inconsistent to sift with.
Group restore_group(const ChainRecord& record, const Options& options);

}  // namespace permbench
