// Proves the order of a transitive group of very high degree from three subgroups: A, which is listed,
// H = ⟨A, v⟩ and G = ⟨H, u⟩. Sims's Verify routine shows that A is the stabiliser in H of β = α^u, and H that
// of α in G. Only a few words are traced on every point. docs/proofs/levels.md has the proof.
#pragma once

#include "algos/base/random.hpp"
#include "algos/proof/two_movers/listed_group.hpp"
#include "algos/proof/two_movers/test_points.hpp"
#include "permbench/group.hpp"

namespace permbench::two_movers {

// The letters and their inverses have tables.
struct Claim {
  Letters generators;         // of A
  Letter lower_mover = 0;     // v
  Letter mover = 0;           // u
  Point point = 0;            // α
  std::vector<Point> probes;  // a guess at a base of A
};

// The most elements that a listed group may have.
std::size_t most_listed(std::size_t degree);

class Tower {
 public:
  Tower(const Tables& tables, Claim claim);

  // Whether the claim holds and ⟨H, u⟩ is transitive. Throws Unsuited where the tests would be too costly.
  bool prove();

  // The rest requires a proof, and is about ⟨H, u⟩.
  Order order() const;
  std::vector<Point> base() const;
  bool contains(const Permutation& element) const;
  std::vector<Letters> strong_generators() const;
  Letters random_element(Random& random) const;
  const cert::TwoMoversStep& witnesses() const { return witnesses_; }
  std::uint64_t tests() const { return tests_; }

 private:
  // A group ⟨lower group, mover⟩, and its orbit as the lower group's trees.
  struct Level {
    Letters lower;  // generators
    Letter mover;
    ByteForest suborbits;
    std::vector<Letters> representatives;  // by tree, a word from the base point to its root

    // t(δ).
    Letters transversal(Point point) const;
  };

  Level plant(const Letters& lower, Letter mover, Point base, std::size_t most_points) const;
  bool choose_base();
  std::vector<Point> test_points() const;
  bool list_lowest();
  std::optional<Letters> member_like(const Level& level, Letters word) const;
  bool passes(const Level& level, std::size_t from, const Letters& middle, std::size_t to,
              TestPoints* points);
  std::optional<std::vector<Letters>> stabilizer_of(const Level& level, std::size_t tree) const;
  std::vector<Point> orbit_leaders(const std::vector<Letters>& generators) const;
  bool verify(const Level& level, TestPoints points);

  const Tables& tables_;
  Claim claim_;
  Point next_point_;  // β
  std::optional<Level> upper_;
  std::optional<Level> lower_;
  std::vector<Point> base_;  // of A
  std::optional<ListedGroup> listed_;
  std::vector<Point> leaders_;           // a point from each orbit of A
  std::vector<Point> shortest_leaders_;  // by orbit of H, that of its shortest orbit of A
  cert::TwoMoversStep witnesses_;
  std::uint64_t tests_ = 0;
};

}  // namespace permbench::two_movers
