// A saved proof as a group that answers questions.
#include <algorithm>

#include "algos/perm/domain.hpp"
#include "algos/record/certificate.hpp"
#include "algos/record/restored_chain.hpp"
#include "algos/solvers/auto/certify.hpp"
#include "algos/solvers/auto/chain_answers.hpp"

namespace permbench {
namespace {

template <class P>
class SavedChainSolution final : public ChainAnswers<P> {
 public:
  SavedChainSolution(std::size_t degree, std::span<const Permutation> generators, const cert::Step& step,
                     Engine& engine)
      : ChainAnswers<P>(degree, engine) {
    restore_chain(chain_, generators, step, engine.random);
    this->conclude(chain_.order());
  }

  std::vector<Point> base() const override {
    std::vector<Point> points;
    for (std::size_t index = 0; index < chain_.length(); ++index) {
      if (chain_.level(index).tree.size() > 1) points.push_back(chain_.level(index).base);
    }
    return points;
  }

  std::vector<Permutation> strong_generators() const override {
    std::vector<Permutation> generators = chain_.strong_generators();
    std::erase(generators, Permutation());
    return generators;
  }

 private:
  using ChainAnswers<P>::chain_;
};

}  // namespace

// A factor or a copy is taken from the file only if it is the one that would be found now.
Proof restore_or_prove(std::size_t degree, std::span<const Permutation> generators, Engine& engine,
                       const cert::Step* saved) {
  if (saved == nullptr || degree == 0) return prove(degree, generators, engine);
  if (holds_chain(*saved)) {
    return with_point_type(degree, [&]<class P>(P) -> Proof {
      return std::make_unique<SavedChainSolution<P>>(degree, generators, *saved, engine);
    });
  }
  Proof proof;
  if (std::holds_alternative<cert::FactorsStep>(saved->theorem)) {
    proof = prove_by_factors(number_factors(degree, generators), generators, engine, saved);
  } else if (std::holds_alternative<cert::CopiesStep>(saved->theorem)) {
    proof = prove_without_copies(degree, orbits_of(degree, generators).members(), generators, engine, saved);
  }
  return proof ? std::move(proof) : prove(degree, generators, engine);
}

Group restore_proof(const ChainRecord& record, const Options& options) {
  const Generators& generators = record.generators;
  const bool every_point = record.proof->numbers_every_point;
  const cert::Step* root = &record.proof->root;
  if (every_point && !holds_chain(*root)) root = nullptr;  // the routes take only points that move
  auto domain = std::make_shared<const Domain>(every_point && root != nullptr
                                                   ? Domain(generators.first_point, generators.degree)
                                                   : Domain::support_of(generators.permutations));
  std::vector<Permutation> inputs;
  for (const Permutation& generator : generators.permutations) {
    std::optional<Permutation> renumbered = domain->to_numbers(generator);
    if (!renumbered) throw InputError("an input generator moves a point outside the saved degree");
    inputs.push_back(std::move(*renumbered));
  }
  Options fixed = options;
  fixed.seed = Options().seed;
  std::shared_ptr<const Solution> solution = solve_on_engine(
      fixed, [&](Engine& engine) { return restore_or_prove(domain->size(), inputs, engine, root); });
  if (solution->order() != record.order) throw InputError("the order is not the one that its proof gives");
  return {std::move(solution), std::move(domain), guarantee_on_loading(record.guarantee), generators};
}

}  // namespace permbench
