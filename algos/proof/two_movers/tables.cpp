#include "algos/proof/two_movers/tables.hpp"

#include <algorithm>
#include <numeric>

#include "algos/base/parallel.hpp"
#include "algos/perm/gather.hpp"

namespace permbench::two_movers {
namespace {

// Points between two looks at the limits.
constexpr std::size_t kStretch = std::size_t{1} << 22;

// Calls work(first, last) on stretches that cover the range.
template <class Work>
void in_stretches(std::size_t size, Budget& budget, Work work) {
  for (std::size_t first = 0; first < size; first += kStretch) {
    const std::size_t last = std::min(size, first + kStretch);
    work(first, last);
    budget.spend(last - first);
  }
}

}  // namespace

void append(Letters& word, std::span<const Letter> suffix) {
  for (const Letter letter : suffix) {
    if (!word.empty() && word.back() == (letter ^ 1U)) {
      word.pop_back();
    } else {
      word.push_back(letter);
    }
  }
}

Letters with_inverses(const Letters& letters) {
  Letters both;
  for (const Letter letter : letters) both.insert(both.end(), {letter, letter ^ 1U});
  return both;
}

Letter Tables::load(std::size_t input, const Permutation& images) {
  const auto letter = static_cast<Letter>(2 * input);
  const PageArray<Point>& table = tables_[letter] = {budget_, degree_};
  in_stretches(degree_, budget_, [&](std::size_t first, std::size_t last) {
    find_images({}, first, table.all().subspan(first, last - first));
  });
  in_stretches(images.entries(), budget_, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) table[images.entry(i).point] = images.entry(i).image;
  });
  return letter;
}

Letter Tables::multiply_out(const Letters& word) {
  PageArray<Point> table(budget_, degree_);
  find_images(word, 0, table.all());
  tables_.push_back(std::move(table));
  tables_.emplace_back();
  lines_.push_back(word);
  return static_cast<Letter>(2 * (inputs_ + lines_.size() - 1));
}

void Tables::invert(Letter letter) {
  const Point* const images = (*this)[letter];
  Point* const inverse = (tables_[letter ^ 1U] = {budget_, degree_}).begin();
  in_stretches(degree_, budget_, [&](std::size_t first, std::size_t last) {
    for (std::size_t point = first; point < last; ++point) {
      if (point + kAccessesAhead < degree_) __builtin_prefetch(inverse + images[point + kAccessesAhead], 1);
      inverse[images[point]] = static_cast<Point>(point);
    }
  });
}

void Tables::drop(Letter letter) {
  tables_[letter] = {};
  tables_[letter ^ 1U] = {};
}

Point Tables::image(Point point, std::span<const Letter> word) const {
  for (const Letter letter : word) point = tables_[letter][point];
  budget_.spend(word.size());
  return point;
}

// A letter at a time, so that as much of its table as fits stays in the cache.
void Tables::trace(std::span<const Letter> word, std::span<Point> points) const {
  for (const Letter letter : word) {
    in_stretches(points.size(), budget_, [&](std::size_t first, std::size_t last) {
      const unsigned workers = workers_for(4 * (last - first), threads_, threads_);
      in_parallel(workers, workers, [&](std::size_t part, unsigned) {
        const std::size_t begin = first + (last - first) * part / workers;
        const std::size_t end = first + (last - first) * (part + 1) / workers;
        gather_in_place(points.subspan(begin, end - begin), (*this)[letter]);
      });
    });
  }
}

bool Tables::fixes(const Letters& word, std::span<const Point> points) const {
  std::vector<Point> images(points.begin(), points.end());
  trace(word, images);
  return std::equal(images.begin(), images.end(), points.begin());
}

void Tables::find_images(std::span<const Letter> word, std::size_t first, std::span<Point> images) const {
  if (word.empty()) return std::iota(images.begin(), images.end(), static_cast<Point>(first));
  in_stretches(images.size(), budget_, [&](std::size_t begin, std::size_t end) {
    std::copy_n((*this)[word.front()] + first + begin, end - begin, &images[begin]);
  });
  trace(word.subspan(1), images);
}

template <class Expected>
bool Tables::has_images(std::span<const Letter> word, Expected expected) const {
  const PageArray<Point> batch(budget_, std::min(degree_, 4 * kStretch));
  for (std::size_t first = 0; first < degree_; first += batch.size()) {
    const std::span<Point> images = batch.all().first(std::min(batch.size(), degree_ - first));
    find_images(word, first, images);
    for (std::size_t i = 0; i < images.size(); ++i) {
      if (images[i] != expected(static_cast<Point>(first + i))) return false;
    }
  }
  return true;
}

// The last letter is not traced, but compared with its inverse.
bool Tables::is_identity(const Letters& word) const {
  if (word.empty()) return true;
  const Point* const last = (*this)[word.back() ^ 1U];
  return has_images(std::span(word).first(word.size() - 1), [last](Point point) { return last[point]; });
}

bool Tables::equals(const Letters& word, const Permutation& element) const {
  return has_images(word, [&element](Point point) { return element[point]; });
}

Permutation Tables::to_permutation(const Letters& word) const {
  std::vector<Point> images(degree_);
  find_images(word, 0, images);
  return Permutation::from_images(Permutation::Unchecked{}, std::move(images));
}

}  // namespace permbench::two_movers
