// A direct power of one group. The blocks fall into *classes*, which the group permutes. One table holds
// elements that move children only in the class of block 0, and are told apart on that block. Its conjugates
// by a *carrier* for each other class give the other factors, which need no table of their own.
#include <algorithm>
#include <array>

#include "algos/layers/isolation.hpp"

namespace permbench::layers {
namespace {

template <class P>
class ProductLayer final : public Layer<P> {
 public:
  ProductLayer(Workspace<P>& workspace, std::size_t stage)
      : workspace_(workspace),
        space_(workspace.space),
        index_(stage),
        stage_(workspace.structure.stages()[stage]),
        class_of_(stage_.blocks(), kNoClass) {}

  Order order() const override {
    return table_ ? pow(table_->order(), static_cast<unsigned>(classes_.size())) : Order(1);
  }
  bool is_full() const override { return is_full_; }

  bool strip(P* element) override {
    for (std::size_t index = 0; index < classes_.size(); ++index) {
      if (!moves_children(stage_, classes_[index].blocks.front(), element)) continue;
      const Label<P> to_class = carrier(index);
      if (index > 0) space_.multiply(element, to_class.inverse);
      table_->strip(element, to_class.perm);
      if (index > 0) space_.multiply(element, to_class.perm);
    }
    return is_trivial(element);
  }

  void grow(const P* element) override {
    constexpr std::size_t kMostGrowths = 24;
    if (adds_classes()) return note_growth();
    if (++growths_ > kMostGrowths) throw Unsuited();
    if (!table_) {
      table_ = stage_.local.kind == LocalGroup::Kind::giant ? giant_table(workspace_, stage_)
                                                            : chain_table(workspace_, stage_);
    }
    NormalElements<P> in_layer(
        space_, element, [this] { return workspace_.random_element(); }, stage_.nodes());
    const Source<P> source = [&in_layer] { return in_layer.next(); };
    if (stage_.blocks() == 1) {
      if (classes_.empty()) find_classes({0});
      table_->grow(source, element);
    } else {
      const Isolated<P> isolated =
          isolate(space_, stage_, source, classes_.empty() ? 1 : classes_.front().blocks.size());
      if (classes_.empty()) find_classes(isolated.blocks);
      NormalElements<P> in_class(space_, isolated.element, source, stage_.children);
      table_->grow([&in_class] { return in_class.next(); }, nullptr);
    }
    for (const P* generator : table_->generators()) {
      for (std::size_t block = 0; block < stage_.blocks(); ++block) {
        if (class_of_[block] != 0 && moves_children(stage_, block, generator)) throw Unsuited();
      }
    }
    note_growth();
  }

  // Modulo the layers below: the table's group has its order, the generators permute its conjugates, and
  // those commute.
  void close(const Below<P>& below) override {
    if (!table_) return;
    adds_classes();
    for (std::size_t tested = 0; tested < growths_ && (below.is_open() || !is_full());) {
      tested = growths_;
      table_->present([&](P* relator) {
        if (!is_trivial(relator)) throw Unsuited();
        below.absorb(relator);
      });
      note_growth();
      test_conjugates(below);
    }
    if (below.is_open()) test_commutators(below);
  }

  cert::Layer::Content witnesses() const override {
    if (!table_) return cert::NoContent{};
    return cert::Power{classes_.front().blocks, table_->witnesses()};
  }

  void multiply_at_random(P* element, Random& random) override {
    for (std::size_t index = 0; index < classes_.size(); ++index) {
      space_.multiply(element, carrier(index).inverse);
      table_->multiply_at_random(element, random);
      space_.multiply(element, carrier(index).perm);
    }
  }

  std::vector<Pin> pins(const typename Layer<P>::Wanted& /*wanted*/) override {
    std::vector<Pin> found;
    if (!table_) return found;
    const bool is_giant = stage_.local.kind == LocalGroup::Kind::giant;
    const std::vector<Point> base = table_->base();
    for (std::size_t index = 0; index < classes_.size(); ++index) {
      for (const Point child : base) {
        const std::size_t node = is_giant ? classes_[index].blocks.front() * stage_.children + child
                                          : stage_.image(child, carrier(index).perm);
        found.push_back({index_, {stage_.point_of[node], stage_.width()}, stage_.point_of[node]});
      }
    }
    return found;
  }

 private:
  static constexpr Point kNoClass = ~Point{0};

  struct Class {
    std::vector<Point> blocks;  // the images of the first class's under the carrier
    std::size_t parent;         // its carrier is the parent's times the generator
    const P* generator;
    Label<P> carrier;
  };

