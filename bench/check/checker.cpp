#include "bench/check/checker.hpp"

#include <algorithm>

#include "bench/check/renumbering.hpp"

namespace permbench {
namespace check {
namespace {

// Refutes with `reason` unless each of `some`, identities apart, is among `all`.
void check_among(const Generators& some, const Generators& all, std::string_view reason) {
  std::vector<const Permutation*> present;
  for (const Permutation& permutation : all.permutations) present.push_back(&permutation);
  const auto comes_before = [](const Permutation* a, const Permutation* b) { return SomeOrder()(*a, *b); };
  std::sort(present.begin(), present.end(), comes_before);
  for (std::size_t index = 0; index < some.permutations.size(); ++index) {
    const Permutation& wanted = some.permutations[index];
    if (!wanted.is_identity() && !std::binary_search(present.begin(), present.end(), &wanted, comes_before))
      refute("generator {} {}", index + 1, reason);
  }
}

Order order_by_proof(Generators& generators, const ProofRecord& proof, Run& run) {
  std::vector<Permutation>& inputs = generators.permutations;
  std::uint64_t degree = generators.degree;
  if (proof.numbers_every_point) {
    renumber_range(inputs, generators.first_point, degree, run.budget);
  } else {
    degree = renumber_moved_points(inputs, run.budget).size();
  }
  require(degree <= ~Point{0}, "a proof is about fewer than 2^32 points");
  Charge charge(run.budget, 0);
  for (const Permutation& input : inputs) charge.add(input.entries() * sizeof(Point));
  return order_by_step({degree, inputs, run}, proof.root);
}

Order order_by_record(ChainRecord& record, Run& run) {
  run.budget.poll();
  return record.proof ? order_by_proof(record.generators, *record.proof, run)
                      : order_by_schreier(record, run);
}

}  // namespace

Order order_by_step(const Subject& group, const cert::Step& step) {
  group.run.budget.spend(group.degree + 1);
  return std::visit([&](const auto& theorem) { return order_by(group, step, theorem); }, step.theorem);
}

}  // namespace check

std::vector<std::string_view> theorems_in(const ChainRecord& record) {
  if (!record.proof) return {cert::FactorsStep::kName, cert::SchreierStep::kName};
  std::vector<std::string_view> names;
  std::vector<const cert::Step*> steps{&record.proof->root};
  for (std::size_t next = 0; next < steps.size(); ++next) {
    const std::string_view name =
        std::visit([](const auto& theorem) { return theorem.kName; }, steps[next]->theorem);
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
    for (const cert::Step& part : steps[next]->parts) steps.push_back(&part);
  }
  return names;
}

void check_inputs(const ChainRecord& record, const Generators& group) {
  check::check_among(group, record.generators, "of the group is not among the chain's inputs");
  check::check_among(record.generators, group, "of the chain's inputs is not among the group's");
}

Order proven_order(ChainRecord record, const Options& options) {
  check::Run run{Budget(options), options.threads};
  return check::order_by_record(record, run);
}

std::uint64_t check_chain(ChainRecord record, const Options& options) {
  check::Run run{Budget(options), options.threads};
  const Order order = check::order_by_record(record, run);
  if (order != record.order)
    check::refute("the saved order is {}, but the proof gives {}", record.order.str(), order.str());
  return run.sifted;
}

}  // namespace permbench
