// A row is zero before its pivot, so a vector is reduced from its first column on. Each row keeps the
// multiples of earlier rows that were taken from it, and undoing those, from the last row back, turns a
// combination of rows into one of the vectors that were added.
#include "algos/layers/echelon.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace permbench::layers {
namespace {

constexpr Point kNoRow = ~Point{0};

class BinaryEchelon final : public Echelon {
 public:
  BinaryEchelon(std::size_t columns, Budget& budget)
      : Echelon(budget), words_((columns + 63) / 64), row_at_(columns, kNoRow), work_(2 * words_) {}

  bool spans(std::span<const Point> entries) override {
    Word* const work = work_.data();
    std::fill(work_.begin(), work_.end(), 0);
    for (std::size_t word = 0; word < words_; ++word) {
      const auto part = entries.subspan(64 * word, std::min<std::size_t>(64, entries.size() - 64 * word));
      Word bits = 0;
      for (std::size_t i = part.size(); i-- > 0;) bits = 2 * bits + part[i];
      work[word] = bits;
    }
    budget_.spend(entries.size() + rank() * words_ / 4);
    const std::size_t words = words_;
    for (std::size_t word = 0; word < words; ++word) {
      for (Word bits = work[word]; bits != 0;) {
        pivot_ = 64 * word + std::countr_zero(bits);
        const Point row = row_at_[pivot_];
        work[word] = bits;
        if (row == kNoRow) return false;
        const Word* const other = rows_[row].data();
        bits ^= other[word];
        for (std::size_t i = word + 1; i < words; ++i) work[i] ^= other[i];
        work[words + row / 64] |= Word{1} << (row % 64);
      }
      work[word] = 0;
    }
    return true;
  }

  void add() override {
    row_at_[pivot_] = static_cast<Point>(rank());
    const std::size_t length = words_ + rank() / 64 + 1;
    count_row(length * sizeof(Word));
    rows_.emplace_back(work_.data(), work_.data() + length);
  }

  void coefficients(std::vector<Point>& out) override {
    out.assign(rank(), 0);
    Word* const taken = work_.data() + words_;
    for (std::size_t word = (rank() + 63) / 64; word-- > 0;) {
      for (Word bits = taken[word]; bits != 0;) {
        const std::size_t bit = 63 - std::countl_zero(bits);
        out[64 * word + bit] = 1;
        const Word* const other = rows_[64 * word + bit].data() + words_;
        bits ^= other[word] ^ (Word{1} << bit);
        for (std::size_t i = 0; i < word; ++i) taken[i] ^= other[i];
      }
    }
  }

 private:
  using Word = std::uint64_t;

  std::size_t words_;
  std::vector<Point> row_at_;  // by pivot
  // A row, and the vector in hand, is its entries and then a bit for each row that was taken from it.
  std::vector<std::vector<Word>> rows_;
  std::vector<Word> work_;
  std::size_t pivot_ = 0;
};

// Requires that a Lane hold p².
template <class Lane>
class OddEchelon final : public Echelon {
 public:
  OddEchelon(Point prime, std::size_t columns, Budget& budget)
      : Echelon(budget),
        prime_(prime),
        most_sums_((std::numeric_limits<Lane>::max() - prime_) / ((prime_ - 1) * (prime_ - 1))),
        row_at_(columns, kNoRow),
        work_(columns) {}

  bool spans(std::span<const Point> entries) override {
    std::copy(entries.begin(), entries.end(), work_.begin());
    taken_.assign(rank(), 0);
    sums_ = 0;
    budget_.spend(entries.size() + rank() * entries.size() / 16);
    for (pivot_ = 0; pivot_ < work_.size(); ++pivot_) {
      const Lane entry = reduced(work_[pivot_]);
      if (entry == 0) continue;
      const Point row = row_at_[pivot_];
      if (row == kNoRow) return false;
      taken_[row] = entry;
      subtract(work_.data() + pivot_, rows_[row].entries, entry);
    }
    return true;
  }

  void add() override {
    row_at_[pivot_] = static_cast<Point>(rank());
    count_row((work_.size() - pivot_ + taken_.size()) * sizeof(Lane));
    Row& row = rows_.emplace_back(Row{{}, taken_, inverse(reduced(work_[pivot_]))});
    row.entries.reserve(work_.size() - pivot_);
    for (std::size_t column = pivot_; column < work_.size(); ++column)
      row.entries.push_back(reduced(reduced(work_[column]) * row.scale));
  }

  void coefficients(std::vector<Point>& out) override {
    out.resize(rank());
    sums_ = 0;
    for (std::size_t row = rank(); row-- > 0;) {
      const Lane coefficient = reduced(reduced(taken_[row]) * rows_[row].scale);
      out[row] = static_cast<Point>(coefficient);
      if (coefficient != 0) subtract(taken_.data(), rows_[row].taken, coefficient);
    }
  }

 private:
  struct Row {
    std::vector<Lane> entries;  // from the pivot on, which is 1
    std::vector<Lane> taken;
    Lane scale;  // by which it was then multiplied
  };

  Lane reduced(Lane value) const {
    if constexpr (sizeof(Lane) > 2) return value % prime_;
    // Exact for 16-bit values (Lemire, Kaser and Kurz, 2019), and much faster than a division.
    return static_cast<Lane>(static_cast<std::uint32_t>(reciprocal_ * value) * prime_ >> 32);
  }

  Lane inverse(Lane value) const {
    Lane result = 1;
    for (std::uint64_t exponent = prime_ - 2; exponent > 0; exponent /= 2, value = reduced(value * value)) {
      if (exponent % 2 == 1) result = reduced(result * value);
    }
    return result;
  }

  // Each call on one vector covers no more of it than the last.
  void subtract(Lane* from, const std::vector<Lane>& row, Lane multiple) {
    const std::size_t length = row.size();
    if (++sums_ > most_sums_) {
      for (std::size_t i = 0; i < length; ++i) from[i] = reduced(from[i]);
      sums_ = 1;
    }
    const auto factor = static_cast<Lane>(prime_ - multiple);
    const Lane* const entries = row.data();
    for (std::size_t i = 0; i < length; ++i) from[i] += factor * entries[i];
  }

  std::uint64_t prime_;
  std::uint64_t reciprocal_ = std::numeric_limits<std::uint32_t>::max() / prime_ + 1;
  std::uint64_t most_sums_;  // that a reduced lane can take
  std::uint64_t sums_ = 0;
  std::vector<Point> row_at_;
  std::vector<Row> rows_;
  std::vector<Lane> work_;
  std::vector<Lane> taken_;
  std::size_t pivot_ = 0;
};

}  // namespace

std::unique_ptr<Echelon> Echelon::over(Point prime, std::size_t columns, Budget& budget) {
  if (prime == 2) return std::make_unique<BinaryEchelon>(columns, budget);
  if (prime < 256) return std::make_unique<OddEchelon<std::uint16_t>>(prime, columns, budget);
  return std::make_unique<OddEchelon<std::uint64_t>>(prime, columns, budget);
}

}  // namespace permbench::layers
