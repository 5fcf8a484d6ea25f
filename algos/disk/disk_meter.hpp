#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string_view>

#include "algos/base/budget.hpp"

namespace permbench {

// What was asked of files, without headers and alignment padding.
struct Traffic {
  std::uint64_t bytes_read = 0;
  std::uint64_t bytes_written = 0;
  std::uint64_t reads = 0;
  std::uint64_t writes = 0;
};

// Sees every request of one computation: counts it, throttles it, and stops at the deadline or on Ctrl-C.
// Threads may share the calls from begin_request to report_page_cache.
class DiskMeter {
 public:
  using Clock = std::chrono::steady_clock;

  explicit DiskMeter(const Options& options);

  // In bytes a second, read or written; 0 is none.
  void set_throttle(double rate) { throttle_ = rate; }
  void reset_traffic() { traffic_ = {}; }

  void begin_request();
  void end_read(std::uint64_t bytes);
  void end_write(std::uint64_t bytes);
  // As Budget::spend.
  void spend(std::uint64_t steps);
  // Tells the user, the first time, that requests go through the page cache.
  void report_page_cache(std::string_view reason);

  Budget& budget() { return budget_; }
  const Traffic& traffic() const { return traffic_; }
  bool used_page_cache() const { return used_page_cache_; }

  // As Budget::finish.
  void finish();

 private:
  void wait_for(std::uint64_t bytes);

  std::mutex mutex_;
  Budget budget_;
  Traffic traffic_;
  std::function<void(std::string_view)> notice_;
  bool used_page_cache_ = false;
  double throttle_ = 0;
  Clock::time_point busy_until_;  // when a disk of the throttle's rate would be done
};

}  // namespace permbench
