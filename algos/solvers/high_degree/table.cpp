#include "algos/solvers/high_degree/table.hpp"

#include <algorithm>
#include <array>

namespace permbench::high_degree {

// A point takes 4 bytes. The rest is left for the caller's lists.
std::uint64_t Workshop::batch() const {
  constexpr std::uint64_t kBytesPerPoint = 10;
  std::uint64_t points = std::uint64_t{1} << 20;
  while (points > kPagePoints && !budget.fits(points * kBytesPerPoint)) points -= points / 8;
  return std::max(points / kPagePoints, std::uint64_t{1}) * kPagePoints;
}

Table::Table(const Workshop& workshop, std::uint64_t size) : workshop_(&workshop), size_(size) {
  if (workshop.disk == nullptr) {
    memory_ = {workshop.budget, size};
  } else {
    file_ = std::make_unique<ScratchArray>(*workshop.disk, size);
  }
}

std::uint64_t Table::segment_length() const {
  return in_memory() ? std::uint64_t{1} << 18 : workshop_->disk->part_length(1);
}

std::span<Point> Table::segment(std::uint64_t first) const {
  if (in_memory()) return memory().subspan(first, std::min(segment_length(), size_ - first));
  return file_->read(first, workshop_->disk->part(0, segment_length()));
}

// A whole page is asked for, so that the counters show what the disk does.
Point Table::at_in_file(std::uint64_t index) const {
  alignas(kPageBytes) std::array<Point, kPagePoints> page;
  if (index >= size_) file_->throw_changed();
  return file_->read(index / kPagePoints * kPagePoints, page)[index % kPagePoints];
}

void Table::fill(const ImageStream& entries) {
  for (std::uint64_t first = 0; first < size_; first += segment_length()) {
    const std::uint64_t length = std::min(segment_length(), size_ - first);
    const std::span<Point> part = in_memory() ? segment(first) : workshop_->disk->part(0, length);
    entries(first, part);
    if (!in_memory()) file_->write(first, part);
    workshop_->budget.spend(length);
  }
}

}  // namespace permbench::high_degree
