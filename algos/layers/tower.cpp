#include "algos/layers/tower.hpp"

#include <algorithm>

#include "algos/chain/random_filling.hpp"
#include "algos/layers/base_choice.hpp"

namespace permbench::layers {

template <class P>
Tower<P>::Tower(const Structure& structure, PermSpace<P>& space, std::vector<const P*> generators,
                std::string_view kernel, Random& random)
    : workspace_(structure, space, std::move(generators), kernel, random), schedule_(structure.schedule()) {
  for (const std::vector<std::size_t>& stages : schedule_) {
    const bool is_affine = structure.stages()[stages.front()].local.kind == LocalGroup::Kind::affine;
    layers_.push_back(is_affine ? vector_layer<P>(workspace_, stages)
                                : product_layer<P>(workspace_, stages.front()));
  }
  open_ = layers_.size();
}

template <class P>
void Tower<P>::pass_full_layers() {
  while (open_ > 0 && layers_[open_ - 1]->is_full()) --open_;
}

// Whatever passes the last open layer is a member, so its remainder is not needed.
template <class P>
bool Tower<P>::strips(std::size_t index, P* element) {
  return index + 1 == open_ ? layers_[index]->reaches(element) : layers_[index]->strip(element);
}

// Returns whether a layer grew.
template <class P>
bool Tower<P>::absorb(P* element, std::size_t first) {
  ++tests_;
  bool grew = false;
  for (std::size_t index = first; index < open_ && !workspace_.space.is_identity(element); ++index) {
    while (index < open_ && !strips(index, element)) {
      layers_[index]->grow(element);
      pass_full_layers();
      grew = true;
    }
  }
  return grew;
}

template <class P>
void Tower<P>::fill(std::size_t patience) {
  const auto element = workspace_.space.scratch();
  const auto absorb_one = [&](std::size_t /*quiet*/) {
    workspace_.space.copy(element, workspace_.random_element());
    return absorb(element, 0);
  };
  sift_until(patience, absorb_one, [this] { return is_full(); });
}

template <class P>
void Tower<P>::add_generators() {
  if (std::exchange(has_generators_, true)) return;
  const auto element = workspace_.space.scratch();
  for (const P* generator : workspace_.generators) {
    workspace_.space.copy(element, generator);
    absorb(element, 0);
  }
}

// A layer's relators enlarge only those below it, so one pass is enough.
template <class P>
void Tower<P>::close() {
  add_generators();
  for (std::size_t index = 0; index < open_; ++index) {
    layers_[index]->close(
        {[&] { return index + 1 < open_; }, [&](P* relator) { absorb(relator, index + 1); }});
    pass_full_layers();
  }
}

template <class P>
Order Tower<P>::order() const {
  Order product = 1;
  for (const auto& layer : layers_) product *= layer->order();
  return product;
}

template <class P>
bool Tower<P>::sifts(P* element) {
  for (std::size_t index = 0; index < open_; ++index) {
    if (!strips(index, element)) return false;
  }
  return true;
}

template <class P>
void Tower<P>::random_element(P* out, Random& random) {
  workspace_.space.copy(out, workspace_.space.identity());
  for (const auto& layer : layers_) layer->multiply_at_random(out, random);
}

template <class P>
std::optional<std::vector<Point>> Tower<P>::base() {
  std::vector<bool> in_full_layer(workspace_.structure.stages().size());
  for (std::size_t index = 0; index < layers_.size(); ++index) {
    for (const std::size_t stage : schedule_[index]) in_full_layer[stage] = layers_[index]->is_full();
  }
  BaseChoice choice(workspace_.structure, std::move(in_full_layer));
  for (const auto& layer : layers_) {
    for (const Pin& pin : layer->pins(choice.wanted())) {
      if (!choice.add(pin)) return std::nullopt;
    }
  }
  return choice.base();
}

namespace {

constexpr std::size_t kFillingPatience = 3;

// Closing costs a test for each row and generator, so a few random elements stand in for many generators.
// They generate the same group if the generators sift through their tower.
template <class P>
std::unique_ptr<Tower<P>> tower_on_fewer_generators(Tower<P>& filled, std::size_t count) {
  Workspace<P>& from = filled.workspace();
  const auto element = from.space.scratch();
  std::vector<const P*> few;
  while (few.size() < count) {
    filled.random_element(element, from.random);
    few.push_back(from.space.copy_of(element));
  }
  try {
    auto tower = std::make_unique<Tower<P>>(from.structure, from.space, few, from.kernel, from.random);
    tower->fill(2 * kFillingPatience);
    if (tower->order() < filled.order()) return nullptr;
    tower->close();
    for (const P* generator : from.generators) {
      from.space.copy(element, generator);
      if (!tower->sifts(element)) return nullptr;
    }
    return tower;
  } catch (const Unsuited&) {
    return nullptr;
  }
}

}  // namespace

template <class P>
std::unique_ptr<Tower<P>> build_tower(const Structure& structure, PermSpace<P>& space,
                                      const std::vector<const P*>& generators, std::string_view kernel,
                                      Random& random) {
  try {
    auto tower = std::make_unique<Tower<P>>(structure, space, generators, kernel, random);
    tower->fill(kFillingPatience);
    tower->add_generators();
    for (std::size_t count = 6; !tower->is_full() && 4 * count <= generators.size(); count *= 4) {
      if (auto smaller = tower_on_fewer_generators(*tower, count)) return smaller;
    }
    tower->close();
    return tower;
  } catch (const Unsuited&) {
    return nullptr;
  }
}

#define PERMBENCH_INSTANTIATE_TOWER(P)               \
  template class Tower<P>;                           \
  template std::unique_ptr<Tower<P>> build_tower<P>( \
      const Structure&, PermSpace<P>&, const std::vector<const P*>&, std::string_view, Random&);
PERMBENCH_INSTANTIATE_TOWER(std::uint8_t)
PERMBENCH_INSTANTIATE_TOWER(std::uint16_t)
PERMBENCH_INSTANTIATE_TOWER(std::uint32_t)
#undef PERMBENCH_INSTANTIATE_TOWER

}  // namespace permbench::layers
