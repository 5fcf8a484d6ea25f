#include "algos/layers/recording.hpp"

#include <algorithm>
#include <set>

#include "algos/record/recording.hpp"

namespace permbench::layers {
namespace {

// The blocks at the top of a shadow move as those of its owner do.
std::vector<Point> nodes_above(const Structure& structure, const Stage& stage,
                               std::span<const cert::Stage> earlier) {
  const Stage& parent = structure.stages()[stage.parent];
  std::vector<Point> above(stage.blocks());
  if (parent.first == stage.first) {
    for (std::size_t block = 0; block < above.size(); ++block)
      above[block] = parent.node_at(stage.point_of[block * stage.children]);
    return above;
  }
  const Stage& owner = structure.stages()[stage.owner];
  for (std::size_t block = 0; block < above.size(); ++block) {
    const Point point = owner.shadow[block * owner.local.shadow_degree];
    above[stage.node_at(point) / stage.children] = earlier[stage.owner].above[block];
  }
  return above;
}

// A copy is recorded with one child in each block, and with its model as its parent.
cert::Stage recorded_stage(const Structure& structure, const Stage& stage,
                           std::span<const cert::Stage> earlier) {
  cert::Stage made{.first = stage.first,
                   .width = static_cast<std::uint32_t>(stage.width()),
                   .nodes = stage.point_of,
                   .children = 1};
  if (stage.model != kNoStage) {
    made.parent = static_cast<std::uint32_t>(stage.model);
    made.above.resize(stage.nodes());
    for (Point node = 0; node < stage.nodes(); ++node) made.above[stage.from_model[node]] = node;
    return made;
  }
  made.children = static_cast<std::uint32_t>(stage.children);
  made.has_mirror = stage.mirror.has_value();
  made.shadow = stage.shadow;
  if (stage.parent != kNoStage) {
    made.parent = static_cast<std::uint32_t>(stage.parent);
    made.above = nodes_above(structure, stage, earlier);
  }
  if (stage.local.kind == LocalGroup::Kind::affine) made.kind = cert::AffineChildren{stage.local.directions};
  if (stage.local.kind == LocalGroup::Kind::giant) made.kind = cert::GiantChildren{};
  if (stage.local.kind == LocalGroup::Kind::letters) made.kind = cert::LetterChildren{stage.local.letters};
  return made;
}

// The shadow of each distinct local permutation, and the two parts that show this map to be a homomorphism.
cert::CosetChildren recorded_cosets(const Stage& stage, std::span<const std::vector<Point>> on_domain,
                                    const RecordSmaller& record, std::vector<cert::Step>& parts) {
  cert::CosetChildren cosets;
  std::set<std::vector<Point>> seen;
  std::vector<Permutation> locals;
  std::vector<Permutation> with_shadows;
  for (const std::vector<Point>& generator : on_domain) {
    for (std::size_t first = 0; first < stage.nodes(); first += stage.children) {
      std::vector<Point> local(stage.children);
      for (std::size_t child = 0; child < local.size(); ++child)
        local[child] = static_cast<Point>(stage.image(first + child, generator.data()) % stage.children);
      if (!seen.insert(local).second) continue;
      std::vector<Point>& shadow = cosets.shadows.emplace_back(stage.local.shadow_degree);
      stage.local.cast_shadow(local, shadow);
      locals.push_back(Permutation::from_images(Permutation::Unchecked{}, local));
      for (const Point coset : shadow) local.push_back(static_cast<Point>(stage.children + coset));
      with_shadows.push_back(Permutation::from_images(Permutation::Unchecked{}, std::move(local)));
    }
  }
  parts.push_back(record(stage.children, locals));
  parts.push_back(record(stage.children + stage.local.shadow_degree, with_shadows));
  return cosets;
}

// The stages that are determined get layers with no content, as early as they can.
std::vector<cert::Layer> with_determined_stages(const Structure& structure,
                                                std::vector<cert::Layer> schedule) {
  const std::vector<Stage>& stages = structure.stages();
  std::vector<cert::Layer> layers;
  std::vector<bool> done(stages.size());
  std::vector<std::uint32_t> waiting;
  for (std::uint32_t index = 0; index < stages.size(); ++index) {
    if (stages[index].is_determined()) waiting.push_back(index);
  }
  const auto must_wait = [&](std::uint32_t index) {
    const auto is_open = [&done](std::size_t other) { return other != kNoStage && !done[other]; };
    return is_open(stages[index].parent) || is_open(stages[index].model) ||
           is_open(stages[index].shadow_leaves);
  };

  for (std::size_t next = 0; next < schedule.size() || !waiting.empty();) {
    if (const auto ready = std::stable_partition(waiting.begin(), waiting.end(), must_wait);
        ready != waiting.end()) {
      layers.push_back({{ready, waiting.end()}, cert::NoContent{}});
      waiting.erase(ready, waiting.end());
    } else {
      layers.push_back(std::move(schedule.at(next++)));
    }
    for (const std::uint32_t index : layers.back().stages) done[index] = true;
  }
  return layers;
}

}  // namespace

cert::Step step_of_tower(const Structure& structure, std::span<const Permutation> inputs,
                         cert::Elements generators, std::vector<cert::Layer> layers, const Tape& tape,
                         const RecordSmaller& record) {
  cert::LayersStep tower{{structure.originals().begin(), structure.originals().end()},
                         {},
                         std::move(generators),
                         with_determined_stages(structure, std::move(layers))};
  std::vector<cert::Step> parts;
  std::vector<std::vector<Point>> on_domain;
  for (const Stage& stage : structure.stages()) {
    tower.stages.push_back(recorded_stage(structure, stage, tower.stages));
    if (stage.local.kind != LocalGroup::Kind::other || stage.shadow.empty()) continue;
    while (on_domain.size() < inputs.size())
      on_domain.push_back(structure.on_domain(inputs[on_domain.size()]).value());
    tower.stages.back().kind = recorded_cosets(stage, on_domain, record, parts);
  }
  cert::Step step = cert::finish_step(std::move(tower), tape);
  step.parts = std::move(parts);
  return step;
}

}  // namespace permbench::layers
