#include "algos/action/schreier_forest.hpp"

#include <bit>
#include <optional>
#include <utility>

#include "algos/perm/product_replacement.hpp"
#include "permbench/errors.hpp"

namespace permbench {

template <class P>
SchreierForest<P>::SchreierForest(PermSpace<P>& space) : space_(&space) {
  space.hold(space.degree() * sizeof(std::uint16_t), space.degree());
  edges_.assign(space.degree(), kUnreached);
}

template <class P>
void SchreierForest<P>::add_letters(Label<P> label) {
  if (letters_.size() >= kRoot) throw LimitError("a Schreier tree takes at most 32,767 generators");
  letters_.push_back(label.perm);
  letters_.push_back(label.inverse);
}

template <class P>
void SchreierForest<P>::start(std::span<const Label<P>> labels, std::size_t most_points) {
  most_points_ = std::min(most_points, edges_.size());
  shortcuts_used_ = 0;
  letters_.clear();
  letters_.reserve(2 * labels.size());
  for (const Label<P>& label : labels) add_letters(label);
}

template <class P>
void SchreierForest<P>::clear() {
  if (8 * size_ > edges_.size()) {
    std::fill(edges_.begin(), edges_.end(), kUnreached);
  } else {
    for (const Point point : points()) edges_[point] = kUnreached;
  }
  size_ = 0;
  starts_.assign(1, 0);
}

template <class P>
void SchreierForest<P>::add_root(Point root) {
  edges_[root] = kRoot;
  if (points_.size() == size_) points_.resize(size_ + 8);
  points_[size_++] = root;
}

// The arrays of an earlier planting's shortcuts are written over.
template <class P>
void SchreierForest<P>::add_shortcut(const P* element) {
  if (shortcuts_used_ == shortcuts_.size()) shortcuts_.push_back({space_->allocate(), space_->allocate()});
  const Shortcut shortcut = shortcuts_[shortcuts_used_++];
  space_->copy(shortcut.perm, element);
  space_->inverse(shortcut.inverse, shortcut.perm);
  add_letters({shortcut.perm, shortcut.inverse});
}

// A layer is taken a letter at a time, so that the loads of one pass are independent, and without a branch on
// whether a point is new, which no predictor could learn.
template <class P>
void SchreierForest<P>::push_layer(std::size_t begin, std::size_t end, std::size_t first_letter,
                                   std::size_t end_letter) {
  std::uint16_t* const edges = edges_.data();
  const P* const blocks = blocks_;
  std::size_t found = size_;
  for (std::size_t letter = first_letter; letter < end_letter && found < most_points_; ++letter) {
    if (const std::size_t most = found + (end - begin) + 1; points_.size() < most) {
      points_.resize(std::min(edges_.size() + 1, 2 * most + 64));
    }
    Point* const points = points_.data();
    const P* const images = letters_[letter];
    for (std::size_t i = begin; i < end; ++i) {
      const Point image = blocks == nullptr ? images[points[i]] : blocks[images[points[i]]];
      const std::uint16_t edge = edges[image];
      const auto is_new = static_cast<std::uint16_t>(edge == kUnreached);
      edges[image] = static_cast<std::uint16_t>(edge + is_new * (letter + 1));
      points[found] = image;
      found += is_new;
    }
    size_ = found;
    space_->budget().spend(end - begin);
  }
}

// Once most points are reached, each of the others finds a parent within a few letters, and the letters are
// read in order. The new edges are written last, so that no point hangs from another of its own layer.
template <class P>
void SchreierForest<P>::pull_layer() {
  points_.resize(edges_.size() + 1);
  std::uint16_t* const edges = edges_.data();
  Point* const points = points_.data();
  std::vector<Point> outside(edges_.size() - size_ + 1);
  std::size_t left = 0;
  for (std::size_t point = 0; point < edges_.size(); ++point) {
    outside[left] = static_cast<Point>(point);
    left += edges[point] == kUnreached;
  }
  std::vector<std::size_t> ends;
  std::size_t found = size_;
  for (std::size_t letter = 0; letter < letters_.size() && found < most_points_; ++letter) {
    const P* const parents = letters_[letter ^ 1U];
    const std::size_t count = std::exchange(left, 0);
    for (std::size_t i = 0; i < count; ++i) {
      const Point point = outside[i];
      const std::size_t hangs = edges[parents[point]] != kUnreached;
      points[found] = outside[left] = point;
      found += hangs;
      left += 1 - hangs;
    }
    ends.push_back(found);
    space_->budget().spend(count);
  }
  for (std::size_t letter = 0; letter < ends.size(); ++letter) {
    for (; size_ < ends[letter]; ++size_) edges[points[size_]] = static_cast<std::uint16_t>(letter);
  }
}

template <class P>
void SchreierForest<P>::search(std::size_t next, std::size_t first_letter) {
  for (; next < size_; first_letter = 0) {
    const std::size_t end = size_;
    push_layer(std::exchange(next, end), end, first_letter, letters_.size());
  }
}

// A deep search waits for one load after another, so it is given up as soon as its outcome is clear.
template <class P>
bool SchreierForest<P>::search_shallow() {
  const auto usual_depth = [](std::size_t points) {
    return static_cast<std::size_t>(std::bit_width(points)) + 2;
  };
  const std::size_t start = starts_.back();
  const std::size_t room = most_points_ - start;
  const std::size_t degree = edges_.size();
  std::size_t depth = 0;
  for (std::size_t next = start; size_ < most_points_; ++depth) {
    if (depth > usual_depth(room) && (4 * (size_ - start) < room || depth > 2 * usual_depth(room)))
      return false;
    const std::size_t end = size_;
    const std::size_t layer = end - next;
    if (blocks_ == nullptr && layer >= 32 && 3 * layer >= degree - end && 16 * layer >= degree) {
      pull_layer();
    } else {
      push_layer(next, end, 0, letters_.size());
    }
    if (size_ == end) break;
    next = end;
  }
  return depth <= (size_ - start < kLargeTree ? 1 : 2) * usual_depth(size_ - start);
}

template <class P>
bool SchreierForest<P>::regrow(std::span<const Point> roots, bool shallow) {
  clear();
  for (const Point root : roots) {
    if (size_ == most_points_) break;
    if (reaches(root)) continue;
    add_root(root);
    if (!shallow) {
      search(starts_.back(), 0);
    } else if (!search_shallow()) {
      return false;
    }
    starts_.push_back(size_);
  }
  return true;
}

template <class P>
std::pair<std::size_t, std::size_t> SchreierForest<P>::longest_run() const {
  std::pair<std::size_t, std::size_t> longest{};
  std::pair<std::size_t, std::size_t> run{};
  for (Point point = points().back(); !is_root(point); point = image(point, towards_root(point))) {
    if (edges_[point] != run.first) run = {edges_[point], 0};
    if (++run.second > longest.second) longest = run;
  }
  return longest;
}

// A path spells an exponent in that radix, with digits of either sign. Each point is found once, where a
// search on all the powers would find it by each of them.
template <class P>
void SchreierForest<P>::sweep(std::size_t letter, std::size_t radix) {
  for (;; letter = letters_.size() - 2) {
    const std::size_t before = size_;
    bool may_go_on = false;
    for (const std::size_t way : {letter, letter ^ 1U}) {
      std::size_t begin = 0;
      std::size_t end = before;
      for (std::size_t digit = 0; digit < radix / 2; ++digit, end = size_) {
        const std::size_t first_new = size_;
        push_layer(std::exchange(begin, first_new), end, way, way + 1);
      }
      may_go_on = may_go_on || begin < end;
    }
    if (!may_go_on || size_ == most_points_) return;
    add_shortcut(power(*space_, letters_[letter], radix));
  }
}

// The first few layers meet the cycles of the letter, and the last few show that nothing is left.
template <class P>
bool SchreierForest<P>::regrow_along(Point root, std::size_t letter) {
  constexpr std::size_t kLayers = 3;
  const std::size_t labels = letters_.size();
  const auto is_closed = [&](std::size_t stride) {
    for (std::size_t layer = 0, next = 0; layer < kLayers; ++layer) {
      const std::size_t end = size_;
      for (std::size_t label = 0; label < labels; label += stride) push_layer(next, end, label, label + 1);
      if (size_ == end || size_ == most_points_) return true;
      next = end;
    }
    return false;
  };
  clear();
  add_root(root);
  is_closed(1);
  sweep(letter, 16);
  if (!is_closed(2)) return false;
  starts_.push_back(size_);
  return true;
}

template <class P>
void SchreierForest<P>::plant(std::span<const Point> roots, std::span<const Label<P>> labels,
                              std::size_t most_points) {
  start(labels, most_points);
  regrow(roots, false);
}

// A long run of one letter is the mark of a large cyclic subgroup, in which a few squarings go further than
// many random products.
template <class P>
void SchreierForest<P>::plant_shallow(std::span<const Point> roots, std::span<const Label<P>> labels,
                                      Random& random, std::size_t most_points, std::size_t least_shortcuts) {
  constexpr std::size_t kLongRun = 4;
  constexpr std::size_t kRunForASweep = 10;
  start(labels, most_points);
  const std::size_t generators = letters_.size();
  std::optional<ProductReplacement<P>> products;
  const auto add_random_products = [&](std::size_t count, std::size_t moves) {
    if (!products)
      products.emplace(*space_, std::span(letters_).first(generators), std::max<std::size_t>(generators, 4),
                       random);
    for (; count > 0; --count) {
      products->stir(moves);
      add_shortcut(products->next(2));
    }
  };
  if (least_shortcuts > 0) add_random_products(least_shortcuts, 1);
  const auto most_shortcuts = least_shortcuts + 2 * static_cast<std::size_t>(std::bit_width(most_points_));
  while (!regrow(roots, shortcuts_used_ < most_shortcuts)) {
    const auto [letter, run] = longest_run();
    if (run >= kRunForASweep && roots.size() == 1 && shortcuts_used_ == 0 && most_points_ >= kLargeTree) {
      if (regrow_along(roots.front(), letter)) return;
      if (shortcuts_used_ > 0) continue;
    }
    if (run >= kLongRun) {
      add_shortcut(power(*space_, letters_[letter], std::bit_floor(run)));
    } else {
      add_random_products(2, 2 * std::min<std::size_t>(generators, 8));
    }
  }
}

template <class P>
void SchreierForest<P>::extend_cyclically(Label<P> label, std::size_t size) {
  add_letters(label);
  most_points_ = size;
  sweep(letters_.size() - 2, size / size_ < kLargeTree ? 4 : 16);
  starts_.back() = size_;
}

template <class P>
void SchreierForest<P>::extend(Label<P> label) {
  add_letters(label);
  most_points_ = edges_.size();
  search(0, letters_.size() - 2);
  starts_.back() = size_;
}

template <class P>
bool SchreierForest<P>::is_closed_under(const P* element) const {
  if (size() == edges_.size()) return true;
  space_->budget().spend(size());
  return std::all_of(points().begin(), points().end(), [&](Point point) { return reaches(element[point]); });
}

template <class P>
bool SchreierForest<P>::has_edge(Point point, const P* element) const {
  const Point image = element[point];
  return (!is_root(image) && letters_[edges_[image]] == element) ||
         (!is_root(point) && towards_root(point) == element);
}

template <class P>
Point SchreierForest<P>::append_to_root(Word<P>& word, Point point) const {
  while (!is_root(point)) {
    word.push_back(towards_root(point));
    point = image(point, word.back());
  }
  return point;
}

template <class P>
Point SchreierForest<P>::append_from_root(Word<P>& word, Point point) const {
  const auto start = static_cast<std::ptrdiff_t>(word.size());
  for (; !is_root(point); point = image(point, towards_root(point))) word.push_back(letters_[edges_[point]]);
  std::reverse(word.begin() + start, word.end());
  return point;
}

template class SchreierForest<std::uint8_t>;
template class SchreierForest<std::uint16_t>;
template class SchreierForest<std::uint32_t>;

}  // namespace permbench
