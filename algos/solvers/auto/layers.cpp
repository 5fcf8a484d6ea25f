// A group with a long base, as a tower of layers. docs/proofs/layers.md has the proof.
#include "algos/chain/random_filling.hpp"
#include "algos/chain/sweep.hpp"
#include "algos/layers/recording.hpp"
#include "algos/layers/tower.hpp"
#include "algos/solvers/auto/routes.hpp"

namespace permbench {
namespace {

template <class P>
class LayersSolution final : public ProvenSolution {
 public:
  LayersSolution(layers::Structure structure, std::size_t generators, Engine& engine)
      : structure_(std::move(structure)),
        tape_(generators, engine.budget),
        space_(structure_.degree(), engine.options.kernel, engine.budget) {
    if (engine.recording) space_.record_on(&tape_);
  }

  // Returns false if the layers do not suit the group.
  bool build(Engine& engine) {
    const std::vector<const P*> generators = structure_.take_generators(space_);
    tower_ = layers::build_tower<P>(structure_, space_, generators, engine.options.kernel, engine.random,
                                    engine.at_least);
    if (!tower_) return false;
    engine.tests += tower_->tests();
    conclude(tower_->order());
    note_route("layers");
    return true;
  }

  cert::Step step(std::span<const Permutation> inputs, Engine& engine) const override {
    cert::Elements generators;
    for (const P* generator : tower_->generators()) generators.push_back({tape_.name(generator)});
    const layers::RecordSmaller record = [&engine](std::size_t degree, std::span<const Permutation> local) {
      return prove(degree, local, engine)->step(local, engine);
    };
    return layers::step_of_tower(structure_, inputs, std::move(generators), tower_->witnesses(), tape_,
                                 record);
  }

  bool contains(const Permutation& element) const override {
    const std::optional<std::vector<Point>> images = structure_.on_domain(element);
    if (!images) return false;
    const auto siftee = space_.scratch();
    std::copy(images->begin(), images->end(), &siftee[0]);
    return tower_->sifts(siftee);
  }

  Permutation random_element(std::uint64_t seed) const override {
    Random random(seed);
    const auto element = space_.scratch();
    tower_->random_element(element, random);
    return on_own_points(element);
  }

  std::vector<Point> base() const override {
    if (!base_) base_ = tower_->base();
    if (!base_) base_ = point_chain().base();
    std::vector<Point> points = *base_;
    for (Point& point : points) point = structure_.originals()[point];
    return points;
  }

  std::vector<Permutation> strong_generators() const override {
    base();
    const StabilizerChain<P>& chain = point_chain();
    std::vector<Permutation> generators;
    for (std::size_t index = 0; index < chain.length(); ++index) {
      for (const Label<P>& label : chain.level(index).generators)
        generators.push_back(on_own_points(label.perm));
    }
    return generators;
  }

 private:
  Permutation on_own_points(const P* element) const {
    const std::span<const Point> originals = structure_.originals();
    std::vector<Point> images(originals.size());
    for (std::size_t point = 0; point < images.size(); ++point)
      images[originals[point]] = originals[element[point]];
    return Permutation::from_images(Permutation::Unchecked{}, std::move(images));
  }

  // The layers are no stabiliser chain. One is filled, up to the known order, only for those who ask for it.
  const StabilizerChain<P>& point_chain() const {
    if (chain_) return *chain_;
    std::vector<P> points(space_.identity(), space_.identity() + structure_.originals().size());
    if (base_) points.assign(base_->begin(), base_->end());
    StabilizerChain<P> chain(space_);
    Random random(1);
    Pool<P> pool;
    while (pool.size() < kPoolSize) pool.emplace_back(space_);
    Order reached = 1;
    const auto absorb = [&](std::size_t /*quiet*/) {
      for (P* element : pool) tower_->random_element(element, random);
      sweep<P>(chain, 0, points, pool, random);
      const Order before = std::exchange(reached, chain.order());
      return reached != before;
    };
    sift_until(kMostIdleSweeps, absorb, [&] { return reached >= order(); });
    require_order(reached, order());
    return chain_.emplace(std::move(chain));
  }

  layers::Structure structure_;
  Tape tape_;
  mutable PermSpace<P> space_;
  std::unique_ptr<layers::Tower<P>> tower_;
  mutable std::optional<std::vector<Point>> base_;  // these two are on the domain
  mutable std::optional<StabilizerChain<P>> chain_;
};

}  // namespace

Proof prove_by_layers(std::size_t degree, std::span<const Permutation> generators, Engine& engine) {
  if (!Action::is_affordable(degree, generators.size(), engine.budget)) return nullptr;
  const layers::SolveSmaller solve = [&engine](std::size_t smaller, std::span<const Permutation> local) {
    return prove(smaller, local, engine);
  };
  // A certificate does without grids, which keeps its checker small.
  std::optional<layers::Structure> structure =
      layers::Structure::of(degree, generators, solve, !engine.recording, engine.budget, engine.random);
  if (!structure) return nullptr;
  return with_point_type(structure->degree(), [&]<class P>(P) -> Proof {
    auto solution = std::make_unique<LayersSolution<P>>(std::move(*structure), generators.size(), engine);
    if (!solution->build(engine)) return nullptr;
    return solution;
  });
}

}  // namespace permbench
