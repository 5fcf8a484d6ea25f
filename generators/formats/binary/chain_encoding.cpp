#include "generators/formats/binary/chain_encoding.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <fstream>
#include <limits>

#include "algos/base/atomic_file.hpp"
#include "algos/base/budget.hpp"

namespace permbench {
namespace {

constexpr std::size_t kChainWordBytes = 4;
constexpr std::size_t kChainHeaderBytes = kChainMagic.size() + kChainWordBytes;
constexpr std::uint64_t kAllLabels = std::uint64_t{1} << 32;
constexpr std::size_t kDeepestStep = 256;

std::uint32_t chain_word_at(std::string_view bytes, std::size_t offset) {
  std::uint32_t word = 0;
  for (std::size_t i = kChainWordBytes; i-- > 0;)
    word = word << 8 | static_cast<std::uint8_t>(bytes[offset + i]);
  return word;
}

// Lists grow as their items are read, so no count in the file is trusted with an allocation that its
// remaining bytes could not fill.
class ChainDecoder {
 public:
  ChainDecoder(std::string_view bytes, Budget& budget) : bytes_(bytes), budget_(budget) {}
  std::size_t offset() const { return offset_; }

  ChainRecord decode(std::uint32_t version) {
    ChainRecord record;
    record.algo = text();
    record.guarantee.certainty = kStoredCertainties[below(kStoredCertainties.size())];
    record.guarantee.error_bound = std::bit_cast<double>(number());
    require(record.guarantee.error_bound >= 0 && record.guarantee.error_bound <= 1,
            "the error bound is no probability");
    record.guarantee.assumes = text();
    record.guarantee.route = text();
    record.order = order();
    record.generators.first_point = static_cast<Point>(below(kAllLabels));
    record.generators.degree = below(kAllLabels - record.generators.first_point + 1);
    for (std::size_t left = count(); left > 0; --left)
      added_to(record.generators.permutations) = permutation(kAllLabels);
    if (version == 1) {
      read_factors(record);
    } else {
      read(record.proof.emplace());
    }
    require(offset_ == bytes_.size(), "more follows the end of the chain");
    return record;
  }

 private:
  void read_factors(ChainRecord& record) {
    for (std::size_t left = count(); left > 0; --left)
      added_to(record.factors) = factor(record.generators.permutations.size());
    record.base_factors = numbers<std::size_t>(record.factors.size());
    std::vector<std::size_t> levels(record.factors.size());
    for (const std::size_t index : record.base_factors) ++levels[index];
    for (std::size_t index = 0; index < levels.size(); ++index) {
      require(levels[index] == record.factors[index].levels.size(), "the base does not list each level once");
    }
  }

  template <class Number>
  requires std::is_integral_v<Number>
  void read(Number& value) {
    value = static_cast<Number>(below(std::uint64_t{std::numeric_limits<Number>::max()} + 1));
  }
  template <class Item>
  void read(std::vector<Item>& items) {
    if constexpr (std::is_integral_v<Item>) {
      items = numbers<Item>(std::uint64_t{std::numeric_limits<Item>::max()} + 1);
    } else {
      for (std::size_t left = count(); left > 0; --left) read(added_to(items));
    }
  }
  template <class... Choices>
  void read(std::variant<Choices...>& choice) {
    const std::uint64_t index = number();
    require(index < sizeof...(Choices), "it has a kind of step that this release does not know");
    std::uint64_t place = 0;
    ((place++ == index ? read(choice.template emplace<Choices>()) : void()), ...);
  }
  template <class Witness>
  requires requires(Witness& witness) { Witness::fields(witness); }
  void read(Witness& witness) {
    require(++depth_ <= kDeepestStep, "its steps are nested too deeply");
    std::apply([this](auto&... members) { (this->read(members), ...); }, Witness::fields(witness));
    --depth_;
  }

  // An item that is no number may take hundreds of bytes for one in the file.
  template <class Item>
  Item& added_to(std::vector<Item>& items) {
    constexpr std::size_t kLeastAllocation = 32;  // for a list of its own
    budget_.hold(kLeastAllocation, 0);
    if (const std::size_t size = items.size(); size == items.capacity()) {
      budget_.hold((2 * size + 1) * sizeof(Item), 0);
      items.reserve(2 * size + 1);
      budget_.release(size * sizeof(Item), 0);
    }
    return items.emplace_back();
  }

  static void require(bool holds, const char* otherwise) {
    if (!holds) throw InputError(otherwise);
  }

  std::uint64_t number() {
    std::uint64_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
      require(offset_ < bytes_.size(), "it ends too early");
      const auto byte = static_cast<std::uint8_t>(bytes_[offset_++]);
      require(shift < 63 || byte <= 1, "a number passes 64 bits");
      value |= std::uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80) return value;
    }
  }
  std::uint64_t below(std::uint64_t bound) {
    const std::uint64_t value = number();
    require(value < bound, "a number is out of range");
    return value;
  }
  std::size_t checked_count(std::uint64_t items) const {
    require(items <= bytes_.size() - offset_, "a list is longer than the rest of the file");
    return items;
  }
  std::size_t count() { return checked_count(number()); }

