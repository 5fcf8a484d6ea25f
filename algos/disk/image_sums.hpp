#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <span>

#include "permbench/permutation.hpp"

namespace permbench {

// Tests in constant memory whether images are a permutation, as they come in any order and from any threads.
//
// It compares the sums of two keyed 32-bit hashes over the images with those over the points. Each hash is a
// bijection, so one wrong image always shows; several go unseen only if their random differences cancel.
class ImageSums {
 public:
  using Key = std::array<Point, 4>;

  ImageSums();

  // Takes the images of first, first + 1, ..., and returns the largest.
  Point add(std::uint64_t first, std::span<const Point> images);
  // Once each image has been added.
  bool balance() const { return differences_[0] == 0 && differences_[1] == 0; }
  const Key& key() const { return key_; }

 private:
  Key key_;
  std::array<std::atomic<Point>, 2> differences_{};
};

}  // namespace permbench
