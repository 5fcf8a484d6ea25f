// What a group's own chain answers: its order, membership, a base and elements.
#include <algorithm>
#include <chrono>

#include "bindings/python/core/solved.hpp"
#include "permbench/search.hpp"

namespace permbench::python {
namespace {

// Up to this degree a sift is too short to give up the interpreter's lock for.
constexpr std::uint64_t kSmallDegree = 256;

// A subgroup builds its chain at the first question that needs it, and that must be open to Ctrl-C.
void require_chain(Solved& self, Call& call) {
  if (self.has_chain) return;
  call.perform([&] { prepare_chain(self.group, call.options()); });
  self.has_chain = true;
}

template <class Question>
auto ask_chain(Solved& self, py::handle settings, Question question) {
  if (!self.has_chain) {
    Call call(settings);
    require_chain(self, call);
  }
  decltype(question()) answer{};
  perform_unlocked([&] { answer = question(); });
  return answer;
}

// The library's membership tests watch no limits, so they are made in batches of a moment each.
std::vector<bool> members_among(const Group& group, std::span<const Permutation> elements,
                                const Options& options) {
  using Clock = std::chrono::steady_clock;
  std::vector<bool> answers;
  for (std::size_t batch = 1; !elements.empty();) {
    const auto start = Clock::now();
    if (*options.cancel) throw Cancelled();
    if (options.deadline && start >= *options.deadline)
      throw TimeLimitError("the time limit passed; raise --timeout");
    const auto some = elements.first(std::min(batch, elements.size()));
    const std::vector<bool> found = group.contains_each(some);
    answers.insert(answers.end(), found.begin(), found.end());
    elements = elements.subspan(some.size());
    if (Clock::now() - start < std::chrono::milliseconds(50)) batch *= 2;
  }
  return answers;
}

bool contains(Solved& self, py::handle object, py::handle settings) {
  Permutation element;
  if (PyUnicode_Check(object.ptr())) {
    Call call(settings);
    element = std::move(self.elements(py::make_tuple(object), call).front());
  } else {
    std::uint64_t length = 0;
    element = permutation_from(object, "element", length);
  }
  if (self.has_chain && self.degree <= kSmallDegree && self.algo != "disk")
    return self.group.contains(element);
  return ask_chain(self, settings, [&] { return self.group.contains(element); });
}

py::list contains_each(Solved& self, py::handle objects, py::handle settings) {
  Call call(settings);
  const std::vector<Permutation> elements = self.elements(objects, call);
  require_chain(self, call);
  return list_of(
      call.run([&](const Options& options) { return members_among(self.group, elements, options); }),
      [](bool answer) { return py::bool_(answer); });
}

py::list element(const Solved& self, py::handle object, py::handle settings) {
  Call call(settings);
  const Generators given = permutations_from(py::make_tuple(object), "elements", self.group.generators(),
                                             self.abbreviations, call);
  return to_python(given.permutations.front(), std::max(self.degree, given.degree));
}

py::list base(Solved& self, py::handle settings) {
  return to_python(ask_chain(self, settings, [&] { return self.group.base(); }));
}

py::list strong_generators(Solved& self, py::handle settings) {
  return to_python(ask_chain(self, settings, [&] { return self.group.strong_generators(); }), self.degree);
}

py::list random_element(Solved& self, std::uint64_t seed, py::handle settings) {
  return to_python(ask_chain(self, settings, [&] { return self.group.random_element(seed); }), self.degree);
}

py::list generators(const Solved& self) { return to_python(self.generators(), self.degree); }

py::list generator_names(const Solved& self) {
  return list_of(self.group.generators().names, [](const std::string& name) { return py::str(name); });
}

py::tuple guarantee(const Solved& self) {
  const Guarantee& given = self.group.guarantee();
  return py::make_tuple(to_string(given.certainty), given.error_bound, given.assumes, given.route);
}

py::tuple counters(const Solved& self) {
  const Counters counts = self.group.counters();
  return py::make_tuple(counts.products, counts.steps, counts.longest_sift, counts.cells, counts.bytes_read,
                        counts.bytes_written);
}

}  // namespace

void define_chain(SolvedClass& solved) {
  solved.def_readonly("degree", &Solved::degree)
      .def_readonly("algo", &Solved::algo)
      .def("order", [](const Solved& self) { return to_python(self.group.order()); })
      .def("guarantee", guarantee)
      .def("counters", counters)
      .def("generators", generators)
      .def("generator_names", generator_names)
      .def("contains", contains)
      .def("contains_each", contains_each)
      .def("element", element)
      .def("base", base)
      .def("strong_generators", strong_generators)
      .def("random_element", random_element);
}

}  // namespace permbench::python
