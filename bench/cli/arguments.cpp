#include "bench/cli/arguments.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "algos/perm/kernels.hpp"
#include "bench/process/terminal.hpp"
#include "generators/formats/read.hpp"
#include "generators/formats/write.hpp"

namespace permbench {
namespace {

// A probability as a decimal or as a power of two: "1e-9", "2^-40".
double parse_probability(std::string_view text) {
  const double value =
      text.starts_with("2^-") ? std::exp2(-parse_positive(text.substr(3))) : parse_positive(text);
  if (value <= 0 || value >= 1)
    throw InputError(fmt::format("'{}' is not a probability such as 2^-40", text));
  return value;
}

Order parse_order(std::string_view text) {
  const std::size_t first = text.find_first_not_of('0');  // a leading zero would mean octal to Boost
  if (first == std::string_view::npos || text.find_first_not_of("0123456789") != std::string_view::npos) {
    throw InputError(fmt::format("'{}' is not a positive decimal integer", text));
  }
  return Order(std::string(text.substr(first)));
}

}  // namespace

Argument flag(std::string name, bool& target, std::string help) {
  return {std::move(name), "", std::move(help), [&target](const std::string&) { target = true; }};
}

Argument text(std::string name, std::string value, std::string& target, std::string help) {
  return {std::move(name), std::move(value), std::move(help),
          [&target](const std::string& given) { target = given; }};
}

Argument texts(std::string name, std::string value, std::vector<std::string>& target, std::string help) {
  return {std::move(name), std::move(value), std::move(help),
          [&target](const std::string& given) { target.push_back(given); }, true};
}

Argument count(std::string name, std::uint64_t& target, std::uint64_t least, std::string help) {
  return {std::move(name), "N", std::move(help),
          [&target, least](const std::string& given) { target = parse_count(given, least); }};
}

Argument seconds(std::string name, double& target, std::string help) {
  static constexpr double kDecades = 1e9;  // keeps a deadline within the clock's range
  return {std::move(name), "SECONDS", std::move(help),
          [&target](const std::string& given) { target = std::min(parse_positive(given), kDecades); }};
}

Argument group_argument(std::vector<std::string>& target) {
  return texts("GROUP", "GROUP", target,
               "A file, - for standard input, files of one generator each, a saved chain, or a family as "
               "NAME:key=value,...")
      .require();
}

Argument output_format_argument(std::string& target, std::string help) {
  return text("--format", "NAME", target, std::move(help)).one_of(output_format_names());
}

void OptionArguments::add_input_arguments(Usage& usage) {
  const auto has = [&usage](auto test) {
    return std::any_of(usage.arguments.begin(), usage.arguments.end(), test);
  };
  const auto is_group = [](const Argument& given) { return given.value == "GROUP" && given.name[0] != '-'; };
  if (!has(is_group) || has([](const Argument& given) { return given.name == "--name"; })) return;
  const bool writes = has([](const Argument& given) { return given.name == "--format"; });
  usage.arguments.push_back(text("--name", "NAME", options_.input.name,
                                 "The group of that name, in a script that defines several"));
  for (const std::string name : {"--input-format", "--format"}) {
    if (writes && name == "--format") continue;
    usage.arguments.push_back(text(name, "NAME", options_.input.format,
                                   name == "--format" ? "The same as --input-format"
                                                      : "How to read GROUP (default: as its content shows)")
                                  .one_of(input_format_names()));
  }
  if (isatty(STDERR_FILENO) != 0) options_.input.summary = show_message;
}

std::vector<Argument> OptionArguments::arguments() {
  std::vector<std::string> kernels = kernel_names();
  kernels.insert(kernels.begin(), "auto");
  return {
      text("--algo", "NAME", options_.algo, "The implementation (default auto; see permbench list algos)"),
      count("--seed", options_.seed, 0, "The seed of every random choice (default 1)"),
      {"--threads", "N", "Threads to use where they pay (default 1)",
       [this](const std::string& given) {
         options_.threads = static_cast<unsigned>(parse_count(given, 1, 1024));
       }},
      {"--memory", "SIZE", "The memory limit, such as 256M (default: 80% of the machine's)",
       [this](const std::string& given) { options_.memory = parse_bytes(given); }},
      seconds("--timeout", timeout_, "The time limit"),
      {"--scratch", "DIR", "A folder for temporary files",
       [this](const std::string& given) { options_.scratch.emplace_back(given); }, true},
      {"--block", "SIZE", "The size of a disk block, such as 1M (default: from --memory)",
       [this](const std::string& given) { options_.block = parse_bytes(given); }},
      text("--kernel", "NAME", options_.kernel, "The vector kernels (default auto)")
          .one_of(std::move(kernels)),
      text("--tree", "KIND", options_.tree, "The first Schreier tree of high-degree (default two-bit)")
          .one_of({"words", "shallow", "two-bit"}),
      {"--error", "P", "The error bound of a Monte Carlo answer (default 2^-40)",
       [this](const std::string& given) { options_.error = parse_probability(given); }},
      {"--known-order", "N", "The order that the group is believed to have; exit 1 if it differs",
       [this](const std::string& given) { options_.known_order = parse_order(given); }},
      flag("--allow-monte-carlo", options_.allow_monte_carlo,
           "Let auto answer without a proof where none fits in the memory or the time"),
  };
}

void OptionArguments::add_to(Usage& usage, std::initializer_list<std::string_view> names) {
  for (Argument& argument : arguments()) {
    if (std::find(names.begin(), names.end(), argument.name) != names.end()) {
      usage.arguments.push_back(std::move(argument));
    }
  }
  add_input_arguments(usage);
}

void OptionArguments::add_all_to(Usage& usage) {
  for (Argument& argument : arguments()) usage.arguments.push_back(std::move(argument));
  add_input_arguments(usage);
}

Options OptionArguments::options() const {
  Options options = options_;
  if (timeout_ > 0) {
    options.deadline =
        std::chrono::steady_clock::now() +
        std::chrono::duration_cast<std::chrono::nanoseconds>(std::chrono::duration<double>(timeout_));
  }
  options.cancel = &interrupted();
  options.progress = show_progress;
  options.notice = show_message;
  return options;
}

}  // namespace permbench
