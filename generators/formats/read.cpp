#include "generators/formats/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <functional>

#include "algos/base/printable.hpp"
#include "algos/disk/perm_file.hpp"
#include "generators/formats/binary/chain_encoding.hpp"
#include "generators/formats/puzzles/words.hpp"
#include "generators/formats/text/input.hpp"
#include "generators/formats/text_formats.hpp"
#include "generators/formats/write.hpp"
#include "permbench/io.hpp"

namespace permbench {
namespace {

using formats::Content;
using formats::Request;
using formats::Wanted;

// A limit meant to make a solver stream, such as 64K, should not stop it from reading a small group.
Options reading_options(Options options) {
  constexpr std::uint64_t kLeastMemory = std::uint64_t{4} << 20;
  if (options.memory != 0) options.memory = std::max(options.memory, kLeastMemory);
  return options;
}

// A caller that gives no Options still hears of skipped text.
Options noting_on_standard_error() {
  Options options;
  options.notice = [](std::string_view line) {
    std::fputs(fmt::format("{}\n", printable(line)).c_str(), stderr);
  };
  return options;
}

Content binary_content(std::string_view bytes, std::string_view name, Budget& budget) {
  budget.hold(bytes.size(), 0);
  PermFileContent file = parse_perm_file(bytes, name);
  Content content;
  content.permutations.push_back(std::move(file.permutation));
  content.dialect = "a binary permutation";
  content.list_origin = 0;
  content.positional = true;
  content.stated_degree = file.degree;
  return content;
}

Content text_content(std::string bytes, const std::string& name, const Request& request,
                     const Options& options) {
  const formats::SourceText source(std::move(bytes), name);
  Content content = formats::read_text(source, request, options);
  for (const std::string& note : content.notes) {
    if (options.notice) options.notice(note);
  }
  return content;
}

void refuse_other_packers(std::string_view bytes, std::string_view name) {
  static constexpr std::pair<std::string_view, std::string_view> kMagic[] = {
      {"\xFD\x37zXZ", "xz"}, {"\x28\xB5\x2F\xFD", "zstd"}, {"PK\x03\x04", "zip"}, {"BZh91AY&SY", "bzip2"}};
  for (const auto& [magic, packer] : kMagic) {
    if (!bytes.starts_with(magic)) continue;
    throw InputError(fmt::format("{}: packed with {}, but only gzip is read; unpack it first", name, packer));
  }
}

// The budget holds `bytes` on entry, and the permutations in their place afterwards.
Content parse_content(std::string bytes, const std::string& name, const Request& request,
                      const Options& options) {
  if (formats::is_gzip(bytes)) {
    const std::size_t packed = bytes.size();
    bytes = formats::gunzip(bytes, name, request.budget);
    request.budget.release(packed, 0);
  }
  if (bytes.starts_with(kChainMagic)) {
    throw InputError(name + ": a saved chain can be read only as a group, from a file that is not gzipped");
  }
  refuse_other_packers(bytes, name);
  if (looks_like_perm_file(bytes) && !(request.name.empty() && request.format.empty()))
    throw InputError(name +
                     ": --name and --input-format are for a text file, and this is a binary permutation");
  const std::size_t held = bytes.size();
  Content content = looks_like_perm_file(bytes) ? binary_content(bytes, name, request.budget)
                                                : text_content(std::move(bytes), name, request, options);
  request.budget.release(held, 0);
  return content;
}

Content parse_text(std::string_view text, std::string_view name, const Request& request,
                   const Options& options) {
  request.budget.hold(text.size(), 0);
  return parse_content(std::string(text), std::string(name), request, options);
}

Content read_content(const std::filesystem::path& file, const Request& request, const Options& options) {
  const std::string name = formats::input_name(file);
  request.budget.set_phase("reading " + name);
  return parse_content(formats::read_input(file, request.budget), name, request, options);
}

// An image list has no labels of its own choosing, so beside a file that starts elsewhere it could mean
// either numbering.
void refuse_mixed_numbering(std::span<const Content> contents, std::span<const std::filesystem::path> files) {
  const auto lists = std::find_if(contents.begin(), contents.end(),
                                  [](const Content& content) { return content.list_origin.has_value(); });
  if (lists == contents.end()) return;
  for (std::size_t i = 0; i < contents.size(); ++i) {
    const auto origin = contents[i].origin();
    if (!origin || origin == lists->origin()) continue;
    throw InputError(
        fmt::format("{} numbers its points from {}, but {} from {}; convert both to one format with "
                    "permbench generate",
                    formats::input_name(files[i]), *origin,
                    formats::input_name(files[lists - contents.begin()]), 1 - *origin));
  }
}

// Two names with one hash only cost the generators their names.
bool may_repeat(std::span<const std::string> names) {
  std::vector<std::size_t> hashes(names.size());
  std::transform(names.begin(), names.end(), hashes.begin(), std::hash<std::string>());
  std::sort(hashes.begin(), hashes.end());
  return std::adjacent_find(hashes.begin(), hashes.end()) != hashes.end();
}

Generators joined(std::span<Content> contents, std::string_view name) {
  Generators generators;
  for (const Content& content : contents) {
    if (content.origin() == Point{0}) generators.first_point = 0;
  }
  for (Content& content : contents) {
    const std::uint64_t end = content.largest_point ? std::uint64_t{*content.largest_point} + 1 : 1;
    const std::uint64_t named = content.largest_point ? end - generators.first_point : 0;
    generators.degree = std::max({generators.degree, content.stated_degree, named});
    generators.names.insert(generators.names.end(), content.names.begin(), content.names.end());
    if (generators.permutations.empty()) generators.permutations.swap(content.permutations);
    for (Permutation& permutation : content.permutations)
      generators.permutations.push_back(std::move(permutation));
  }
  if (generators.names.size() != generators.permutations.size() || may_repeat(generators.names))
    generators.names.clear();
  if (generators.degree > formats::kMaxDegree) {
    throw LimitError(fmt::format("{}: the points 0 to {} are one more than the limit on the degree", name,
                                 formats::kMaxDegree));
  }
  return generators;
}

// MeatAxe and binary files give positions rather than labels, so they follow the group's numbering.
std::vector<Permutation> as_elements(Content content, Point group_origin, std::string_view name,
                                     const Options& options) {
  const Point origin = content.list_origin.value_or(group_origin);
  if (origin != group_origin && content.positional) {
    for (Permutation& element : content.permutations) element = renumbered(element, origin, group_origin);
  } else if (origin != group_origin && options.notice) {
    options.notice(
        fmt::format("{}: image lists are numbered from {} here, but the group from {}; the labels "
                    "are taken as they stand",
                    name, origin, group_origin));
  }
  return std::move(content.permutations);
}

Permutation parse_one(std::string_view text, std::string_view name, const Request& request,
                      const Options& options) {
  auto elements = as_elements(parse_text(text, name, request, options), request.group_origin, name, options);
  if (elements.size() != 1) {
    throw InputError(fmt::format("{}: expected one permutation, but found {}", name, elements.size()));
  }
  return std::move(elements[0]);
}

// "m12.g: GAP, the group G, 3 generators, degree 12".
std::string summary_of(std::span<const std::filesystem::path> files, const Content& first,
                       const Generators& generators) {
  const std::size_t count = generators.permutations.size();
  return fmt::format("{}{}: read as {}{}: {} generator{}, degree {}", formats::input_name(files[0]),
                     files.size() > 1 ? fmt::format(" and {} more", files.size() - 1) : "", first.dialect,
                     first.group_name.empty() ? "" : fmt::format(" ({})", first.group_name),
                     format_count(count), count == 1 ? "" : "s", format_count(generators.degree));
}

}  // namespace

std::vector<std::string> input_format_names() { return formats::text_format_names(); }

Generators read_generators(std::span<const std::filesystem::path> files, const Options& options,
                           Notation& notation) {
  if (std::count(files.begin(), files.end(), "-") > 1)
    throw InputError("standard input can be read only once");
  if (files.empty()) return {};
  const Options limits = reading_options(options);
  Budget budget(limits);
  const Request request{Wanted::generators, budget, options.input.name, options.input.format};
  std::vector<Content> contents;
  for (const auto& file : files) {
    contents.push_back(read_content(file, request, limits));
    if (files.size() > 1 && contents.back().notation.variables > 0)
      throw InputError(formats::input_name(file) +
                       ": signed literals are numbered file by file; put them all in one");
  }
  refuse_mixed_numbering(contents, files);
  Generators generators = joined(contents, formats::input_name(files[0]));
  if (options.input.summary) options.input.summary(summary_of(files, contents[0], generators));
  notation = std::move(contents[0].notation);
  return generators;
}

Generators read_generators(std::span<const std::filesystem::path> files, const Options& options) {
  Notation unused;
  return read_generators(files, options, unused);
}

std::vector<Permutation> read_permutations(const std::filesystem::path& file, Point first_point,
                                           const Options& options, const Notation& notation) {
  const Options limits = reading_options(options);
  Budget budget(limits);
  const Request request{Wanted::elements, budget, {}, {}, first_point, notation.variables};
  return as_elements(read_content(file, request, limits), first_point, formats::input_name(file), options);
}

Permutation parse_element(std::string_view text, const Generators& group, const Notation& notation,
                          std::string_view name, const Options& options) {
  const Options limits = reading_options(options);
  Budget budget(limits);
  if (std::any_of(text.begin(), text.end(), formats::is_letter)) {
    formats::WordReader words(group, notation, budget);
    if (words.is_word(text)) return words.evaluate(text, name);
  }
  return parse_one(text, name, {Wanted::one_element, budget, {}, {}, group.first_point, notation.variables},
                   limits);
}

Generators read_generators(std::span<const std::filesystem::path> files) {
  return read_generators(files, noting_on_standard_error());
}

std::vector<Permutation> read_permutations(const std::filesystem::path& file, Point first_point) {
  return read_permutations(file, first_point, noting_on_standard_error());
}

Generators parse_generators(std::string_view content, std::string_view name) {
  const Options options = noting_on_standard_error();
  Budget budget(options);
  Content parsed = parse_text(content, name, {Wanted::generators, budget}, options);
  return joined({&parsed, 1}, name);
}

Permutation parse_permutation(std::string_view text, Point first_point, std::string_view name) {
  const Options options = noting_on_standard_error();
  Budget budget(options);
  return parse_one(text, name, {Wanted::one_element, budget, {}, {}, first_point}, options);
}

}  // namespace permbench
