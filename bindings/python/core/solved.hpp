// The object behind permbench.Group. Its points count from 0, whatever its input's did.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "bindings/python/core/values.hpp"

namespace permbench::python {

struct Solved {
  Group group;
  std::uint64_t degree;  // the length of the lists that stand for its elements
  // Where its input's points started. A saved chain counts from there, so that it matches that input.
  Point input_origin = 0;
  std::string algo = "auto";
  Abbreviations abbreviations;
  std::vector<std::filesystem::path> files;  // that it was read from
  bool has_chain = false;                    // read and written only under the interpreter's lock

  // A group that a question about this one found.
  Solved answer(Group found) const {
    const std::uint64_t points = std::max(degree, degree_of(found.generators()));
    return {std::move(found), points, input_origin};
  }
  const std::vector<Permutation>& generators() const {
    if (!group.generators().files.empty()) throw InputError("this group's generators stay on disk");
    return group.generators().permutations;
  }
  // From an iterable of permutations and words.
  std::vector<Permutation> elements(py::handle objects, Call& call) const {
    return permutations_from(objects, "elements", group.generators(), abbreviations, call).permutations;
  }
  py::object element_or_none(const std::optional<Permutation>& element) const {
    return element ? py::object(to_python(*element, degree)) : py::none();
  }
};

using SolvedClass = py::class_<Solved>;

// Each adds its part of the module. A parameter `settings` is for Call.
void define_sources(py::module_& module, SolvedClass& solved);
void define_chain(SolvedClass& solved);
void define_searches(SolvedClass& solved);
void define_structure(SolvedClass& solved);

}  // namespace permbench::python
