// What the copies of a Group share besides its solution.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <utility>

#include "permbench/group.hpp"

namespace permbench {

namespace inspection {
struct Pieces;
}

struct GroupState {
  explicit GroupState(Generators given) : generators(std::move(given)) {}

  static GroupState& of(const Group& group) { return *group.state_; }
  static const Solution& solution_of(const Group& group) { return *group.solution_; }

  Generators generators;
  // Set for a subgroup whose chain is built only when it is needed. It builds the chain within these limits.
  std::function<void(const Options&)> build_chain;

  // What the first question about the group finds out for the later ones.
  std::mutex pieces_mutex;
  std::shared_ptr<const inspection::Pieces> pieces;
};

}  // namespace permbench