  std::string text() {
    const std::size_t length = count();
    std::string value(bytes_.substr(offset_, length));
    require(std::none_of(value.begin(), value.end(), [](unsigned char c) { return c < ' '; }),
            "a text holds a control character");
    offset_ += length;
    return value;
  }
  Order order() {
    const std::string digits = text();
    require(
        !digits.empty() && digits[0] != '0' && digits.find_first_not_of("0123456789") == std::string::npos,
        "the order is no positive decimal number");
    return Order(digits);
  }
  template <class Number>
  std::vector<Number> numbers(std::uint64_t bound) {
    std::vector<Number> values(count());
    for (Number& value : values) value = static_cast<Number>(below(bound));
    return values;
  }
  std::vector<Point> increasing(std::uint64_t bound) {
    std::vector<Point> points(count());
    std::uint64_t least = 0;
    for (Point& point : points) {
      point = static_cast<Point>(least + below(bound - least));
      least = std::uint64_t{point} + 1;
    }
    return points;
  }

  Permutation permutation(std::uint64_t bound) {
    const std::uint64_t form = number();
    const auto point = [&] { return static_cast<Point>(below(bound)); };
    if (form % 2 == 1) {
      const Point first = point();
      std::vector<Point> images(checked_count(form / 2));
      std::generate(images.begin(), images.end(), point);
      return Permutation::from_images(std::move(images), first);
    }
    std::vector<Permutation::Move> moves(checked_count(form / 2));
    for (Permutation::Move& move : moves) move = {point(), point()};
    return Permutation::from_moves(std::move(moves));
  }

  FactorRecord factor(std::size_t inputs) {
    FactorRecord value;
    value.points = increasing(kAllLabels);
    require(!value.points.empty(), "a factor has no points");
    value.inputs = numbers<std::size_t>(inputs);
    const auto letters = [&] {
      return numbers<Letter>(std::min(2 * (value.inputs.size() + value.lines.size()), kAllLabels));
    };
    for (std::size_t left = count(); left > 0; --left) added_to(value.lines) = letters();
    for (std::size_t left = count(); left > 0; --left) {
      LevelRecord& level = added_to(value.levels);
      level.base = static_cast<Point>(below(value.points.size()));
      level.orbit = increasing(value.points.size());
      for (std::size_t more = count(); more > 0; --more) {
        added_to(level.generators) = {permutation(value.points.size()), letters()};
      }
    }
    return value;
  }

  std::string_view bytes_;
  Budget& budget_;
  std::size_t offset_ = kChainHeaderBytes;
  std::size_t depth_ = 0;
};

ChainRecord decode_within(Budget& budget, std::string_view bytes, std::string_view name) {
  if (!bytes.starts_with(kChainMagic)) {
    throw InputError(
        fmt::format("{}: not a saved chain; `permbench order GROUP --save FILE` writes one", name));
  }
  if (bytes.size() < kChainHeaderBytes + kChainWordBytes) {
    throw InputError(fmt::format("{}: this saved chain is damaged: it ends too early", name));
  }
  const std::uint32_t version = chain_word_at(bytes, kChainMagic.size());
  if (version == 0 || version > kChainVersion) {
    throw InputError(
        fmt::format("{}: this saved chain has version {}, and this release reads versions 1 to {}; "
                    "it is from a newer release, or damaged",
                    name, version, kChainVersion));
  }
  const std::string_view content = bytes.substr(0, bytes.size() - kChainWordBytes);
  if (chain_checksum(content) != chain_word_at(bytes, content.size())) {
    throw InputError(
        fmt::format("{}: this saved chain is damaged or cut short: its checksum does not match", name));
  }
  ChainDecoder decoder(content, budget);
  try {
    return decoder.decode(version);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}: this saved chain is damaged at byte {}: {}", name, decoder.offset(), error.what()));
  }
}

}  // namespace

std::uint32_t chain_checksum(std::string_view bytes, std::uint32_t before) {
  return static_cast<std::uint32_t>(
      crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

ChainRecord decode_chain(std::string_view bytes, std::string_view name) {
  Budget budget;
  return decode_within(budget, bytes, name);
}

ChainRecord read_chain_record(const std::filesystem::path& path, const Options& options) {
  constexpr std::size_t kChunkBytes = std::size_t{64} << 10;
  constexpr std::size_t kRecordBytesPerByte = 4;  // a point or a letter that takes one byte in the file
  std::ifstream file(path, std::ios::binary);
  if (!file) throw_file_error(path, "cannot read", errno);
  Budget budget(options);
  budget.set_phase("reading " + path.string());
  std::string bytes;
  std::error_code no_size;  // a pipe has none
  if (const std::uint64_t size = std::filesystem::file_size(path, no_size); !no_size && budget.fits(size))
    bytes.reserve(size + kChunkBytes);
  do {
    const std::size_t before = bytes.size();
    bytes.resize(before + kChunkBytes);
    file.read(bytes.data() + before, kChunkBytes);
    const auto read = static_cast<std::size_t>(file.gcount());
    bytes.resize(before + read);
    budget.hold((1 + kRecordBytesPerByte) * read, 0);
    budget.spend(read);
  } while (file && bytes.starts_with(kChainMagic));
  if (file.bad()) throw_file_error(path, "cannot read", errno);
  return decode_within(budget, bytes, path.string());
}

}  // namespace permbench
