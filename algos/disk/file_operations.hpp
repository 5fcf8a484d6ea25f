// The streamed operations from binary permutation files to a new one.
#pragma once

#include <filesystem>
#include <vector>

#include "algos/disk/disk_meter.hpp"
#include "permbench/group.hpp"

namespace permbench {

struct FileOperation {
  enum class Kind { product, inverse, left_quotient };  // xy, x⁻¹ and x⁻¹y

  Kind kind = Kind::product;
  std::filesystem::path x;
  std::filesystem::path y;  // unused by an inverse
  std::filesystem::path z;
  double throttle = 0;  // bytes a second; 0 is none
};

struct FileOperationCost {
  std::uint64_t degree;
  std::uint64_t block_bytes;
  unsigned splits;
  bool direct_io;
  Traffic traffic;
  std::uint64_t memory_bytes;  // the buffers
  std::uint64_t disk_bytes;    // the most at once in the inputs, the scratch space and the output
  double seconds;
};

// Writes z whole or not at all. Of the options it uses memory, block, scratch, the deadline and the
// callbacks. Throws InputError for an input that is no permutation, and for different degrees. The caller
// makes sure that z is no input.
FileOperationCost run_file_operation(const FileOperation& operation, const Options& options);

}  // namespace permbench
