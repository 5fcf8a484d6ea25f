#include "algos/proof/word_tests.hpp"

#include <algorithm>
#include <stdexcept>

#include "algos/base/parallel.hpp"
#include "algos/perm/kernels_loops.hpp"

namespace permbench {

template <class P>
void WordTests<P>::start(std::size_t first) {
  first_ = first;
  sifts_words_ = !is_trivial_ && chain_.prefers_words(first);
  points_.clear();
  letters_.clear();
  starts_.assign(1, 0);
}

template <class P>
void WordTests<P>::restrict_to(std::vector<P> points) {
  for (std::size_t index = first_; index < chain_.length() && !points.empty(); ++index) {
    if (std::find(points.begin(), points.end(), chain_.level(index).base) == points.end())
      throw std::logic_error("the points on which words are tested lack a base point");
  }
  points_ = std::move(points);
}

template <class P>
bool WordTests<P>::test(Word<P>& word) {
  ++tests_;
  if (!sifts_words_) {
    multiply_out<P>(space_, failure_, word);
    if (is_trivial_) return chain_.sift(failure_, first_) == chain_.length() && is_trivial_(failure_);
    return chain_.sifts(failure_, first_);
  }
  if (!chain_.sift_word(word, first_)) {
    multiply_out<P>(space_, failure_, word);
    return false;
  }
  if (word.empty()) return true;
  letters_.insert(letters_.end(), word.begin(), word.end());
  starts_.push_back(letters_.size());
  // A batch is bounded in memory, and in the time between two looks at the clock.
  constexpr std::size_t kBatchLetters = std::size_t{1} << 14;
  constexpr std::size_t kBatchSteps = std::size_t{1} << 26;
  const std::size_t steps = letters_.size() * (points_.empty() ? space_.degree() : points_.size());
  return (letters_.size() < kBatchLetters && steps < kBatchSteps) || finish();
}

template <class P>
bool WordTests<P>::fixes_points(std::span<const P* const> word, P* buffer, bool polls) const {
  if (points_.empty()) {
    const Kernels<P>& kernels = space_.kernels();
    const std::size_t degree = space_.degree();
    const P* product = word.front();
    for (std::size_t i = 1; i < word.size(); ++i, product = buffer) {
      if (polls) space_.budget().poll();
      if (loops::repays_warming<P>(degree)) {
        loops::warming_product(buffer, product, word[i], word[std::min(i + 1, word.size() - 1)], degree);
      } else {
        kernels.product(buffer, product, word[i], degree);
      }
    }
    return kernels.is_identity(product, degree);
  }
  const std::size_t count = points_.size();
  const P* images = points_.data();
  for (const P* letter : word) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) buffer[i] = letter[images[i]];
    images = buffer;
  }
  return std::equal(points_.begin(), points_.end(), images);
}

template <class P>
bool WordTests<P>::finish() {
  const std::size_t words = starts_.size() - 1;
  if (words == 0) return true;
  const std::uint64_t steps = letters_.size() * (points_.empty() ? space_.degree() : points_.size());
  const auto word = [this](std::size_t index) {
    return std::span(letters_).subspan(starts_[index], starts_[index + 1] - starts_[index]);
  };
  // The other threads' buffers are not charged, so that the counters do not depend on the thread count.
  const auto buffer = space_.scratch();
  const unsigned workers = workers_for(steps, words, threads_);
  std::vector<std::vector<P>> other_buffers(workers - 1);
  for (auto& other : other_buffers)
    other.assign(space_.identity(), space_.identity() + padded<P>(space_.degree()));
  constexpr std::size_t kLongProduct = 1 << 20;  // then even one word is too long to wait for
  std::vector<std::uint8_t> passed(words);
  in_parallel(words, workers, [&](std::size_t index, unsigned worker) {
    passed[index] = fixes_points(word(index), worker == 0 ? &buffer[0] : other_buffers[worker - 1].data(),
                                 worker == 0 && space_.degree() >= kLongProduct);
  });
  const auto failed = static_cast<std::size_t>(std::find(passed.begin(), passed.end(), 0) - passed.begin());
  if (failed < words) multiply_out<P>(space_, failure_, word(failed));
  letters_.clear();
  starts_.assign(1, 0);
  space_.budget().spend(steps);
  return failed == words;
}

template class WordTests<std::uint8_t>;
template class WordTests<std::uint16_t>;
template class WordTests<std::uint32_t>;

}  // namespace permbench
