// The routes by which `auto` proves an order. docs/engine.md leads to the theorem behind each.
#pragma once

#include <mutex>

#include "algos/action/factors.hpp"
#include "algos/action/partition.hpp"
#include "algos/base/budget.hpp"
#include "algos/base/random.hpp"
#include "algos/record/steps.hpp"
#include "permbench/solver.hpp"

namespace permbench {

// What the parts of one run share. It outlives them.
struct Engine {
  explicit Engine(const Options& given);

  std::mutex reporting;  // threads take turns to report progress
  Options options;
  Budget budget;
  Random random;
  std::uint64_t cells = 0;  // the peak of work that had a budget of its own
  std::uint64_t tests = 0;
  std::uint64_t longest_sift = 0;
  Order at_least = 1;      // the largest order that a section of the group has been shown to reach
  bool recording = false;  // whether the proofs will be asked for their steps
};

// A Solution that is proven, and knows its order from the start.
class ProvenSolution : public Solution {
 public:
  Order order() const final { return order_; }
  Guarantee guarantee() const final;
  // The names of the routes taken, the outermost first.
  const std::vector<std::string_view>& routes() const { return routes_; }
  // The proof as data, for one that was found from these generators while the engine was recording. A route
  // with no theorem of its own gives its chain, whose Schreier generators a checker must then sift.
  virtual cert::Step step(std::span<const Permutation> generators, Engine& engine) const;

 protected:
  void conclude(Order order) { order_ = std::move(order); }
  void note_route(std::string_view route);
  void note_routes(const ProvenSolution& part);

 private:
  Order order_;
  std::vector<std::string_view> routes_;
};

using Proof = std::unique_ptr<ProvenSolution>;

// For a group whose members are the elements that have an image, and have it in `smaller`.
std::vector<bool> members_by_image(
    const Solution& smaller, std::span<const Permutation> elements,
    const std::function<std::optional<Permutation>(const Permutation&)>& image_of);

// The solution of a run that has an engine of its own.
std::unique_ptr<Solution> solve_on_engine(const Options& options, const std::function<Proof(Engine&)>& run);

// In all of these, some generator moves each point below `degree`.

// Takes the first route that applies.
Proof prove(std::size_t degree, std::span<const Permutation> generators, Engine& engine);

// The same, unless `saved` is a step about the group that holds chains: those are then taken on trust.
Proof restore_or_prove(std::size_t degree, std::span<const Permutation> generators, Engine& engine,
                       const cert::Step* saved);

// Null unless the generators are one permutation, repeats and identities aside.
Proof prove_cyclic(std::size_t degree, std::span<const Permutation> generators);

// The direct product of factors on disjoint supports.
Proof prove_by_factors(FactorNumbering numbering, std::span<const Permutation> generators, Engine& engine,
                       const cert::Step* saved = nullptr);

// Solves one orbit of each equivalence class. Null when no two orbits are found to be equivalent.
Proof prove_without_copies(std::size_t degree, const std::vector<std::vector<Point>>& orbits,
                           std::span<const Permutation> generators, Engine& engine,
                           const cert::Step* saved = nullptr);

// Splits off the alternating groups of orbits. Null when none is shown to lie in the group.
Proof prove_without_giants(std::size_t degree, const std::vector<std::vector<Point>>& orbits,
                           std::span<const Permutation> generators, Engine& engine);

// Null unless sparse generators show a wreath product.
Proof prove_as_wreath(std::size_t degree, std::span<const Permutation> generators, Engine& engine);

// For a group with a long base. Null when layers do not suit it.
Proof prove_by_layers(std::size_t degree, std::span<const Permutation> generators, Engine& engine);

// For generators that are known to make a giant; `route` says how.
Proof giant(std::size_t degree, std::span<const Permutation> generators, std::string_view route);

// A random chain, with a proof that it is complete. A giant is recognised on the way.
Proof prove_by_chain(std::size_t degree, std::span<const Permutation> generators, bool transitive,
                     Engine& engine);

}  // namespace permbench
