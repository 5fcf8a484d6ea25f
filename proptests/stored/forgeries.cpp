#include "proptests/stored/forgeries.hpp"

#include <algorithm>
#include <numeric>

#include "algos/record/certificate.hpp"
#include "algos/solvers/auto/certify.hpp"
#include "bench/check/checker.hpp"
#include "generators/formats/binary/chain_encoding.hpp"
#include "generators/formats/binary/chain_writer.hpp"
#include "permbench/solver.hpp"

namespace permbench {
namespace {

Permutation on_numbers(const Permutation& on_labels, const Table& labels) {
  Table images;
  for (const Point label : labels) {
    images.push_back(std::find(labels.begin(), labels.end(), on_labels[label]) - labels.begin());
  }
  return Permutation::from_images(images);
}

std::vector<Permutation> factor_inputs(const ChainRecord& record, const FactorRecord& factor) {
  std::vector<Permutation> inputs;
  for (const std::size_t index : factor.inputs) {
    inputs.push_back(on_numbers(record.generators.permutations[index], factor.points));
  }
  return inputs;
}

Permutation value_of(const Letters& word, const std::vector<Permutation>& values) {
  Permutation product;
  for (const Letter letter : word)
    product = product * (letter % 2 == 0 ? values[letter / 2] : values[letter / 2].inverse());
  return product;
}

std::vector<Permutation> program_values(const ChainRecord& record, const FactorRecord& factor) {
  std::vector<Permutation> values = factor_inputs(record, factor);
  for (const Letters& line : factor.lines) values.push_back(value_of(line, values));
  return values;
}

std::set<Table> level_group(const FactorRecord& factor, std::size_t first) {
  std::vector<Permutation> generators;
  for (std::size_t i = first; i < factor.levels.size(); ++i) {
    for (const auto& generator : factor.levels[i].generators) generators.push_back(generator.permutation);
  }
  return closure_of(generators);
}

Table orbit_in(const std::set<Table>& group, Point point) {
  std::set<Point> orbit;
  for (const Table& element : group) orbit.insert(element[point]);
  return {orbit.begin(), orbit.end()};
}

}  // namespace

Permutation sparse_element(Point degree, Random& random) {
  Table points(degree);
  std::iota(points.begin(), points.end(), 0);
  random.shuffle(points);
  points.resize(std::min<std::size_t>(degree, 2 + random.below(4)));
  const auto cut = points.begin() + static_cast<std::ptrdiff_t>(random.below(points.size()));
  return Permutation::from_cycles({{points.begin(), cut}, {cut, points.end()}});
}

Generators small_generators(Random& random) {
  Generators generators{{}, 0, kStoredDegree, {}};
  for (auto left = 1 + random.below(3); left > 0; --left) {
    generators.permutations.push_back(sparse_element(kStoredDegree, random));
  }
  return generators;
}

Options any_solver(Random& random) {
  Options options;
  options.algo = solvers()[random.below(solvers().size())].name;
  options.seed = random.next();
  return options;
}

std::set<Table> closure_of(const std::vector<Permutation>& generators) {
  std::vector<Table> found{Permutation().images(0, kStoredDegree)};
  std::set<Table> elements(found.begin(), found.end());
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const Permutation& generator : generators) {
      Table product = found[next];
      for (Point& image : product) image = generator[image];
      if (elements.insert(product).second) found.push_back(product);
    }
  }
  return elements;
}

bool is_true(const ChainRecord& record) {
  for (const FactorRecord& factor : record.factors) {
    const auto values = program_values(record, factor);
    std::set<Table> stabiliser = closure_of(factor_inputs(record, factor));
    for (std::size_t i = 0; i < factor.levels.size(); ++i) {
      const LevelRecord& level = factor.levels[i];
      for (const auto& generator : level.generators) {
        if (value_of(generator.word, values) != generator.permutation) return false;
      }
      if (level_group(factor, i) != stabiliser || orbit_in(stabiliser, level.base) != level.orbit)
        return false;
      std::erase_if(stabiliser, [&](const Table& element) { return element[level.base] != level.base; });
    }
    if (stabiliser.size() != 1) return false;
  }
  return record.order == closure_of(record.generators.permutations).size();
}

void mutate(ChainRecord& record, Mutation mutation, Random& random) {
  const std::size_t index = random.below(record.factors.size());
  FactorRecord& factor = record.factors[index];
  LevelRecord& level = factor.levels[random.below(factor.levels.size())];
  auto& generators = level.generators;
  random.shuffle(generators);
  const auto values = program_values(record, factor);
  const Letters word{static_cast<Letter>(random.below(2 * values.size())),
                     static_cast<Letter>(random.below(2 * values.size()))};
  if (mutation == Mutation::drop) {
    generators.pop_back();
  } else if (mutation == Mutation::add_foreign) {
    generators.push_back({sparse_element(static_cast<Point>(factor.points.size()), random), word});
  } else if (mutation == Mutation::add_product) {
    generators.push_back({value_of(word, values), word});
  } else if (mutation == Mutation::move_to_another_level) {
    const StrongGeneratorRecord moved = generators.back();
    generators.pop_back();
    factor.levels[random.below(factor.levels.size())].generators.push_back(moved);
  } else if (mutation == Mutation::shorten_orbit) {
    level.orbit.erase(level.orbit.begin() + static_cast<std::ptrdiff_t>(random.below(level.orbit.size())));
  } else if (mutation == Mutation::change_word) {
    generators.back().word.push_back(word[0]);
  } else {
    factor.levels.pop_back();
    record.base_factors.erase(std::find(record.base_factors.begin(), record.base_factors.end(), index));
  }
}

void cover_tracks(ChainRecord& record) {
  record.order = 1;
  for (FactorRecord& factor : record.factors) {
    for (std::size_t i = 0; i < factor.levels.size(); ++i) {
      factor.levels[i].orbit = orbit_in(level_group(factor, i), factor.levels[i].base);
      record.order *= factor.levels[i].orbit.size();
    }
  }
}

ChainRecord through_bytes(const ChainRecord& record) { return decode_chain(encode_chain(record), "test"); }

std::string refusal_of(const ChainRecord& record, unsigned threads) {
  try {
    Options options;
    options.threads = threads;
    check_chain(through_bytes(record), options);
    return {};
  } catch (const CheckError& error) {
    return error.what();
  }
}

ChainRecord proof_of(const Generators& generators, const Group& group, const Options& options) {
  return {"auto",
          Guarantee::proof(),
          group.order(),
          generators,
          {},
          {},
          record_proof(generators, group, options)};
}

ChainRecord record_of(const Generators& generators, const Options& options) {
  return certify(generators, solve(generators, options), options);
}

}  // namespace permbench
