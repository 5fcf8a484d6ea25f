// A proof has a base of its own, which need not be the one that the group was saved with. Order and
// membership do not depend on the base, so the chain on the saved one is made only for a question that takes
// it apart.
#include "generators/formats/binary/chain_loading.hpp"

#include <mutex>

#include "algos/questions/subgroup.hpp"
#include "algos/record/certificate.hpp"
#include "algos/solvers/auto/certify.hpp"
#include "algos/solvers/group_state.hpp"
#include "permbench/search.hpp"
#include "permbench/solver.hpp"

namespace permbench {
namespace {

class OnSavedBase final : public Solution {
 public:
  OnSavedBase(Group group, std::vector<Point> base, std::uint64_t memory)
      : group_(std::move(group)), base_(std::move(base)) {
    limits_.memory = memory;
  }

  const Group& rebased(const Options& limits) const {
    const std::scoped_lock lock(mutex_);
    if (!rebased_) {
      Group group = with_base(group_, base_, limits);
      if (group.base() != base_)
        throw CheckError("the loaded chain is false: its base is no base of the group");
      rebased_ = std::move(group);
    }
    return *rebased_;
  }

  std::vector<Point> base() const override { return base_; }
  std::vector<Permutation> strong_generators() const override { return rebased(limits_).strong_generators(); }
  Guarantee guarantee() const override { return group_.guarantee(); }
  Order order() const override { return group_.order(); }
  Permutation random_element(std::uint64_t seed) const override { return group_.random_element(seed); }
  bool contains(const Permutation& element) const override { return group_.contains(element); }
  std::vector<bool> contains_each(std::span<const Permutation> elements) const override {
    return group_.contains_each(elements);
  }

 private:
  Group group_;
  std::vector<Point> base_;
  Options limits_;  // with no deadline, and nothing that points to the caller's data
  mutable std::mutex mutex_;
  mutable std::optional<Group> rebased_;
};

}  // namespace

Group loaded_group(const ChainRecord& record, const Options& options) {
  if (!record.proof) return restore_group(record, options);
  Group restored = restore_proof(record, options);
  if (restored.base() == record.proof->base) return restored;
  const auto solution = std::make_shared<const OnSavedBase>(restored, record.proof->base, options.memory);
  Group group(solution, inspection::all_labels(), restored.guarantee(), record.generators);
  GroupState::of(group).build_chain = [solution](const Options& limits) { solution->rebased(limits); };
  return group;
}

}  // namespace permbench
