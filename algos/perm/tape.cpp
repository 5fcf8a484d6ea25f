#include "algos/perm/tape.hpp"

#include <functional>

#include "permbench/errors.hpp"

namespace permbench {

Letter Tape::name(const void* array) const {
  const auto found = names_.find(array);
  return found == names_.end() ? kUnnamed : found->second;
}

void Tape::set(const void* array, Letter name) { names_[array] = name; }

Letter Tape::name_of_generator(const Permutation& generator) const {
  const std::less<> before;
  if (before(&generator, generators_.data()) || !before(&generator, generators_.data() + generators_.size()))
    return kUnnamed;
  return static_cast<Letter>(2 * (&generator - generators_.data()));
}

Letter Tape::product(Letter left, Letter right) {
  if (left >= kUnnamed || right >= kUnnamed) return kUnnamed;
  if (left >= kIdentity) return right;
  if (right >= kIdentity) return left;
  const std::size_t letter = 2 * (inputs_ + lines_.size());
  if (letter >= kIdentity) throw LimitError("a program takes fewer than 2^31 lines");
  if (lines_.size() == lines_.capacity()) {
    const std::size_t more = lines_.size() + 64;
    budget_.hold(2 * more * sizeof(Line), 0);  // the old lines stay while they are moved
    bytes_ += 2 * more * sizeof(Line);
    lines_.reserve(lines_.size() + more);
  }
  lines_.push_back({left, right});
  return static_cast<Letter>(letter);
}

}  // namespace permbench
