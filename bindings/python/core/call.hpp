// One call into the library, made without the interpreter's lock and stopped by Ctrl-C.
#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "permbench/group.hpp"

namespace permbench::python {

namespace py = pybind11;

// The work runs on a thread of its own, which never touches Python. The caller's thread wakes now and then to
// run signal handlers and to pass on progress and notices. If any of those raises, it cancels the work.
class Call {
 public:
  // `settings` is a dictionary that permbench/_options.py has checked. It must outlive the call. The timeout
  // starts now.
  explicit Call(py::handle settings);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  // `work` is given the options, and must not use a Python object.
  template <class Work>
  auto run(Work work) {
    std::optional<decltype(work(options_))> result;
    perform([&] { result.emplace(work(options_)); });
    return std::move(*result);
  }
  void perform(const std::function<void()>& work);

  const Options& options() const { return options_; }

 private:
  void pass_on_messages();

  Options options_;
  py::handle show_progress_;
  std::atomic<bool> cancel_ = false;
  std::mutex messages_mutex_;
  std::string progress_;
  std::vector<std::string> notices_;
};

// For work that cannot be stopped: runs it on the caller's thread, without the interpreter's lock.
void perform_unlocked(const std::function<void()>& work);

// Raises the library's errors as the classes of the same names in permbench/_errors.py.
void translate_errors();

}  // namespace permbench::python
