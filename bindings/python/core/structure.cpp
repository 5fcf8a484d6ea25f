// The questions of the class Structure: what `permbench inspect` prints.
#include "permbench/structure.hpp"

#include "bindings/python/core/solved.hpp"

namespace permbench::python {
namespace {

// A Structure keeps its options, so each call has its own.
template <class Question>
auto ask_structure(const Solved& self, py::handle settings, Question question) {
  return Call(settings).run(
      [&](const Options& options) { return std::invoke(question, Structure(self.group, options)); });
}

py::list orbits(const Solved& self, py::handle settings) {
  const auto system = [](const GroupOrbit::Blocks& blocks) {
    return list_of(blocks, [](const std::vector<Point>& block) { return to_python(block); });
  };
  return list_of(ask_structure(self, settings, &Structure::orbits), [&](const GroupOrbit& orbit) {
    return py::make_tuple(to_python(orbit.points), list_of(orbit.block_systems, system));
  });
}

py::list basic_orbit_sizes(const Solved& self, py::handle settings) {
  return to_python(ask_structure(self, settings, &Structure::basic_orbit_sizes));
}

py::list factored_order(const Solved& self, py::handle settings) {
  return list_of(ask_structure(self, settings, &Structure::factored_order),
                 [](const PrimePower& power) { return py::make_tuple(power.prime, power.exponent); });
}

std::size_t transitivity(const Solved& self, py::handle settings) {
  return ask_structure(self, settings, &Structure::transitivity);
}

bool is_solvable(const Solved& self, py::handle settings) {
  return ask_structure(self, settings, &Structure::is_solvable);
}

py::object giant(const Solved& self, py::handle settings) {
  const GiantType type = ask_structure(self, settings, &Structure::giant);
  if (type == GiantType::none) return py::none();
  return py::str(type == GiantType::symmetric ? "symmetric" : "alternating");
}

py::object cameron_type(const Solved& self, py::handle settings) {
  const std::optional<CameronType> type = ask_structure(self, settings, &Structure::cameron_type);
  if (!type) return py::none();
  return py::make_tuple(type->letters, type->subset_size, type->coordinates);
}

py::list composition_series(const Solved& self, py::handle settings) {
  const auto convert = [&](const CompositionFactor& factor) {
    return py::make_tuple(
        to_python(factor.order), list_of(factor.names, [](const std::string& name) { return py::str(name); }),
        to_python(factor.generators, factor.degree, 1), to_python(factor.preimages, self.degree));
  };
  return list_of(ask_structure(self, settings, &Structure::composition_series), convert);
}

py::tuple presentation(const Solved& self, py::handle settings) {
  const Presentation found = ask_structure(self, settings, &Structure::presentation);
  const auto convert = [](const Presentation::Relator& relator) {
    return py::make_tuple(to_python(relator.syllables), relator.power);
  };
  return py::make_tuple(to_python(found.generators, self.degree), list_of(found.relators, convert),
                        to_gap(found));
}

py::list sift(const Solved& self, py::handle object, py::handle settings) {
  Call call(settings);
  const Generators given = permutations_from(py::make_tuple(object), "elements", self.group.generators(),
                                             self.abbreviations, call);
  const SchreierTrees trees = ask_structure(self, settings, &Structure::schreier_trees);
  return list_of(trees.sift(given.permutations.front()), [&](const SchreierTrees::Step& step) {
    const auto factor = [&](std::size_t index) { return to_python(trees.generators[index], self.degree); };
    return py::make_tuple(step.base_point, step.image, step.in_orbit, list_of(step.path, factor),
                          to_python(step.siftee, std::max(self.degree, given.degree)));
  });
}

std::string graphviz(const Solved& self, py::handle settings) {
  return ask_structure(self, settings, [](const Structure& structure) {
    const SchreierTrees trees = structure.schreier_trees();
    return to_graphviz(trees, structure.orbits());
  });
}

}  // namespace

void define_structure(SolvedClass& solved) {
  solved.def("orbits", orbits)
      .def("basic_orbit_sizes", basic_orbit_sizes)
      .def("factored_order", factored_order)
      .def("transitivity", transitivity)
      .def("is_solvable", is_solvable)
      .def("giant", giant)
      .def("cameron_type", cameron_type)
      .def("composition_series", composition_series)
      .def("presentation", presentation)
      .def("sift", sift)
      .def("to_graphviz", graphviz);
}

}  // namespace permbench::python
