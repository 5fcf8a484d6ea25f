// A record of version 1 as a Group: a stabiliser chain for each factor, with Schreier trees over the saved
// generators.
#include <algorithm>

#include "algos/chain/dense_solution.hpp"
#include "algos/record/certificate.hpp"
#include "algos/record/factor_map.hpp"
#include "algos/record/restored_chain.hpp"

namespace permbench {
namespace {

// Questions keep the transversal elements that they multiply out, in this much for all the factors together.
constexpr std::uint64_t kRestoredTransversalBytes = std::uint64_t{32} << 20;

template <class P>
std::unique_ptr<Solution> restore_factor(const FactorRecord& factor, const Options& options,
                                         std::uint64_t transversal_bytes, std::uint64_t& memory_left) {
  Options limits = options;
  limits.memory = std::max<std::uint64_t>(memory_left, 1);
  auto solution =
      std::make_unique<DenseSolution<P, StabilizerChain<P>>>(Problem{factor.points.size(), {}, {}, limits});
  StabilizerChain<P>& chain = solution->table();
  PermSpace<P>& space = solution->space();
  for (const LevelRecord& level : factor.levels) chain.add_level(level.base);

  Random random(1);
  std::vector<Label<P>> from_here_down;
  for (std::size_t index = chain.length(); index-- > 0;) {
    for (const StrongGeneratorRecord& generator : factor.levels[index].generators) {
      const P* images = space.load(generator.permutation);
      for (std::size_t earlier = 0; earlier < index; ++earlier) {
        const Point base = factor.levels[earlier].base;
        if (images[base] != base) throw InputError("a strong generator moves an earlier base point");
      }
      from_here_down.push_back({images, space.inverse_of(images)});
      chain.level(index).generators.push_back(from_here_down.back());
    }
    regrow_level<P>(chain, index, factor.levels[index].orbit.size(), from_here_down, random);
    if (chain.level(index).tree.size() != factor.levels[index].orbit.size())
      throw InputError("a basic orbit is not that of its strong generators");
  }
  chain.keep_transversals(transversal_bytes);
  memory_left -= std::min<std::uint64_t>(memory_left, space.budget().peak_cells() * sizeof(P));
  solution->finish({}, 0, 0);
  return solution;
}

// It works on the user's labels.
class RestoredSolution final : public Solution {
 public:
  RestoredSolution(const ChainRecord& record, const Options& options)
      : map_(record.factors), guarantee_(guarantee_on_loading(record.guarantee)) {
    Budget budget(options);
    std::uint64_t memory_left = budget.memory_limit();
    const std::uint64_t room = std::min(kRestoredTransversalBytes, memory_left / 8);
    for (const FactorRecord& factor : record.factors) {
      budget.poll();
      domains_.emplace_back(factor.points);
      factors_.push_back(with_point_type(factor.points.size(), [&]<class P>(P) {
        return restore_factor<P>(factor, options, room / record.factors.size(), memory_left);
      }));
      order_ *= factors_.back()->order();
    }
    if (order_ != record.order) throw InputError("the order is not the product of the orbits' lengths");
    std::vector<std::size_t> next_level(record.factors.size());
    for (const std::size_t index : record.base_factors) {
      const LevelRecord& level = record.factors[index].levels[next_level[index]++];
      if (level.orbit.size() > 1) base_.push_back(domains_[index].label(level.base));
    }
  }

  Order order() const override { return order_; }
  std::vector<Point> base() const override { return base_; }
  Guarantee guarantee() const override { return guarantee_; }

  bool contains(const Permutation& element) const override {
    const auto parts = map_.split(element);
    return parts && std::all_of(parts->begin(), parts->end(), [&](const auto& part) {
             return factors_[part.first]->contains(part.second);
           });
  }

  std::vector<Permutation> strong_generators() const override {
    std::vector<Permutation> generators;
    for (std::size_t index = 0; index < factors_.size(); ++index) {
      for (const Permutation& generator : factors_[index]->strong_generators()) {
        if (!generator.is_identity()) generators.push_back(domains_[index].to_labels(generator));
      }
    }
    return generators;
  }

  Permutation random_element(std::uint64_t seed) const override {
    Random random(seed);
    std::vector<Permutation::Move> moves;
    for (std::size_t index = 0; index < factors_.size(); ++index) {
      const Permutation part = domains_[index].to_labels(factors_[index]->random_element(random.next()));
      for (std::size_t i = 0; i < part.entries(); ++i) moves.push_back(part.entry(i));
    }
    return Permutation::from_moves(Permutation::Unchecked{}, std::move(moves));
  }

 private:
  FactorMap map_;
  Guarantee guarantee_;
  Order order_ = 1;
  std::vector<Point> base_;
  std::vector<Domain> domains_;
  std::vector<std::unique_ptr<Solution>> factors_;
};

}  // namespace

Guarantee guarantee_on_loading(Guarantee saved) {
  if (saved.certainty == Certainty::proven) {
    saved = {Certainty::loaded, 1,
             "the file is true: it was loaded and not checked; `permbench check` proves or refutes it"};
  }
  saved.route = kLoadedRoute;
  return saved;
}

Group restore_group(const ChainRecord& record, const Options& options) {
  const auto every_label = std::make_shared<const Domain>(0, std::size_t{1} << 32);
  const auto solution = std::make_shared<const RestoredSolution>(record, options);
  return {solution, every_label, solution->guarantee(), record.generators};
}

}  // namespace permbench
