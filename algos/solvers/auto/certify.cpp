// No implementation pays for words while it solves. To save a group, `auto` solves it again on a tape.
#include "algos/solvers/auto/certify.hpp"

#include <fmt/format.h>

#include <new>

#include "algos/perm/domain.hpp"
#include "algos/record/certificate.hpp"
#include "algos/record/recording.hpp"
#include "algos/solvers/auto/routes.hpp"
#include "algos/solvers/group_state.hpp"

namespace permbench {
namespace {

cert::Step step_of_auto(std::span<const Permutation> inputs, const Order& order, const Options& options) {
  Engine engine(options);
  engine.recording = true;
  const Domain domain = Domain::support_of(inputs);
  std::vector<Permutation> renumbered;
  if (!domain.is_trivial()) {
    for (const Permutation& input : inputs) renumbered.push_back(*domain.to_numbers(input));
    inputs = renumbered;
  }
  const Proof proof = prove(domain.size(), inputs, engine);
  if (proof->order() != order) {
    throw CheckError(fmt::format("the chain is wrong: it has the order {}, and the order is proven to be {}",
                                 order.str(), proof->order().str()));
  }
  engine.budget.set_phase("recording the proof");
  return proof->step(inputs, engine);
}

}  // namespace

cert::Step ProvenSolution::step(std::span<const Permutation> generators, Engine& engine) const {
  const Group group(std::shared_ptr<const Solution>(this, [](const Solution*) {}),
                    std::make_shared<const Domain>(0, std::size_t{1} << 32), guarantee(),
                    {{generators.begin(), generators.end()}});
  return as_step(certify(group.generators(), group, engine.options));
}

ProofRecord record_proof(const Generators& generators, const Group& group, const Options& options) {
  const bool streamed = !generators.files.empty();
  const auto* recorder = dynamic_cast<const cert::RecordsItself*>(&GroupState::solution_of(group));
  const auto own_step = [recorder] { return recorder == nullptr ? std::nullopt : recorder->step(); };
  if (streamed || group.guarantee().certainty == Certainty::proven) {
    if (auto step = own_step()) return {streamed, group.base(), std::move(*step)};
  }
  try {
    Budget budget(options);
    const Generators loaded = streamed ? generators_in_memory(generators, budget) : Generators{};
    return {false, group.base(),
            step_of_auto((streamed ? loaded : generators).permutations, group.order(), options)};
  } catch (const MemoryLimitError&) {  // the group's own chain may need less
  } catch (const std::bad_alloc&) {    // the limit on the whole process came first
  }
  std::optional<cert::Step> step = own_step();
  ProofRecord proof{false, group.base(),
                    step ? std::move(*step) : as_step(certify(generators, group, options))};
  if (options.notice)
    options.notice("no proof fits in the memory limit; saving the chain alone, which is slow to check");
  return proof;
}

}  // namespace permbench
