#include "algos/solvers/auto/two_movers.hpp"

#include "algos/proof/two_movers/claim_search.hpp"
#include "algos/record/recording.hpp"

namespace permbench {
namespace {

class TwoMoversSolution final : public ProvenSolution, public cert::RecordsItself {
 public:
  TwoMoversSolution(std::size_t degree, std::span<const Permutation> generators, Engine& engine)
      : tables_(degree, generators.size(), engine.budget, engine.options.threads),
        tower_(tables_, two_movers::find_claim(tables_, generators, engine.random)) {}

  bool prove(std::span<const Permutation> generators, Engine& engine) {
    const bool holds = tower_.prove() && std::ranges::all_of(generators, [this](const Permutation& input) {
                         return tower_.contains(input);
                       });
    engine.tests += tower_.tests();
    if (!holds) return false;
    conclude(tower_.order());
    note_route(cert::TwoMoversStep::kName);
    return true;
  }

  std::optional<cert::Step> step() const override {
    return cert::Step{tower_.witnesses(), tables_.lines(), {}};
  }
  cert::Step step(std::span<const Permutation>, Engine&) const override { return *step(); }

  std::vector<Point> base() const override { return tower_.base(); }
  bool contains(const Permutation& element) const override { return tower_.contains(element); }

  std::vector<Permutation> strong_generators() const override {
    std::vector<Permutation> generators;
    for (const Letters& word : tower_.strong_generators()) generators.push_back(tables_.to_permutation(word));
    return generators;
  }

  Permutation random_element(std::uint64_t seed) const override {
    Random random(seed);
    return tables_.to_permutation(tower_.random_element(random));
  }

 private:
  two_movers::Tables tables_;
  two_movers::Tower tower_;
};

// Giants, and linear groups with long orbits of a torus, have no short suborbit. A long cycle gives them away
// before any table is made.
bool shows_long_cycle(std::size_t degree, std::span<const Permutation> generators, Random& random) {
  constexpr std::size_t kLongCycle = 1000;
  std::vector<const Permutation*> word;
  for (std::size_t trial = 0; trial < 4; ++trial) {
    for (std::size_t letters = 0; letters < 15; ++letters)
      word.push_back(&generators[random.below(generators.size())]);
    const auto first = static_cast<Point>(random.below(degree));
    Point point = first;
    std::size_t length = 0;
    do {
      for (const Permutation* letter : word) point = (*letter)[point];
    } while (point != first && ++length < kLongCycle);
    if (point != first) return true;
  }
  return false;
}

}  // namespace

bool may_suit_two_movers(std::size_t degree, std::span<const Permutation> generators, Engine& engine) {
  constexpr std::size_t kMostInputs = 8;
  constexpr std::uint64_t kPermutationsOfAChain = 200;
  if (degree < (1 << 16) || generators.size() > kMostInputs) return false;
  if (degree < (1 << 22) && engine.budget.fits(kPermutationsOfAChain * degree * sizeof(Point))) return false;
  return !shows_long_cycle(degree, generators, engine.random);
}

// A claim fails when the search has missed a generator, which a second one is unlikely to do.
Proof prove_by_two_movers(std::size_t degree, std::span<const Permutation> generators, Engine& engine) {
  constexpr std::size_t kAttempts = 2;
  Proof proof;
  try {
    for (std::size_t attempt = 0; attempt < kAttempts && !proof; ++attempt) {
      auto solution = std::make_unique<TwoMoversSolution>(degree, generators, engine);
      if (solution->prove(generators, engine)) proof = std::move(solution);
    }
  } catch (const two_movers::Unsuited&) {
  } catch (const MemoryLimitError&) {  // a giant, for one, needs less
  }
  engine.budget.set_phase("working");
  return proof;
}

}  // namespace permbench
