// Reads and writes that go on while their submitter computes: Linux's asynchronous I/O, which needs no thread
// and keeps many requests before the disk at once.
#pragma once

#include <linux/aio_abi.h>

#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

namespace permbench {

struct IoRequest {
  iocb block{};
  std::optional<std::int64_t> result;  // as pread or pwrite would give; negative also if it was not accepted
};

// Threads may share it. Where the system has no asynchronous I/O, no request is accepted.
class IoQueue {
 public:
  IoQueue() = default;
  ~IoQueue();
  IoQueue(const IoQueue&) = delete;
  IoQueue& operator=(const IoQueue&) = delete;

  // The request must stay where it is until wait() has returned for it. A short one is held back until
  // somebody waits, so that the disk gets many in one go.
  void add(IoRequest& request);
  std::int64_t wait(IoRequest& request);

 private:
  void submit_held();
  void reap(std::unique_lock<std::mutex>& lock);

  std::mutex mutex_;
  std::condition_variable reaped_;
  std::optional<aio_context_t> context_;  // made on first use, since ending one takes 30 ms; 0 if refused
  std::vector<iocb*> held_;
  bool reaping_ = false;
};

}  // namespace permbench
