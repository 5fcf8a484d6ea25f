// The questions of permbench/search.hpp, and those of permbench/structure.hpp whose answer is a group.
#include "bindings/python/core/solved.hpp"
#include "permbench/search.hpp"

namespace permbench::python {
namespace {

template <Group (*question)(const Group&, const Options&)>
Solved subgroup(const Solved& self, py::handle settings) {
  return self.answer(
      Call(settings).run([&](const Options& options) { return question(self.group, options); }));
}

template <Group (*question)(const Group&, std::span<const Point>, const Options&)>
Solved subgroup_for_points(const Solved& self, py::handle objects, py::handle settings) {
  const std::vector<Point> points = points_from(objects, "points");
  return self.answer(
      Call(settings).run([&](const Options& options) { return question(self.group, points, options); }));
}

template <Group (*question)(const Group&, std::span<const Permutation>, const Options&)>
Solved subgroup_for_elements(const Solved& self, py::handle objects, py::handle groups, py::handle settings) {
  Call call(settings);
  std::vector<Permutation> elements = self.elements(objects, call);
  for (const py::handle group : groups) {
    const std::vector<Permutation>& more = group.cast<const Solved&>().generators();
    elements.insert(elements.end(), more.begin(), more.end());
  }
  return self.answer(
      call.run([&](const Options& options) { return question(self.group, elements, options); }));
}

// The new group leaves membership to the old one, whose chain is therefore built here, within the limits.
Solved on_base(const Solved& self, py::handle objects, py::handle settings) {
  const std::vector<Point> points = points_from(objects, "points");
  Solved rebased = self;
  rebased.group = Call(settings).run([&](const Options& options) {
    prepare_chain(self.group, options);
    return with_base(self.group, points, options);
  });
  return rebased;
}

Solved intersect(const Solved& self, const Solved& other, py::handle settings) {
  return self.answer(Call(settings).run(
      [&](const Options& options) { return intersection(self.group, other.group, options); }));
}

py::list derived_terms(const Solved& self, py::handle settings) {
  return list_of(
      Call(settings).run([&](const Options& options) { return derived_series(self.group, options); }),
      [&](const Group& term) { return self.answer(term); });
}

py::object transport(const Solved& self, py::handle set, py::handle target, py::handle settings) {
  const std::vector<Point> from = points_from(set, "points");
  const std::vector<Point> to = points_from(target, "to");
  return self.element_or_none(
      Call(settings).run([&](const Options& options) { return transporter(self.group, from, to, options); }));
}

py::object conjugate(const Solved& self, py::handle from, py::handle to, py::handle settings) {
  Call call(settings);
  const std::vector<Permutation> pair = self.elements(py::make_tuple(from, to), call);
  return self.element_or_none(
      call.run([&](const Options& options) { return conjugator(self.group, pair[0], pair[1], options); }));
}

py::list images_of_sets(const Solved& self, py::handle objects, py::handle settings) {
  std::vector<std::vector<Point>> sets;
  for (const py::handle set : objects) sets.push_back(points_from(set, "points"));
  return list_of(
      Call(settings).run([&](const Options& options) { return least_images(self.group, sets, options); }),
      [](const LeastImage& least) { return to_python(least.image); });
}

py::list element_to_least_image(const Solved& self, py::handle objects, py::handle settings) {
  const std::vector<Point> set = points_from(objects, "points");
  const LeastImage least =
      Call(settings).run([&](const Options& options) { return least_image(self.group, set, options); });
  return to_python(least.element, self.degree);
}

py::list words_for(const Solved& self, py::handle objects, py::handle settings) {
  Call call(settings);
  const std::vector<Permutation> elements = self.elements(objects, call);
  const auto convert = [&](const std::optional<ShortWord>& word) -> py::object {
    if (!word) return py::none();
    return py::make_tuple(to_string(*word, self.group.generators()), to_python(word->syllables));
  };
  return list_of(call.run([&](const Options& options) { return short_words(self.group, elements, options); }),
                 convert);
}

py::list programs_for(const Solved& self, py::handle objects, py::handle settings) {
  Call call(settings);
  const std::vector<Permutation> elements = self.elements(objects, call);
  return list_of(
      call.run([&](const Options& options) { return straight_line_programs(self.group, elements, options); }),
      [](const std::optional<std::string>& text) { return text ? py::object(py::str(*text)) : py::none(); });
}

}  // namespace

void define_searches(SolvedClass& solved) {
  solved.def("stabilizer", subgroup_for_points<stabilizer>)
      .def("set_stabilizer", subgroup_for_points<set_stabilizer>)
      .def("centralizer", subgroup_for_elements<centralizer>)
      .def("normal_closure", subgroup_for_elements<normal_closure>)
      .def("centre", subgroup<centre>)
      .def("derived_subgroup", subgroup<derived_subgroup>)
      .def("derived_series", derived_terms)
      .def("with_base", on_base)
      .def("intersection", intersect)
      .def("transporter", transport)
      .def("conjugator", conjugate)
      .def("least_images", images_of_sets)
      .def("least_image_element", element_to_least_image)
      .def("short_words", words_for)
      .def("straight_line_programs", programs_for);
}

}  // namespace permbench::python
