#include "bindings/python/core/call.hpp"

#include <chrono>
#include <exception>
#include <future>
#include <utility>

namespace permbench::python {
namespace {

// A message may quote a file's name or content, which need not be UTF-8.
py::str message_text(std::string_view bytes) {
  PyObject* text =
      PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "backslashreplace");
  if (text == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(text);
}

py::object from_errors_module(const char* name) {
  return py::module_::import("permbench._errors").attr(name);
}

void raise_as(const char* name, const std::exception& error) {
  PyErr_SetObject(from_errors_module(name).ptr(), message_text(error.what()).ptr());
}

bool ends_soon(const std::future<void>& work) {
  bool ended = false;
  perform_unlocked(
      [&] { ended = work.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready; });
  return ended;
}

}  // namespace

// Not gil_scoped_release: at exit, Python ends a daemon thread that asks for the lock by unwinding it, and
// from a destructor that aborts the process.
void perform_unlocked(const std::function<void()>& work) {
  std::exception_ptr thrown;
  PyThreadState* const state = PyEval_SaveThread();
  try {
    work();
  } catch (...) {
    thrown = std::current_exception();
  }
  PyEval_RestoreThread(state);
  if (thrown) std::rethrow_exception(thrown);
}

Call::Call(py::handle settings) {
  const auto read = [settings]<class T>(const char* key, T& target) {
    if (PyObject* value = PyDict_GetItemString(settings.ptr(), key)) target = py::handle(value).cast<T>();
  };
  read("algo", options_.algo);
  read("seed", options_.seed);
  read("threads", options_.threads);
  read("memory", options_.memory);
  read("block", options_.block);
  read("kernel", options_.kernel);
  read("tree", options_.tree);
  read("error", options_.error);
  read("allow_monte_carlo", options_.allow_monte_carlo);
  read("name", options_.input.name);
  read("format", options_.input.format);
  read("progress", show_progress_);

  py::tuple folders;
  read("scratch", folders);
  for (const py::handle folder : folders) options_.scratch.emplace_back(folder.cast<std::string>());
  std::string hexadecimal;
  read("known_order", hexadecimal);
  if (!hexadecimal.empty()) options_.known_order = Order(hexadecimal);
  double seconds = 0;
  read("timeout", seconds);
  if (seconds > 0) {
    options_.deadline =
        std::chrono::steady_clock::now() +
        std::chrono::duration_cast<std::chrono::nanoseconds>(std::chrono::duration<double>(seconds));
  }

  options_.cancel = &cancel_;
  options_.notice = [this](std::string_view line) {
    const std::scoped_lock lock(messages_mutex_);
    notices_.emplace_back(line);
  };
  if (!show_progress_) return;
  options_.progress = [this](std::string_view line) {
    const std::scoped_lock lock(messages_mutex_);
    progress_ = line;
  };
}

void Call::perform(const std::function<void()>& work) {
  std::future<void> running = std::async(std::launch::async, std::cref(work));
  try {
    while (!ends_soon(running)) {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      pass_on_messages();
    }
  } catch (const py::error_already_set&) {
    cancel_ = true;
    while (!ends_soon(running)) continue;
    throw;
  }
  pass_on_messages();
  running.get();
}

void Call::pass_on_messages() {
  std::unique_lock lock(messages_mutex_);
  const std::string progress = std::exchange(progress_, {});
  const std::vector<std::string> notices = std::exchange(notices_, {});
  lock.unlock();
  for (const std::string& notice : notices) from_errors_module("warn")(message_text(notice));
  if (!progress.empty()) show_progress_(message_text(progress));
}

void translate_errors() {
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 sets the signature
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const InputError& error) {
      raise_as("InputError", error);
    } catch (const CheckError& error) {
      raise_as("CheckError", error);
    } catch (const TimeLimitError& error) {
      raise_as("TimeLimitError", error);
    } catch (const MemoryLimitError& error) {
      raise_as("MemoryLimitError", error);
    } catch (const LimitError& error) {
      raise_as("LimitError", error);
    } catch (const Error& error) {
      raise_as("Error", error);
    }
  });
}

}  // namespace permbench::python
