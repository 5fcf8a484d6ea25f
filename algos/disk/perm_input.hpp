#pragma once

#include <atomic>
#include <filesystem>

#include "algos/disk/disk_store.hpp"
#include "algos/disk/image_sums.hpp"

namespace permbench {

// A binary permutation file that is checked by ImageSums as it is read, with no traffic of its own.
// The first pass must read each image once, in any order and from any threads. It throws InputError, with the
// place, as soon as an image is out of range, and on its last read if an image is repeated.
class PermInput : public BlockFile {
 public:
  // `degree` is what perm_file_degree returned.
  PermInput(const std::filesystem::path& path, std::uint64_t degree, DiskStore& store);

  DiskSpan images() { return {*this, 0, degree_}; }
  // For a caller who learns otherwise whether it is a permutation. If it may not be, check_now() makes the
  // first pass.
  void put_off_check() { put_off_ = true; }
  void check_now(std::span<Point> buffer);
  // Throws InputError if the file has been written to since it was opened, which the hashes need not show.
  void require_unchanged() {
    if (last_write_time() != written_) images().throw_changed();
  }

 private:
  void inspect(std::uint64_t first, std::span<const Point> points) override;
  [[noreturn]] void find_repeated_image();

  std::uint64_t degree_;
  ImageSums sums_;
  bool put_off_ = false;
  std::chrono::nanoseconds written_ = last_write_time();
  std::atomic<std::uint64_t> checked_ = 0;  // the images that are in the sums
};

}  // namespace permbench
