// A word in a few letters repeats itself, and each of its products is several passes over the disk. So the
// commonest pair of neighbours is multiplied out once and becomes a letter, again and again, as in Larsson
// and Moffat's Re-Pair compression. For a power that is repeated squaring.
#include "algos/solvers/high_degree/file_product.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "algos/disk/streamed.hpp"

namespace permbench::high_degree {
namespace {

using LetterPair = std::pair<Letter, Letter>;

// With how often it occurs, not counting overlaps.
std::pair<LetterPair, std::size_t> commonest_pair(const Letters& word) {
  std::map<LetterPair, std::size_t> counts;
  std::pair<LetterPair, std::size_t> best;
  for (std::size_t i = 0; i + 1 < word.size(); ++i) {
    const LetterPair pair{word[i], word[i + 1]};
    if (const std::size_t count = ++counts[pair]; count > best.second) best = {pair, count};
    if (word[i] == word[i + 1] && i + 2 < word.size() && word[i + 2] == word[i]) ++i;
  }
  return best;
}

Letters with_pair_replaced(const Letters& word, LetterPair pair, Letter letter) {
  Letters shorter;
  for (std::size_t i = 0; i < word.size(); ++i) {
    const bool found = i + 1 < word.size() && LetterPair{word[i], word[i + 1]} == pair;
    shorter.push_back(found ? letter : word[i]);
    if (found) ++i;
  }
  return shorter;
}

}  // namespace

Table file_product(const TableAction& action, const Letters& word) {
  constexpr std::size_t kMostPairs = 16;
  DiskStore& disk = *action.workshop().disk;
  if (word.empty()) {
    Table identity = action.new_table();
    identity.fill([](std::uint64_t first, std::span<Point> images) {
      std::iota(images.begin(), images.end(), static_cast<Point>(first));
    });
    return identity;
  }
  // Where a running product stays in memory, a letter costs one read, and a pair two and a write.
  const std::size_t least_count = holds_two_arrays(disk, action.degree()) ? 5 : 2;
  const auto first_pair = static_cast<Letter>(2 * action.size());
  std::vector<Table> pairs;
  const auto product_of = [&](std::span<const Letter> letters) {
    std::vector<DiskSpan> factors;
    for (const Letter letter : letters)
      factors.push_back((letter < first_pair ? action.table(letter) : pairs[letter - first_pair]).file());
    Table product = action.new_table();
    streamed_product_of(disk, product.file(), factors);
    return product;
  };
  Letters rest = word;
  while (pairs.size() < kMostPairs) {
    const auto [pair, count] = commonest_pair(rest);
    if (count < least_count) break;
    rest = with_pair_replaced(rest, pair, static_cast<Letter>(first_pair + pairs.size()));
    pairs.push_back(product_of(std::array{pair.first, pair.second}));
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if (std::ranges::find(rest, first_pair + i) == rest.end()) pairs[i] = {};
    }
  }
  return product_of(rest);
}

}  // namespace permbench::high_degree
