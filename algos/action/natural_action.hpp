#pragma once

#include "algos/action/action.hpp"
#include "algos/base/budget.hpp"
#include "algos/base/random.hpp"

namespace permbench {

// The action on the images of `set`, whose points are in increasing order. Nothing unless there are at most
// `most_sets` images and no two points lie in the same ones, which makes the action faithful. Those are
// then written to `images`, unless it is null.
std::optional<Action> action_on_sets(const Action& action, std::vector<Point> set, std::size_t most_sets,
                                     Budget& budget, std::vector<std::vector<Point>>* images = nullptr);

struct NaturalLetter {
  std::vector<Point> points;  // that hold it, in increasing order
  std::size_t letters;        // how many there should be
};
// The first step of natural_action: one of point 0's letters, still to be confirmed by action_on_sets.
std::optional<NaturalLetter> natural_letter(const Action& action, std::span<const Point> neighbours,
                                            Budget& budget, Random& random);

// Recovers the action on r·m letters of a Cameron group: a subgroup of S_m wr S_r on r-tuples of k-subsets.
// A letter is found as the set of points that hold it. Whatever the input, a result is a faithful action of
// smaller degree, because it comes from action_on_sets.
// `neighbours` should be the shortest suborbit of point 0 in the transitive `action`.
std::optional<Action> natural_action(const Action& action, std::span<const Point> neighbours, Budget& budget,
                                     Random& random);

}  // namespace permbench
