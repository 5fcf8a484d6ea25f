#include "bindings/python/core/values.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <utility>

namespace permbench::python {
namespace {

[[noreturn]] void refuse_type(std::string_view name, std::string_view wanted, py::handle found) {
  throw py::type_error(std::string(name) + ": expected " + std::string(wanted) + ", not " +
                       Py_TYPE(found.ptr())->tp_name);
}

[[noreturn]] void refuse_point(std::string_view name, const std::string& point) {
  throw InputError(std::string(name) + ": " + point + " is no point; points run from 0 to " +
                   std::to_string(std::numeric_limits<Point>::max()));
}

py::object owned(PyObject* result) {
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

// A bool is refused, so that a mask is not taken for the points 0 and 1. NumPy 1 lets its own pass for one.
bool is_integer(py::handle item) {
  if (PyLong_CheckExact(item.ptr())) return true;
  return PyIndex_Check(item.ptr()) != 0 && !PyBool_Check(item.ptr()) &&
         std::string_view(Py_TYPE(item.ptr())->tp_name) != "numpy.bool_";
}

Point point_from(py::handle item, std::string_view name) {
  if (!is_integer(item)) refuse_type(name, "integers", item);
  int overflow = 0;
  const long long value = PyLong_AsLongLongAndOverflow(item.ptr(), &overflow);
  if (value == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
  if (overflow != 0) refuse_point(name, "a number of 64 bits or more");
  if (!std::in_range<Point>(value)) refuse_point(name, std::to_string(value));
  return static_cast<Point>(value);
}

// Fills `points` if the array holds that type, which the struct module calls `code`.
template <class Integer>
bool copy_array(const py::buffer_info& array, char code, std::string_view name, std::vector<Point>& points) {
  if (array.format != std::string_view(&code, 1)) return false;
  points.resize(static_cast<std::size_t>(array.size));
  for (py::ssize_t i = 0; i < array.size; ++i) {
    Integer value = 0;
    std::memcpy(&value, static_cast<const char*>(array.ptr) + i * array.strides[0], sizeof value);
    if (!std::in_range<Point>(value)) refuse_point(name, std::to_string(value));
    points[static_cast<std::size_t>(i)] = static_cast<Point>(value);
  }
  return true;
}

// Other arrays are read an item at a time.
bool copy_if_array(py::handle object, std::string_view name, std::vector<Point>& points) {
  if (PyObject_CheckBuffer(object.ptr()) == 0) return false;
  const py::buffer_info array = py::reinterpret_borrow<py::buffer>(object).request();
  if (array.ndim > 1) throw py::type_error(std::string(name) + ": expected an array of one dimension");
  return array.ndim == 1 &&
         (copy_array<long>(array, 'l', name, points) || copy_array<unsigned long>(array, 'L', name, points) ||
          copy_array<int>(array, 'i', name, points) || copy_array<unsigned>(array, 'I', name, points) ||
          copy_array<short>(array, 'h', name, points) ||
          copy_array<unsigned short>(array, 'H', name, points));
}

std::vector<Point> images_from(py::handle object, std::string_view name) {
  if (PyList_Check(object.ptr()) || PyTuple_Check(object.ptr())) return points_from(object, name);
  if (py::hasattr(object, "array_form")) return points_from(object.attr("array_form"), name);
  if (PySequence_Check(object.ptr()) == 0 || PyBytes_Check(object.ptr()))
    refuse_type(name, "a permutation, such as a list of images", object);
  return points_from(object, name);
}

// Python needs up to 40 bytes for each.
void refuse_long_lists(std::uint64_t lists, std::uint64_t degree) {
  constexpr std::uint64_t kMostImages = std::uint64_t{1} << 28;
  if (degree == 0 || lists <= kMostImages / degree) return;
  throw LimitError("the answer needs " + std::to_string(lists) + " x " + std::to_string(degree) +
                   " images as lists, above the limit of " + std::to_string(kMostImages) +
                   "; to_text() gives a group's generators as cycles");
}

}  // namespace

std::vector<Point> points_from(py::handle object, std::string_view name) {
  std::vector<Point> points;
  if (copy_if_array(object, name, points)) return points;
  if (PyList_Check(object.ptr()) || PyTuple_Check(object.ptr())) {
    points.reserve(py::len(object));
  } else if (PyUnicode_Check(object.ptr()) || !py::isinstance<py::iterable>(object)) {
    refuse_type(name, "a collection of points", object);
  }
  for (const py::handle item : object) points.push_back(point_from(item, name));
  return points;
}

Permutation permutation_from(py::handle object, std::string_view name, std::uint64_t& degree) {
  std::vector<Point> images = images_from(object, name);
  degree = std::max<std::uint64_t>(degree, images.size());
  const bool lacks_zero = std::find(images.begin(), images.end(), 0) == images.end();
  try {
    return Permutation::from_images(std::move(images));
  } catch (const InputError& error) {
    throw InputError(std::string(name) + ": " + error.what() + (lacks_zero ? "; points count from 0" : ""));
  }
}

Generators permutations_from(py::handle objects, std::string_view name, const Generators& named,
                             const Abbreviations& abbreviations, Call& call) {
  if (PyUnicode_Check(objects.ptr()) || !py::isinstance<py::iterable>(objects))
    refuse_type(name, "a collection of permutations", objects);
  Generators result{.first_point = 0};
  std::vector<std::pair<std::size_t, std::string>> texts;
  for (const py::handle object : objects) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    const std::size_t place = result.permutations.size();
    Permutation& permutation = result.permutations.emplace_back();
    if (PyUnicode_Check(object.ptr())) {
      texts.emplace_back(place, py::reinterpret_borrow<py::str>(object));
    } else {
      permutation =
          permutation_from(object, std::string(name) + "[" + std::to_string(place) + "]", result.degree);
    }
  }
  if (!texts.empty()) {
    call.perform([&] {
      for (const auto& [place, text] : texts) {
        if (*call.options().cancel) throw Cancelled();
        result.permutations[place] = parse_element(text, named, abbreviations, call.options());
      }
    });
  }
  result.degree = degree_of(result);
  return result;
}

std::uint64_t degree_of(const Generators& generators) {
  std::uint64_t degree = generators.degree;
  for (const Permutation& each : generators.permutations) {
    if (!each.is_identity())
      degree = std::max(degree, std::uint64_t{each.entry(each.entries() - 1).point} + 1);
  }
  return degree;
}

// Python limits the digits of a decimal, and not of a hexadecimal.
py::int_ to_python(const Order& order) {
  return owned(PyLong_FromString(order.str(0, std::ios::hex).c_str(), nullptr, 16));
}

py::list to_python(std::span<const Point> points) {
  py::list list = owned(PyList_New(static_cast<Py_ssize_t>(points.size())));
  for (std::size_t i = 0; i < points.size(); ++i)
    PyList_SET_ITEM(list.ptr(), i, owned(PyLong_FromUnsignedLong(points[i])).release().ptr());
  return list;
}

py::list to_python(std::span<const Presentation::Syllable> syllables) {
  return list_of(syllables, [](const Presentation::Syllable& each) {
    return py::make_tuple(each.generator, each.exponent);
  });
}

py::list to_python(const Permutation& permutation, std::uint64_t degree, Point first) {
  refuse_long_lists(1, degree);
  std::vector<Point> images = permutation.images(first, degree);
  for (Point& image : images) image -= first;
  return to_python(images);
}

py::list to_python(std::span<const Permutation> permutations, std::uint64_t degree, Point first) {
  refuse_long_lists(permutations.size(), degree);
  return list_of(permutations, [&](const Permutation& each) { return to_python(each, degree, first); });
}

}  // namespace permbench::python
