// The answers about one piece of a group, on the piece's own points. Each has a source file of its own.
#pragma once

#include "algos/questions/complete_chain.hpp"
#include "algos/questions/pieces.hpp"

namespace permbench::inspection {

// Its centraliser in the symmetric group.
KnownGroup centraliser_of_transitive(const Action& action, Context& context);

// The elements that fix each of `points`, with no chain for them. Nothing where that way does not suit.
std::optional<KnownGroup> stabilizer_by_order(const KnownGroup& group, std::span<const Point> points,
                                              Context& context);

KnownGroup centre_of(const Piece& piece, Context& context);

std::vector<CompositionFactor> composition_factors(const Piece& piece, Context& context);

Presentation presentation_of(const Piece& piece, Context& context);

// For a transitive group other than a giant.
std::optional<CameronType> cameron_type_of(const KnownGroup& group, Context& context);

SchreierTrees textbook_trees(const KnownGroup& group, Context& context);

// These prove their orders.
KnownGroup closure_under(std::size_t degree, std::span<const Permutation> conjugators,
                         std::span<const Permutation> elements, Context& context);
KnownGroup derived_from(std::size_t degree, std::span<const Permutation> generators, Context& context);

// A normal subgroup of a perfect primitive group, neither trivial nor all of it. Nothing means that the group
// is simple.
std::optional<KnownGroup> proper_normal_subgroup(CompleteChain& chain, Context& context);

// The nonabelian simple groups of that order, all of whose primes are at most `largest_prime`.
std::vector<std::string> simple_groups_of_order(const Order& order, std::size_t largest_prime);

}  // namespace permbench::inspection
