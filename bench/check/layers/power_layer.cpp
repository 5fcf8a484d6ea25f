// A layer whose content is a direct power. The table's elements move children only in the first class of
// blocks. The images of that class must be disjoint, and a carrier conjugates the table to each of them.
//
// Modulo the later layers, the generators permute those conjugates if the Schreier generators of the first
// class's stabiliser normalise the table's group. If the first commutes with the others, all commute.
#include <algorithm>

#include "bench/check/layers/layer.hpp"

namespace permbench::check {
namespace {

class PowerLayer final : public Layer {
 public:
  PowerLayer(Tower& tower, const Stage& stage, const cert::Power& claim)
      : tower_(tower),
        stage_(stage),
        charge_(tower.group.run.budget, 0),
        elements_(tower.values[claim.generators()]),
        is_giant_(std::holds_alternative<cert::GiantTable>(claim.table)) {
    find_classes(claim.blocks);
    for (const Point* element : elements_) {
      for (std::size_t block = 0; block < stage.blocks(); ++block) {
        require(class_of_[block] == 0 || stage.is_trivial_on(block, block + 1, element),
                "a table's element moves children outside the first class");
      }
    }
    table_ = std::visit([&](const auto& table) { return table_of(tower, stage, table); }, claim.table);
  }

  Order order() const override { return pow(table_->order(), static_cast<unsigned>(classes_.size())); }
  bool is_full() const override {
    return is_giant_ && stage_.is<cert::GiantChildren>() && classes_.size() == stage_.blocks();
  }

  bool holds(Images& element, bool) override {
    for (std::size_t index = 0; index < classes_.size(); ++index) {
      const Point block = classes_[index].blocks.front();
      if (stage_.is_trivial_on(block, block + 1, element.data())) continue;
      if (index > 0) element = tower_.conjugate(element.data(), with_carrier(index).inverse.data());
      table_->divide(element);
      if (index > 0) element = tower_.conjugate(element.data(), with_carrier(index).carrier.data());
    }
    return stage_.is_trivial(element.data());
  }

  void test_relators() {
    table_->test_relators();
    for (std::size_t index = 1; index < classes_.size() && !tower_.open.empty(); ++index) {
      for (const Point* element : elements_) {
        const Images moved = tower_.conjugate(element, with_carrier(index).carrier.data());
        for (const Point* other : elements_)
          tower_.sift(tower_.commutator(other, moved.data()), "the commutator of two classes");
      }
    }
    for (std::size_t index = 0; index < classes_.size(); ++index) {
      for (const Point* generator : tower_.generators) test_schreier_generator(index, generator);
    }
  }

 private:
  static constexpr Point kNoClass = ~Point{0};

  struct Class {
    std::vector<Point> blocks;  // the images of the first class's under the carrier
    std::size_t parent = 0;     // its carrier is the parent's times the generator
    const Point* generator = nullptr;
    Images carrier;
    Images inverse;
  };

  void find_classes(const std::vector<Point>& first) {
    class_of_.assign(stage_.blocks(), kNoClass);
    require(!first.empty() && first.front() == 0, "the first class does not start with the first block");
    for (const Point block : first) {
      require(block < stage_.blocks(), "a class has a block that its stage has not");
      class_of_[block] = 0;
    }
    classes_.push_back({first});
    for (std::size_t next = 0; next < classes_.size(); ++next) {
      for (const Point* generator : tower_.generators) {
        std::vector<Point> images;
        for (const Point block : classes_[next].blocks)
          images.push_back(stage_.block_image(block, generator));
        const Point target = class_of_[images.front()];
        for (const Point block : images)
          require(class_of_[block] == target, "a generator splits a class of blocks");
        tower_.group.run.budget.spend(images.size());
        if (target != kNoClass) continue;
        for (const Point block : images) class_of_[block] = static_cast<Point>(classes_.size());
        classes_.push_back({std::move(images), next, generator});
      }
    }
  }

  // Carriers are made as they are first needed, in the order of the classes.
  const Class& with_carrier(std::size_t index) {
    for (; carriers_ <= index; ++carriers_) {
      charge_.add(2 * tower_.group.degree * sizeof(Point));
      Class& next = classes_[carriers_];
      next.carrier =
          carriers_ == 0 ? Permutation().images(0, tower_.group.degree) : classes_[next.parent].carrier;
      if (carriers_ > 0) tower_.multiply(next.carrier, next.generator);
      next.inverse = tower_.inverse_of(next.carrier.data());
    }
    return classes_[index];
  }

  void test_schreier_generator(std::size_t index, const Point* generator) {
    const Point target = class_of_[stage_.block_image(classes_[index].blocks.front(), generator)];
    if (classes_[target].parent == index && classes_[target].generator == generator) return;
    Images schreier = with_carrier(index).carrier;
    tower_.multiply(schreier, generator);
    tower_.multiply(schreier, with_carrier(target).inverse.data());
    for (const Point* element : elements_) {
      Images conjugate = tower_.conjugate(element, schreier.data());
      table_->divide(conjugate);
      require(stage_.is_trivial(conjugate.data()),
              "a table's group is not normalised by the stabiliser of its class");
      tower_.sift(std::move(conjugate), "the conjugate of a table's element");
    }
  }

  Tower& tower_;
  const Stage& stage_;
  Charge charge_;
  Perms elements_;  // that generate the table's group
  bool is_giant_;
  std::unique_ptr<Table> table_;
  std::vector<Class> classes_;
  std::vector<Point> class_of_;  // by block
  std::size_t carriers_ = 0;
};

}  // namespace

std::unique_ptr<Layer> proven_layer(Tower& tower, std::vector<const Stage*> stages,
                                    const cert::Power& content) {
  require(stages.size() == 1, "a layer with a table does not have one stage");
  auto layer = std::make_unique<PowerLayer>(tower, *stages.front(), content);
  if (!tower.open.empty() || !layer->is_full()) layer->test_relators();
  return layer;
}

}  // namespace permbench::check
