#include <fmt/format.h>
#include <malloc.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <csignal>
#include <sstream>
#include <system_error>

#include "algos/base/budget.hpp"
#include "algos/base/spelling.hpp"
#include "bench/cli/command.hpp"
#include "bench/cli/manual.hpp"
#include "bench/peers/peers.hpp"
#include "bench/process/command_files.hpp"
#include "bench/process/memory_ceiling.hpp"
#include "bench/process/quantities.hpp"
#include "bench/process/terminal.hpp"
#include "permbench/errors.hpp"

namespace permbench {
namespace {

void store_checked(const Argument& argument, const std::string& given) {
  const auto& choices = argument.choices;
  try {
    if (!choices.empty() && std::find(choices.begin(), choices.end(), given) == choices.end()) {
      throw InputError(unknown_name("value", given, choices));
    }
    argument.store(given);
  } catch (const InputError& error) {
    throw InputError(argument.name + ": " + error.what());
  }
}

void tell_guard(FileGuard& files, const Argument& argument, const std::string& given) {
  const std::string role = argument.name.substr(0, argument.name.find(','));
  if (argument.is_output) {
    files.writes(given, role);
  } else if (argument.value.ends_with("CMD")) {
    spare_program(files, given);
  } else if (!role.starts_with('-') || argument.value == "GROUP" || argument.value == "FILE") {
    for (const auto& file : joined_files(given)) files.reads(file, role);
  }
}

void guard_files(FileGuard& files, const Usage& usage, const CLI::App& parsed) {
  files.spares("/proc/self/exe", "permbench itself,");
  files.spares("/dev/stdin", "standard input,");
  files.writes("/dev/stdout", "standard output");
  files.writes("/dev/stderr", "standard error");
  for (const Argument& argument : usage.arguments) {
    if (argument.value.empty()) continue;
    const CLI::Option* option = parsed.get_option(argument.name.substr(0, argument.name.find(',')));
    for (const std::string& given : option->results()) tell_guard(files, argument, given);
  }
}

void declare(CLI::App& subcommand, const Argument& argument) {
  if (argument.value.empty()) {
    subcommand.add_flag_callback(
        argument.name, [argument] { argument.store(""); }, argument.help);
    return;
  }
  CLI::Option* option = subcommand.add_option(
      argument.name,
      [argument](const CLI::results_t& values) {
        for (const std::string& given : values) store_checked(argument, given);
        return true;
      },
      described(argument));
  const bool positional = !argument.name.starts_with('-');
  option->type_name(positional ? "" : argument.value)->required(argument.required);
  if (!argument.repeats) return;
  option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (positional) option->expected(1, -1)->allow_extra_args();
}

bool is_option(const std::string& word) { return word.size() > 1 && word[0] == '-' && word != "--"; }

// CLI11 reports a word that it does not know only after any other fault, and suggests nothing.
[[noreturn]] void refuse_arguments(const CLI::App& app, std::span<const Usage> usages,
                                   const CLI::ParseError& error) {
  std::vector<std::string> commands;
  for (const Usage& usage : usages) {
    commands.push_back(usage.name);
    const CLI::App* subcommand = app.get_subcommand(usage.name);
    if (!subcommand->parsed()) continue;
    for (const std::string& word : subcommand->remaining()) {
      if (is_option(word))
        throw InputError(unknown_name("option", word.substr(0, word.find('=')), option_names(usage)));
    }
    throw InputError(std::string(error.what()) + "; see permbench " + usage.name + " --help");
  }
  const std::vector<std::string> unknown = app.remaining();
  if (unknown.empty()) throw InputError(app.help());
  const std::vector<std::string> options = {"--help", "--version", "--bash-completion", "--man-page"};
  throw InputError(is_option(unknown[0]) ? unknown_name("option", unknown[0], options)
                                         : unknown_name("command", unknown[0], commands));
}

void declare_commands(CLI::App& app, std::span<const Usage> usages) {
  app.set_version_flag("--version", "permbench " PERMBENCH_VERSION, "Print the version");
  app.set_help_flag("-h,--help", "Print this help; after a command, that command's");
  const auto printing = [&app](const char* name, const std::function<std::string()>& text, const char* help) {
    const auto print = [text] {
      show_result(text());
      throw CLI::Success();
    };
    app.add_flag_callback(name, print, help);
  };
  printing(
      "--bash-completion", [usages] { return bash_completion(usages); },
      "Print the completion script for bash");
  printing(
      "--man-page", [usages] { return manual_page(usages, PERMBENCH_VERSION); },
      "Print the manual page, as roff");
  // Newer versions of CLI11 would refuse a missing command before they act on those flags.
  app.require_subcommand(0, 1);
  for (const Usage& usage : usages) {
    CLI::App* subcommand = app.add_subcommand(usage.name, usage.summary);
    subcommand->set_help_flag("-h,--help", "Print this help");
    subcommand->footer("Example:\n  " + usage.example);
    for (const Argument& argument : usage.arguments) declare(*subcommand, argument);
  }
  app.footer("Example:\n  echo '(1,2,3,4,5), (1,2)' | permbench order -");
}

// The commands that judge implementations give --memory to each of those, and an outside program would
// inherit the ceiling.
ExitCode run_within_memory(Command& command, const CLI::App& parsed) {
  const auto given = [&parsed](const char* name, const char* otherwise) {
    const CLI::Option* option = parsed.get_option_no_throw(name);
    return option == nullptr || option->empty() ? otherwise : option->results().back();
  };
  const std::string& name = parsed.get_name();
  if (parsed.get_option_no_throw("--memory") == nullptr || name == "run" || name == "verify" ||
      name == "reproduce" || find_peer(given("--algo", "auto")) != nullptr) {
    return command.run();
  }
  const std::string size = given("--memory", "");
  const std::uint64_t memory = size.empty() ? default_memory() : parse_bytes(size);
  const std::string refusal =
      fmt::format("{} needs more than the memory limit of {}; raise --memory", name, format_bytes(memory));
  if (!size.empty()) give_back_code();
  try {
    set_memory_ceiling(memory, static_cast<unsigned>(parse_count(given("--threads", "1"))));
    return command.run();
  } catch (const std::bad_alloc&) {
    throw MemoryLimitError(refusal);
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::resource_unavailable_try_again) throw;
    throw LimitError("cannot start another thread; lower --threads, or raise --memory");
  }
}

ExitCode parse_and_run(int argc, char** argv) {
  const auto commands = all_commands();
  std::vector<Usage> usages;
  usages.reserve(commands.size());
  for (const auto& command : commands) usages.push_back(command->usage());
  CLI::App app("permbench " + std::string(kProgramSummary) + ".", "permbench");
  declare_commands(app, usages);

  std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  if (!words.empty() && words[0] == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::Success& finished) {  // the help, the version or a page
    std::ostringstream text;
    app.exit(finished, text);
    show_result(text.str());
    return ExitCode::ok;
  } catch (const CLI::ParseError& error) {
    refuse_arguments(app, usages, error);
  }
  const auto chosen = std::find_if(usages.begin(), usages.end(),
                                   [&app](const Usage& usage) { return app.got_subcommand(usage.name); });
  if (chosen == usages.end()) throw InputError(app.help());
  Command& command = *commands[chosen - usages.begin()];
  guard_files(command.files(), *chosen, *app.get_subcommand(chosen->name));
  return run_within_memory(command, *app.get_subcommand(chosen->name));
}

ExitCode reported(const char* message, ExitCode code) {
  if (interrupted()) {
    show_message("interrupted");
    return ExitCode::interrupted;
  }
  show_message(message);
  return code;
}

ExitCode run_guarded(int argc, char** argv) {
  try {
    return parse_and_run(argc, argv);
  } catch (const CheckError& error) {
    return reported(error.what(), ExitCode::check_failed);
  } catch (const LimitError& error) {
    return reported(error.what(), ExitCode::limit);
  } catch (const std::bad_alloc&) {
    return reported("out of memory", ExitCode::limit);
  } catch (const std::exception& error) {
    return reported(error.what(), ExitCode::bad_input);
  }
}

// By default glibc returns a group's memory to the system after each build, and a repeated build then
// spends most of its time in page faults, more so on a virtual machine.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
  mallopt(M_ARENA_MAX, 1);
#endif
}

}  // namespace
}  // namespace permbench

int main(int argc, char** argv) {
  permbench::keep_freed_memory();
  permbench::catch_interrupts();
  std::signal(SIGXFSZ, SIG_IGN);  // a write past ulimit -f then fails, and is reported as a limit
  const permbench::ExitCode code = permbench::run_guarded(argc, argv);
  permbench::clear_progress();
  return static_cast<int>(code);
}
