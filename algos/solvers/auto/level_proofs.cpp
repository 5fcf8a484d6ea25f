#include "algos/solvers/auto/level_proofs.hpp"

#include "algos/base/parallel.hpp"
#include "algos/proof/reducer.hpp"
#include "algos/proof/solvable.hpp"
#include "algos/proof/verifier.hpp"

namespace permbench {
namespace {

// The name of the method that proved a level, or nothing if it found a witness.
using LevelRoute = std::optional<std::string_view>;

// The first of the levels that go to the Reducer. At worst a level costs it a few products for each point of
// the orbit and level below, where Verify needs stabilisers, at some dozens for each pair of levels below.
template <class P>
std::optional<std::size_t> first_reduced_level(const StabilizerChain<P>& chain) {
  constexpr std::size_t kLeastLevels = 16;
  constexpr std::uint64_t kMostBytes = 128 << 20;
  std::optional<std::size_t> first;
  std::uint64_t bytes = 0;
  std::uint64_t reducing = 0;
  std::uint64_t verifying = 0;
  for (std::size_t index = chain.length(), below = 1; index-- > 0; ++below) {
    const std::size_t orbit = chain.level(index).tree.size();
    bytes += Reducer<P>::bytes_for(orbit, chain.space().degree());
    if (bytes > kMostBytes) break;
    reducing += orbit * below;
    verifying += 8 * below * below;
    if (below < kLeastLevels || reducing > verifying || orbit > 32 * below) continue;
    if (chain.space().budget().fits(2 * bytes)) first = index;
  }
  return first;
}

// The polycyclic method may spend a part of what the tests would. A guess can be wrong, so it does not rule
// the method out where the tests would be very costly.
template <class P>
bool is_cheaply_polycyclic(StabilizerChain<P>& chain, std::size_t index, std::uint64_t cost, Random& random) {
  const std::uint64_t least_cost = 2000 * std::uint64_t{chain.space().degree()};
  const auto& generators = chain.level(index).generators;
  // Only Verify leaves witnesses, so for a certificate it may take some seconds.
  if (chain.space().tape() != nullptr && cost < std::uint64_t{1} << 33) return false;
  if (cost <= least_cost) return false;
  if (cost <= 16 * least_cost && !seems_solvable<P>(chain.space(), generators, random)) return false;
  return solvable_order<P>(chain.space(), generators, cost / 3, random) == chain.order(index);
}

template <class P>
LevelRoute verify_level(StabilizerChain<P>& chain, std::size_t index, Verifier<P>& verifier, P* witness,
                        Random& random) {
  if (is_cheaply_polycyclic(chain, index, verifier.plan(index), random)) return "polycyclic";
  return verifier.run(witness) ? LevelRoute("verify") : std::nullopt;
}

// Returns the number of levels that are then left to prove.
template <class P>
std::size_t add_witness(StabilizerChain<P>& chain, std::size_t index, P* witness, Random& random) {
  const std::size_t last = chain.sift(witness, index + 1);
  chain.add_siftee(witness, index + 1, last, random);
  return last + 1;
}

template <class P>
std::string_view prove_in_turn(StabilizerChain<P>& chain, std::optional<std::size_t> first_reduced,
                               Engine& engine, cert::VerifyStep* step) {
  const auto witness = chain.space().scratch();
  Reducer<P> reducer(chain);
  Verifier<P> verifier(chain, engine.options.kernel, engine.options.threads, engine.random);
  LevelRoute route = "verify";
  std::vector<cert::VerifyLevel> witnesses;
  for (std::size_t left = chain.length(); left > 0;) {
    const std::size_t index = left - 1;
    if (first_reduced && index >= *first_reduced) {
      route = reducer.run(index, witness) ? LevelRoute("schreier") : std::nullopt;
    } else {
      route = verify_level<P>(chain, index, verifier, witness, engine.random);
    }
    if (step != nullptr) {
      witnesses.resize(chain.length());
      witnesses[index] = route == "verify" ? verifier.take_witnesses() : cert::VerifyLevel{};
    }
    left = route ? index : add_witness<P>(chain, index, witness, engine.random);
  }
  const auto is_witnessed = [](const cert::VerifyLevel& level) { return !level.generators.empty(); };
  if (step != nullptr && std::all_of(witnesses.begin(), witnesses.end(), is_witnessed))
    step->levels = std::move(witnesses);
  engine.tests += reducer.tests() + verifier.tests();
  return *route;
}

// The verification of one level on a copy of the chain, with its own memory, counters and random numbers.
template <class P>
struct LevelTask {
  Budget budget;
  Random random;
  LevelRoute route;
  std::vector<P> witness;
  std::uint64_t tests = 0;

