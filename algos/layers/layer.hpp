// A layer holds elements that are trivial on all earlier layers, and knows the group that they induce on its
// own stages: its *content*.
#pragma once

#include "algos/layers/structure.hpp"
#include "algos/perm/conjugation.hpp"
#include "algos/perm/product_replacement.hpp"
#include "algos/perm/words.hpp"
#include "algos/record/steps.hpp"

namespace permbench::layers {

// Thrown when a layer cannot take the shape of its part of the group. Nothing has then been proven.
struct Unsuited {};

// What the layers of one tower share. Every element in them is made from `generators`.
template <class P>
class Workspace {
 public:
  Workspace(const Structure& of, PermSpace<P>& in, std::vector<const P*> given, std::string_view kernels,
            Random& source)
      : structure(of),
        space(in),
        generators(std::move(given)),
        kernel(kernels),
        random(source),
        products_(space, generators, std::clamp(generators.size(), kLeastSlots, kSlots), random) {
    for (std::size_t i = kSlots; i < generators.size(); ++i) mix_in(generators[i]);
    products_.stir(2 * std::bit_width(space.degree()) + 2 * std::min(generators.size(), kSlots));
  }

  void add_generator(const P* generator) {
    generators.push_back(generator);
    mix_in(generator);
  }

  // Valid until the next call.
  const P* random_element() {
    if (generators.size() > kSlots) products_.mix_in(generators[random.below(generators.size())]);
    return products_.next();
  }

  const Structure& structure;
  PermSpace<P>& space;
  std::vector<const P*> generators;
  std::string_view kernel;
  Random& random;

 private:
  static constexpr std::size_t kLeastSlots = 5;
  static constexpr std::size_t kSlots = 12;

  void mix_in(const P* generator) {
    products_.mix_in(generator);
    products_.stir(2);
  }

  ProductReplacement<P> products_;
};

// The layers after some layer, as that one sees them.
template <class P>
struct Below {
  // Whether any is short of its bound. If none is, they hold every element that reaches them.
  std::function<bool()> is_open;
  // Makes them hold an element that is trivial on this layer. It is written over.
  std::function<void(P*)> absorb;
};

// The points [first, first + count) of the domain.
struct Range {
  Point first;
  std::size_t count;
};

// An element that fixes a point of `range` passes one test of a layer; one that passes all is trivial there.
struct Pin {
  std::size_t stage;
  Range range;
  Point point;  // of the range: the one to take if the stage's nodes are points
};

template <class P>
class Layer {
 public:
  virtual ~Layer() = default;

  virtual Order order() const = 0;
  // Whether the content meets its bound.
  virtual bool is_full() const = 0;
  // Whether it is R on every block of every stage, so that the layer refuses nothing that keeps the
  // structure.
  virtual bool is_whole() const { return is_full(); }

  // These take an element that keeps the structure and is trivial on the earlier layers.
  // Multiplies it by the layer's elements. Returns whether that made it trivial on this layer.
  virtual bool strip(P* element) = 0;
  // The same answer, where the result is not needed.
  virtual bool reaches(P* element) { return strip(element); }
  // For a member of the group that strip() refused. Afterwards it may still be refused. Throws Unsuited.
  virtual void grow(const P* element) = 0;

  // Makes the content normal, and gives its relators to the layers below. Throws Unsuited.
  virtual void close(const Below<P>& below) = 0;

  // After close(), in a space with a tape: the elements from which a checker can make the layer again.
  virtual cert::Layer::Content witnesses() const = 0;

  // Multiplies by an element whose image in the content is uniformly distributed.
  virtual void multiply_at_random(P* element, Random& random) = 0;
  // Pins of which each is independent of those before it. As far as it can, it puts one in each of the
  // `wanted` ranges, which are listed by the first point of their orbit and end with the shortest.
  using Wanted = std::unordered_map<Point, std::vector<Range>>;
  virtual std::vector<Pin> pins(const Wanted& wanted) = 0;
};

// For affine stages of one prime, on which that many independent equations are known to hold; and for one
// stage of another kind.
template <class P>
std::unique_ptr<Layer<P>> vector_layer(Workspace<P>& workspace, std::span<const std::size_t> stages,
                                       std::size_t equations);
template <class P>
std::unique_ptr<Layer<P>> product_layer(Workspace<P>& workspace, std::size_t stage);

}  // namespace permbench::layers
