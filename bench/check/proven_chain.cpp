#include "bench/check/proven_chain.hpp"

#include <algorithm>
#include <atomic>

#include "algos/base/parallel.hpp"

namespace permbench::check {

ProvenChain::ProvenChain(const Subject& group, RelatorTest test_relator)
    : group_(group),
      test_relator_(std::move(test_relator)),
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
    std::vector<Point>& result = powers_.emplace_back(blank_images(group_.degree));
    gather(result.data(), {images, group_.degree}, images);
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

bool ProvenChain::append_inverse_of_member(Perms& word) const {
  for (std::size_t level = 0; level < base_.size(); ++level) {
    Point image = base_[level];
    for (const Point* letter : word) image = letter[image];
    if (!trees_[level]->reaches(image)) return false;
    trees_[level]->append_to_root(word, image);
  }
  return true;
}

bool ProvenChain::sifts(Perms& word, std::span<const Point> points, bool polls) const {
  if (!append_inverse_of_member(word)) return false;
  std::vector<Point> images(points.begin(), points.end());
  // The file chooses the trees, and so may make one word longer than a whole round should be.
  constexpr std::size_t kLongWord = 1024;
  for (const Point* letter : word) {
    if (polls && word.size() > kLongWord) group_.run.budget.poll();
    gather(images.data(), images, letter);
  }
  if (!is_of_quotient()) return std::equal(points.begin(), points.end(), images.begin());
  test_relator_(std::move(images));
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
    in_parallel(words, workers_for(steps, words, is_of_quotient() ? 1 : run.threads),
                [&](std::size_t index, unsigned worker) {
                  Perms word;
                  word.reserve(4 * kUsualLetters);
                  append(first + index, word);
                  if (!sifts(word, points, worker == 0)) failed = true;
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
