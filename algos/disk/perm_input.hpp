#pragma once

#include <array>
#include <atomic>
#include <filesystem>

#include "algos/disk/disk_store.hpp"

namespace permbench {

// A binary permutation file that is checked as it is read, in constant memory and with no traffic of its own.
// The first pass must read each image once, in any order and from any threads. It throws InputError, with the
// place, as soon as an image is out of range, and on its last read if an image is repeated.
//
// The check compares the sums of two keyed 32-bit hashes over the images with those over the points. Each
// hash is a bijection, so one wrong image always shows; several go unseen only if their random differences
// cancel.
class PermInput : public BlockFile {
 public:
  using Key = std::array<Point, 4>;

  // `degree` is what perm_file_degree returned.
  PermInput(const std::filesystem::path& path, std::uint64_t degree, DiskStore& store);

  DiskSpan images() { return {*this, 0, degree_}; }
  // Throws InputError if the file has been written to since it was opened, which the hashes need not show.
  void require_unchanged() {
    if (last_write_time() != written_) images().throw_changed();
  }

 private:
  void inspect(std::uint64_t first, std::span<const Point> points) override;
  [[noreturn]] void find_repeated_image();

  std::uint64_t degree_;
  Key key_;
  std::chrono::nanoseconds written_ = last_write_time();
  std::atomic<std::uint64_t> checked_ = 0;  // the images that are in the sums
  std::array<std::atomic<Point>, 2> differences_{};
};

}  // namespace permbench
