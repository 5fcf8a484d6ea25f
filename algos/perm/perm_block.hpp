// The memory from which a PermSpace cuts its arrays.
#pragma once

#include <cstddef>
#include <memory>

#include "algos/base/budget.hpp"

namespace permbench {

// Not cleared, and aligned for vectors. A large one asks for huge pages.
class PermBlock {
 public:
  explicit PermBlock(std::size_t bytes);
  void* start() const { return start_; }

 private:
  std::unique_ptr<std::byte[]> memory_;
  void* start_;
};

// For a space that holds `held` bytes so far, and whose next array takes `array` bytes.
std::size_t next_block_bytes(std::size_t array, std::size_t held, Budget& budget);

}  // namespace permbench
