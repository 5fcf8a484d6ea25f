#include "algos/record/certificate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algos/action/factors.hpp"
#include "algos/action/partition.hpp"
#include "algos/base/order_product.hpp"
#include "algos/disk/perm_file.hpp"
#include "algos/perm/perm_space.hpp"
#include "algos/record/factor_map.hpp"
#include "algos/record/word_chain.hpp"

namespace permbench {
namespace {

[[noreturn]] void throw_wrong_chain(std::string_view why) {
  throw CheckError(fmt::format("the chain is wrong: {}", why));
}

// The factors, with their points and inputs alone.
std::vector<FactorRecord> bare_factors(std::span<const Permutation> inputs) {
  const Domain support = Domain::support_of(inputs);
  std::vector<Permutation> renumbered;
  for (const Permutation& input : inputs) renumbered.push_back(*support.to_numbers(input));
  const FactorNumbering numbering = number_factors(support.size(), renumbered);
  std::vector<FactorRecord> factors(numbering.factors);
  for (Point point = 0; point < support.size(); ++point) {
    factors[numbering.of_point[point]].points.push_back(support.label(point));
  }
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    if (numbering.of_generator[index] != kNoFactor)
      factors[numbering.of_generator[index]].inputs.push_back(index);
  }
  return factors;
}

// Each level of a word chain takes a label, its inverse and a tree, and puts letters in every later word.
void refuse_unless_it_fits(std::span<const FactorRecord> factors, Budget& budget) {
  for (const FactorRecord& factor : factors) {
    const std::uint64_t length = factor.levels.size();
    const std::uint64_t degree = factor.points.size();
    const std::uint64_t bytes =
        length * (2 * bytes_per_permutation(degree) + 2 * degree + length * sizeof(Letter));
    if (budget.fits(bytes)) continue;
    throw MemoryLimitError(
        fmt::format("words in the generators need at least {} for a base of {} among {} points, above the "
                    "limit of {}; raise --memory",
                    format_bytes(bytes), format_count(length), format_count(degree),
                    format_bytes(budget.memory_limit())));
  }
}

// From the last level up, drops the generators that join no two orbits of those kept so far, which leaves
// every level's orbits as they were. Records the basic orbits.
void thin_out_and_find_orbits(FactorRecord& factor, Budget& budget) {
  Partition orbits(factor.points.size());
  for (auto level = factor.levels.rbegin(); level != factor.levels.rend(); ++level) {
    for (StrongGeneratorRecord& generator : std::exchange(level->generators, {})) {
      const std::size_t before = orbits.classes();
      for (std::size_t i = 0; i < generator.permutation.entries(); ++i) {
        orbits.merge(generator.permutation.entry(i).point, generator.permutation.entry(i).image);
      }
      budget.spend(generator.permutation.entries());
      if (orbits.classes() < before) level->generators.push_back(std::move(generator));
    }
    budget.hold(orbits.class_size(level->base) * sizeof(Point), 0);
    level->orbit.reserve(orbits.class_size(level->base));
    for (Point point = 0; point < orbits.size(); ++point) {
      if (orbits.leader(point) == orbits.leader(level->base)) level->orbit.push_back(point);
    }
    budget.spend(orbits.size());
  }
}

// The group is the direct product of the factors, so the restrictions of a strong generating set are strong
// generating sets of the factors.
void add_strong_generators(ChainRecord& record, const FactorMap& map, const Group& group, Budget& budget) {
  for (Permutation& generator : group.strong_generators()) {
    auto parts = map.split(std::exchange(generator, {}));
    if (!parts) throw_wrong_chain("a strong generator leaves the orbits of the input generators");
    for (auto& [factor, part] : *parts) {
      auto& levels = record.factors[factor].levels;
      auto level = levels.begin();
      while (level != levels.end() && part[level->base] == level->base) ++level;
      if (level == levels.end()) throw_wrong_chain("a strong generator fixes the whole base");
      budget.hold(part.entries() * sizeof(Point), 0);
      budget.spend(part.entries() + levels.size());
      level->generators.push_back({std::move(part), {}});
    }
  }
}

// Everything but the programs.
ChainRecord record_without_words(const Generators& generators, const Group& group, const Options& options,
                                 Budget& budget) {
  ChainRecord record{options.algo, group.guarantee(), group.order(),
                     generators_in_memory(generators, budget)};
  record.factors = bare_factors(record.generators.permutations);
  const FactorMap map(record.factors);
  for (const Point label : group.base()) {
    const auto place = map.place(label);
    if (!place) throw_wrong_chain(fmt::format("no generator moves its base point {}", label));
    record.base_factors.push_back(place->factor);
    record.factors[place->factor].levels.push_back({place->number, {}, {}});
  }
  refuse_unless_it_fits(record.factors, budget);
  add_strong_generators(record, map, group, budget);
  OrderProduct order;
  for (FactorRecord& factor : record.factors) {
    thin_out_and_find_orbits(factor, budget);
    for (const LevelRecord& level : factor.levels) order.multiply(level.orbit.size());
  }
  if (order.value() != record.order) throw_wrong_chain("its order is not the product of its orbits' lengths");
  return record;
}

// A factor's inputs on its own numbers. `letter_of` names the one at each place among them.
template <class LetterOf>
std::vector<NamedGenerator> named_inputs(const ChainRecord& record, const FactorRecord& factor,
                                         LetterOf letter_of) {
  const Domain domain(factor.points);
  std::vector<NamedGenerator> inputs;
  for (const std::size_t index : factor.inputs) {
    inputs.push_back({*domain.to_numbers(record.generators.permutations[index]), letter_of(inputs.size())});
  }
  return inputs;
}

}  // namespace

