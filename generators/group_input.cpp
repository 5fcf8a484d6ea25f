// The command line's sources, words and text formats, for a user of the library.
#include "algos/base/file_guard.hpp"
#include "generators/conversion.hpp"
#include "generators/families/family.hpp"
#include "generators/formats/read.hpp"
#include "generators/source.hpp"
#include "permbench/io.hpp"

namespace permbench {

GroupInput read_group(std::span<const std::string> arguments, const Options& options) {
  GroupSource source = load_group(arguments, options);
  GroupInput input{.generators = std::move(source.generators),
                   .abbreviations = std::move(source.notation.abbreviations),
                   .formula_order = std::move(source.formula_order),
                   .saved = std::move(source.saved),
                   .saved_algo = std::move(source.saved_algo)};
  for (const std::string& argument : arguments) {
    if (is_family_argument(argument)) continue;
    for (auto& file : joined_files(argument)) input.files.push_back(std::move(file));
  }
  return input;
}

GroupInput generate_group(std::string_view family, const Options& options) {
  FamilyGroup made = make_family(family, options);
  return {.generators = std::move(made.generators), .formula_order = std::move(made.order)};
}

Permutation parse_element(std::string_view text, const Generators& generators,
                          const Abbreviations& abbreviations, const Options& options) {
  return parse_element(text, generators, Notation{abbreviations}, "<text>", options);
}

std::string to_text(const Generators& generators, std::string_view format, const Options& options) {
  if (!generators.files.empty()) throw InputError("generators that stay on disk cannot be converted");
  std::string text;
  const ByteSink append = [&text](std::string_view piece) { text += piece; };
  write_group(generators, format, append, options);
  return text;
}

}  // namespace permbench
