// The `disk` solver's permutations: each is an array in scratch space, and none stays in memory.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "algos/disk/disk_store.hpp"
#include "algos/disk/perm_file.hpp"
#include "algos/perm/kernels.hpp"

namespace permbench {

using StoredPerm = std::shared_ptr<const ScratchArray>;

class PermStore {
 public:
  PermStore(std::uint64_t degree, const Options& options);

  DiskStore& disk() { return disk_; }
  std::uint64_t degree() const { return disk_.plan().degree(); }
  bool single_block() const { return disk_.plan().single_block(); }
  const Kernels<Point>& kernels() const { return kernels_; }

  StoredPerm put(const ImageStream& images);
  StoredPerm put(const Permutation& permutation);
  // Copies a binary permutation file, which fixes the points beyond its own degree. Throws InputError.
  StoredPerm put(const std::filesystem::path& file);
  Permutation get(const DiskSpan& permutation);

  // The first or the second of two buffers in the workspace, for reading arrays in order.
  std::span<Point> chunk(std::size_t which);
  // Reads an array into the first or the second half of the workspace, padded for the kernels. Requires
  // single_block().
  std::span<Point> load(const DiskSpan& array, std::size_t half);

  // The least i with wanted(i, array[i]), which is called on each i in order up to there.
  template <class Predicate>
  std::optional<Point> find(const DiskSpan& array, Predicate wanted) {
    for (std::uint64_t first = 0; first < array.size(); first += chunk(0).size()) {
      auto point = static_cast<Point>(first);
      for (const Point entry : array.read(first, chunk(0))) {
        if (wanted(point, entry)) return point;
        ++point;
      }
    }
    return std::nullopt;
  }

 private:
  Kernels<Point> kernels_;
  DiskStore disk_;
};

// A product of stored permutations that grows on the right. If a permutation is a single block it is
// multiplied out as it grows, in the workspace, which nothing else may use meanwhile. Otherwise it is a word:
// single points are traced through it by random access, and it is multiplied out only when all of its images
// are needed.
class RunningProduct {
 public:
  RunningProduct(PermStore& store, StoredPerm first);

  void multiply(const StoredPerm& factor);
  Point image(Point point);
  std::optional<Point> first_moved_point();
  StoredPerm stored();

 private:
  struct Trace {
    Point point = 0;
    Point image = 0;  // under the first `length` factors
    std::size_t length = 0;
  };

  PermStore& store_;
  std::span<Point> images_;  // for a single block
  std::vector<StoredPerm> word_;
  Trace trace_;
};

StoredPerm stored_product(PermStore& store, const StoredPerm& left, const StoredPerm& right);

}  // namespace permbench
