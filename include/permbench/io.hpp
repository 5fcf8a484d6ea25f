// Reading and writing permutations as other programs do.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "permbench/group.hpp"

namespace permbench {

// These recognise the format by its content. They throw InputError with the name, line, column and cause,
// and LimitError past a stated limit.

// The generators in all of `files`, in order. The path "-" is standard input.
Generators read_generators(std::span<const std::filesystem::path> files);
Generators parse_generators(std::string_view content, std::string_view name = "<text>");

// Elements to test in a group whose points start at `first_point`, which settles how an image list is
// numbered where the list itself does not.
Permutation parse_permutation(std::string_view text, Point first_point = 1, std::string_view name = "<text>");
std::vector<Permutation> read_permutations(const std::filesystem::path& file, Point first_point = 1);

// Names that an input gives to words in its generators, as some puzzles do.
using Abbreviations = std::map<std::string, std::string>;

// What a GROUP of the command line stands for.
struct GroupInput {
  Generators generators;
  Abbreviations abbreviations;
  std::vector<std::filesystem::path> files;  // those that were read
  std::optional<Order> formula_order;        // a family's, to check a solver's answer with
  std::optional<Group> saved;                // a saved chain's group, taken on trust
  std::string saved_algo;                    // the implementation that built that chain
};
// Files of generators, a saved chain or a family. Of the options it uses the limits, `notice`, `input`, and
// `algo`: binary files stay on disk for a solver that streams them.
GroupInput read_group(std::span<const std::string> arguments, const Options& options = {});
// A member of a family, such as "cube:n=3", even if a file has that name.
GroupInput generate_group(std::string_view family, const Options& options = {});

// A permutation in any notation, or a word in the generators such as "R U R' U'" or "g1*g2^-1".
Permutation parse_element(std::string_view text, const Generators& generators,
                          const Abbreviations& abbreviations = {}, const Options& options = {});

// The same with every point shifted, if need be, so that the first is `first_point`, which is 0 or 1. The
// group is not solved again.
Generators numbered_from(Generators generators, Point first_point);
Group numbered_from(const Group& group, Point first_point);

// Cycle notation, with the labels as they are: "(1,2,3)(4,5)", or "()".
std::string to_string(const Permutation& permutation);

// A GAP `Group(...)` expression. GAP numbers from 1, so points that start at 0 are shifted up.
std::string to_gap(const Generators& generators);
// In a text format of `permbench generate`: gap, magma, sympy, meataxe or json. Points are shifted to where
// that format starts.
std::string to_text(const Generators& generators, std::string_view format, const Options& options = {});

}  // namespace permbench
