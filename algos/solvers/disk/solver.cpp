// Random Schreier–Sims with its permutations and Schreier trees in files (Cooperman and Robinson, §2.2 and
// §4.2).
#include "permbench/solver.hpp"

#include <fmt/format.h>

#include <mutex>

#include "algos/chain/monte_carlo.hpp"
#include "algos/perm/product_replacement.hpp"
#include "algos/solvers/disk/stored_chain.hpp"
#include "algos/solvers/high_degree/solver.hpp"
#include "algos/solvers/high_degree/table.hpp"

namespace permbench {
namespace {

// The problem's generators, but for identities.
std::vector<StoredPerm> store_generators(PermStore& store, const Problem& problem) {
  std::vector<StoredPerm> generators;
  for (const Permutation& generator : problem.generators) {
    if (!generator.is_identity()) generators.push_back(store.put(generator));
  }
  for (const std::filesystem::path& file : problem.files) {
    const StoredPerm generator = store.put(file);
    if (RunningProduct(store, generator).first_moved_point()) generators.push_back(generator);
  }
  return generators;
}

// Random elements come first, since their siftees make shallow trees where the input's may not.
void fill_stored_chain(StoredChain& chain, PermStore& store, const Problem& problem) {
  constexpr std::size_t kPatience = 4;
  Budget& budget = store.disk().budget();
  budget.set_phase("copying the generators");
  const std::vector<StoredPerm> generators = store_generators(store, problem);
  if (generators.empty()) return;

  budget.set_phase("mixing random elements");
  Random random(problem.options.seed);
  const std::size_t slots = generators.size() + 4;
  store.disk().reserve(generators.size() + slots + 4);
  Replacement elements(
      [&store](StoredPerm& left, const StoredPerm& right) { left = stored_product(store, left, right); },
      generators.front(), slots, [&](std::size_t i) { return generators[i % generators.size()]; }, random);
  elements.stir(8 * slots);
  const auto absorb = [&](const StoredPerm& element) {
    budget.set_phase(fmt::format("sifting element {}", chain.sifts() + 1));
    return chain.absorb(element, random);
  };
  fill_and_test(
      problem.options.error,
      [&] { sift_until_quiet(kPatience, [&](std::size_t) { return absorb(elements.next(4)); }); },
      [&] { return absorb(chain.trial_element(generators, random)); });
}

class DiskSolution : public Solution {
 public:
  explicit DiskSolution(const Problem& problem)
      : store_(problem.degree, problem.options),
        chain_(store_),
        guarantee_(tested_guarantee(problem.options.error, "whole-permutations")) {
    fill_stored_chain(chain_, store_, problem);
    DiskMeter& meter = store_.disk().meter();
    counters_ = {.products = chain_.sifts(),
                 .steps = meter.budget().steps(),
                 .longest_sift = chain_.longest_sift(),
                 .cells = meter.budget().peak_cells(),
                 .bytes_read = meter.traffic().bytes_read,
                 .bytes_written = meter.traffic().bytes_written};
    meter.finish();
  }

  Order order() const override { return chain_.order(); }
  std::vector<Point> base() const override { return chain_.base(); }
  Guarantee guarantee() const override { return guarantee_; }
  Counters counters() const override { return counters_; }

  bool contains(const Permutation& element) const override {
    const std::scoped_lock lock(workspace_mutex_);
    return chain_.contains(store_.put(element));
  }
  std::vector<Permutation> strong_generators() const override {
    const std::scoped_lock lock(workspace_mutex_);
    return chain_.strong_generators();
  }
  Permutation random_element(std::uint64_t seed) const override {
    const std::scoped_lock lock(workspace_mutex_);
    Random random(seed);
    return chain_.random_element(random);
  }

 private:
  // Questions leave the chain as it is, but share the store's buffers and scratch space.
  mutable std::mutex workspace_mutex_;
  mutable PermStore store_;
  mutable StoredChain chain_;
  Guarantee guarantee_;
  Counters counters_;
};

// Words cost far less than whole products. Their random accesses take a few seconds at any degree, in which a
// short permutation of one block is multiplied often enough.
std::unique_ptr<Solution> build_on_disk(const Problem& problem) {
  constexpr std::uint64_t kLongDegree = std::uint64_t{1} << 17;
  const Options& options = problem.options;
  const std::uint64_t memory = Budget(options).memory_limit();
  const BlockPlan plan(problem.degree, memory, options.block);
  if (problem.degree >= (plan.single_block() ? kLongDegree : kLeastDirectDegree) &&
      plan.block() >= kPagePoints && memory >= high_degree::kLeastWorkspaceBytes) {
    try {
      return solve_by_streamed_words(problem, memory, problem.degree >= kLongDegree);
    } catch (const MemoryLimitError&) {
      if (options.notice)
        options.notice("words do not fit in the memory limit; multiplying whole permutations");
    }
  }
  return std::make_unique<DiskSolution>(problem);
}

}  // namespace

Solver disk_solver() {
  return {.name = "disk",
          .summary = "random Schreier-Sims with permutations and trees in files, streamed within --memory",
          .source = "Cooperman-Robinson §4",
          .certainty = Certainty::monte_carlo,
          .build = build_on_disk,
          .least_memory = [](const Problem&) { return kLeastDiskMemory; },
          .streams_files = true};
}

}  // namespace permbench
