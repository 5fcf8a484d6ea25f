// The checker as the library offers it.
#include "bench/check/checker.hpp"
#include "generators/formats/binary/chain_encoding.hpp"
#include "permbench/chain_file.hpp"

namespace permbench {

Order check_chain(const std::filesystem::path& path, const Options& options) {
  ChainRecord record = read_chain_record(path, options);
  Order order = record.order;
  check_chain(std::move(record), options);
  return order;
}

Order check_chain_of(const std::filesystem::path& path, const Generators& group, const Options& options) {
  if (!group.files.empty()) throw InputError("check needs the group's generators in memory, not in files");
  ChainRecord record = read_chain_record(path, options);
  check_inputs(record, group);
  Order order = record.order;
  check_chain(std::move(record), options);
  return order;
}

}  // namespace permbench