  Point block_image(Point block, const P* element) const {
    return static_cast<Point>(stage_.image(block * stage_.children, element) / stage_.children);
  }

  bool is_trivial(const P* element) const {
    space_.budget().spend(stage_.nodes());
    for (std::size_t node = 0; node < stage_.nodes(); ++node) {
      if (stage_.image(node, element) != node) return false;
    }
    return true;
  }

  // A certificate has no bound for a chain, which must therefore give its relators.
  void note_growth() {
    if (space_.tape() != nullptr && stage_.local.kind != LocalGroup::Kind::giant) return;
    is_full_ = classes_.size() == stage_.blocks() && table_->order() == stage_.local.core_order;
  }

  void find_classes(const std::vector<Point>& first) {
    for (const Point block : first) class_of_[block] = 0;
    classes_.push_back({first, 0, nullptr, {space_.identity(), space_.identity()}});
    adds_classes();
  }

  // The images of the classes under the generators, which must be equal or disjoint.
  bool adds_classes() {
    const std::size_t before = classes_.size();
    if (before == 0 ||
        std::exchange(generators_seen_, workspace_.generators.size()) == workspace_.generators.size())
      return false;
    std::vector<Point> images;
    for (std::size_t next = 0; next < classes_.size(); ++next) {
      for (const P* generator : workspace_.generators) {
        images.clear();
        for (const Point block : classes_[next].blocks) images.push_back(block_image(block, generator));
        const Point target = class_of_[images.front()];
        for (const Point block : images) {
          if (class_of_[block] != target) throw Unsuited();
        }
        if (target != kNoClass) continue;
        for (const Point block : images) class_of_[block] = static_cast<Point>(classes_.size());
        classes_.push_back({images, next, generator, {}});
      }
    }
    return classes_.size() > before;
  }

  // Carriers are made as they are first needed, in the order of the classes.
  Label<P> carrier(std::size_t index) {
    for (; carriers_ <= index; ++carriers_) {
      Class& next = classes_[carriers_];
      const std::array<const P*, 2> word{classes_[next.parent].carrier.perm, next.generator};
      next.carrier = Label<P>::of_word(space_, word);
    }
    return classes_[index].carrier;
  }

  // The Schreier generators of the stabiliser of the first class normalise the table's group.
  void test_conjugates(const Below<P>& below) {
    const auto schreier = space_.scratch();
    const auto relator = space_.scratch();
    const std::vector<const P*> elements = table_->generators();
    for (std::size_t index = 0; index < classes_.size(); ++index) {
      for (const P* generator : workspace_.generators) {
        const Point target = class_of_[block_image(classes_[index].blocks.front(), generator)];
        if (classes_[target].parent == index && classes_[target].generator == generator) continue;
        space_.product(schreier, carrier(index).perm, generator);
        space_.multiply(schreier, carrier(target).inverse);
        for (const P* element : elements) {
          conjugate<P>(space_, relator, element, schreier);
          while (!strip(relator)) grow(relator);
          below.absorb(relator);
        }
      }
    }
  }

  void test_commutators(const Below<P>& below) {
    const auto moved = space_.scratch();
    const auto relator = space_.scratch();
    const std::vector<const P*> elements = table_->generators();
    for (std::size_t index = 1; index < classes_.size(); ++index) {
      for (const P* element : elements) {
        conjugate<P>(space_, moved, element, carrier(index).perm);
        for (const P* other : elements) {
          commutator<P>(space_, relator, other, moved);
          below.absorb(relator);
        }
      }
    }
  }

  Workspace<P>& workspace_;
  PermSpace<P>& space_;
  std::size_t index_;
  const Stage& stage_;
  std::unique_ptr<BlockTable<P>> table_;
  std::vector<Class> classes_;
  std::vector<Point> class_of_;  // by block
  std::size_t carriers_ = 1;
  std::size_t generators_seen_ = 0;
  std::size_t growths_ = 0;
  bool is_full_ = false;
};

}  // namespace

template <class P>
std::unique_ptr<Layer<P>> product_layer(Workspace<P>& workspace, std::size_t stage) {
  return std::make_unique<ProductLayer<P>>(workspace, stage);
}

template std::unique_ptr<Layer<std::uint8_t>> product_layer(Workspace<std::uint8_t>&, std::size_t);
template std::unique_ptr<Layer<std::uint16_t>> product_layer(Workspace<std::uint16_t>&, std::size_t);
template std::unique_ptr<Layer<std::uint32_t>> product_layer(Workspace<std::uint32_t>&, std::size_t);

}  // namespace permbench::layers
