#include "proptests/stored/forged_levels.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

namespace permbench {
namespace {

Letters with_more(Letters first, const Letters& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

cert::Elements as_elements(const Letters& letters) {
  cert::Elements elements;
  for (const Letter letter : letters) elements.push_back({letter});
  return elements;
}

// A program that is run as it is written. `names` gives each point its block's name.
class Arithmetic {
 public:
  using Names = std::vector<Point>;
  using Transversal = std::map<Point, Letter>;

  Arithmetic(const std::vector<Permutation>& inputs, std::size_t degree, Random& random)
      : points(Permutation().images(0, degree)), random_(random) {
    for (const Permutation& input : inputs) define(input);
  }

  const Permutation& operator[](Letter letter) const { return values_[letter]; }

  Letter product(const Letters& word) {
    Permutation value;
    for (const Letter letter : word) value = value * values_[letter];
    lines.push_back(word);
    return define(value);
  }

  Transversal transversal(const Letters& generators, Point root, const Names& names) {
    Transversal found{{root, product({})}};
    std::vector<Point> queue{root};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const Letter generator : generators) {
        const Point image = names[values_[generator][queue[next]]];
        if (found.contains(image)) continue;
        found[image] = product({found[queue[next]], generator});
        queue.push_back(image);
      }
    }
    return found;
  }

  // Up to `count` random elements of the stabiliser, without the identity.
  Letters stabilizer(const Letters& generators, Point root, const Names& names, std::size_t count) {
    const Transversal cosets = transversal(generators, root, names);
    Letters elements;
    for (; count > 0 && !generators.empty(); --count) {
      Letters word(6 + random_.below(6));
      for (Letter& letter : word) letter = generators[random_.below(generators.size())];
      const Letter walk = product(word);
      const auto back = cosets.find(names[values_[walk][root]]);
      if (back == cosets.end()) continue;
      const Letter element = product({walk, back->second ^ 1U});
      if (!values_[element].is_identity()) elements.push_back(element);
    }
    return elements;
  }

  Point moved_point(const Letters& generators) {
    const auto cycles = values_[generators[random_.below(generators.size())]].cycles();
    return cycles[random_.below(cycles.size())].front();
  }

  const Names points;
  cert::Program lines;

 private:
  Letter define(const Permutation& value) {
    values_.push_back(value);
    values_.push_back(value.inverse());
    return static_cast<Letter>(values_.size() - 2);
  }

  Random& random_;
  std::vector<Permutation> values_;  // by letter
};

Letters moving_inputs(const std::vector<Permutation>& inputs) {
  Letters letters;
  for (Letter index = 0; index < inputs.size(); ++index) {
    if (!inputs[index].is_identity()) letters.push_back(2 * index);
  }
  return letters;
}

class LevelForger {
 public:
  LevelForger(Arithmetic& program, Random& random, Point base, Letters own, Letters lower)
      : program_(program),
        random_(random),
        base_(base),
        own_(std::move(own)),
        of_a_(std::move(lower)),
        cosets_(program.transversal(own_, base, program.points)),
        names_(program.points) {}

  // Normal steps may start from `start`, the group that lies `skipped` levels below the next.
  cert::VerifyLevel run(std::optional<Point> next_base, std::uint32_t skipped, const Letters& start) {
    const Letters steps = skipped > 0 || random_.coin() ? take_normal_steps(start) : Letters{};
    Letters movers;
    const bool stops_early = random_.below(16) == 0;
    for (const auto& [point, element] : cosets_) {
      if (!orbit_of_base(with_more(of_a_, movers)).contains(point)) movers.push_back(element);
    }
    if (stops_early && !movers.empty()) movers.pop_back();
    cert::VerifyLevel level{base_,
                            as_elements(own_),
                            skipped,
                            as_elements(steps),
                            as_elements(movers),
                            as_elements(with_more(of_a_, movers)),
                            as_elements(of_a_)};
    name_blocks();
    std::vector<Point> roots;
    for (const Letter mover : movers) roots.push_back(names_[program_[mover][base_]]);
    if (next_base && cosets_.contains(*next_base)) roots.push_back(names_[*next_base]);
    for (const auto& entry : orbit_of_base(with_more(of_a_, movers))) roots.push_back(names_[entry.first]);
    std::set<Point> seen{names_[base_]};
    for (const Point root : roots) {
      if (seen.contains(root)) continue;
      for (const auto& entry : program_.transversal(of_a_, root, names_)) seen.insert(entry.first);
      const Letters generators = program_.stabilizer(of_a_, root, names_, random_.below(8) == 0 ? 1 : 5);
      const bool needs_no_bound = next_base && root == names_[*next_base] && random_.coin();
      level.stabilizers.push_back(
          {root, as_elements(generators), needs_no_bound ? cert::LowerBound{} : bound(generators)});
    }
    return level;
  }

 private:
  Arithmetic::Transversal orbit_of_base(const Letters& generators) {
    return program_.transversal(generators, base_, program_.points);
  }

  // Towards points that `lower` fixes, and now and then to any.
  Letters take_normal_steps(const Letters& lower) {
    Letters steps;
    for (const auto& entry : cosets_) {
      const auto fixes = [&](Letter generator) { return program_[generator][entry.first] == entry.first; };
      const bool wanted =
          std::all_of(lower.begin(), lower.end(), fixes) ? random_.coin() : random_.below(16) == 0;
      if (!wanted || steps.size() == 2 || orbit_of_base(of_a_).contains(entry.first)) continue;
      steps.push_back(entry.second);
      of_a_.push_back(entry.second);
    }
    return steps;
  }

  void name_blocks() {
    const Arithmetic::Transversal block = orbit_of_base(of_a_);
    for (const auto& [name, element] : cosets_) {
      for (const auto& entry : block) names_[program_[element][entry.first]] = name;
    }
  }

  cert::LowerBound bound(const Letters& generators) {
    std::vector<Permutation> inputs;
    for (const Letter generator : generators) inputs.push_back(program_[generator]);
    Arithmetic own(inputs, names_.size(), random_);
    std::vector<cert::BoundLevel> levels;
    for (Letters level = moving_inputs(inputs); !level.empty();) {
      levels.push_back({own.moved_point(level), level});
      level = own.stabilizer(level, levels.back().base, own.points, 5);
    }
    return {own.lines, levels};
  }

  Arithmetic& program_;
  Random& random_;
  Point base_;
  Letters own_;
  Letters of_a_;
  Arithmetic::Transversal cosets_;
  Arithmetic::Names names_;
};

}  // namespace

cert::Step forged_verify_step(const std::vector<Permutation>& generators, std::size_t degree,
                              Random& random) {
  Arithmetic program(generators, degree, random);
  std::vector<Letters> groups{moving_inputs(generators)};
  if (random.below(8) == 0 && !groups[0].empty()) groups[0].pop_back();
  std::vector<Point> base;
  while (!groups.back().empty()) {
    base.push_back(program.moved_point(groups.back()));
    groups.push_back(program.stabilizer(groups.back(), base.back(), program.points, random.below(7)));
  }
  cert::VerifyStep chain;
  for (std::size_t index = 0; index < base.size(); ++index) {
    const auto next_base = index + 1 < base.size() ? std::optional(base[index + 1]) : std::nullopt;
    const auto skipped =
        static_cast<std::uint32_t>(random.below(6) == 0 ? random.below(base.size() - index) : 0);
    chain.levels.push_back(LevelForger(program, random, base[index], groups[index], groups[index + 1])
                               .run(next_base, skipped, groups[index + 1 + skipped]));
  }
  return {std::move(chain), std::move(program.lines), {}};
}

}  // namespace permbench
