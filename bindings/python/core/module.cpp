// permbench._core: the library's calls on Python's values. permbench/_core.pyi has the signatures, and the
// Python files beside it have the interface that users see.
#include "bindings/python/core/solved.hpp"

PYBIND11_MODULE(_core, module) {
  using namespace permbench::python;
  module.attr("version") = PERMBENCH_VERSION;
  translate_errors();
  SolvedClass solved(module, "Solved");
  define_sources(module, solved);
  define_chain(solved);
  define_searches(solved);
  define_structure(solved);
}
