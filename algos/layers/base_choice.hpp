// Reads an irredundant base off the layers, with no stabiliser chain; docs/proofs/layers.md has the argument.
//
// The pins come in layer after layer. A pin on leaves is a base point. A pin higher up only *wants* a base
// point somewhere below it, and the choice fails if none comes.
#pragma once

#include "algos/layers/layer.hpp"

namespace permbench::layers {

class BaseChoice {
 public:
  // `in_whole_layer` is by stage.
  BaseChoice(const Structure& structure, std::vector<bool> in_whole_layer)
      : structure_(structure), in_whole_layer_(std::move(in_whole_layer)), is_fixed_(structure.degree()) {}

  // Returns false if the choice has failed.
  bool add(const Pin& pin);
  const std::unordered_map<Point, std::vector<Range>>& wanted() const { return wanted_; }
  std::optional<std::vector<Point>> base() const;

 private:
  bool fix_shadow(std::size_t owner, Point point);

  const Structure& structure_;
  std::vector<bool> in_whole_layer_;
  std::vector<bool> is_fixed_;
  std::vector<Point> base_;
  std::unordered_map<Point, std::vector<Range>> wanted_;
  std::unordered_map<std::size_t, std::vector<Point>> shadow_places_;  // the inverses of Stage::shadow
};

}  // namespace permbench::layers
