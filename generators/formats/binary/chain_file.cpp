#include "permbench/chain_file.hpp"

#include <fmt/format.h>

#include <array>
#include <fstream>

#include "algos/base/atomic_file.hpp"
#include "algos/base/budget.hpp"
#include "algos/perm/kernels.hpp"
#include "algos/solvers/auto/certify.hpp"
#include "algos/solvers/loaded_group.hpp"
#include "generators/formats/binary/chain_encoding.hpp"
#include "generators/formats/binary/chain_loading.hpp"
#include "generators/formats/binary/chain_writer.hpp"

namespace permbench {

void save_chain(const std::filesystem::path& path, const Generators& generators, const Group& group,
                const Options& options) {
  AtomicFile file(path);  // a path that cannot be written is reported before the long work
  confirm_if_loaded(group, options);
  ChainRecord record{options.algo, group.guarantee(), group.order()};
  if (record.guarantee.certainty == Certainty::loaded)  // its file said so
    record.guarantee = Guarantee::proof(record.guarantee.route);
  record.proof = record_proof(generators, group, options);
  Budget budget(options);
  budget.set_phase("writing " + path.string());
  write_chain(record, generators, [&](std::string_view bytes) {
    file.write(bytes);
    budget.poll();
  });
  file.commit();
}

void save_chain(const std::filesystem::path& path, const Group& group, const Options& options) {
  save_chain(path, group.generators(), group, options);
}

SavedChain load_chain(const std::filesystem::path& path, const Options& options) {
  select_kernels<std::uint8_t>(options.kernel);  // a mistyped name is no fault of the file's
  ChainRecord record = read_chain_record(path, options);
  try {
    Group group = loaded_group(record, options);
    return {std::move(record.generators), std::move(group), std::move(record.algo)};
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: this saved chain is damaged: {}", path.string(), error.what()));
  } catch (const MemoryLimitError&) {
    throw MemoryLimitError(
        fmt::format("{}: this saved chain needs more than the memory limit of {}; raise --memory",
                    path.string(), format_bytes(Budget(options).memory_limit())));
  }
}

bool is_chain_file(const std::filesystem::path& path) {
  // Reading from a pipe would take away the bytes that its real reader needs.
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  std::array<char, kChainMagic.size()> start{};
  std::ifstream file(path, std::ios::binary);
  return file.read(start.data(), start.size()) && std::string_view(start.data(), start.size()) == kChainMagic;
}

}  // namespace permbench
