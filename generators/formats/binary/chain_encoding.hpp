// The bytes of a saved chain. docs/certificates.md gives the layout.
#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>

#include "algos/record/record.hpp"

namespace permbench {

// The first byte begins no UTF-8 text, so no text format is mistaken for a chain.
inline constexpr std::string_view kChainMagic = "\x89permbench-chain";
inline constexpr std::uint32_t kChainVersion = 2;
// A certainty is stored as its place here.
inline constexpr std::array kStoredCertainties{Certainty::proven, Certainty::monte_carlo,
                                               Certainty::assumed_order};

// The CRC-32 of some bytes that have the checksum `before`, followed by `bytes`.
std::uint32_t chain_checksum(std::string_view bytes, std::uint32_t before = 0);

// The result is well formed: its permutations are bijections, its lists of points increase, and every index
// of version 1 is in range; a witness of version 2 may hold any numbers. Throws InputError otherwise. It
// allocates at most a constant times the length of `bytes`.
ChainRecord decode_chain(std::string_view bytes, std::string_view name);

// The same from a file, within the limits of `options`.
ChainRecord read_chain_record(const std::filesystem::path& path, const Options& options);

}  // namespace permbench
