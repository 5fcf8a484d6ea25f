// A layer holds elements that are trivial on all earlier layers. The group that they induce on its own stages
// is its content.
#pragma once

#include <deque>
#include <memory>

#include "bench/check/layers/stages.hpp"
#include "bench/check/values.hpp"

namespace permbench::check {

class Layer {
 public:
  virtual ~Layer() = default;

  virtual Order order() const = 0;
  // Whether no element that is trivial on the earlier layers can induce more than the content.
  virtual bool is_full() const = 0;
  // Whether such an element induces a member of the content. If `divide`, it is then multiplied by the
  // layer's elements until it is trivial on this layer too.
  virtual bool holds(Images& element, bool divide) = 0;
};

// What the proof of one layer works with.
struct Tower {
  const Subject& group;  // on the domain
  Values& values;
  Perms generators;
  // The layers after this one, which are proven, up to the last that is not full.
  std::deque<std::unique_ptr<Layer>> open;

  // Refutes unless an element that is trivial on the layers before `open` lies in the group of the rest.
  // `what` names it.
  void sift(Images element, std::string_view what) const;

  Images copy_of(const Point* element) const { return {element, element + group.degree}; }
  Images inverse_of(const Point* element) const;
  void multiply(Images& element, const Point* factor, std::uint64_t exponent = 1) const;
  Images conjugate(const Point* element, const Point* by) const;  // by⁻¹ element by
  Images commutator(const Point* a, const Point* b) const;        // a⁻¹ b⁻¹ a b
};

// These refute unless the group that the layer's elements generate with the later layers is normalised by the
// tower's generators, and has the product of their orders as its order.
std::unique_ptr<Layer> proven_layer(Tower& tower, std::vector<const Stage*> stages,
                                    const cert::Rows& content);
std::unique_ptr<Layer> proven_layer(Tower& tower, std::vector<const Stage*> stages,
                                    const cert::Power& content);

// The group that some elements induce on the children of a stage's first block.
class Table {
 public:
  virtual ~Table() = default;

  virtual Order order() const = 0;
  // Multiplies an element that keeps the block by the table's elements, to make it trivial there if they can.
  virtual void divide(Images& element) = 0;
  // Refutes unless the elements make a group of that order modulo the later layers.
  virtual void test_relators() = 0;
};
std::unique_ptr<Table> table_of(Tower& tower, const Stage& stage, const cert::GiantTable& claim);
std::unique_ptr<Table> table_of(Tower& tower, const Stage& stage, const cert::VerifyStep& claim);

}  // namespace permbench::check
