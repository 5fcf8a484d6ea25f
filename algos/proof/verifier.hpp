// Sims's Verify routine: proves that one level of a chain is complete, given that the levels below it are,
// with a test for each double coset in place of one for each Schreier generator. docs/proofs/levels.md has
// the proof.
//
// G is the level's group, α its base point, Δ its orbit, and H the group of the next level. The claim is that
// the stabiliser of α in G is H. After normal steps, read their group A for H, and blocks for points.
#pragma once

#include <string_view>

#include "algos/action/orbit_list.hpp"
#include "algos/proof/normal_steps.hpp"
#include "algos/proof/root_stabilizers.hpp"
#include "algos/proof/word_tests.hpp"
#include "algos/record/steps.hpp"

namespace permbench {

template <class P>
class Verifier {
 public:
  Verifier(StabilizerChain<P>& chain, std::string_view kernel, unsigned threads, Random& random);

  // Verifies a quotient: see WordTests::work_modulo.
  void work_modulo(std::function<bool(P*)> is_trivial) { words_.work_modulo(std::move(is_trivial)); }

  // Prepares the tests for a level, and returns an estimate of their cost in steps.
  std::uint64_t plan(std::size_t index);
  // Runs them, after it has replaced the level's tree. On failure, `witness` is an element of G that fixes α
  // and lies outside H.
  bool run(P* witness);

  // The witnesses of a level that has just passed, if the space has a tape.
  cert::VerifyLevel take_witnesses() { return std::move(witnesses_); }
  std::uint64_t tests() const { return words_.tests(); }

 private:
  using Scratch = typename PermSpace<P>::Scratch;
  using Outcome = typename NormalSteps<P>::Outcome;
  using Stabilizer = typename RootStabilizers<P>::Stabilizer;

  // An element u that takes α to a suborbit's root. H and the movers are transitive on Δ.
  struct Mover {
    Point root;
    Label<P> label;
    Stabilizer stabilizer;
    std::vector<Point> representatives;  // of the stabiliser's orbits on Δ
  };

  std::span<const Label<P>> labels_of(std::size_t index) const;
  std::span<const Point> orbit() const;
  void find_suborbits();
  void choose_movers();
  void choose_test_points();
  std::uint64_t planned_letters() const;

  void append_representative(Word<P>& word, Point root) const;
  void append_inverse_representative(Word<P>& word, Point root) const;
  const Mover* mover_to(Point root) const;
  bool test_conjugates(Point root, const Stabilizer& stabilizer);
  bool test_edges(const Mover& mover);
  void replant();
  bool test_all();
  void note_witnesses();

  StabilizerChain<P>& chain_;
  PermSpace<P>& space_;
  Random& random_;
  WordTests<P> words_;
  NormalSteps<P> steps_;
  OrbitList<P> orbits_;
  SchreierForest<P> suborbits_;  // the orbits of H on Δ; the first is {α}
  std::vector<Point> numbers_;   // a number for each point, for whoever needs one
  RootStabilizers<P> stabilizers_;
  Word<P> word_;

  // Of the level in hand.
  std::size_t index_ = 0;
  Outcome outcome_{};
  const P* blocks_ = nullptr;
  std::vector<const P*> lower_generators_;
  std::vector<Mover> movers_;
  std::vector<P> test_points_;  // empty for all
  std::size_t planned_tests_ = 0;
  cert::VerifyLevel witnesses_;
};

}  // namespace permbench
