// The fastest proven route for the group at hand.
#include <algorithm>
#include <mutex>
#include <new>

#include "algos/action/giants.hpp"
#include "algos/record/recording.hpp"
#include "algos/solvers/auto/routes.hpp"
#include "algos/solvers/auto/two_movers.hpp"

namespace permbench {

Engine::Engine(const Options& given) : options(given), random(given.seed) {
  if (given.progress) {
    options.progress = [this, &given](std::string_view line) {
      const std::lock_guard turn(reporting);
      given.progress(line);
    };
  }
  budget = Budget(options);
}

Guarantee ProvenSolution::guarantee() const {
  std::string route;
  for (const std::string_view name : routes_) route.append(route.empty() ? "" : "+").append(name);
  return Guarantee::proof(std::move(route));
}

void ProvenSolution::note_route(std::string_view route) {
  if (std::find(routes_.begin(), routes_.end(), route) == routes_.end()) routes_.push_back(route);
}

void ProvenSolution::note_routes(const ProvenSolution& part) {
  for (const std::string_view route : part.routes_) note_route(route);
}

std::vector<bool> members_by_image(
    const Solution& smaller, std::span<const Permutation> elements,
    const std::function<std::optional<Permutation>(const Permutation&)>& image_of) {
  std::vector<bool> answers(elements.size());
  std::vector<Permutation> images;
  for (std::size_t place = 0; place < elements.size(); ++place) {
    std::optional<Permutation> image = image_of(elements[place]);
    answers[place] = image.has_value();
    if (image) images.push_back(std::move(*image));
  }
  const std::vector<bool> found = smaller.contains_each(images);
  for (std::size_t place = 0, next = 0; place < answers.size(); ++place)
    answers[place] = answers[place] && found[next++];
  return answers;
}

Proof prove(std::size_t degree, std::span<const Permutation> generators, Engine& engine) {
  if (degree == 0) return giant(0, generators, "trivial");
  if (degree > 3) {  // smaller groups are short cycles, at less cost
    if (Proof proof = prove_cyclic(degree, generators)) return proof;
  }
  if (may_suit_two_movers(degree, generators, engine)) {
    if (Proof proof = prove_by_two_movers(degree, generators, engine)) return proof;
  }
  Partition orbits = orbits_of(degree, generators);
  if (orbits.classes() == 1) {
    if (are_short_cycles(generators)) return giant(degree, generators, "short-cycles");
    if (Proof proof = prove_as_wreath(degree, generators, engine)) return proof;
    return prove_by_chain(degree, generators, true, engine);
  }
  if (FactorNumbering numbering = number_factors(degree, generators); numbering.factors > 1) {
    return prove_by_factors(std::move(numbering), generators, engine);
  }
  if (Proof proof = prove_as_wreath(degree, generators, engine)) return proof;
  const std::vector<std::vector<Point>> members = orbits.members();
  if (Proof proof = prove_without_copies(degree, members, generators, engine)) return proof;
  if (Proof proof = prove_without_giants(degree, members, generators, engine)) return proof;
  return prove_by_chain(degree, generators, false, engine);
}

namespace {

// Questions use the engine's temporaries and keep transversals, so they take turns.
class AutoSolution final : public Solution, public cert::RecordsItself {
 public:
  AutoSolution(const Options& options, const std::function<Proof(Engine&)>& run)
      : engine_(options), proof_(run(engine_)) {
    counters_ = {engine_.tests, engine_.budget.steps(), engine_.longest_sift,
                 std::max(engine_.cells, engine_.budget.peak_cells())};
    engine_.budget.finish();
  }

  Order order() const override { return proof_->order(); }
  Guarantee guarantee() const override { return proof_->guarantee(); }
  Counters counters() const override { return counters_; }
  std::vector<Point> base() const override { return proof_->base(); }
  std::vector<Permutation> strong_generators() const override { return proof_->strong_generators(); }

  std::optional<cert::Step> step() const override {
    const auto* recorder = dynamic_cast<const cert::RecordsItself*>(proof_.get());
    return recorder == nullptr ? std::nullopt : recorder->step();
  }

  bool contains(const Permutation& element) const override {
    const std::lock_guard turn(mutex_);
    return proof_->contains(element);
  }
  std::vector<bool> contains_each(std::span<const Permutation> elements) const override {
    const std::lock_guard turn(mutex_);
    return proof_->contains_each(elements);
  }
  Permutation random_element(std::uint64_t seed) const override {
    const std::lock_guard turn(mutex_);
    return proof_->random_element(seed);
  }

 private:
  Engine engine_;
  Proof proof_;
  Counters counters_;
  mutable std::mutex mutex_;
};

// What a proof that ran out of time has shown, and what else may answer.
std::string advice_on_time(const Order& at_least) {
  constexpr std::size_t kMostDigits = 60;
  std::string bound = at_least.str();
  if (bound.size() > kMostDigits) bound = "10^" + std::to_string(bound.size() - 1);
  return ", or try --algo random, which needs no proof" +
         (at_least > 1 ? "; the order is at least " + bound : "");
}

// Where a Monte Carlo answer is allowed, half of the time is kept for it.
std::unique_ptr<Solution> build_proof(const Problem& problem) {
  Options options = problem.options;
  if (options.allow_monte_carlo && options.deadline)
    *options.deadline -= (*options.deadline - std::chrono::steady_clock::now()) / 2;
  return solve_on_engine(options, [&problem](Engine& engine) {
    try {
      return prove(problem.degree, problem.generators, engine);
    } catch (const TimeLimitError& error) {
      throw TimeLimitError(error.what() + advice_on_time(engine.at_least));
    }
  });
}

std::unique_ptr<Solution> build_auto(const Problem& problem) {
  constexpr std::size_t kDegreeThatRepaysWords = std::size_t{1} << 16;
  bool lacks_time = false;
  try {
    return build_proof(problem);
  } catch (const TimeLimitError&) {
    if (!problem.options.allow_monte_carlo) throw;
    lacks_time = true;
  } catch (const MemoryLimitError& error) {
    if (!problem.options.allow_monte_carlo) {
      throw MemoryLimitError(std::string(error.what()) +
                             " for a proof, and --allow-monte-carlo is not given");
    }
  } catch (const std::bad_alloc&) {  // a limit on the whole process, which sees more than the budget does
    if (!problem.options.allow_monte_carlo) throw;
  }
  const auto fall_back_on = [&](const std::string& name) {
    const std::string limit = lacks_time ? "half of the time limit" : "the memory limit";
    if (problem.options.notice) problem.options.notice("no proof fits in " + limit + "; running " + name);
    return find_solver(name).build(problem);
  };
  try {
    if (lacks_time && problem.degree <= kDegreeThatRepaysWords) return fall_back_on("random");
    if (Budget(problem.options).fits(find_solver("high-degree").least_memory(problem)))
      return fall_back_on("high-degree");
  } catch (const MemoryLimitError&) {  // its stabilisers need tables too
  } catch (const std::bad_alloc&) {    // or the process's limit came first
  }
  return fall_back_on("disk");
}

}  // namespace

std::unique_ptr<Solution> solve_on_engine(const Options& options, const std::function<Proof(Engine&)>& run) {
  return std::make_unique<AutoSolution>(options, run);
}

Solver auto_solver() {
  return {.name = "auto",
          .summary = "the fastest proven route for the group at hand",
          .source = "docs/engine.md",
          .certainty = Certainty::proven,
          .build = build_auto};
}

}  // namespace permbench
