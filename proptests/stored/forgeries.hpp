// Saved chains of small groups, forgeries of them, and the truth about each by brute force.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "algos/base/random.hpp"
#include "algos/record/record.hpp"

namespace permbench {

inline constexpr Point kStoredDegree = 7;
using Table = std::vector<Point>;

// One or two random cycles on few points, so that the groups are often intransitive or imprimitive.
Permutation sparse_element(Point degree, Random& random);
Generators small_generators(Random& random);
Options any_solver(Random& random);
std::set<Table> closure_of(const std::vector<Permutation>& generators);

// Of version 1, and of version 2.
ChainRecord record_of(const Generators& generators, const Options& options = {});
ChainRecord proof_of(const Generators& generators, const Group& group, const Options& options = {});
ChainRecord through_bytes(const ChainRecord& record);

// Everything that a record claims, decided by listing the elements.
bool is_true(const ChainRecord& record);
// Empty when the checker accepts.
std::string refusal_of(const ChainRecord& record, unsigned threads = 1);

enum class Mutation {
  drop,
  add_foreign,
  add_product,
  move_to_another_level,
  shorten_orbit,
  change_word,
  drop_level,
  count
};

// The record stays well formed.
void mutate(ChainRecord& record, Mutation mutation, Random& random);
// What a careful forger would do: make the orbits and the order agree with the strong generators.
void cover_tracks(ChainRecord& record);

}  // namespace permbench
