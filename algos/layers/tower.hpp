// The layers of a group, from the top. The product of their orders is a lower bound on the group's order at
// all times, and is that order after close(). docs/proofs/layers.md has the proof.
#pragma once

#include "algos/layers/layer.hpp"
#include "algos/layers/schedule.hpp"

namespace permbench::layers {

template <class P>
class Tower {
 public:
  // The generators lie in the structure's group. All that is referred to outlives the tower.
  Tower(const Structure& structure, Schedule schedule, PermSpace<P>& space, std::vector<const P*> generators,
        std::string_view kernel, Random& random);
  Tower(const Tower&) = delete;
  Tower& operator=(const Tower&) = delete;

  // These three throw Unsuited.
  // Adds random elements until that many in a row bring nothing new.
  void fill(std::size_t patience);
  // Makes a generator of each of these elements that the tower does not hold. Returns whether there was one.
  bool include(std::span<const P* const> elements);
  // Adds the generators, and then each layer's relators.
  void close();

  Order order() const;
  // Whether every layer meets its bound, so that the order is exact already.
  bool is_full() const { return open_ == 0; }
  // After close(): whether an element that keeps the structure is a member. It is written over.
  bool sifts(P* element);
  // After close(): uniformly distributed.
  void random_element(P* out, Random& random);
  // After close(): an irredundant base among the group's own points, numbered as in the domain. Nothing where
  // the layers do not show one.
  std::optional<std::vector<Point>> base();

  // By stage, whether it is leaves in a full layer that the closure would have to pass. Empty if none is.
  std::vector<bool> needless_stages() const;
  // After close(), in a space with a tape: the witnesses of each layer.
  std::vector<cert::Layer> witnesses() const;

  const std::vector<const P*>& generators() const { return workspace_.generators; }
  std::uint64_t tests() const { return tests_; }

 private:
  bool strips(std::size_t index, std::size_t end, P* element);
  bool passes(std::size_t end, P* element);
  bool absorb(P* element, std::size_t first);
  void pass_full_layers();

  Workspace<P> workspace_;
  Schedule schedule_;
  std::vector<std::unique_ptr<Layer<P>>> layers_;
  std::size_t open_ = 0;  // the layers from this one on are full
  std::uint64_t tests_ = 0;
};

// A closed tower for the group of `generators`, or null where its layers do not suit it. On the way it raises
// `at_least` to a lower bound on the order.
template <class P>
std::unique_ptr<Tower<P>> build_tower(const Structure& structure, PermSpace<P>& space,
                                      const std::vector<const P*>& generators, std::string_view kernel,
                                      Random& random, Order& at_least);

}  // namespace permbench::layers
