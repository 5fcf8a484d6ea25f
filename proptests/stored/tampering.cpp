#include "proptests/stored/tampering.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <functional>

#include "bench/check/checker.hpp"
#include "proptests/stored/forgeries.hpp"
#include "proptests/stored/small_groups.hpp"

namespace permbench {
namespace {

using Change = std::function<void(Random&)>;
using ChangesByKind = std::map<std::string, std::vector<Change>>;

template <class Number>
void change_number(Number& number, Random& random) {
  const std::uint64_t old = number;
  const std::array<std::uint64_t, 6> choices{old ^ 1, old + 1, old + 2, old - 2, random.below(old + 4),
                                             1U << 30};
  number = static_cast<Number>(choices[random.below(choices.size())]);
}

template <class Item>
void change_list(std::vector<Item>& items, Random& random) {
  if (items.empty()) return items.resize(1);
  const std::size_t a = random.below(items.size());
  const std::size_t b = random.below(items.size());
  const std::uint64_t way = random.below(5);
  if (way == 0) items.erase(items.begin() + static_cast<std::ptrdiff_t>(a));
  if (way == 1) items.resize(a);
  if (way == 2) items.push_back(Item(items[a]));
  if (way == 3 && a != b) std::swap(items[a], items[b]);
  if (way == 4) items[a] = Item(items[b]);
}

template <class... Choices>
void change_choice(std::variant<Choices...>& choice, Random& random) {
  const std::size_t index = random.below(sizeof...(Choices));
  std::size_t place = 0;
  ((place++ == index ? void(choice.template emplace<Choices>()) : void()), ...);
}

template <class Member>
void list_changes(Member& member, const std::string& kind, ChangesByKind& changes) {
  if constexpr (std::is_same_v<Member, cert::Step>) {
    const std::string name(std::visit([](const auto& theorem) { return theorem.kName; }, member.theorem));
    list_changes(member.theorem, name, changes);
    list_changes(member.lines, name + ".lines", changes);
    list_changes(member.parts, name + ".parts", changes);
  } else if constexpr (requires { member.index(); }) {
    changes[kind].push_back([&member](Random& random) { change_choice(member, random); });
    std::visit([&](auto& held) { list_changes(held, kind + "/" + std::to_string(member.index()), changes); },
               member);
  } else if constexpr (std::is_integral_v<Member>) {
    changes[kind].push_back([&member](Random& random) { change_number(member, random); });
  } else if constexpr (requires { member.size(); }) {
    changes[kind].push_back([&member](Random& random) { change_list(member, random); });
    if constexpr (std::is_same_v<Member, cert::Program> || std::is_same_v<Member, Letters>) {
      // These are long, and their items are alike, so one is drawn only when it is wanted.
      if (member.empty()) return;
      changes[kind + "[]"].push_back([&member](Random& random) {
        ChangesByKind within;
        list_changes(member[random.below(member.size())], "", within);
        std::next(within.begin(), static_cast<std::ptrdiff_t>(random.below(within.size())))
            ->second.front()(random);
      });
    } else {
      for (auto& item : member) list_changes(item, kind + "[]", changes);
    }
  } else {
    [[maybe_unused]] int place = 0;
    std::apply(
        [&](auto&... fields) { (list_changes(fields, kind + "." + std::to_string(place++), changes), ...); },
        Member::fields(member));
  }
}

}  // namespace

ChainRecord with_step(std::vector<Permutation> generators, std::size_t degree, cert::Step step) {
  return {"auto",
          Guarantee::proof(),
          1,
          {std::move(generators), 0, degree},
          {},
          {},
          ProofRecord{true, {}, std::move(step)}};
}

void expect_refusal(const std::string& group, cert::Step step, const char* reason) {
  const Generators generators = from_zero(group);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, reason,
                      refusal_of(with_step(generators.permutations, generators.degree, std::move(step))))
      << group;
}

std::vector<std::string> kinds_of_witness(const cert::Step& root) {
  cert::Step copy = root;
  ChangesByKind changes;
  list_changes(copy, "", changes);
  std::vector<std::string> kinds;
  for (const auto& entry : changes) kinds.push_back(entry.first);
  return kinds;
}

void tamper_with_witness(cert::Step& root, const std::string& kind, Random& random) {
  ChangesByKind changes;
  list_changes(root, "", changes);
  const std::vector<Change>& of_kind = changes.at(kind);
  of_kind[random.below(of_kind.size())](random);
}

void tamper_with_inputs(Generators& generators, Random& random) {
  std::vector<Permutation>& inputs = generators.permutations;
  Permutation& input = inputs[random.below(inputs.size())];
  const Point a = generators.first_point + static_cast<Point>(random.below(generators.degree));
  const Point anywhere = generators.first_point + static_cast<Point>(random.below(generators.degree));
  const Point b = random.coin() ? input[a] : anywhere;
  const Permutation swap = a == b ? Permutation() : Permutation::from_cycles({{a, b}});
  const std::uint64_t way = random.below(5);
  if (way == 0) input = input * swap;
  if (way == 1) input = swap * input * swap;
  if (way == 2) input = input * input;
  if (way == 3) input = Permutation();
  if (way == 4) inputs.push_back(swap);
}

void Verdicts::judge(const ChainRecord& record, const std::string& replay) {
  Order order;
  try {
    order = proven_order(record, {});
  } catch (const CheckError& error) {
    ++refusals_[error.what()];
    return;
  }
  ++accepted_;
  Options independent;
  independent.algo = "knuth-iterative";
  EXPECT_EQ(order, solve(record.generators, independent).order()) << replay;
}

void Verdicts::judge_changes(const ChainRecord& record, std::uint64_t rarity, Random& random,
                             const std::string& replay) {
  for (const std::string& kind : kinds_of_witness(record.proof->root)) {
    if (random.below(rarity) != 0) continue;
    ChainRecord changed = record;
    tamper_with_witness(changed.proof->root, kind, random);
    judge(changed, std::string(replay).append(", on ").append(kind));
  }
}

void Verdicts::expect_reasons(const std::vector<std::string>& parts) const {
  for (const std::string& part : parts) {
    const auto has_part = [&part](const auto& entry) { return entry.first.find(part) != std::string::npos; };
    EXPECT_TRUE(std::any_of(refusals_.begin(), refusals_.end(), has_part))
        << "nothing was refused with: " << part;
  }
}

}  // namespace permbench