Generators generators_in_memory(const Generators& generators, Budget& budget) {
  Generators loaded{generators.permutations, generators.first_point, generators.degree, {}};
  for (const auto& file : generators.files) {
    budget.hold(perm_file_degree(file) * sizeof(Point), 0);
    const PermFileContent content = read_perm_file(file);
    loaded.permutations.push_back(
        Domain(generators.first_point, content.degree).to_labels(content.permutation));
  }
  return loaded;
}

ChainRecord certify(const Generators& generators, const Group& group, const Options& options) {
  Budget budget(options);
  budget.set_phase("finding words for the strong generators");
  ChainRecord record = record_without_words(generators, group, options, budget);
  for (FactorRecord& factor : record.factors) {
    std::vector<Permutation> strong;
    for (LevelRecord& level : factor.levels) {
      for (StrongGeneratorRecord& generator : level.generators)
        strong.push_back(std::move(generator.permutation));
    }
    StraightLineProgram program(factor.inputs.size(), budget);
    std::vector<Letters> words = find_words(factor, named_inputs(record, factor, StraightLineProgram::input),
                                            strong, program, options, budget);
    factor.lines = program.extract(words);
    std::size_t next = 0;
    for (LevelRecord& level : factor.levels) {
      for (StrongGeneratorRecord& generator : level.generators) {
        generator = {std::move(strong[next]), std::move(words[next])};
        ++next;
      }
    }
  }
  return record;
}

cert::Step as_step(ChainRecord record) {
  cert::FactorsStep factors;
  std::vector<cert::Step> parts;
  for (FactorRecord& factor : record.factors) {
    factors.inputs.emplace_back(factor.inputs.begin(), factor.inputs.end());
    cert::SchreierStep chain;
    for (LevelRecord& level : factor.levels) {
      chain.levels.push_back({level.base, {}});
      for (StrongGeneratorRecord& generator : level.generators) {
        chain.levels.back().generators.push_back(
            {static_cast<Letter>(2 * (factor.inputs.size() + factor.lines.size()))});
        factor.lines.push_back(std::move(generator.word));
      }
    }
    parts.push_back({std::move(chain), std::move(factor.lines), {}});
  }
  return {std::move(factors), {}, std::move(parts)};
}

std::vector<std::string> gap_programs(const Generators& generators, const Group& group,
                                      const Options& options, std::span<const Permutation> members) {
  if (members.empty()) return {};
  Budget budget(options);
  budget.set_phase("finding words");
  const ChainRecord record = record_without_words(generators, group, options, budget);

  // By factor: the members' restrictions, and whose each is.
  std::vector<std::vector<Permutation>> parts(record.factors.size());
  std::vector<std::vector<std::size_t>> owners(record.factors.size());
  const FactorMap map(record.factors);
  for (std::size_t index = 0; index < members.size(); ++index) {
    auto split = map.split(members[index]);
    if (!split) throw CheckError("an element is no member of the group");
    for (auto& [factor, part] : *split) {
      parts[factor].push_back(std::move(part));
      owners[factor].push_back(index);
    }
  }

  StraightLineProgram program(record.generators.permutations.size(), budget);
  std::vector<Letters> words(members.size());
  for (std::size_t index = 0; index < record.factors.size(); ++index) {
    const FactorRecord& factor = record.factors[index];
    const auto inputs = named_inputs(
        record, factor, [&](std::size_t place) { return StraightLineProgram::input(factor.inputs[place]); });
    auto owner = owners[index].begin();
    for (const Letters& found : find_words(factor, inputs, parts[index], program, options, budget)) {
      Letters& word = words[*owner++];
      word.insert(word.end(), found.begin(), found.end());
    }
  }
  std::vector<std::string> texts;
  texts.reserve(words.size());
  for (Letters& word : words) texts.push_back(program.to_gap(std::move(word)));
  return texts;
}

}  // namespace permbench
