#include "algos/record/restored_chain.hpp"

#include <optional>

namespace permbench {
namespace {

std::vector<cert::SchreierLevel> strong_generators_in(const cert::Step& step) {
  if (const auto* chain = std::get_if<cert::SchreierStep>(&step.theorem)) return chain->levels;
  std::vector<cert::SchreierLevel> levels;
  for (const cert::VerifyLevel& level : std::get<cert::VerifyStep>(step.theorem).levels)
    levels.push_back({level.base, level.generators});
  return levels;
}

// Makes the values that some letters depend on, and keeps each only until its last use.
template <class P>
class ProgramRun {
 public:
  ProgramRun(PermSpace<P>& space, std::span<const Permutation> inputs, const cert::Program& lines,
             const Letters& wanted)
      : space_(space), inputs_(inputs), uses_(inputs.size() + lines.size()), values_(lines.size()) {
    count_uses(wanted, uses_.size());
    for (std::size_t line = lines.size(); line-- > 0;) {
      if (uses_[inputs.size() + line] > 0) count_uses(lines[line], inputs.size() + line);
    }
    for (std::size_t line = 0; line < lines.size(); ++line) {
      if (uses_[inputs.size() + line] == 0) continue;
      P* product = values_[line].emplace(space);
      space.copy(product, space.identity());
      for (const Letter letter : lines[line]) space.multiply(product, take(letter));
    }
  }

  // Once for each time that the letter was wanted.
  typename PermSpace<P>::Scratch take(Letter letter) {
    const std::size_t value = letter / 2;
    auto images = space_.scratch();
    if (value < inputs_.size()) {
      space_.load(images, inputs_[value]);
    } else {
      space_.copy(images, *values_[value - inputs_.size()]);
      if (--uses_[value] == 0) values_[value - inputs_.size()].reset();
    }
    if (letter % 2 == 0) return images;
    auto inverse = space_.scratch();
    space_.inverse(inverse, images);
    return inverse;
  }

 private:
  void count_uses(const Letters& word, std::size_t defined) {
    for (const Letter letter : word) {
      if (letter / 2 >= defined) throw InputError("a letter names a value that the program has not made");
      ++uses_[letter / 2];
    }
  }

  PermSpace<P>& space_;
  std::span<const Permutation> inputs_;
  std::vector<std::size_t> uses_;
  std::vector<std::optional<typename PermSpace<P>::Scratch>> values_;  // by line
};

}  // namespace

bool holds_chain(const cert::Step& step) {
  return std::holds_alternative<cert::SchreierStep>(step.theorem) ||
         std::holds_alternative<cert::VerifyStep>(step.theorem);
}

template <class P>
void regrow_level(StabilizerChain<P>& chain, std::size_t index, std::size_t most_points,
                  std::span<const Label<P>> candidates, Random& random) {
  auto& level = chain.level(index);
  std::vector<Label<P>> labels;
  level.tree.plant({&level.base, 1}, labels);
  for (bool grew = true; grew && level.tree.size() < most_points;) {
    grew = false;
    for (auto label = candidates.rbegin(); label != candidates.rend() && level.tree.size() < most_points;
         ++label) {
      if (level.tree.is_closed_under(label->perm)) continue;
      level.tree.extend(labels.emplace_back(*label));
      grew = true;
    }
  }
  chain.space().hold(level.tree.size() * sizeof(Point) + labels.size() * sizeof(Label<P>), 0);
  chain.replant(index, labels, random);
}

template <class P>
void restore_chain(StabilizerChain<P>& chain, std::span<const Permutation> generators, const cert::Step& step,
                   Random& random) {
  PermSpace<P>& space = chain.space();
  const std::vector<cert::SchreierLevel> levels = strong_generators_in(step);
  Letters wanted;
  for (const cert::SchreierLevel& level : levels) {
    if (level.base >= space.degree()) throw InputError("a base point lies outside the group's points");
    chain.add_level(level.base);
    for (const cert::Element generator : level.generators) wanted.push_back(generator.letter);
  }
  ProgramRun<P> run(space, generators, step.lines, wanted);
  std::vector<Label<P>> from_here_down;
  for (std::size_t index = levels.size(); index-- > 0;) {
    for (const cert::Element generator : levels[index].generators) {
      const auto label = Label<P>::of(space, run.take(generator.letter));
      for (const cert::SchreierLevel& earlier : std::span(levels).first(index)) {
        if (label.perm[earlier.base] != earlier.base)
          throw InputError("a strong generator moves an earlier base point");
      }
      from_here_down.push_back(label);
      chain.level(index).generators.push_back(label);
    }
    regrow_level<P>(chain, index, space.degree(), from_here_down, random);
  }
}

template void restore_chain(StabilizerChain<std::uint8_t>&, std::span<const Permutation>, const cert::Step&,
                            Random&);
template void regrow_level(StabilizerChain<std::uint8_t>&, std::size_t, std::size_t,
                           std::span<const Label<std::uint8_t>>, Random&);
template void restore_chain(StabilizerChain<std::uint16_t>&, std::span<const Permutation>, const cert::Step&,
                            Random&);
template void regrow_level(StabilizerChain<std::uint16_t>&, std::size_t, std::size_t,
                           std::span<const Label<std::uint16_t>>, Random&);
template void restore_chain(StabilizerChain<std::uint32_t>&, std::span<const Permutation>, const cert::Step&,
                            Random&);
template void regrow_level(StabilizerChain<std::uint32_t>&, std::size_t, std::size_t,
                           std::span<const Label<std::uint32_t>>, Random&);

}  // namespace permbench
