// Points, permutations and orders, to and from Python.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bindings/python/core/call.hpp"
#include "permbench/io.hpp"
#include "permbench/structure.hpp"

namespace permbench::python {

// These raise TypeError for the wrong kind of object and InputError for a wrong value. Messages call the
// object `name`.

// Any iterable of integers.
std::vector<Point> points_from(py::handle object, std::string_view name);
// A sequence of images or a SymPy permutation. Raises `degree` to its length.
Permutation permutation_from(py::handle object, std::string_view name, std::uint64_t& degree);
// An iterable of those and of texts, which are in cycle notation or are words in the generators of `named`.
Generators permutations_from(py::handle objects, std::string_view name, const Generators& named,
                             const Abbreviations& abbreviations, Call& call);

// One more than the largest point that they move or that their input named.
std::uint64_t degree_of(const Generators& generators);

py::int_ to_python(const Order& order);
py::list to_python(std::span<const Point> points);
py::list to_python(std::span<const Presentation::Syllable> syllables);
// These give the images of first, first + 1, ..., counted from 0. They throw LimitError for lists that are
// far too long.
py::list to_python(const Permutation& permutation, std::uint64_t degree, Point first = 0);
py::list to_python(std::span<const Permutation> permutations, std::uint64_t degree, Point first = 0);

template <class Items, class Convert>
py::list list_of(const Items& items, Convert convert) {
  py::list list;
  for (const auto& item : items) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    list.append(convert(item));
  }
  return list;
}

}  // namespace permbench::python
