// For Verify: proven generators of the stabiliser in H of a suborbit's root. verifier.hpp has the notation.
#pragma once

#include <optional>
#include <string_view>

#include "algos/action/orbit_list.hpp"
#include "algos/proof/normal_steps.hpp"
#include "algos/record/steps.hpp"

namespace permbench {

template <class P>
class RootStabilizers {
 public:
  using Scratch = typename PermSpace<P>::Scratch;
  struct Stabilizer {
    std::vector<const P*> generators;
    std::vector<Scratch> owned;
  };

  // `orbits` and `numbers`, which has an entry for each point, are work space that of() overwrites.
  RootStabilizers(StabilizerChain<P>& chain, std::string_view kernel, Random& random,
                  const NormalSteps<P>& steps, const SchreierForest<P>& suborbits, OrbitList<P>& orbits,
                  std::vector<Point>& numbers)
      : chain_(chain),
        space_(chain.space()),
        kernel_(kernel),
        random_(random),
        steps_(steps),
        suborbits_(suborbits),
        orbits_(orbits),
        numbers_(numbers),
        walk_(space_) {}

  // Turns to a level, whose H has these generators, which must outlast it. `blocks` is null if there are
  // none.
  void start(std::size_t index, const P* blocks, std::span<const P* const> generators);
  const Order& lower_order() const { return lower_order_; }

  // The point or block of H's base point β, if it is in Δ and its stabiliser can be read off the chain.
  std::optional<Point> next_root() const;
  Stabilizer of(std::size_t suborbit);

  // For those since start(), if the space has a tape.
  std::vector<cert::RootStabilizer> take_witnesses() { return std::move(witnesses_); }

 private:
  Stabilizer of_next_root();
  bool generate(const Stabilizer& stabilizer, Point root, const Order& order,
                const std::vector<std::vector<Point>>& restricted);
  Scratch random_stabilizer_element(Point root, bool uniform);
  std::vector<Point> on_faithful_points(const P* element);

  StabilizerChain<P>& chain_;
  PermSpace<P>& space_;
  std::string_view kernel_;
  Random& random_;
  const NormalSteps<P>& steps_;
  const SchreierForest<P>& suborbits_;
  OrbitList<P>& orbits_;
  std::vector<Point>& numbers_;
  Word<P> word_;
  Scratch walk_;                      // a random walk in H
  std::size_t usual_generators_ = 2;  // how many random elements a stabiliser has lately needed

  // Of the level in hand.
  std::size_t index_ = 0;
  const P* blocks_ = nullptr;
  Order lower_order_;
  std::span<const P* const> lower_generators_;
  std::vector<Point> faithful_points_;  // an H-invariant set that holds H's base; filled when first needed
  std::vector<cert::RootStabilizer> witnesses_;
};

}  // namespace permbench
