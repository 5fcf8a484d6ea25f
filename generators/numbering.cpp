// Generators and solved groups, moved between points that count from 0 and points that count from 1.
#include <fmt/format.h>

#include <limits>

#include "algos/questions/subgroup.hpp"
#include "algos/solvers/group_state.hpp"
#include "generators/formats/write.hpp"
#include "permbench/io.hpp"
#include "permbench/search.hpp"
#include "permbench/solver.hpp"

namespace permbench {
namespace {

// Whether it moves the one label that the shift has no place for.
bool falls_off(const Permutation& permutation, Point from, Point to) {
  const Point edge = to < from ? 0 : std::numeric_limits<Point>::max();
  return permutation[edge] != edge;
}

class ShiftedSolution final : public Solution {
 public:
  ShiftedSolution(Group group, Point from, Point to) : group_(std::move(group)), from_(from), to_(to) {}

  Order order() const override { return group_.order(); }
  Guarantee guarantee() const override { return group_.guarantee(); }
  Counters counters() const override { return group_.counters(); }

  bool contains(const Permutation& element) const override {
    return !falls_off(element, to_, from_) && group_.contains(renumbered(element, to_, from_));
  }
  std::vector<Point> base() const override {
    std::vector<Point> points = group_.base();
    for (Point& point : points) point = point - from_ + to_;
    return points;
  }
  std::vector<Permutation> strong_generators() const override {
    std::vector<Permutation> generators = group_.strong_generators();
    for (Permutation& generator : generators) generator = renumbered(generator, from_, to_);
    return generators;
  }
  Permutation random_element(std::uint64_t seed) const override {
    return renumbered(group_.random_element(seed), from_, to_);
  }

 private:
  Group group_;
  Point from_;
  Point to_;
};

}  // namespace

Generators numbered_from(Generators generators, Point first_point) {
  if (first_point > 1) throw InputError(fmt::format("points count from 0 or 1, not from {}", first_point));
  const Point from = origin_of(generators);
  generators.first_point = first_point;
  if (from == first_point) return generators;
  if (!generators.files.empty()) throw InputError("generators that stay on disk cannot be renumbered");
  for (Permutation& generator : generators.permutations) {
    if (falls_off(generator, from, first_point))
      throw LimitError("the points cannot be shifted up by 1, since the largest label is among them");
    generator = renumbered(generator, from, first_point);
  }
  return generators;
}

Group numbered_from(const Group& group, Point first_point) {
  const Point from = origin_of(group.generators());
  if (from == first_point) return group;
  Group shifted(std::make_shared<ShiftedSolution>(group, from, first_point), inspection::all_labels(),
                group.guarantee(), numbered_from(group.generators(), first_point));
  GroupState::of(shifted).build_chain = [group](const Options& limits) { prepare_chain(group, limits); };
  return shifted;
}

}  // namespace permbench
