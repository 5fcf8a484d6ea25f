// Saved groups, with the proofs of their orders.
#pragma once

#include <filesystem>
#include <string>

#include "permbench/group.hpp"

namespace permbench {

// Writes `group`, which was solved from `generators` under `options`, whole or not at all. The proof
// is the one that `auto` finds. Throws CheckError if that gives another order.
void save_chain(const std::filesystem::path& path, const Generators& generators, const Group& group,
                const Options& options = {});
// The same, with the generators that the group holds.
void save_chain(const std::filesystem::path& path, const Group& group, const Options& options = {});

struct SavedChain {
  Generators generators;
  Group group;       // its route is "loaded", and so is its certainty if it was saved as proven
  std::string algo;  // the implementation that built it
};
// Throws InputError for a file that is damaged, or newer than this release. Of the options it uses the limits
// and the kernel. It trusts what the file claims; check_chain proves it.
SavedChain load_chain(const std::filesystem::path& path, const Options& options = {});

// Checks the file's proof, with code that no solver uses, and returns its order. Throws CheckError with
// the first claim that is false, and InputError as load_chain does. Of the options it uses the limits and
// threads.
Order check_chain(const std::filesystem::path& path, const Options& options = {});
// The same, and that the chain's generators are those of `group`, but for their order, repeats and
// identities.
Order check_chain_of(const std::filesystem::path& path, const Generators& group, const Options& options = {});

// Whether the file starts as a saved chain does. False for anything that is not a regular file.
bool is_chain_file(const std::filesystem::path& path);

}  // namespace permbench
