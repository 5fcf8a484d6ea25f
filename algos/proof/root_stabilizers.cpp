#include "algos/proof/root_stabilizers.hpp"

#include "algos/chain/descent.hpp"
#include "algos/record/recording.hpp"

namespace permbench {

template <class P>
void RootStabilizers<P>::start(std::size_t index, const P* blocks, std::span<const P* const> generators) {
  index_ = index;
  blocks_ = blocks;
  lower_order_ = chain_.order(index + 1);
  lower_generators_ = generators;
  faithful_points_.clear();
  witnesses_.clear();
  space_.copy(walk_, space_.identity());
}

template <class P>
std::optional<Point> RootStabilizers<P>::next_root() const {
  const std::size_t next = index_ + (blocks_ == nullptr ? 1 : 2);
  if (next >= chain_.length()) return std::nullopt;
  const Point base = chain_.level(next).base;
  if (!chain_.level(index_).tree.reaches(base)) return std::nullopt;
  if (blocks_ == nullptr) return base;
  for (const Label<P>& step : steps_.steps()) {
    if (step.perm[base] != base) return std::nullopt;
  }
  return blocks_[base];
}

// The stabiliser of β in H is the next level's group. The normal steps fix β, so with them it makes the
// stabiliser of β in A. That of β's block has besides, for each point to which H takes β there, an element
// that does so.
template <class P>
auto RootStabilizers<P>::of_next_root() -> Stabilizer {
  const std::size_t next = index_ + (blocks_ == nullptr ? 1 : 2);
  Stabilizer stabilizer;
  if (next + 1 < chain_.length()) {
    for (const Label<P>& label : chain_.level(next + 1).generators)
      stabilizer.generators.push_back(label.perm);
  }
  if (blocks_ == nullptr) return stabilizer;
  const std::size_t known = stabilizer.generators.size();
  for (const Label<P>& step : steps_.steps()) stabilizer.generators.push_back(step.perm);
  const auto& level = chain_.level(next);
  std::vector<const P*> within;
  std::vector<bool> reached(space_.degree());
  reached[level.base] = true;
  for (const Point point : level.tree.points()) {
    if (blocks_[point] != blocks_[level.base] || reached[point]) continue;
    word_.clear();
    level.tree.append_from_root(word_, point);
    multiply_out<P>(space_, stabilizer.owned.emplace_back(space_), word_);
    within.push_back(stabilizer.owned.back());
    orbits_.find(within, std::span(&level.base, 1));
    for (const P image : orbits_.points()) reached[image] = true;
  }
  stabilizer.generators.insert(stabilizer.generators.end(), within.begin(), within.end());
  if (const Tape* tape = space_.tape())
    witnesses_.push_back(
        {level.base, cert::names_of<P>(std::span(stabilizer.generators).subspan(known), *tape), {}});
  return stabilizer;
}

// Random elements generate the whole stabiliser once their group's order reaches |H| / |suborbit|.
template <class P>
auto RootStabilizers<P>::of(std::size_t suborbit) -> Stabilizer {
  const auto points = suborbits_.tree(suborbit);
  Stabilizer stabilizer;
  if (points.size() == 1) return {{lower_generators_.begin(), lower_generators_.end()}, {}};
  if (points.front() == next_root()) return of_next_root();
  const Order order = lower_order_ / points.size();
  if (order == 1) return stabilizer;
  std::vector<std::vector<Point>> restricted;
  for (std::size_t wanted = std::max<std::size_t>(usual_generators_, 3);; wanted += (wanted + 1) / 2) {
    while (restricted.size() < wanted) {
      stabilizer.generators.push_back(
          stabilizer.owned.emplace_back(random_stabilizer_element(points.front(), restricted.size() >= 3)));
      restricted.push_back(on_faithful_points(stabilizer.generators.back()));
    }
    if (generate(stabilizer, points.front(), order, restricted)) {
      usual_generators_ = wanted - (wanted + 3) / 4;
      return stabilizer;
    }
  }
}

template <class P>
bool RootStabilizers<P>::generate(const Stabilizer& stabilizer, Point root, const Order& order,
                                  const std::vector<std::vector<Point>>& restricted) {
  const Tape* tape = space_.tape();
  TapedChain taped{{restricted.size(), space_.budget()}, {}};
  if (!reaches_order(restricted, faithful_points_.size(), order, kernel_, space_.budget(), random_,
                     tape == nullptr ? nullptr : &taped)) {
    return false;
  }
  if (tape == nullptr) return true;
  std::vector<cert::BoundLevel> levels;
  for (auto& [base, generators] : taped.levels)
    levels.push_back({faithful_points_[base], std::move(generators)});
  witnesses_.push_back({root, cert::names_of<P>(stabilizer.generators, *tape),
                        cert::finish_bound(std::move(levels), taped.tape)});
  return true;
}

// A few steps of a walk usually do as well as a uniform element, at a fraction of the cost.
template <class P>
auto RootStabilizers<P>::random_stabilizer_element(Point root, bool uniform) -> Scratch {
  if (uniform) {
    chain_.random_element(walk_, random_, index_ + 1);
  } else {
    for (std::size_t steps = 2 + std::bit_width(suborbits_.size()) / 3; steps > 0; --steps)
      space_.multiply(walk_, lower_generators_[random_.below(lower_generators_.size())]);
  }
  word_.assign(1, walk_);
  suborbits_.append_to_root(word_, suborbits_.image(root, walk_));
  Scratch element(space_);
  multiply_out<P>(space_, element, word_);
  return element;
}

template <class P>
std::vector<Point> RootStabilizers<P>::on_faithful_points(const P* element) {
  if (faithful_points_.empty()) {
    const std::vector<Point> base = chain_.base();
    orbits_.find(lower_generators_, std::span(base).subspan(index_ + 1));
    faithful_points_.assign(orbits_.points().begin(), orbits_.points().end());
    for (Point number = 0; number < faithful_points_.size(); ++number)
      numbers_[faithful_points_[number]] = number;
  }
  std::vector<Point> images(faithful_points_.size());
  for (std::size_t i = 0; i < images.size(); ++i) images[i] = numbers_[element[faithful_points_[i]]];
  return images;
}

template class RootStabilizers<std::uint8_t>;
template class RootStabilizers<std::uint16_t>;
template class RootStabilizers<std::uint32_t>;

}  // namespace permbench
