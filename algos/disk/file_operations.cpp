#include "algos/disk/file_operations.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <cerrno>
#include <optional>

#include "algos/base/atomic_file.hpp"
#include "algos/disk/packed_product.hpp"
#include "algos/disk/perm_file.hpp"
#include "algos/disk/perm_input.hpp"
#include "algos/disk/streamed.hpp"
#include "permbench/errors.hpp"

namespace permbench {
namespace {

using OperationKind = FileOperation::Kind;

std::uint64_t common_degree(const FileOperation& operation) {
  const std::uint64_t degree = perm_file_degree(operation.x);
  if (operation.kind == OperationKind::inverse) return degree;
  if (const std::uint64_t other = perm_file_degree(operation.y); other != degree) {
    throw InputError(fmt::format("the degrees differ: {} has {} points and {} has {}", operation.x.string(),
                                 degree, operation.y.string(), other));
  }
  return degree;
}

// Does the operation, in one store.
class FileJob {
 public:
  FileJob(const FileOperation& operation, std::uint64_t degree, Options options)
      : operation_(operation),
        options_(with_percentage(std::move(options))),
        store_(degree, options_, DiskStore::Access::direct) {
    store_.meter().set_throttle(operation.throttle);
  }

  FileOperationCost run() {
    const auto start = DiskMeter::Clock::now();
    write_output();
    const std::chrono::duration<double> elapsed = DiskMeter::Clock::now() - start;
    const BlockPlan& plan = store_.plan();
    return {.degree = plan.degree(),
            .block_bytes = (packed_ ? std::uint64_t{1} << packed_->shift : plan.block()) * sizeof(Point),
            .splits = packed_ ? 1 : plan.depth(bucket_arrays()),
            .direct_io = !store_.meter().used_page_cache(),
            .traffic = store_.meter().traffic(),
            .memory_bytes = plan.workspace() * sizeof(Point),
            .disk_bytes = ((files() - 1) * plan.degree() + longest_output()) * sizeof(Point) +
                          store_.peak_scratch_bytes(),
            .seconds = elapsed.count()};
  }

 private:
  unsigned files() const { return operation_.kind == OperationKind::inverse ? 2 : 3; }
  unsigned bucket_arrays() const { return operation_.kind == OperationKind::product ? 1 : 2; }
  std::uint64_t longest_output() const { return packed_ ? packed_->room : store_.plan().degree(); }

  Options with_percentage(Options options) {
    if (options.progress) {
      options.progress = [this, show = options.progress](std::string_view) { show(progress_line()); };
    }
    return options;
  }

  std::string progress_line() {
    const BlockPlan& plan = store_.plan();
    const unsigned each_split = operation_.kind == OperationKind::product ? 5 : 4;
    const std::uint64_t halves = packed_ ? 15 : 2 * (files() + each_split * plan.depth(bucket_arrays()));
    const std::uint64_t total = halves * plan.degree() * sizeof(Point) / 2;
    const std::uint64_t done = store_.meter().traffic().bytes_read + store_.meter().traffic().bytes_written;
    if (done >= total) return fmt::format("{}: finishing", operation_.z.string());
    return fmt::format("{}: {}% of {} read and written", operation_.z.string(), 100 * done / total,
                       format_bytes(total));
  }

  // The buckets lie in the output, since a file system may take as long to give scratch space back as to
  // write it. xy is a permutation only if both factors are, so hashing it, while it is in the cache, checks
  // both.
  void write_packed_product(BlockFile& z, PermInput& x, PermInput& y) {
    const DiskSpan images(z, 0, store_.plan().degree());
    x.put_off_check();
    y.put_off_check();
    try {
      ImageSums sums;
      packed_product(store_, images, x.images(), y.images(), {z, 0, longest_output()},
                     [&](std::uint64_t first, std::span<const Point> chunk) {
                       if (sums.add(first, chunk) >= images.size()) images.throw_changed();
                     });
      if (!sums.balance()) images.throw_changed();
    } catch (const InputError&) {
      for (PermInput* factor : {&x, &y}) {
        factor->require_unchanged();
        factor->check_now(store_.part(0, store_.plan().chunk()));
      }
      throw;
    }
  }

  void write_output() {
    const std::uint64_t degree = store_.plan().degree();
    PermInput x(operation_.x, degree, store_);
    std::optional<PermInput> y;
    if (operation_.kind != OperationKind::inverse) y.emplace(operation_.y, degree, store_);

    AtomicFile output(operation_.z);
    const int descriptor = fcntl(output.descriptor(), F_DUPFD_CLOEXEC, 0);
    if (descriptor < 0) throw_file_error(operation_.z, "cannot write", errno);
    BlockFile z(descriptor, operation_.z.string(), kPermHeaderBytes, store_.meter());
    if (operation_.kind == OperationKind::product && z.is_regular()) packed_ = store_.plan().packed(degree);
    z.reserve(longest_output());
    if (!packed_ && !store_.plan().single_block()) store_.reserve(bucket_arrays());
    output.write(perm_file_header(degree));
    store_.adopt(z);

    const DiskSpan images(z, 0, degree);
    if (!y) {
      streamed_inverse(store_, images, x.images());
    } else if (packed_) {
      write_packed_product(z, x, *y);
    } else if (operation_.kind == OperationKind::product) {
      streamed_product(store_, images, x.images(), y->images());
    } else {
      streamed_left_quotient(store_, images, x.images(), y->images());
    }
    x.require_unchanged();
    if (y) y->require_unchanged();
    z.trim(degree);
    store_.budget().poll();
    output.commit();
  }

  const FileOperation& operation_;
  Options options_;
  DiskStore store_;
  std::optional<PackedPlan> packed_;
};

}  // namespace

FileOperationCost run_file_operation(const FileOperation& operation, const Options& options) {
  const std::uint64_t degree = common_degree(operation);
  try {
    return FileJob(operation, degree, options).run();
  } catch (const MemoryLimitError& error) {
    throw MemoryLimitError(fmt::format("the operation {}; raise --memory", error.what()));
  }
}

}  // namespace permbench
