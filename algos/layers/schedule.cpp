#include "algos/layers/schedule.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "algos/layers/echelon.hpp"

namespace permbench::layers {
namespace {

// The proof ends at the last layer that is short of its bound, so those that seldom are come last.
enum class Turn { determined, inner, affine, leaves, late_affine, late_leaves, waiting };

Turn turn_of(const Stage& stage, bool is_late) {
  if (stage.is_determined()) return Turn::determined;
  if (stage.local.kind == LocalGroup::Kind::affine) return is_late ? Turn::late_affine : Turn::affine;
  if (is_late) return Turn::late_leaves;
  return stage.is_leaves() && stage.owner == kNoStage ? Turn::leaves : Turn::inner;
}

}  // namespace

// Affine stages of one prime share a layer.
Schedule schedule_of(const Structure& structure, const std::vector<bool>& is_late) {
  const std::vector<Stage>& stages = structure.stages();
  Schedule layers;
  std::vector<bool> done(stages.size());
  const auto is_done = [&](std::size_t index) { return index == kNoStage || done[index]; };
  std::vector<std::size_t> left(stages.size());
  std::iota(left.begin(), left.end(), std::size_t{0});
  std::vector<std::size_t> ready;
  while (!left.empty()) {
    Turn first = Turn::waiting;
    for (const std::size_t index : left) {
      const Stage& stage = stages[index];
      if (!is_done(stage.parent) || !is_done(stage.shadow_leaves) || !is_done(stage.model)) continue;
      const Turn turn = turn_of(stage, !is_late.empty() && is_late[index]);
      if (turn < first) ready.clear();
      first = std::min(first, turn);
      if (turn == first) ready.push_back(index);
    }
    if (first == Turn::affine || first == Turn::late_affine) {
      const Point prime = stages[ready.front()].local.vectors.prime;
      std::erase_if(ready, [&](std::size_t index) { return stages[index].local.vectors.prime != prime; });
      layers.push_back(ready);
    } else if (first != Turn::determined) {
      for (const std::size_t index : ready) layers.push_back({index});
    }
    for (const std::size_t index : ready) done[index] = true;
    std::erase_if(left, is_done);
  }
  return layers;
}

std::vector<std::size_t> dependent_sums(const Structure& structure, const Schedule& schedule,
                                        Budget& budget) {
  std::vector<std::size_t> counts(schedule.size());
  std::map<Point, std::unique_ptr<Echelon>> by_prime;
  for (std::size_t layer = 0; layer < schedule.size(); ++layer) {
    for (const std::size_t index : schedule[layer]) {
      const Stage& stage = structure.stages()[index];
      if (stage.sums.empty()) continue;
      std::unique_ptr<Echelon>& earlier = by_prime[stage.local.vectors.prime];
      if (!earlier) earlier = Echelon::over(stage.local.vectors.prime, stage.sums.size(), budget);
      if (earlier->spans(stage.sums)) {
        ++counts[layer];
      } else {
        earlier->add();
      }
    }
  }
  return counts;
}

}  // namespace permbench::layers