  void run(const StabilizerChain<P>& whole, std::size_t index, const Options& options) {
    PermSpace<P> space(whole.space().degree(), whole.space().kernels(), budget);
    StabilizerChain<P> chain = whole.fork(space, index);
    space.hold(chain.length() * space.degree() * sizeof(std::uint16_t), chain.length() * space.degree());
    Verifier<P> verifier(chain, options.kernel, options.threads, random);
    const auto found = space.scratch();
    route = verify_level<P>(chain, 0, verifier, found, random);
    if (!route) witness.assign(&found[0], &found[0] + space.degree());
    tests = verifier.tests();
  }
};

// Each task leaves room for the other workers. Returns false, and leaves the tasks fresh, if one did not fit.
template <class P>
bool run_together(std::vector<LevelTask<P>>& tasks, const StabilizerChain<P>& chain, unsigned workers,
                  std::uint64_t task_bytes, const Options& options) {
  std::vector<LevelTask<P>> started = tasks;
  try {
    in_parallel(tasks.size(), workers, [&](std::size_t index, unsigned) {
      started[index].budget.hold((workers - 1) * task_bytes, 0);
      started[index].run(chain, index, options);
    });
  } catch (const MemoryLimitError&) {
    return false;
  }
  tasks = std::move(started);
  return true;
}

// Each level's verification assumes the lower levels complete, so it counts only once they have passed. One
// thread goes upwards and stops at a failure; several start with the first level, which costs most. The
// counters leave out the levels above a failure, and so do not depend on the number of threads.
template <class P>
std::string_view prove_side_by_side(StabilizerChain<P>& chain, Engine& engine) {
  constexpr std::uint64_t kPermutationsPerTask = 256;
  const std::uint64_t task_bytes = kPermutationsPerTask * bytes_per_permutation(chain.space().degree());
  unsigned workers = std::min<std::size_t>(engine.options.threads, chain.length());
  while (workers > 1 && !engine.budget.fits(workers * task_bytes)) --workers;

  for (std::size_t index = 0; index < chain.length(); ++index) {
    const auto& level = chain.level(index);
    if (const std::size_t shortcuts = shortcuts_repaid(chain, index); shortcuts > 0)
      chain.replant(index, level.generators, engine.random, level.tree.size(), shortcuts);
  }

  std::string_view route = "verify";
  for (std::size_t left = chain.length(); left > 0;) {
    const Budget before = engine.budget;
    std::vector<LevelTask<P>> tasks;
    while (tasks.size() < left) tasks.push_back({before, Random(engine.random.next())});
    if (workers > 1 && !run_together(tasks, chain, workers, task_bytes, engine.options)) workers = 1;
    for (; left > 0; --left) {
      LevelTask<P>& task = tasks[left - 1];
      if (workers <= 1) task.run(chain, left - 1, engine.options);
      engine.budget.spend(task.budget.steps() - before.steps());
      engine.cells = std::max(engine.cells, task.budget.peak_cells());
      engine.tests += task.tests;
      if (!task.route) break;
      route = *task.route;
    }
    if (left == 0) break;
    const auto witness = chain.space().scratch();
    chain.space().copy(witness, tasks[left - 1].witness.data());
    left = add_witness<P>(chain, left - 1, witness, engine.random);
  }
  return route;
}

}  // namespace

template <class P>
std::string_view prove_levels(StabilizerChain<P>& chain, Engine& engine, cert::VerifyStep* step) {
  constexpr std::size_t kDegreeThatRepaysCopies = 1 << 14;
  constexpr std::size_t kMostWitnessedLevels = 96;
  const std::optional<std::size_t> first_reduced = first_reduced_level(chain);
  if (chain.space().tape() != nullptr)
    return prove_in_turn(chain, chain.length() > kMostWitnessedLevels ? first_reduced : std::nullopt, engine,
                         step);
  if (!first_reduced && chain.space().degree() >= kDegreeThatRepaysCopies)
    return prove_side_by_side(chain, engine);
  return prove_in_turn(chain, first_reduced, engine, nullptr);
}

template std::string_view prove_levels(StabilizerChain<std::uint8_t>&, Engine&, cert::VerifyStep*);
template std::string_view prove_levels(StabilizerChain<std::uint16_t>&, Engine&, cert::VerifyStep*);
template std::string_view prove_levels(StabilizerChain<std::uint32_t>&, Engine&, cert::VerifyStep*);

}  // namespace permbench
