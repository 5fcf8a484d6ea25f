#pragma once

#include <bit>

#include "algos/perm/product_replacement.hpp"

namespace permbench {

// Cheap random elements of the group that some inputs generate, for methods whose answer does not depend
// on their quality. A few slots stand for any number of inputs: they start as random subproducts, and a new
// subproduct joins them for each element, so that no proper subgroup can trap them.
template <class P>
class InputElements {
 public:
  // `inputs` is not empty, and outlives this object.
  InputElements(PermSpace<P>& space, std::span<const Permutation> inputs, Random& random)
      : space_(space), inputs_(inputs), random_(random), subproduct_(space), products_(first_slots()) {
    products_.stir(3 * std::bit_width(space.degree()));
  }

  // Valid until the next call.
  const P* next() {
    if (inputs_.size() > kSlots) {
      form_subproduct(subproduct_, false);
      products_.mix_in(subproduct_);
      return products_.next(3);
    }
    return products_.next();
  }

 private:
  static constexpr std::size_t kSlots = 4;

  ProductReplacement<P> first_slots() {
    std::vector<typename PermSpace<P>::Scratch> slots;
    std::vector<const P*> pointers;
    for (std::size_t i = 0; i < std::min(inputs_.size(), kSlots); ++i) {
      P* slot = slots.emplace_back(space_);
      inputs_.size() > kSlots ? form_subproduct(slot, i == 0) : space_.load(slot, inputs_[i]);
      pointers.push_back(slot);
    }
    return {space_, pointers, kSlots, random_};
  }

  // Touches only the input's support. Without the promise, a store of one byte could change the input.
  static void multiply_from_the_left(P* __restrict out, const Permutation& input, P* __restrict changed) {
    const std::size_t entries = input.entries();
    for (std::size_t i = 0; i < entries; ++i) changed[i] = out[input.entry(i).image];
    for (std::size_t i = 0; i < entries; ++i) out[input.entry(i).point] = changed[i];
  }

  void form_subproduct(P* out, bool of_all) {
    space_.copy(out, space_.identity());
    const auto changed = space_.scratch();
    for (const Permutation& input : inputs_) {
      if (!of_all && random_.coin()) continue;
      multiply_from_the_left(out, input, changed);
      space_.budget().spend(input.entries());
      if (Tape* tape = space_.tape())
        tape->set(out, tape->product(tape->name_of_generator(input), tape->name(out)));
    }
  }

  PermSpace<P>& space_;
  std::span<const Permutation> inputs_;
  Random& random_;
  typename PermSpace<P>::Scratch subproduct_;
  ProductReplacement<P> products_;
};

}  // namespace permbench
