// Making an action's tables, and the arithmetic of its words. Tracing is in tracing.cpp.
#include "algos/solvers/high_degree/table_action.hpp"

#include <algorithm>
#include <numeric>

#include "algos/disk/streamed.hpp"
#include "algos/perm/cache_aware.hpp"
#include "algos/perm/gather.hpp"
#include "algos/solvers/high_degree/file_product.hpp"
#include "algos/solvers/high_degree/journal.hpp"

namespace permbench::high_degree {
namespace {

bool same_entries(const Table& left, const Table& right, DiskStore* disk) {
  if (disk == nullptr) return std::ranges::equal(left.memory(), right.memory());
  const std::size_t length = disk->part_length(2);
  for (std::uint64_t first = 0; first < left.size(); first += length) {
    const std::span<const Point> part = left.file().read(first, disk->part(0, length));
    if (!std::ranges::equal(part, right.file().read(first, disk->part(1, length)))) return false;
  }
  return true;
}

}  // namespace

Letter TableAction::add(Table images) {
  Table preimages = inverse_table(images);
  permutations_.push_back({{std::move(images), std::move(preimages)}});
  return static_cast<Letter>(2 * (size() - 1));
}

Letter TableAction::add_and_test_for_involution(Table images) {
  const Letter symbol = add(std::move(images));
  Held& held = permutations_.back();
  held.is_involution = same_entries(held.tables[0], held.tables[1], workshop_.disk);
  if (held.is_involution) held.tables[1] = {};
  return symbol;
}

Letter TableAction::add(const Letters& word) {
  const Letter symbol =
      add(workshop_.disk == nullptr ? product_table(word) : remembered_table(workshop_, word, degree_, [&] {
        return file_product(*this, word);
      }));
  permutations_.back().definition = word;
  return symbol;
}

Table TableAction::inverse_table(const Table& images) const {
  Table inverse = new_table();
  if (!inverse.in_memory()) {
    streamed_inverse(*workshop_.disk, inverse.file(), images.file());
    return inverse;
  }
  Point* const preimages = inverse.memory().data();
  for (std::uint64_t first = 0; first < degree_; first += images.segment_length()) {
    const std::span<const Point> segment = images.segment(first);
    for (std::size_t i = 0; i < segment.size(); ++i) {
      __builtin_prefetch(preimages + segment[std::min(i + kAccessesAhead, segment.size() - 1)], 1);
      preimages[segment[i]] = static_cast<Point>(first + i);
    }
    workshop_.budget.spend(segment.size());
  }
  return inverse;
}

// The paths in the tree of a cyclic group are long runs of one letter, which are made by squaring.
Table TableAction::product_table(const Letters& word) {
  constexpr std::size_t kShortRun = 8;
  const std::size_t kept = size();
  try {
    Letters shorter;
    for (auto run = word.begin(); run != word.end();) {
      const auto end = std::find_if(run, word.end(), [run](Letter symbol) { return symbol != *run; });
      const auto length = static_cast<std::size_t>(end - run);
      if (length > kShortRun && workshop_.budget.fits(4 * degree_ * sizeof(Point))) {
        shorter.push_back(add_power(*run, length));
      } else {
        shorter.insert(shorter.end(), run, end);
      }
      run = end;
    }
    Table product = multiply_out(shorter);
    truncate(kept);
    return product;
  } catch (...) {
    truncate(kept);
    throw;
  }
}

// Adds a permutation that has no inverse. Requires exponent >= 2.
Letter TableAction::add_power(Letter symbol, std::size_t exponent) {
  const bool recurses = exponent >= 4;
  Letters word(2, recurses ? add_power(symbol, exponent / 2) : symbol);
  if (exponent % 2 == 1) word.push_back(symbol);
  Table power = multiply_out(word);
  if (!recurses) permutations_.emplace_back();
  permutations_.back().tables[0] = std::move(power);
  return static_cast<Letter>(2 * (size() - 1));
}

Table TableAction::multiply_out(const Letters& word) const {
  Table product = new_table();
  if (degree_ >= kLeastCacheAwareDegree && workshop_.budget.fits(degree_ * sizeof(Point))) {
    const PageArray<Point> spare(workshop_.budget, degree_);
    std::iota(product.memory().begin(), product.memory().end(), 0);
    for (const Letter symbol : word) {
      cache_aware_product(product.memory(), product.memory(), table(symbol).memory(), spare.all(),
                          workshop_.threads);
      workshop_.budget.spend(degree_);
    }
    return product;
  }
  for_all_images(word, [&](std::uint64_t first, std::span<Point> images) {
    std::ranges::copy(images, &product.memory()[first]);
    return true;
  });
  return product;
}

Letters TableAction::inverse(const Letters& word) const {
  Letters reversed(word.rbegin(), word.rend());
  for (Letter& symbol : reversed) symbol = inverse(symbol);
  return reversed;
}

void TableAction::append(Letters& word, std::span<const Letter> suffix) const {
  for (const Letter symbol : suffix) {
    if (!word.empty() && word.back() == inverse(symbol)) {
      word.pop_back();
    } else {
      word.push_back(symbol);
    }
  }
}

Letters TableAction::random_subproduct(std::span<const Letters> factors, Random& random) const {
  Letters word;
  for (const Letters& factor : factors) {
    if (random.coin()) append(word, factor);
  }
  return word;
}

}  // namespace permbench::high_degree
