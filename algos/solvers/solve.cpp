// The way into every solver: renumbers the points, enforces the limits and judges a known order.
#include <fmt/format.h>

#include <algorithm>
#include <new>

#include "algos/base/budget.hpp"
#include "algos/perm/domain.hpp"
#include "algos/solvers/group_state.hpp"
#include "permbench/solver.hpp"

namespace permbench {
namespace {

std::uint64_t least_memory(const Solver& solver, const Problem& problem) {
  return solver.least_memory ? solver.least_memory(problem) : 0;
}

// Names the first other implementation, in the registry's order, that the problem may fit.
std::string advice(const Solver& refused, const Problem& problem, std::uint64_t limit) {
  for (const Solver& other : solvers()) {
    if (other.name != refused.name && problem.degree <= other.max_degree &&
        least_memory(other, problem) <= limit && (refused.name != "auto" || other.streams_files)) {
      return "try --algo " + other.name;
    }
  }
  return "raise --memory";
}

std::unique_ptr<Solution> build_within_limits(const Solver& solver, const Problem& problem) {
  Budget budget(problem.options);
  budget.poll();
  if (problem.degree > solver.max_degree) {
    throw LimitError(fmt::format("{} takes at most {} moved points, and this group has {}; {}", solver.name,
                                 format_count(solver.max_degree), format_count(problem.degree),
                                 advice(solver, problem, budget.memory_limit())));
  }
  if (const std::uint64_t needed = least_memory(solver, problem); !budget.fits(needed)) {
    throw MemoryLimitError(fmt::format("{} needs about {} for {} points, above the limit of {}; {}",
                                       solver.name, format_bytes(needed), format_count(problem.degree),
                                       format_bytes(budget.memory_limit()),
                                       advice(solver, problem, budget.memory_limit())));
  }
  try {
    return solver.build(problem);
  } catch (const MemoryLimitError& error) {
    throw MemoryLimitError(
        fmt::format("{} {}; {}", solver.name, error.what(), advice(solver, problem, budget.memory_limit())));
  } catch (const std::bad_alloc&) {
    throw MemoryLimitError(fmt::format("{} needs more than the memory limit of {} for {} points; {}",
                                       solver.name, format_bytes(budget.memory_limit()),
                                       format_count(problem.degree),
                                       advice(solver, problem, budget.memory_limit())));
  }
}

// With what the allocator adds to each list. A permutation with gaps lists its points beside their images.
std::uint64_t bytes_held(std::span<const Permutation> permutations) {
  constexpr std::uint64_t kOverhead = sizeof(Permutation) + 32;
  std::uint64_t bytes = 0;
  for (const Permutation& permutation : permutations) {
    const std::size_t entries = permutation.entries();
    const bool has_gaps =
        entries > 0 && permutation.entry(entries - 1).point - permutation.entry(0).point >= entries;
    bytes += kOverhead + (has_gaps ? 2 : 1) * entries * sizeof(Point);
  }
  return bytes;
}

// The generators count against the limit, unless they are small. A solver keeps an eighth of it in any case,
// since a caller may hold far more than it lets a solver that streams have.
std::unique_ptr<Solution> build_beside(std::uint64_t input_bytes, const Solver& solver,
                                       const Problem& problem) {
  constexpr std::uint64_t kSmallInput = std::uint64_t{1} << 19;
  const std::uint64_t limit = problem.options.memory;
  if (limit == 0 || input_bytes <= kSmallInput) return build_within_limits(solver, problem);
  const std::uint64_t kept = std::min(limit, std::max(limit / 8, kSmallInput));
  Options options = problem.options;
  options.memory = limit - std::min(input_bytes, limit - kept);
  options.block = options.block > limit ? options.block : std::min(options.block, options.memory);
  try {
    return build_within_limits(solver, {problem.degree, problem.generators, problem.files, options});
  } catch (const MemoryLimitError& error) {
    throw MemoryLimitError(fmt::format("{} (--memory is {}, and the generators take {})", error.what(),
                                       format_bytes(limit), format_bytes(input_bytes)));
  }
}

Guarantee judged_against(const Order& known, const Solution& solution) {
  Guarantee guarantee = solution.guarantee();
  const bool proven = guarantee.certainty == Certainty::proven;
  if (const Order found = solution.order(); found != known) {
    const char* relation = proven ? "is" : found > known ? "is at least" : "stalled at";
    throw CheckError(
        fmt::format("the order {} {}, but --known-order is {}", relation, found.str(), known.str()));
  }
  if (proven) return guarantee;
  guarantee.certainty = Certainty::assumed_order;
  return guarantee;
}

// The group has no generators yet: a copy of them is made only once the solver has freed its workspace.
Group solve_bare(const Generators& generators, const Options& options, const Solver& solver) {
  if (!(options.error > 0 && options.error < 1)) throw InputError("the error bound must lie between 0 and 1");
  const bool streamed = !generators.files.empty();
  if (streamed && (!solver.streams_files || !generators.permutations.empty())) {
    throw InputError(fmt::format("{} needs its generators in memory, not in files", solver.name));
  }
  auto domain = std::make_shared<const Domain>(streamed ? Domain(generators.first_point, generators.degree)
                                                        : Domain::support_of(generators.permutations));
  Problem problem{domain->size(), generators.permutations, generators.files, options};
  std::vector<Permutation> renumbered;
  if (!domain->is_trivial()) {
    renumbered.reserve(generators.permutations.size());
    for (const auto& generator : generators.permutations)
      renumbered.push_back(*domain->to_numbers(generator));
    problem.generators = renumbered;
  }
  std::unique_ptr<Solution> solution =
      build_beside(bytes_held(generators.permutations) + bytes_held(renumbered), solver, problem);
  Guarantee guarantee =
      options.known_order ? judged_against(*options.known_order, *solution) : solution->guarantee();
  return {std::move(solution), std::move(domain), std::move(guarantee), {}};
}

}  // namespace

Group solve(const Generators& generators, const Options& options) {
  return solve(generators, options, find_solver(options.algo));
}

Group solve(Generators&& generators, const Options& options) {
  return solve(std::move(generators), options, find_solver(options.algo));
}

Group solve(const Generators& generators, const Options& options, const Solver& solver) {
  Group group = solve_bare(generators, options, solver);
  GroupState::of(group).generators = generators;
  return group;
}

Group solve(Generators&& generators, const Options& options, const Solver& solver) {
  Group group = solve_bare(generators, options, solver);
  GroupState::of(group).generators = std::move(generators);
  return group;
}

}  // namespace permbench
