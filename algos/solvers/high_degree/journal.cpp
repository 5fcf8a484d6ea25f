#include "algos/solvers/high_degree/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <cerrno>

#include "algos/base/abandoned_files.hpp"
#include "algos/base/random.hpp"

namespace permbench::high_degree {
namespace {

// Raised whenever a question gets another meaning.
constexpr std::uint64_t kJournalVersion = 2;
constexpr std::string_view kJournalPrefix = "permbench-resume-";

using RecordHead = std::array<std::uint64_t, 2>;  // the key and the size

bool read_exactly(int descriptor, void* bytes, std::size_t count, std::uint64_t offset) {
  return pread(descriptor, bytes, count, static_cast<off_t>(offset)) == static_cast<ssize_t>(count);
}

std::uint32_t crc_with(std::uint32_t crc, std::span<const Point> points) {
  return static_cast<std::uint32_t>(
      crc32_z(crc, reinterpret_cast<const Bytef*>(points.data()), points.size_bytes()));
}

}  // namespace

// The terms are independent, so that their multiplications overlap.
void Fingerprint::add(std::span<const Point> points) {
  std::uint64_t sum = points.size();
  for (std::uint64_t i = 0; i < points.size(); ++i) sum += Random::mix(value_ + (i << 32 | points[i]));
  add_number(sum);
}

void Fingerprint::add_number(std::uint64_t number) { value_ = Random::mix(Random::mix(value_ + 1) ^ number); }

Journal::Journal(const std::filesystem::path& folder, Fingerprint problem,
                 std::function<void(std::string_view)> notice)
    : notice_(notice ? std::move(notice) : [](std::string_view) {}), key_(problem) {
  key_.add_number(kJournalVersion);
  path_ = folder / fmt::format("{}{:016x}", kJournalPrefix, key_.value());
  descriptor_ = open_and_lock(path_, O_CREAT, 0600);
  if (descriptor_ < 0)
    notice_(fmt::format("{} is in use or not ours, so this run cannot be resumed", path_.string()));
  remove_abandoned_files(folder, kJournalPrefix, "");
}

Journal::~Journal() {
  if (descriptor_ >= 0) close(descriptor_);
}

void Journal::remove() {
  if (descriptor_ < 0) return;
  unlink(path_.c_str());
  close(std::exchange(descriptor_, -1));
}

std::optional<std::uint64_t> Journal::find(std::span<const Point> question) {
  key_.add(question);
  if (descriptor_ < 0 || !replaying_) return std::nullopt;
  RecordHead head{};
  replaying_ =
      read_exactly(descriptor_, &head, sizeof head, offset_) && head[0] == key_.value() && is_intact(head[1]);
  if (!replaying_) {
    if (ftruncate(descriptor_, static_cast<off_t>(offset_)) != 0) remove();
    return std::nullopt;
  }
  if (offset_ == 0) notice_(fmt::format("resuming from {}", path_.string()));
  offset_ += sizeof head + sizeof(std::uint32_t);
  return head[1];
}

bool Journal::is_intact(std::uint64_t size) const {
  std::uint32_t expected = 0;
  std::uint64_t offset = offset_ + sizeof(RecordHead);
  if (!read_exactly(descriptor_, &expected, sizeof expected, offset)) return false;
  offset += sizeof expected;
  std::uint32_t crc = crc_with(0, std::array{static_cast<Point>(size)});
  std::vector<Point> part;
  for (; size > 0; size -= part.size(), offset += part.size() * sizeof(Point)) {
    part.resize(std::min<std::uint64_t>(size, 1 << 14));
    if (!read_exactly(descriptor_, part.data(), part.size() * sizeof(Point), offset)) return false;
    crc = crc_with(crc, part);
  }
  return crc == expected;
}

void Journal::read(std::span<Point> points) {
  if (!read_exactly(descriptor_, points.data(), points.size_bytes(), offset_))
    throw InputError(path_.string() + ": the file changed while it was in use");
  offset_ += points.size_bytes();
}

// The head goes in last, so a record that was cut short has no key.
void Journal::record(std::uint64_t size,
                     const std::function<std::span<const Point>(std::uint64_t)>& segment) {
  if (descriptor_ < 0 || !recording_) return;
  const RecordHead head{key_.value(), size};
  std::uint32_t crc = crc_with(0, std::array{static_cast<Point>(size)});
  const std::uint64_t start = offset_;
  offset_ += sizeof head + sizeof crc;
  for (std::uint64_t first = 0; first < size;) {
    const std::span<const Point> part = segment(first);
    if (!append(part.data(), part.size_bytes())) {
      if (ftruncate(descriptor_, static_cast<off_t>(start)) != 0) remove();
      return;
    }
    crc = crc_with(crc, part);
    first += part.size();
  }
  const std::uint64_t end = std::exchange(offset_, start);
  if (append(&head, sizeof head) && append(&crc, sizeof crc)) offset_ = end;
}

bool Journal::append(const void* bytes, std::size_t count) {
  if (pwrite(descriptor_, bytes, count, static_cast<off_t>(offset_)) == static_cast<ssize_t>(count)) {
    offset_ += count;
    return true;
  }
  notice_(fmt::format("{} cannot grow, so work from here on cannot be resumed", path_.string()));
  recording_ = false;
  return false;
}

Table remembered_table(const Workshop& workshop, std::span<const Point> question, std::uint64_t size,
                       const std::function<Table()>& compute) {
  if (workshop.journal == nullptr) return compute();
  std::vector<Point> sized_question(question.begin(), question.end());
  sized_question.push_back(static_cast<Point>(size));
  if (!workshop.journal->find(sized_question)) {
    Table table = compute();
    workshop.journal->record(size, [&](std::uint64_t first) { return table.segment(first); });
    return table;
  }
  Table table(workshop, size);
  table.fill([&](std::uint64_t, std::span<Point> entries) { workshop.journal->read(entries); });
  return table;
}

}  // namespace permbench::high_degree
