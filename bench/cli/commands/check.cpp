#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "bench/check/checker.hpp"
#include "bench/cli/arguments.hpp"
#include "bench/process/terminal.hpp"
#include "generators/formats/binary/chain_encoding.hpp"
#include "generators/source.hpp"

namespace permbench {
namespace {

class CheckCommand final : public Command {
 public:
  Usage usage() override {
    Usage usage{
        "check",
        "Check the proof of a saved order, with code that the solvers do not use; exit 1 if it is false",
        "permbench order mathieu:n=24 --save m24.chain && permbench check m24.chain mathieu:n=24",
        {text("FILE", "FILE", file_, "A chain that order --save wrote").require(),
         texts("GROUP", "GROUP", group_, "The group whose generators the chain must have"),
         flag("--json", json_, "Print the verdict as JSON")}};
    limits_.add_to(usage, {"--threads", "--memory", "--timeout"});
    return usage;
  }

  ExitCode run() override {
    const Options options = limits_.options();
    ChainRecord record = read_chain_record(file_, options);
    std::optional<GroupSource> source;
    if (!group_.empty()) source = load_group(group_, options);
    const std::string order = record.order.str();
    nlohmann::ordered_json verdict{{"valid", true},
                                   {"order", order},
                                   {"certainty", to_string(Certainty::proven)},
                                   {"algo", record.algo},
                                   {"saved_certainty", to_string(record.guarantee.certainty)},
                                   {"version", record.proof ? 2 : 1},
                                   {"theorems", theorems_in(record)}};
    try {
      if (source) check_inputs(record, source->generators);
      source.reset();
      verdict["schreier_generators"] = check_chain(std::move(record), options);
    } catch (const CheckError& error) {
      if (json_) show_json({{"valid", false}, {"reason", error.what()}});
      throw CheckError(fmt::format("{}: {}", file_, error.what()));
    }
    if (json_) {
      show_json(verdict);
    } else {
      show_result(fmt::format("valid: the order is {}\n", order));
    }
    return ExitCode::ok;
  }

 private:
  static void show_json(const nlohmann::ordered_json& json) {
    show_result(json.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n");
  }

  std::string file_;
  std::vector<std::string> group_;
  OptionArguments limits_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace permbench
