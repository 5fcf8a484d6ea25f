#include "algos/questions/subgroup.hpp"

#include <mutex>

#include "algos/chain/sweep.hpp"
#include "algos/solvers/group_state.hpp"
#include "permbench/solver.hpp"

namespace permbench::inspection {
namespace {

class DeferredSolution final : public Solution {
 public:
  DeferredSolution(Order order, Guarantee guarantee, const Options& options)
      : order_(std::move(order)), guarantee_(std::move(guarantee)) {
    options_.seed = options.seed;
    options_.memory = options.memory;
    options_.kernel = options.kernel;
  }

  // The Group that holds this solution holds them too.
  void set_generators(const Generators& generators) { generators_ = &generators; }

  const Group& solved(const Options& limits) const {
    const std::scoped_lock lock(mutex_);
    if (!solved_) {
      Group group = solve(*generators_, Context(limits, "subgroup").options);
      require_order(group.order(), order_);
      solved_ = std::move(group);
    }
    return *solved_;
  }

  Order order() const override { return order_; }
  Guarantee guarantee() const override { return guarantee_; }
  bool contains(const Permutation& element) const override { return solved(options_).contains(element); }
  std::vector<bool> contains_each(std::span<const Permutation> elements) const override {
    return solved(options_).contains_each(elements);
  }
  std::vector<Point> base() const override { return solved(options_).base(); }
  std::vector<Permutation> strong_generators() const override { return solved(options_).strong_generators(); }
  Permutation random_element(std::uint64_t seed) const override {
    return solved(options_).random_element(seed);
  }

 private:
  Order order_;
  Guarantee guarantee_;
  Options options_;  // with no deadline, and nothing that points to the caller's data
  const Generators* generators_ = nullptr;
  mutable std::mutex mutex_;
  mutable std::optional<Group> solved_;
};

}  // namespace

Permutation DisjointProduct::value() const {
  if (factors_.size() == 1) return factors_.front();
  std::vector<Permutation::Move> moves;
  for (const Permutation& factor : factors_) {
    for (std::size_t i = 0; i < factor.entries(); ++i) moves.push_back(factor.entry(i));
  }
  return Permutation::from_moves(Permutation::Unchecked{}, std::move(moves));
}

std::shared_ptr<const Domain> all_labels() { return std::make_shared<const Domain>(0, std::size_t{1} << 32); }

Group group_of(Subgroup subgroup, Guarantee guarantee, const Options& options) {
  const auto solution = std::make_shared<DeferredSolution>(std::move(subgroup.order), guarantee, options);
  Group group(solution, all_labels(), std::move(guarantee), std::move(subgroup.generators));
  solution->set_generators(group.generators());
  GroupState::of(group).build_chain = [solution](const Options& limits) { solution->solved(limits); };
  return group;
}

// How the parent's order was proven says nothing of the subgroup's.
Group subgroup_of(const Group& parent, Subgroup subgroup, const Options& options) {
  Guarantee guarantee = parent.guarantee();
  guarantee.route.clear();
  return group_of(std::move(subgroup), std::move(guarantee), options);
}

void build_chain(const Group& group, const Options& options) {
  if (const auto& build = GroupState::of(group).build_chain) build(options);
}

}  // namespace permbench::inspection
