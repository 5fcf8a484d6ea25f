// A chain that has only its strong generators as witnesses. They are values of the program, so the group
// stays the same when they join the inputs. That makes it a chain of version 1, which schreier.cpp checks.
#include <algorithm>

#include "bench/check/values.hpp"

namespace permbench::check {
namespace {

ChainRecord as_version_1(const Subject& group, const cert::Step& step, const cert::SchreierStep& chain,
                         Charge& charge) {
  Values values(group, step.lines, letters_in(chain));
  ChainRecord record;
  std::vector<Permutation>& inputs = record.generators.permutations;
  for (const Permutation& generator : group.generators) {
    charge.add(2 * generator.entries() * sizeof(Point));
    inputs.push_back(generator);
  }
  charge.add(group.degree * sizeof(Point));
  FactorRecord& factor = record.factors.emplace_back();
  factor.points = Permutation().images(0, group.degree);
  factor.levels.resize(chain.levels.size());
  Perms from_here_down;
  for (std::size_t index = chain.levels.size(); index-- > 0;) {
    LevelRecord& level = factor.levels[index];
    level.base = group.point(chain.levels[index].base);
    for (const Point* images : values[chain.levels[index].generators]) {
      from_here_down.push_back(images);
      charge.add(2 * group.degree * sizeof(Point));
      const auto letter = static_cast<Letter>(2 * inputs.size());
      inputs.push_back(Permutation::from_images(Permutation::Unchecked{}, {images, images + group.degree}));
      level.generators.push_back({inputs.back(), {letter}});
    }
    const Orbits orbit(group, from_here_down, {&level.base, 1});
    charge.add(orbit.points().size() * sizeof(Point));
    level.orbit.assign(orbit.points().begin(), orbit.points().end());
    std::sort(level.orbit.begin(), level.orbit.end());
  }
  for (std::size_t place = 0; place < inputs.size(); ++place) factor.inputs.push_back(place);
  return record;
}

}  // namespace

Order order_by(const Subject& group, const cert::Step& step, const cert::SchreierStep& chain) {
  Charge charge(group.run.budget, 0);
  return order_by_schreier(as_version_1(group, step, chain, charge), group.run);
}

}  // namespace permbench::check
