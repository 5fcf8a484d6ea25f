#include "algos/layers/tower.hpp"

#include <algorithm>

#include "algos/chain/random_filling.hpp"
#include "algos/layers/base_choice.hpp"

namespace permbench::layers {

template <class P>
Tower<P>::Tower(const Structure& structure, Schedule schedule, PermSpace<P>& space,
                std::vector<const P*> generators, std::string_view kernel, Random& random)
    : workspace_(structure, space, std::move(generators), kernel, random), schedule_(std::move(schedule)) {
  // A certificate does without the sums, which keeps its checker small.
  const std::vector<std::size_t> equations = space.tape() == nullptr
                                                 ? dependent_sums(structure, schedule_, space.budget())
                                                 : std::vector<std::size_t>(schedule_.size());
  for (const std::vector<std::size_t>& stages : schedule_) {
    const bool is_affine = structure.stages()[stages.front()].local.kind == LocalGroup::Kind::affine;
    layers_.push_back(is_affine ? vector_layer<P>(workspace_, stages, equations[layers_.size()])
                                : product_layer<P>(workspace_, stages.front()));
  }
  open_ = layers_.size();
  pass_full_layers();
}

template <class P>
void Tower<P>::pass_full_layers() {
  while (open_ > 0 && layers_[open_ - 1]->is_full()) --open_;
}

// The remainder is not needed after the last of the layers before `end`.
template <class P>
bool Tower<P>::strips(std::size_t index, std::size_t end, P* element) {
  return index + 1 == end ? layers_[index]->reaches(element) : layers_[index]->strip(element);
}

template <class P>
bool Tower<P>::passes(std::size_t end, P* element) {
  for (std::size_t index = 0; index < end; ++index) {
    if (!strips(index, end, element)) return false;
  }
  return true;
}

// Returns whether a layer grew.
template <class P>
bool Tower<P>::absorb(P* element, std::size_t first) {
  ++tests_;
  bool grew = false;
  for (std::size_t index = first; index < open_ && !workspace_.space.is_identity(element); ++index) {
    while (index < open_ && !strips(index, open_, element)) {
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
bool Tower<P>::include(std::span<const P* const> elements) {
  const std::size_t before = workspace_.generators.size();
  const auto siftee = workspace_.space.scratch();
  for (const P* element : elements) {
    if (is_full()) break;
    ++tests_;
    workspace_.space.copy(siftee, element);
    if (passes(open_, siftee)) continue;
    workspace_.add_generator(element);
    absorb(siftee, 0);
  }
  return workspace_.generators.size() > before;
}

// A layer's relators enlarge only those below it, so one pass is enough.
template <class P>
void Tower<P>::close() {
  const auto siftee = workspace_.space.scratch();
  for (const P* generator : workspace_.generators) {
    workspace_.space.copy(siftee, generator);
    absorb(siftee, 0);
  }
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
std::vector<cert::Layer> Tower<P>::witnesses() const {
  std::vector<cert::Layer> all;
  for (std::size_t index = 0; index < layers_.size(); ++index)
    all.push_back({{schedule_[index].begin(), schedule_[index].end()}, layers_[index]->witnesses()});
  return all;
}

template <class P>
bool Tower<P>::sifts(P* element) {
  std::size_t end = layers_.size();
  while (end > 0 && layers_[end - 1]->is_whole()) --end;
  return passes(end, element);
}

template <class P>
std::vector<bool> Tower<P>::needless_stages() const {
  std::vector<bool> marks;
  for (std::size_t index = 0; index < open_; ++index) {
    for (const std::size_t place : schedule_[index]) {
      const Stage& stage = workspace_.structure.stages()[place];
      if (!layers_[index]->is_full() || !stage.is_leaves() || stage.owner != kNoStage) continue;
      marks.resize(workspace_.structure.stages().size());
      marks[place] = true;
    }
  }
  return marks;
}

template <class P>
void Tower<P>::random_element(P* out, Random& random) {
  workspace_.space.copy(out, workspace_.space.identity());
  for (const auto& layer : layers_) layer->multiply_at_random(out, random);
}

template <class P>
std::optional<std::vector<Point>> Tower<P>::base() {
  std::vector<bool> in_whole_layer(workspace_.structure.stages().size());
  for (std::size_t index = 0; index < layers_.size(); ++index) {
    for (const std::size_t stage : schedule_[index]) in_whole_layer[stage] = layers_[index]->is_whole();
  }
  BaseChoice choice(workspace_.structure, std::move(in_whole_layer));
  for (const auto& layer : layers_) {
    for (const Pin& pin : layer->pins(choice.wanted())) {
      if (!choice.add(pin)) return std::nullopt;
    }
  }
  return choice.base();
}

namespace {

constexpr std::size_t kFillingPatience = 3;
constexpr std::size_t kSubproducts = 5;

// Closing costs a test for each row and generator, so a few random subproducts stand in for many generators.
template <class P>
std::vector<const P*> few_subproducts(PermSpace<P>& space, std::span<const P* const> generators,
                                      std::size_t count, Random& random) {
  std::vector<const P*> few;
  while (few.size() < count) {
    P* product = space.copy_of(space.identity());
    for (const P* generator : generators) {
      if (few.empty() || random.coin()) space.multiply(product, generator);
    }
    few.push_back(product);
  }
  return few;
}

// The tower starts from `first`, and includes `rest`.
template <class P>
std::unique_ptr<Tower<P>> closed_tower(const Structure& structure, PermSpace<P>& space,
                                       const std::vector<const P*>& first, std::span<const P* const> rest,
                                       std::string_view kernel, Random& random, Order& at_least) {
  const auto filled = [&](const std::vector<bool>& is_late) {
    auto tower =
        std::make_unique<Tower<P>>(structure, schedule_of(structure, is_late), space, first, kernel, random);
    tower->fill(kFillingPatience);
    return tower;
  };
  try {
    std::unique_ptr<Tower<P>> tower = filled({});
    if (const std::vector<bool> needless = tower->needless_stages(); !needless.empty())
      tower = filled(needless);
    if (tower->include(rest)) tower->fill(kFillingPatience);
    at_least = std::max(at_least, tower->order());
    tower->close();
    return tower;
  } catch (const Unsuited&) {
    return nullptr;
  }
}

}  // namespace

template <class P>
std::unique_ptr<Tower<P>> build_tower(const Structure& structure, PermSpace<P>& space,
                                      const std::vector<const P*>& generators, std::string_view kernel,
                                      Random& random, Order& at_least) {
  for (std::size_t count = kSubproducts; count + 1 < generators.size() && count <= 4 * kSubproducts;
       count *= 2) {
    const std::vector<const P*> few = few_subproducts<P>(space, generators, count, random);
    if (auto tower = closed_tower<P>(structure, space, few, generators, kernel, random, at_least))
      return tower;
  }
  return closed_tower<P>(structure, space, generators, {}, kernel, random, at_least);
}

template class Tower<std::uint8_t>;
template class Tower<std::uint16_t>;
template class Tower<std::uint32_t>;
template std::unique_ptr<Tower<std::uint8_t>> build_tower(const Structure&, PermSpace<std::uint8_t>&,
                                                          const std::vector<const std::uint8_t*>&,
                                                          std::string_view, Random&, Order&);
template std::unique_ptr<Tower<std::uint16_t>> build_tower(const Structure&, PermSpace<std::uint16_t>&,
                                                           const std::vector<const std::uint16_t*>&,
                                                           std::string_view, Random&, Order&);
template std::unique_ptr<Tower<std::uint32_t>> build_tower(const Structure&, PermSpace<std::uint32_t>&,
                                                           const std::vector<const std::uint32_t*>&,
                                                           std::string_view, Random&, Order&);

}  // namespace permbench::layers
