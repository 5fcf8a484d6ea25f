// libFuzzer's entry for every reader; PERMBENCH_FUZZ_READER picks one. Any input may be refused with an
// Error. What is accepted must be permutations of the stated points, and must survive being written and read
// again.
#include <zlib.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <map>

#include "algos/disk/perm_file.hpp"
#include "generators/formats/binary/chain_encoding.hpp"
#include "generators/formats/binary/chain_loading.hpp"
#include "generators/formats/read.hpp"
#include "generators/formats/text/input.hpp"
#include "generators/formats/text_formats.hpp"
#include "generators/matrix/matrix.hpp"
#include "permbench/io.hpp"

namespace permbench {
namespace {

void require(bool holds, const char* property) {
  if (holds) return;
  std::fprintf(stderr, "does not hold: %s\n", property);
  std::abort();
}

void check_permutation(const Permutation& permutation) {
  std::vector<Permutation::Move> moves(permutation.entries());
  for (std::size_t i = 0; i < moves.size(); ++i) moves[i] = permutation.entry(i);
  try {
    require(Permutation::from_moves(moves) == permutation, "the form is canonical");
    require(parse_permutation(to_string(permutation)) == permutation, "the text reads back");
  } catch (const Error& error) {
    require(false, error.what());
  }
}

void check_generators(const Generators& generators) {
  for (const Permutation& generator : generators.permutations) {
    check_permutation(generator);
    if (generator.is_identity()) continue;
    require(generator.entry(0).point >= generators.first_point &&
                generator.entry(generator.entries() - 1).point - generators.first_point < generators.degree,
            "the points lie within the degree");
  }
}

// An empty `format` leaves the choice to the content.
auto text_target(const std::string& format, formats::Wanted wanted = formats::Wanted::generators,
                 const std::string& name = {}) {
  return [=](std::string_view bytes) {
    Options options;
    options.memory = std::uint64_t{256} << 20;
    options.deadline =
        std::chrono::steady_clock::now() + std::chrono::seconds(5);  // for solving, where dialects differ
    Budget budget(options);
    const formats::SourceText source(std::string(bytes), "input");
    const formats::Content content =
        formats::read_text(source, {wanted, budget, name, format, 1, 3}, options);
    require(content.names.empty() || content.names.size() == content.permutations.size(),
            "each generator has a name, or none");
    for (const Permutation& permutation : content.permutations) check_permutation(permutation);
  };
}

// The length picks the format, so that one run reaches the rules of each, whatever marks the text has.
void fuzz_named_format(std::string_view bytes) {
  const std::vector<std::string> names = input_format_names();
  text_target(names[bytes.size() % names.size()])(bytes);
}

void fuzz_word(std::string_view bytes) {
  const Generators group = parse_generators("R = (1,2,3)\nR2 = (1,2)\nU = (3,4)");
  const Notation notation{{{"z", "[R: U']2"}, {"loop", "R loop"}}};
  check_permutation(parse_element(bytes, group, notation, "input", {}));
}

void fuzz_matrix(std::string_view bytes) {
  Options options;
  options.memory = std::uint64_t{64} << 20;
  Budget budget(options);
  for (const Matrix& matrix : parse_matrices(std::string(bytes), "input", budget))
    require(matrix.entries.size() == matrix.rows * matrix.columns, "the matrix is whole");
}

// Mutations would seldom keep the page-long header whole, so it is also tried with a right one.
void fuzz_binary(std::string_view bytes) {
  const std::string file = looks_like_perm_file(bytes)
                               ? std::string(bytes)
                               : perm_file_header(bytes.size() / sizeof(Point)).append(bytes);
  check_permutation(parse_perm_file(file, "input").permutation);
}

// The input is a chain without its checksum, which would otherwise stop every mutation.
void fuzz_chain(std::string_view bytes) {
  std::string file(bytes);
  const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef*>(file.data()), file.size());
  for (int shift = 0; shift < 32; shift += 8) file += static_cast<char>(checksum >> shift);
  Options options;
  options.memory = std::uint64_t{256} << 20;
  const ChainRecord record = decode_chain(file, "input");
  const Group group = loaded_group(record, options);
  for (const Permutation& generator : record.generators.permutations) group.contains(generator);
  check_permutation(group.random_element(1));
}

void fuzz_gzip(std::string_view bytes) {
  Budget budget;
  formats::gunzip(bytes, "input", budget);
}

using Target = std::function<void(std::string_view)>;

Target chosen_target() {
  const std::map<std::string, Target> targets = {
      {"any", [](std::string_view bytes) { check_generators(parse_generators(bytes)); }},
      {"format", fuzz_named_format},
      {"name", text_target("", formats::Wanted::generators, "G")},
      {"elements", text_target("", formats::Wanted::elements)},
      {"element", text_target("", formats::Wanted::one_element)},
      {"word", fuzz_word},
      {"matrix", fuzz_matrix},
      {"gzip", fuzz_gzip},
      {"binary", fuzz_binary},
      {"chain", fuzz_chain}};
  const char* name = std::getenv("PERMBENCH_FUZZ_READER");
  const std::vector<std::string> formats = input_format_names();
  if (name != nullptr && std::find(formats.begin(), formats.end(), name) != formats.end())
    return text_target(name);
  const auto found = targets.find(name == nullptr ? "any" : name);
  require(found != targets.end(), "PERMBENCH_FUZZ_READER names a reader or a format");
  return found->second;
}

}  // namespace
}  // namespace permbench

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const permbench::Target target = permbench::chosen_target();
  try {
    target({reinterpret_cast<const char*>(data), size});
  } catch (const permbench::Error&) {
    // A refusal is a right answer.
  }
  return 0;
}
