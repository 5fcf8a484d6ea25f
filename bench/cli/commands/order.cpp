#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <nlohmann/json.hpp>

#include "bench/cli/arguments.hpp"
#include "bench/cli/question_command.hpp"
#include "bench/cli/solved_group.hpp"
#include "bench/peers/peers.hpp"
#include "bench/process/phase_clock.hpp"
#include "bench/process/process_memory.hpp"
#include "bench/process/terminal.hpp"
#include "bench/stats/estimates.hpp"
#include "permbench/chain_file.hpp"
#include "permbench/solver.hpp"

namespace permbench {
namespace {

nlohmann::ordered_json answer_json(const Order& order, const Guarantee& guarantee, const std::string& algo,
                                   std::uint64_t degree) {
  nlohmann::ordered_json json{{"order", order.str()},
                              {"certainty", to_string(guarantee.certainty)},
                              {"algo", algo},
                              {"degree", degree}};
  if (!guarantee.route.empty()) json["route"] = guarantee.route;
  if (guarantee.certainty != Certainty::proven) {
    json["error_bound"] = guarantee.error_bound;
    json["assumes"] = guarantee.assumes;
  }
  return json;
}

class OrderCommand final : public Command {
 public:
  Usage usage() override {
    Usage usage{
        "order",
        "Print the order of a group",
        "permbench order mathieu:n=24 --json",
        {group_argument(group_), flag("--json", json_, "Print the order with its certainty, base and costs"),
         points_argument("--base", base_, "Points with which the base must start, for --json and --save"),
         count("--repeat", repeats_, 1, "Build N times from scratch, and report the median time"),
         text("--save", "FILE", save_, "Save the chain, for order, member and check").output()}};
    solver_.add_all_to(usage);
    return usage;
  }

  ExitCode run() override {
    const Options options = solver_.options();
    const Peer* peer = find_peer(options.algo);
    if (peer == nullptr) find_solver(options.algo);  // a mistyped name is reported before a long read
    GroupSource source = load_group(group_, options);
    if (peer != nullptr) {
      ask_peer(*peer, source, options);
    } else {
      build(std::move(source), options);
    }
    return ExitCode::ok;
  }

 private:
  void build(GroupSource source, Options options) const {
    std::optional<Group> group;
    std::vector<double> seconds;
    PhaseClock phases;
    options.phase = [&phases](const Phase& phase) { phases.record(phase); };
    do {
      // The group takes the generators over, so that only one copy of them is held while it is built.
      if (group) source.generators = group->generators();
      group.reset();
      phases.restart();
      const auto start = std::chrono::steady_clock::now();
      group = source.saved ? solved_group(source, options) : solve(std::move(source.generators), options);
      seconds.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    } while (seconds.size() < repeats_ && !source.saved);
    const Order order = group->order();
    check_order(order, source, options);
    const std::vector<Point> base = base_ ? change_base(*group, *base_, options) : std::vector<Point>();
    Options saving = options;
    if (source.saved) saving.algo = source.saved_algo;
    if (!save_.empty()) save_chain(save_, *group, saving);
    if (!json_) {
      show_guarantee(group->guarantee());
      show_result(order.str() + "\n");
      return;
    }
    auto json = answer_json(order, group->guarantee(), saving.algo, group->generators().degree);
    const Counters counters = group->counters();
    json["base"] = base_ ? base : group->base();
    json["seconds"] = median(seconds);
    json["peak_bytes"] = peak_resident(getpid());
    json["counters"] = {{"products", counters.products},         {"steps", counters.steps},
                        {"longest_sift", counters.longest_sift}, {"cells", counters.cells},
                        {"bytes_read", counters.bytes_read},     {"bytes_written", counters.bytes_written}};
    for (const auto& [phase, phase_seconds] : phases.finished()) {
      json["phases"].push_back({{"name", phase.name},
                                {"seconds", phase_seconds},
                                {"peak_bytes", phase.peak_bytes},
                                {"points", phase.points},
                                {"depth", phase.depth}});
    }
    show_result(json.dump() + "\n");
  }

  void ask_peer(const Peer& peer, const GroupSource& source, const Options& options) const {
    if (!save_.empty()) throw InputError(fmt::format("--save: {} gives an order, and no chain", peer.name));
    if (base_) throw InputError(fmt::format("--base: {} gives an order, and no chain", peer.name));
    auto program = peer.open(options.cancel);
    if (!program) throw InputError(peer.missing());
    const Question question = question_about(source.generators, options);
    std::vector<double> seconds;
    Order order;
    while (seconds.size() < repeats_) {
      const Reply reply = program->ask(question, solver_.timeout());
      require_answer(peer, reply);
      order = reply.order;
      seconds.push_back(reply.seconds.value_or(reply.wall_seconds));
    }
    check_order(order, source, options);
    auto json = answer_json(order, Guarantee::proof(), options.algo, source.generators.degree);
    json["seconds"] = median(seconds);
    show_result((json_ ? json.dump() : order.str()) + "\n");
  }

  std::vector<std::string> group_;
  OptionArguments solver_;
  bool json_ = false;
  std::uint64_t repeats_ = 1;
  std::string save_;
  std::optional<std::vector<Point>> base_;
};

}  // namespace

std::unique_ptr<Command> order_command() { return std::make_unique<OrderCommand>(); }

}  // namespace permbench
