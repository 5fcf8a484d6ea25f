#include "algos/record/recording.hpp"

#include <algorithm>
#include <stdexcept>

namespace permbench::cert {
namespace {

// By value, how often the letters and the lines that they depend on use it: 0, 1, or 2 for more.
std::vector<std::uint8_t> count_uses(const Tape& tape, std::span<Letter* const> letters) {
  std::vector<std::uint8_t> uses(tape.inputs() + tape.lines().size());
  for (const Letter* letter : letters) {
    if (*letter >= Tape::kUnnamed) throw std::logic_error("a witness was not made on the tape");
    if (*letter < Tape::kIdentity) uses[*letter / 2] = 2;
  }
  for (std::size_t value = uses.size(); value-- > tape.inputs();) {
    if (uses[value] == 0) continue;
    const Tape::Line line = tape.lines()[value - tape.inputs()];
    for (const Letter letter : {line.left, line.right}) uses[letter / 2] = uses[letter / 2] == 0 ? 1 : 2;
  }
  tape.budget().spend(uses.size());
  return uses;
}

}  // namespace

// A product that only the next one uses joins that one's line. Joining others would keep their factors in the
// checker's memory for longer than the prover kept them.
Program extract_program(const Tape& tape, std::span<Letter* const> letters) {
  const std::vector<std::uint8_t> uses = count_uses(tape, letters);
  std::vector<Letter> renamed(uses.size());
  const auto rename = [&renamed](Letter letter) { return renamed[letter / 2] | (letter % 2); };
  Program lines;
  const auto last_line = [&] { return static_cast<Letter>(2 * (tape.inputs() + lines.size() - 1)); };
  Letter joinable = Tape::kUnnamed;
  for (std::size_t value = 0; value < uses.size(); ++value) {
    const auto own = static_cast<Letter>(2 * value);
    renamed[value] = own;
    if (value < tape.inputs() || uses[value] == 0) continue;
    const Tape::Line line = tape.lines()[value - tape.inputs()];
    if (line.left == joinable) {
      lines.back().push_back(rename(line.right));
    } else if (line.right == joinable) {
      lines.back().insert(lines.back().begin(), rename(line.left));
    } else {
      lines.push_back({rename(line.left), rename(line.right)});
    }
    renamed[value] = last_line();
    joinable = uses[value] == 1 ? own : Tape::kUnnamed;
  }
  if (std::any_of(letters.begin(), letters.end(),
                  [](const Letter* each) { return *each >= Tape::kIdentity; }))
    lines.emplace_back();
  for (Letter* letter : letters) *letter = *letter >= Tape::kIdentity ? last_line() : rename(*letter);
  return lines;
}

Step finish_step(Step::Theorem theorem, const Tape& tape) {
  std::vector<Letter*> letters;
  for_each_member(theorem, [&letters]<class Member>(Member& member) {
    if constexpr (std::is_same_v<Member, Element>) letters.push_back(&member.letter);
  });
  Program lines = extract_program(tape, letters);
  return {std::move(theorem), std::move(lines), {}};
}

LowerBound finish_bound(std::vector<BoundLevel> levels, const Tape& tape) {
  std::vector<Letter*> letters;
  for (BoundLevel& level : levels) {
    for (Letter& letter : level.generators) letters.push_back(&letter);
  }
  Program lines = extract_program(tape, letters);
  return {std::move(lines), std::move(levels)};
}

}  // namespace permbench::cert
