// What is read off a group's own chain, with no search.
#include "algos/questions/subgroup.hpp"
#include "algos/record/certificate.hpp"
#include "permbench/search.hpp"

namespace permbench {

void prepare_chain(const Group& group, const Options& options) { inspection::build_chain(group, options); }

std::vector<std::optional<std::string>> straight_line_programs(const Group& group,
                                                               std::span<const Permutation> elements,
                                                               const Options& options) {
  prepare_chain(group, options);
  const std::vector<bool> is_member = group.contains_each(elements);
  std::vector<Permutation> members;
  for (std::size_t i = 0; i < elements.size(); ++i) {
    if (is_member[i]) members.push_back(elements[i]);
  }
  std::vector<std::string> programs = gap_programs(group.generators(), group, options, members);
  std::vector<std::optional<std::string>> answers(elements.size());
  for (std::size_t i = 0, next = 0; i < elements.size(); ++i) {
    if (is_member[i]) answers[i] = std::move(programs[next++]);
  }
  return answers;
}

}  // namespace permbench
