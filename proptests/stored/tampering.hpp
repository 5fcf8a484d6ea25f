// Changes to proofs of version 2, and the one thing that must hold after any: the checker refuses, or the
// order that it proves is the true one.
#pragma once

#include <map>
#include <string>

#include "algos/base/random.hpp"
#include "algos/record/record.hpp"

namespace permbench {

// The order is left at 1, since a careful forger states whatever the proof gives.
ChainRecord with_step(std::vector<Permutation> generators, std::size_t degree, cert::Step step);

// Fails the test unless the checker refuses the step about a family or a list of cycles for that reason.
void expect_refusal(const std::string& group, cert::Step step, const char* reason);

// The members of a proof, at any depth, fall into kinds by their step's theorem and their place in it.
std::vector<std::string> kinds_of_witness(const cert::Step& root);
// Changes one number or list of that kind.
void tamper_with_witness(cert::Step& root, const std::string& kind, Random& random);
// Changes, adds or drops an input generator.
void tamper_with_inputs(Generators& generators, Random& random);

// Counts the checker's verdicts, and fails the test on a false order.
class Verdicts {
 public:
  // `replay` says how to make the case again.
  void judge(const ChainRecord& record, const std::string& replay);
  // The same for a change to one in `rarity` of the kinds of witness, each by itself.
  void judge_changes(const ChainRecord& record, std::uint64_t rarity, Random& random,
                     const std::string& replay);

  std::size_t accepted() const { return accepted_; }
  // Fails the test unless each of these is part of some refusal's reason.
  void expect_reasons(const std::vector<std::string>& parts) const;

 private:
  std::size_t accepted_ = 0;
  std::map<std::string, std::size_t> refusals_;
};

}  // namespace permbench
