#include "bench/check/layers/echelon.hpp"

#include <algorithm>
#include <limits>

namespace permbench::check {
namespace {

// A row is 0 before its pivot.
template <class Lane>
struct PivotRow {
  std::size_t pivot;
  std::vector<Lane> lanes;
};

std::size_t first_nonzero(const std::vector<Point>& entries) {
  return std::find_if(entries.begin(), entries.end(), [](Point entry) { return entry != 0; }) -
         entries.begin();
}

class BinaryEchelon final : public Echelon {
 public:
  BinaryEchelon(std::size_t columns, Budget& budget)
      : columns_(columns), budget_(budget), charge_(budget, 0) {}

  bool reduce(std::vector<Point>& entries, bool keep) override {
    std::vector<std::uint64_t> bits(entries.size() / 64 + 1);
    for (std::size_t i = 0; i < entries.size(); ++i) bits[i / 64] |= std::uint64_t{entries[i]} << (i % 64);
    for (const PivotRow<std::uint64_t>& row : rows_) {
      if ((bits[row.pivot / 64] >> (row.pivot % 64) & 1U) == 0) continue;
      for (std::size_t i = row.pivot / 64, end = bits.size(); i < end; ++i) bits[i] ^= row.lanes[i];
    }
    budget_.spend(entries.size() + rows_.size() * bits.size());
    for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = bits[i / 64] >> (i % 64) & 1U;
    const std::size_t pivot = first_nonzero(entries);
    if (pivot < columns_ && keep) {
      charge_.add(bits.size() * sizeof(std::uint64_t));
      rows_.push_back({pivot, std::move(bits)});
    }
    return pivot >= columns_;
  }

 private:
  std::size_t columns_;
  Budget& budget_;
  Charge charge_;
  std::vector<PivotRow<std::uint64_t>> rows_;
};

// A lane takes as many multiples of rows as it can hold before it is taken modulo p. A row is 1 at its pivot.
template <class Lane>
class OddEchelon final : public Echelon {
 public:
  OddEchelon(Point prime, std::size_t columns, Budget& budget)
      : prime_(static_cast<Lane>(prime)), columns_(columns), budget_(budget), charge_(budget, 0) {}

  bool reduce(std::vector<Point>& entries, bool keep) override {
    const std::uint64_t largest = prime_ - 1U;
    const std::uint64_t room = (std::numeric_limits<Lane>::max() - largest) / (largest * largest);
    std::vector<Lane> lanes(entries.begin(), entries.end());
    std::uint64_t added = 0;
    for (const PivotRow<Lane>& row : rows_) {
      const auto factor = static_cast<Lane>(prime_ - lanes[row.pivot] % prime_);
      if (factor == prime_) continue;
      for (std::size_t i = row.pivot, end = lanes.size(); i < end; ++i) lanes[i] += factor * row.lanes[i];
      if (++added % room != 0) continue;
      for (Lane& lane : lanes) lane %= prime_;
    }
    budget_.spend((added + 1) * lanes.size());
    for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = static_cast<Point>(lanes[i] % prime_);
    const std::size_t pivot = first_nonzero(entries);
    if (pivot < columns_ && keep) {
      const std::uint64_t inverse =
          powm(Order(entries[pivot]), prime_ - 2U, Order(prime_)).template convert_to<std::uint64_t>();
      for (std::size_t i = 0; i < entries.size(); ++i)
        lanes[i] = static_cast<Lane>(entries[i] * inverse % prime_);
      charge_.add(lanes.size() * sizeof(Lane));
      rows_.push_back({pivot, std::move(lanes)});
    }
    return pivot >= columns_;
  }

 private:
  Lane prime_;
  std::size_t columns_;
  Budget& budget_;
  Charge charge_;
  std::vector<PivotRow<Lane>> rows_;
};

}  // namespace

std::unique_ptr<Echelon> Echelon::over(Point prime, std::size_t columns, Budget& budget) {
  if (prime == 2) return std::make_unique<BinaryEchelon>(columns, budget);
  if (prime < 64) return std::make_unique<OddEchelon<std::uint16_t>>(prime, columns, budget);
  return std::make_unique<OddEchelon<std::uint64_t>>(prime, columns, budget);
}

}  // namespace permbench::check
