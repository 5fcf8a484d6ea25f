// Where a group comes from and where it goes: lists, files, families, text and saved chains.
#include "bindings/python/core/solved.hpp"
#include "permbench/chain_file.hpp"
#include "permbench/solver.hpp"

namespace permbench::python {
namespace {

Solved solve_input(GroupInput input, const Options& options) {
  const Point origin = input.generators.first_point;
  Group group = input.saved ? numbered_from(*input.saved, 0)
                            : solve(numbered_from(std::move(input.generators), 0), options);
  const Order order = group.order();
  if (options.known_order && order != *options.known_order) {
    throw CheckError("the order found is " + order.str() + ", but --known-order is " +
                     options.known_order->str());
  }
  if (input.formula_order && order != *input.formula_order) {
    throw CheckError(options.algo + " found the order " + order.str() + ", but the family's formula gives " +
                     input.formula_order->str());
  }
  const std::uint64_t degree = degree_of(group.generators());
  return {.group = std::move(group),
          .degree = degree,
          .input_origin = origin,
          .algo = input.saved ? input.saved_algo : options.algo,
          .abbreviations = std::move(input.abbreviations),
          .files = std::move(input.files)};
}

Solved solve_from(Call& call, const std::function<GroupInput(const Options&)>& source) {
  return call.run([&](const Options& options) {
    find_solver(options.algo);  // a mistyped name is reported before a long read
    return solve_input(source(options), options);
  });
}

Solved from_generators(py::handle objects, py::handle settings) {
  Call call(settings);
  Generators generators = permutations_from(objects, "generators", {.first_point = 0}, {}, call);
  return solve_from(call, [&](const Options&) { return GroupInput{std::move(generators)}; });
}

// The same generators, with their names and their input's numbering.
Solved solve_again(const Solved& self, py::handle settings) {
  Call call(settings);
  Solved again = solve_from(call, [&](const Options&) {
    return GroupInput{self.group.generators(), self.abbreviations};
  });
  again.degree = self.degree;
  again.input_origin = self.input_origin;
  return again;
}

Solved from_files(py::handle paths, py::handle settings) {
  std::vector<std::string> arguments;
  for (const py::handle path : paths) arguments.push_back(path.cast<std::string>());
  Call call(settings);
  return solve_from(call, [&](const Options& options) { return read_group(arguments, options); });
}

Solved from_family(const std::string& family, py::handle settings) {
  Call call(settings);
  return solve_from(call, [&](const Options& options) { return generate_group(family, options); });
}

Solved from_text(const std::string& text, py::handle settings) {
  Call call(settings);
  return solve_from(call, [&](const Options&) { return GroupInput{parse_generators(text)}; });
}

py::list files_read(const Solved& self) {
  return list_of(self.files, [](const std::filesystem::path& file) { return py::bytes(file.native()); });
}

std::string generators_as_text(const Solved& self, const std::string& format, py::handle settings) {
  return Call(settings).run([&](Options options) {
    options.notice = nullptr;  // that a format counts from 1 is no news
    return to_text(self.group.generators(), format, options);
  });
}

void save(const Solved& self, const std::string& path, py::handle settings) {
  Call call(settings);
  call.perform([&] {
    Options options = call.options();
    options.algo = self.algo;
    if (self.algo == "disk" && options.memory != 0) {
      options.notice("a saved chain holds whole permutations, which are made outside --memory");
      options.memory = 0;
    }
    save_chain(path, numbered_from(self.group, self.input_origin), options);
  });
}

Point first_point_of_chain(const std::string& path, const Options& options) {
  try {
    return load_chain(path, options).generators.first_point;
  } catch (const InputError&) {
    check_chain(path, options);  // for a false chain, its message is the better one
    throw;
  }
}

// `group` is None, a Solved, or generators that need not have been solved.
py::int_ check(const std::string& path, py::handle group, py::handle settings) {
  Call call(settings);
  std::optional<Generators> generators;
  if (py::isinstance<Solved>(group)) {
    generators = group.cast<const Solved&>().group.generators();
  } else if (!group.is_none()) {
    generators = permutations_from(group, "generators", {.first_point = 0}, {}, call);
  }
  return to_python(call.run([&](const Options& options) {
    try {
      if (!generators) return check_chain(path, options);
      const Point origin = first_point_of_chain(path, options);
      return check_chain_of(path, numbered_from(std::move(*generators), origin), options);
    } catch (const CheckError& error) {
      throw CheckError(path + ": " + error.what());
    }
  }));
}

}  // namespace

void define_sources(py::module_& module, SolvedClass& solved) {
  module.def("from_generators", from_generators)
      .def("from_files", from_files)
      .def("from_family", from_family)
      .def("from_text", from_text)
      .def("check", check);
  solved.def("solve_again", solve_again)
      .def("files", files_read)
      .def("to_text", generators_as_text)
      .def("save", save);
}

}  // namespace permbench::python
