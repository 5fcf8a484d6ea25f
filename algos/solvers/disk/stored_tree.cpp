#include "algos/solvers/disk/stored_tree.hpp"

#include <algorithm>

#include "algos/disk/streamed.hpp"

namespace permbench {

StoredTree::StoredTree(PermStore& store, Point root, std::uint64_t most_points)
    : store_(&store),
      root_(root),
      most_points_(most_points),
      entries_(store.put([root](std::uint64_t first, std::span<Point> entries) {
        std::fill(entries.begin(), entries.end(), kOutside);
        if (root - first < entries.size()) entries[root - first] = kRoot;
      })) {}

const StoredPerm* StoredTree::label_of(Point point) const {
  const Point entry = entries_->at(point);
  return entry < labels_.size() ? &labels_[entry] : nullptr;
}

Point StoredTree::orbit_point(std::uint64_t index) const {
  const auto point =
      store_->find(*entries_, [&index](Point, Point entry) { return entry != kOutside && index-- == 0; });
  if (!point) entries_->throw_changed();
  return *point;
}

// A pass adds at most 1 to the depth, and under random labels it nearly doubles the orbit until half of it is
// reached: that is the proof of Theorem 2.1. The labels here are siftees of random elements, and are used
// again for as long as that works. One slow round is allowed for, since every orbit ends with one.
bool StoredTree::extend(const StoredPerm& generator, Random& random) {
  if (std::find(labels_.begin(), labels_.end(), generator) != labels_.end() || !try_label(generator))
    return false;
  for (unsigned slow_rounds = 0;;) {
    const std::uint64_t before = size_;
    for (std::size_t label = 0; label < labels_.size(); ++label) spread(label);
    if (size_ == before) return true;
    if (size_ < 2 * before && ++slow_rounds > 1) add_shortcuts(random);
  }
}

// Labels that nearly commute reach only polynomially many points in k passes. The word hgh, for the newest
// label h and a random label g, reaches twice as far as h does.
void StoredTree::add_shortcuts(Random& random) {
  for (std::uint64_t before = 0; 4 * size_ >= 5 * before && size_ < most_points_;) {
    before = size_;
    RunningProduct shortcut(*store_, labels_.back());
    shortcut.multiply(labels_[random.below(labels_.size())]);
    shortcut.multiply(labels_.back());
    try_label(shortcut.stored());
  }
}

// Keeps the label only if it reaches a new point.
bool StoredTree::try_label(const StoredPerm& label) {
  const std::uint64_t before = size_;
  labels_.push_back(label);
  spread(labels_.size() - 1);
  if (size_ == before) labels_.pop_back();
  return size_ > before;
}

// One pass: every point outside the tree that the label takes into it becomes a child of its image.
void StoredTree::spread(std::size_t label) {
  if (size_ == most_points_) return;
  if (store_->single_block()) {
    const std::span<Point> entries = store_->load(*entries_, 0);
    const std::span<Point> parents = store_->load(*labels_[label], 1);
    for (Point& image : parents) image = entries[image];
    store_->disk().budget().spend(parents.size());
    if (attach(entries, parents, label)) entries_->write(0, entries);
    return;
  }
  const ScratchArray parents(store_->disk(), store_->degree());
  quickest_product(store_->disk(), parents, *labels_[label], *entries_);
  for (std::uint64_t first = 0; first < parents.size(); first += store_->chunk(0).size()) {
    const std::span<Point> entries = entries_->read(first, store_->chunk(0));
    if (attach(entries, parents.read(first, store_->chunk(1)), label)) entries_->write(first, entries);
  }
}

// `parents` holds the entries of the points' images. Returns whether an entry changed.
bool StoredTree::attach(std::span<Point> entries, std::span<const Point> parents, std::size_t label) {
  std::uint64_t attached = 0;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const bool outside = entries[i] == kOutside;
    const bool parent_inside = parents[i] != kOutside;
    const bool joins = outside & parent_inside;  // no branch: it would be a coin toss
    entries[i] = joins ? static_cast<Point>(label) : entries[i];
    attached += joins ? 1 : 0;
  }
  size_ += attached;
  return attached > 0;
}

}  // namespace permbench
