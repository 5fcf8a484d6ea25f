#include <fmt/format.h>
#include <fmt/ranges.h>

#include "bench/cli/question_command.hpp"
#include "bench/cli/solved_group.hpp"

namespace permbench {
namespace {

class StrongGeneratorsCommand final : public QuestionCommand {
 public:
  Usage usage() override {
    Usage usage{
        "strong-generators",
        "Print the order, a base and strong generators, from which another program can make its own chain",
        "permbench strong-generators mathieu:n=11 --base 3,1,4",
        {group_argument(group_), points_argument("--base", base_, "Points with which the base must start")}};
    add_answer_arguments(usage, "Print the order, its certainty, the base and the generators as JSON");
    return usage;
  }

  ExitCode run() override {
    const Options options = solver_.options();
    Group group = solved_group(load_whole_group(group_, options), options);
    StructureJson json{{"order", group.order().str()}};
    const std::vector<Permutation> generators = timed([&] {
      if (base_) change_base(group, *base_, options);
      return group.strong_generators();
    });
    const std::vector<Point> base = group.base();
    json["base"] = base;
    json["generators"] = cycle_texts(generators);

    // The text can be read back as a GROUP, and bindings/gap/permbench.g reads it.
    std::string lines;
    if (!wants_json()) {
      lines = fmt::format("# order {} ({})\n# base [{}]\n{}", group.order().str(),
                          to_string(group.guarantee().certainty), fmt::join(base, ","),
                          generators.empty() ? "()\n" : "");
      for (const StructureJson& text : json["generators"]) lines += text.get_ref<const std::string&>() + "\n";
    }
    show_answer(std::move(json), lines, group.guarantee());
    return ExitCode::ok;
  }

 private:
  std::optional<std::vector<Point>> base_;
};

}  // namespace

std::unique_ptr<Command> strong_generators_command() { return std::make_unique<StrongGeneratorsCommand>(); }

}  // namespace permbench
