#include "algos/disk/disk_meter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "permbench/group.hpp"

namespace permbench {

DiskMeter::DiskMeter(const Options& options) : budget_(options), notice_(options.notice) {}

void DiskMeter::begin_request() {
  const std::scoped_lock lock(mutex_);
  budget_.poll();
  if (throttle_ > 0) busy_until_ = std::max(busy_until_, Clock::now());
}

void DiskMeter::end_read(std::uint64_t bytes) {
  const std::scoped_lock lock(mutex_);
  traffic_.bytes_read += bytes;
  ++traffic_.reads;
  wait_for(bytes);
}

void DiskMeter::end_write(std::uint64_t bytes) {
  const std::scoped_lock lock(mutex_);
  traffic_.bytes_written += bytes;
  ++traffic_.writes;
  wait_for(bytes);
}

void DiskMeter::spend(std::uint64_t steps) {
  const std::scoped_lock lock(mutex_);
  budget_.spend(steps);
}

void DiskMeter::wait_for(std::uint64_t bytes) {
  if (throttle_ <= 0) return;
  constexpr std::chrono::milliseconds kShortestSleep(
      2);  // a shorter wait is carried over to the next request
  constexpr std::chrono::milliseconds kLongestSleep(50);
  busy_until_ += std::chrono::duration_cast<Clock::duration>(
      std::chrono::duration<double>(static_cast<double>(bytes) / throttle_));
  for (auto now = Clock::now(); now + kShortestSleep < busy_until_; now = Clock::now()) {
    std::this_thread::sleep_until(std::min(busy_until_, now + kLongestSleep));
    budget_.poll();
  }
}

void DiskMeter::report_page_cache(std::string_view reason) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(used_page_cache_, true) || !notice_) return;
  notice_(fmt::format("no direct I/O, so times include the page cache: {}", reason));
}

void DiskMeter::finish() {
  budget_.finish();
  notice_ = nullptr;
}

}  // namespace permbench
