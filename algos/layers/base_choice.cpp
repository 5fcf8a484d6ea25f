#include "algos/layers/base_choice.hpp"

#include <algorithm>
#include <numeric>

namespace permbench::layers {

bool BaseChoice::add(const Pin& pin) {
  const Stage& stage = structure_.stages()[pin.stage];
  if (!stage.is_leaves()) {
    wanted_[stage.first].push_back(pin.range);
    return true;
  }
  if (is_fixed_[pin.point]) return true;
  is_fixed_[pin.point] = true;
  if (stage.owner != kNoStage) return fix_shadow(stage.owner, pin.point);
  base_.push_back(pin.point);
  return true;
}

// A column is fixed with any of its nodes, a direction with the zero vector and that vector, and a sign with
// all children but one.
bool BaseChoice::fix_shadow(std::size_t owner, Point point) {
  const Stage& stage = structure_.stages()[owner];
  for (std::size_t node = 0; node < stage.column_of.size() && !stage.is_leaves(); ++node) {
    if (stage.shadow[stage.column_of[node]] == point)
      return add({owner, {stage.point_of[node], stage.width()}, stage.point_of[node]});
  }
  const bool is_giant = stage.local.kind == LocalGroup::Kind::giant;
  if (stage.is_determined() || stage.local.kind == LocalGroup::Kind::other) return false;
  if (stage.is_leaves() && !in_whole_layer_[owner]) return false;

  const Point first = structure_.stages()[stage.shadow_leaves].first;
  std::vector<Point>& places = shadow_places_[owner];
  if (places.empty()) {
    places.resize(stage.shadow.size());
    for (Point place = 0; place < places.size(); ++place) places[stage.shadow[place] - first] = place;
  }
  const std::size_t place = places[point - first];
  std::vector<Point> children(is_giant ? stage.children - 1 : 2);
  std::iota(children.begin(), children.end(), Point{0});
  if (!is_giant) children[1] = stage.local.directions[place % stage.local.shadow_degree];
  return std::all_of(children.begin(), children.end(), [&](Point child) {
    const Point start = stage.point_of[place / stage.local.shadow_degree * stage.children + child];
    return add({owner, {start, stage.width()}, start});
  });
}

std::optional<std::vector<Point>> BaseChoice::base() const {
  std::vector<Point> fixed_before(is_fixed_.size() + 1);
  for (std::size_t point = 0; point < is_fixed_.size(); ++point)
    fixed_before[point + 1] = fixed_before[point] + (is_fixed_[point] ? 1 : 0);
  for (const auto& [orbit, ranges] : wanted_) {
    for (const Range& range : ranges) {
      if (fixed_before[range.first + range.count] == fixed_before[range.first]) return std::nullopt;
    }
  }
  return base_;
}

}  // namespace permbench::layers
