// What a step of a proof is about, and the theorems by which a step can prove its order.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <vector>

#include "algos/base/budget.hpp"
#include "algos/record/record.hpp"

namespace permbench::check {

template <class... Values>
[[noreturn]] void refute(fmt::format_string<Values...> reason, Values&&... values) {
  throw CheckError(fmt::format(reason, std::forward<Values>(values)...));
}

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw CheckError(otherwise);
}

// What all the steps of one check share.
struct Run {
  Budget budget;
  unsigned threads = 1;
  std::uint64_t sifted = 0;  // Schreier generators, and the words that Verify tests in their place
};

// The group that `generators` make on the points below `degree`.
struct Subject {
  std::size_t degree;
  std::span<const Permutation> generators;
  Run& run;

  Point point(Point named) const {
    require(named < degree, "a witness names a point that the group does not act on");
    return named;
  }
};

// Memory that is charged to the limit for as long as this lives.
class Charge {
 public:
  Charge(Budget& budget, std::uint64_t bytes) : budget_(budget) { add(bytes); }
  Charge(const Charge&) = delete;
  Charge& operator=(const Charge&) = delete;
  ~Charge() { budget_.release(bytes_, 0); }

  void add(std::uint64_t bytes) {
    budget_.hold(bytes, 0);
    bytes_ += bytes;
  }

  // For `more` points in a list that grows only so, and never past `most`. A long list goes to `most` at
  // once, since both copies count while it moves.
  void make_room(std::vector<Point>& list, std::size_t more, std::size_t most) {
    const std::size_t before = list.capacity();
    if (std::min(list.size() + more, most) <= before) return;
    const std::size_t doubled = std::max(list.size() + more, 2 * before);
    const std::size_t after = doubled > most / 4 ? most : doubled;
    add(after * sizeof(Point));
    list.reserve(after);
    budget_.release(before * sizeof(Point), 0);
    bytes_ -= before * sizeof(Point);
  }

 private:
  Budget& budget_;
  std::uint64_t bytes_ = 0;
};

// A total order of permutations, whose entries are canonical.
struct SomeOrder {
  bool operator()(const Permutation& a, const Permutation& b) const {
    if (a.entries() != b.entries()) return a.entries() < b.entries();
    for (std::size_t i = 0; i < a.entries(); ++i) {
      if (a.entry(i).point != b.entry(i).point) return a.entry(i).point < b.entry(i).point;
      if (a.entry(i).image != b.entry(i).image) return a.entry(i).image < b.entry(i).image;
    }
    return false;
  }
};

// These return the subject's order, or throw CheckError with the first claim of the step that is false.
Order order_by_step(const Subject& group, const cert::Step& step);

Order order_by(const Subject& group, const cert::Step& step, const cert::CyclicStep&);
Order order_by(const Subject& group, const cert::Step& step, const cert::ShortCyclesStep&);
Order order_by(const Subject& group, const cert::Step& step, const cert::JordanStep& jordan);
Order order_by(const Subject& group, const cert::Step& step, const cert::FactorsStep& factors);
Order order_by(const Subject& group, const cert::Step& step, const cert::CopiesStep& copies);
Order order_by(const Subject& group, const cert::Step& step, const cert::SchreierStep& chain);
Order order_by(const Subject& group, const cert::Step& step, const cert::VerifyStep& chain);
Order order_by(const Subject& group, const cert::Step& step, const cert::GiantOrbitsStep& claim);
Order order_by(const Subject& group, const cert::Step& step, const cert::TwoMoversStep& claim);
Order order_by(const Subject& group, const cert::Step& step, const cert::WreathStep& claim);
Order order_by(const Subject& subject, const cert::Step& step, const cert::LayersStep& claim);

// The order of the group that a well-formed record of version 1 describes.
Order order_by_schreier(const ChainRecord& record, Run& run);

}  // namespace permbench::check
