// A stabiliser chain whose base is among the children of one block. Its presentation is the tests of Verify.
#include <algorithm>
#include <array>

#include "algos/chain/descent.hpp"
#include "algos/chain/random_filling.hpp"
#include "algos/layers/block_table.hpp"
#include "algos/proof/verifier.hpp"

namespace permbench::layers {
namespace {

template <class P>
class ChainTable final : public BlockTable<P> {
 public:
  ChainTable(Workspace<P>& workspace, const Stage& stage)
      : workspace_(workspace),
        space_(workspace.space),
        stage_(stage),
        first_(stage.mirror.value_or(stage.first)),
        chain_(space_) {}

  Order order() const override { return chain_.order(); }
  std::vector<const P*> generators() const override {
    std::vector<const P*> elements;
    if (chain_.length() == 0) return elements;
    for (const Label<P>& label : chain_.level(0).generators) elements.push_back(label.perm);
    return elements;
  }

  void grow(const Source<P>& source, const P* element) override {
    constexpr std::size_t kPatience = 4;
    if (chain_.length() == 0) descend(source);
    const auto siftee = space_.scratch();
    const auto absorb = [&](const P* added) {
      space_.copy(siftee, added);
      return adds(siftee, 0).has_value();
    };
    if (element != nullptr) absorb(element);
    sift_until(
        kPatience, [&](std::size_t) { return absorb(source()); },
        [this] { return chain_.order() == stage_.local.core_order; });
  }

  void strip(P* element, const P* carrier) override {
    for (std::size_t index = 0; index < chain_.length(); ++index) {
      auto& level = chain_.level(index);
      const Point image = element[carrier[level.base]];
      if (!level.tree.reaches(image)) return;
      chain_.multiply_to_root(element, level, image);
    }
  }

  void present(const std::function<void(P*)>& relator) override {
    Verifier<P> verifier(chain_, workspace_.kernel, 1, workspace_.random);
    verifier.work_modulo([&](P* residue) {
      if (moved_point(residue)) return false;
      relator(residue);
      return true;
    });
    const auto witness = space_.scratch();
    for (std::size_t left = chain_.length(); left > 0;) {
      verifier.plan(left - 1);
      if (!verifier.run(witness)) {
        left = adds(witness, left).value() + 1;
        continue;
      }
      verified_.levels.resize(chain_.length());
      verified_.levels[--left] = verifier.take_witnesses();
    }
  }

  cert::Power::Table witnesses() const override { return verified_; }

  void multiply_at_random(P* element, Random& random) override {
    const auto factor = space_.scratch();
    chain_.random_element(factor, random);
    space_.multiply(element, factor);
  }

  std::vector<Point> base() const override {
    std::vector<Point> children = chain_.base();
    for (Point& child : children) child = stage_.mirror ? child - first_ : stage_.node_at(child);
    return children;
  }

 private:
  void descend(const Source<P>& source) {
    const auto first = space_.scratch();
    const auto second = space_.scratch();
    space_.copy(first, source());
    space_.copy(second, source());
    const std::array<const P*, 3> start{first, second, source()};
    Descent<P> descent(chain_, start, BaseRule::smallest_orbit, workspace_.random, first_, stage_.children);
    while (descent.add_level()) {
    }
  }

  std::optional<Point> moved_point(const P* element) const {
    for (Point point = first_; point < first_ + stage_.children; ++point) {
      if (element[point] != point) return point;
    }
    return std::nullopt;
  }

  // Sifts from level `first`, and adds a siftee that moves a child. Returns the level at which it stopped.
  std::optional<std::size_t> adds(P* element, std::size_t first) {
    const std::size_t last = chain_.sift(element, first);
    if (last == chain_.length()) {
      const std::optional<Point> base = moved_point(element);
      if (!base) return std::nullopt;
      chain_.add_level(*base);
    }
    chain_.add_siftee(element, first, last, workspace_.random);
    return last;
  }

  Workspace<P>& workspace_;
  PermSpace<P>& space_;
  const Stage& stage_;
  Point first_;  // of the points that stand for the children
  StabilizerChain<P> chain_;
  cert::VerifyStep verified_;
};

}  // namespace

template <class P>
std::unique_ptr<BlockTable<P>> chain_table(Workspace<P>& workspace, const Stage& stage) {
  return std::make_unique<ChainTable<P>>(workspace, stage);
}

template std::unique_ptr<BlockTable<std::uint8_t>> chain_table(Workspace<std::uint8_t>&, const Stage&);
template std::unique_ptr<BlockTable<std::uint16_t>> chain_table(Workspace<std::uint16_t>&, const Stage&);
template std::unique_ptr<BlockTable<std::uint32_t>> chain_table(Workspace<std::uint32_t>&, const Stage&);

}  // namespace permbench::layers
