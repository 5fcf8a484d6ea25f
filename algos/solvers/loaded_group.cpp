// Loading has seen that each level's generators fix the earlier base points, and reach as many points as the
// level claims. If they lie in the group, the claimed order is therefore at most the true one, and equals it
// only when the chain is complete.
#include "algos/solvers/loaded_group.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algos/record/certificate.hpp"
#include "algos/solvers/group_state.hpp"

namespace permbench {

void confirm_if_loaded(const Group& group, const Options& options) {
  if (group.guarantee().route != kLoadedRoute) return;
  Options again = options;
  // Whoever saved a Monte Carlo chain may have had no time for a proof.
  again.algo = group.guarantee().certainty == Certainty::loaded ? "auto" : "random";
  again.known_order.reset();
  again.phase = nullptr;
  const Group solved = solve(group.generators(), again);

  const auto refuse = [](std::string_view cause) {
    throw CheckError(fmt::format(
        "the loaded chain is false: {}; `permbench check` on its file names the first false claim", cause));
  };
  if (solved.order() != group.order()) {
    refuse(fmt::format("it has the order {}, and its generators make a group of order {}",
                       group.order().str(), solved.order().str()));
  }
  if (const auto& build_chain = GroupState::of(group).build_chain) build_chain(options);
  const std::vector<bool> members = solved.contains_each(group.strong_generators());
  if (std::find(members.begin(), members.end(), false) != members.end())
    refuse("a strong generator lies outside the group");
}

}  // namespace permbench
