// From a prover's tape to the step that it proved.
#pragma once

#include <optional>
#include <span>

#include "algos/perm/tape.hpp"
#include "algos/record/steps.hpp"

namespace permbench::cert {

// The lines of the tape that `letters` depend on, as a program. The letters are rewritten to match.
Program extract_program(const Tape& tape, std::span<Letter* const> letters);

// The theorem's elements are names on the tape.
Step finish_step(Step::Theorem theorem, const Tape& tape);

// The levels' generators are names on the tape.
LowerBound finish_bound(std::vector<BoundLevel> levels, const Tape& tape);

// The elements that some labels, or other things with a member `perm`, hold now.
template <class Labels>
Elements elements_of(const Labels& labels, const Tape& tape) {
  Elements elements;
  for (const auto& label : labels) elements.push_back({tape.name(label.perm)});
  return elements;
}

// The same for every `stride`-th of some arrays.
template <class P>
Elements names_of(std::span<const P* const> arrays, const Tape& tape, std::size_t stride = 1) {
  Elements elements;
  for (std::size_t i = 0; i < arrays.size(); i += stride) elements.push_back({tape.name(arrays[i])});
  return elements;
}

// A Solution that also derives from this is saved with the step that it gives, on the points and in the
// generators of its Problem, where that is a proof already or `auto` has no room to find a better one.
class RecordsItself {
 public:
  virtual ~RecordsItself() = default;
  virtual std::optional<Step> step() const = 0;
};

}  // namespace permbench::cert
