// A proof by layers. Let N_i be the group of the elements that are trivial on the first i layers; the last is
// trivial. N_(i-1) induces at least layer i's content, so the product of the contents is a lower bound.
//
// Let L be the last layer that is not full. Then N_L has no more than the product of the later contents. From
// layer L up, each layer shows that its elements and the later ones generate a group of the product of their
// orders, which the tower's generators normalise. The generators and the inputs sift, so the first is the
// group.
#include <algorithm>

#include "bench/check/layers/layer.hpp"

namespace permbench::check {
namespace {

// A stage is determined if it has one child in a block, or letters that tell its children apart.
class EmptyLayer final : public Layer {
 public:
  explicit EmptyLayer(std::vector<const Stage*> stages) : stages_(std::move(stages)) {
    std::erase_if(stages_, [](const Stage* stage) {
      return stage->children == 1 || stage->is<cert::LetterChildren>();
    });
  }

  Order order() const override { return 1; }
  bool is_full() const override { return stages_.empty(); }
  bool holds(Images& element, bool) override {
    return std::all_of(stages_.begin(), stages_.end(),
                       [&](const Stage* stage) { return stage->is_trivial(element.data()); });
  }

 private:
  std::vector<const Stage*> stages_;  // those that are not determined
};

std::unique_ptr<Layer> proven_layer(Tower&, std::vector<const Stage*> stages, const cert::NoContent&) {
  return std::make_unique<EmptyLayer>(std::move(stages));
}

// The elements from which all of a layer's others are made, with conjugators.
cert::Elements own_elements(const cert::NoContent&) { return {}; }
cert::Elements own_elements(const cert::Rows& content) {
  cert::Elements seeds;
  for (const cert::Row& row : content.rows) {
    if (row.is_seed()) seeds.push_back(row.element);
  }
  return seeds;
}
cert::Elements own_elements(const cert::Power& content) { return content.generators(); }

void check_placement(const Domain& domain, const cert::LayersStep& claim, Values& values, Budget& budget) {
  cert::Elements elements;
  for (const Letter letter : letters_in(claim.layers)) elements.push_back({letter});
  require(values.are_made_from(elements, claim.generators),
          "a layer's element is not made from the tower's generators");
  std::vector<const Stage*> earlier;
  for (const cert::Layer& layer : claim.layers) {
    for (const Point* element :
         values[std::visit([](const auto& each) { return own_elements(each); }, layer.content)]) {
      for (const Stage* stage : earlier)
        require(stage->is_trivial(element), "a layer's element moves an earlier layer");
      budget.spend(domain.degree);
    }
    for (const std::size_t index : layer.stages) earlier.push_back(&domain.stages[index]);
  }
}

}  // namespace

void Tower::sift(Images element, std::string_view what) const {
  ++group.run.sifted;
  for (const std::unique_ptr<Layer>& layer : open) {
    if (!layer->holds(element, layer != open.back()))
      refute("{} does not sift, so the layers are incomplete", what);
  }
}

Images Tower::inverse_of(const Point* element) const {
  Images inverse(group.degree);
  for (Point x = 0; x < group.degree; ++x) inverse[element[x]] = x;
  group.run.budget.spend(group.degree);
  return inverse;
}

void Tower::multiply(Images& element, const Point* factor, std::uint64_t exponent) const {
  if (constexpr std::uint64_t kFewest = 4; exponent > kFewest) {
    Images square = copy_of(factor);
    multiply(square, factor);
    multiply(element, square.data(), exponent / 2);
    exponent %= 2;
  }
  for (; exponent > 0; --exponent) {
    gather(element.data(), element, factor);
    group.run.budget.spend(group.degree);
  }
}

Images Tower::conjugate(const Point* element, const Point* by) const {
  Images result(group.degree);
  for (std::size_t x = 0; x < result.size(); ++x) result[by[x]] = by[element[x]];
  group.run.budget.spend(2 * group.degree);
  return result;
}

Images Tower::commutator(const Point* a, const Point* b) const {
  Images result(group.degree);
  for (std::size_t x = 0; x < result.size(); ++x) result[a[b[x]]] = b[a[x]];
  group.run.budget.spend(3 * group.degree);
  return result;
}

Order order_by(const Subject& subject, const cert::Step& step, const cert::LayersStep& claim) {
  Charge charge(subject.run.budget, 0);
  const Domain domain = checked_domain(subject, claim, step.parts, charge);
  check_schedule(subject, domain, claim);
  const Subject group{domain.degree, domain.generators, subject.run};
  Values values(group, step.lines, letters_in(claim), Values::with_inputs);
  check_placement(domain, claim, values, group.run.budget);

  Tower tower{group, values, values[claim.generators]};
  Order order = 1;
  for (std::size_t left = claim.layers.size(); left > 0; --left) {
    group.run.budget.set_phase(fmt::format("checking layer {} of {}", left, claim.layers.size()));
    std::vector<const Stage*> stages;
    for (const std::size_t index : claim.layers[left - 1].stages) stages.push_back(&domain.stages[index]);
    std::unique_ptr<Layer> layer =
        std::visit([&](const auto& content) { return proven_layer(tower, stages, content); },
                   claim.layers[left - 1].content);
    order *= layer->order();
    if (!tower.open.empty() || !layer->is_full()) tower.open.push_front(std::move(layer));
  }
  for (const Point* generator : tower.generators)
    tower.sift(tower.copy_of(generator), "a generator of the tower");
  for (const Permutation& input : domain.generators)
    tower.sift(input.images(0, domain.degree), "an input generator");
  return order;
}

}  // namespace permbench::check
