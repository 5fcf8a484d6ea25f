#include "bench/check/proven_chain.hpp"

#include <algorithm>
#include <array>
#include <atomic>

#include "algos/base/parallel.hpp"

namespace permbench::check {

ProvenChain::ProvenChain(const Subject& group)
    : group_(group),
      charge_(group.run.budget, group.degree * sizeof(Point)),
      all_points_(Permutation().images(0, group.degree)) {}

void ProvenChain::add_level(Point base) {
  base_.push_front(base);
  trees_.push_front(std::make_unique<Forest>(group_));
  trees_.front()->grow(base, 1);
}

void ProvenChain::set_levels_aside(std::size_t count) {
  for (; count > 0; --count) {
    aside_.emplace_back(base_.front(), std::move(trees_.front()));
    base_.pop_front();
    trees_.pop_front();
  }
}

void ProvenChain::restore_levels() {
  for (; !aside_.empty(); aside_.pop_back()) {
    base_.insert(base_.begin() + 1, aside_.back().first);
    trees_.insert(trees_.begin() + 1, std::move(aside_.back().second));
  }
}

Order ProvenChain::order(std::size_t first) const {
  Order order = 1;
  for (std::size_t level = first; level < trees_.size(); ++level) order *= trees_[level]->points().size();
  return order;
}

// Let u normalise the group A, and let m be least such that u^m returns the base point α to its orbit. If u^m
// lies in A, adjoining u multiplies both the order and the orbit by m, so the stabiliser of α stays the same.
// Each of the labels u, u², u⁴, ... doubles the tree.
void ProvenChain::adjoin_normalising(const Point* element, const Point* inverse, const Perms& generators) {
  for (const Point* generator : generators)
    test_word({element, generator, inverse}, "a normal step does not normalise the group before it");
  std::size_t index = 1;
  for (Point point = element[base_.front()]; !tree().reaches(point); point = element[point]) ++index;

  const auto square = [this](const Point* images) {
    charge_.add(group_.degree * sizeof(Point));
    std::vector<Point>& result = powers_.emplace_back(group_.degree);
    for (std::size_t x = 0; x < group_.degree; ++x) result[x] = images[images[x]];
    group_.run.budget.spend(group_.degree);
    return result.data();
  };
  Perms labels{element};
  Perms inverses{inverse};
  while (std::size_t{1} << labels.size() < index) {
    labels.push_back(square(labels.back()));
    inverses.push_back(square(inverses.back()));
  }
  Perms power;
  for (std::size_t bit = labels.size(), left = index; bit-- > 0;) {
    for (; left >> bit != 0; left -= std::size_t{1} << bit) power.push_back(labels[bit]);
  }
  test_word(power, "the power of a normal step lies outside the group before it");
  for (std::size_t bit = 0; bit < labels.size(); ++bit) trees_.front()->extend(labels[bit], inverses[bit]);
}

// The images of the base points say which member the word must be. Its inverse is appended, and the points
// are then traced in batches, whose loads overlap.
bool ProvenChain::sifts(Perms& word, std::span<const Point> points) const {
  for (std::size_t level = 0; level < base_.size(); ++level) {
    Point image = base_[level];
    for (const Point* letter : word) image = letter[image];
    if (!trees_[level]->reaches(image)) return false;
    trees_[level]->append_to_root(word, image);
  }
  // Long enough to bring a letter into the cache, when it fits there.
  constexpr std::size_t kBatch = std::size_t{1} << 20;
  std::vector<Point> images;
  for (std::size_t first = 0; first < points.size(); first += kBatch) {
    const std::span<const Point> batch = points.subspan(first, std::min(kBatch, points.size() - first));
    images.assign(batch.begin(), batch.end());
    for (const Point* letter : word) {
#pragma GCC unroll 8
      for (Point& image : images) image = letter[image];
    }
    if (!std::equal(batch.begin(), batch.end(), images.begin())) return false;
  }
  return true;
}

void ProvenChain::test_words(std::size_t count, const Append& append, std::span<const Point> points,
                             const char* otherwise) const {
  // The limits are looked at between rounds.
  constexpr std::size_t kPointsInARound = std::size_t{1} << 20;
  constexpr std::size_t kUsualLetters = 32;
  Run& run = group_.run;
  const std::size_t round = std::max<std::size_t>(run.threads, kPointsInARound / (points.size() + 64));
  for (std::size_t first = 0; first < count; first += round) {
    const std::size_t words = std::min(round, count - first);
    const std::uint64_t steps = kUsualLetters * words * (points.size() + 64);
    std::atomic<bool> failed = false;
    in_parallel(words, workers_for(steps, words, run.threads), [&](std::size_t index, unsigned) {
      Perms word;
      word.reserve(4 * kUsualLetters);
      append(first + index, word);
      if (!sifts(word, points)) failed = true;
    });
    require(!failed, otherwise);
    run.sifted += words;
    run.budget.spend(steps);
  }
}

void ProvenChain::test_word(const Perms& word, const char* otherwise) const {
  test_words(
      1, [&word](std::size_t, Perms& out) { out = word; }, all_points_, otherwise);
}

}  // namespace permbench::check
