#include "algos/disk/io_queue.hpp"

#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <span>

namespace permbench {
namespace {

constexpr long kMostInFlight = 512;

IoRequest& request_at(std::uint64_t address) {
  return *reinterpret_cast<IoRequest*>(address);  // NOLINT(performance-no-int-to-ptr): the kernel's interface
}

}  // namespace

IoQueue::~IoQueue() {
  if (context_.value_or(0) != 0) syscall(SYS_io_destroy, *context_);
}

void IoQueue::add(IoRequest& request) {
  constexpr std::uint64_t kShortRequest = 16 << 10;
  const std::scoped_lock lock(mutex_);
  request.block.aio_data = reinterpret_cast<std::uintptr_t>(&request);
  held_.push_back(&request.block);
  if (request.block.aio_nbytes > kShortRequest) submit_held();
}

void IoQueue::submit_held() {
  if (!context_ && syscall(SYS_io_setup, kMostInFlight, &context_.emplace(0)) != 0) context_ = 0;
  for (std::span<iocb*> rest = held_; !rest.empty();) {
    const long accepted = *context_ == 0 ? 0 : syscall(SYS_io_submit, *context_, rest.size(), rest.data());
    if (accepted <= 0) request_at(rest.front()->aio_data).result = -1;
    rest = rest.subspan(accepted <= 0 ? 1 : static_cast<std::size_t>(accepted));
  }
  held_.clear();
}

std::int64_t IoQueue::wait(IoRequest& request) {
  std::unique_lock lock(mutex_);
  submit_held();
  while (!request.result) {
    if (reaping_) {
      reaped_.wait(lock);
    } else {
      reap(lock);
    }
  }
  return *request.result;
}

// One thread at a time waits in the kernel, and passes on what it learns. A signal ends the wait with
// nothing.
void IoQueue::reap(std::unique_lock<std::mutex>& lock) {
  std::array<io_event, 64> events{};
  const aio_context_t context = context_.value_or(0);
  reaping_ = true;
  lock.unlock();
  const long count = syscall(SYS_io_getevents, context, 1L, events.size(), events.data(), nullptr);
  lock.lock();
  reaping_ = false;
  for (long i = 0; i < count; ++i) request_at(events[i].data).result = events[i].res;
  reaped_.notify_all();
}

}  // namespace permbench
