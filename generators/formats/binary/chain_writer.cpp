#include "generators/formats/binary/chain_writer.hpp"

#include <algorithm>
#include <bit>
#include <fstream>

#include "algos/disk/perm_file.hpp"
#include "generators/formats/binary/chain_encoding.hpp"

namespace permbench {
namespace {

class ChainEncoder {
 public:
  explicit ChainEncoder(const ByteSink& sink) : sink_(sink) {}

  void encode(const ChainRecord& record, const Generators& generators) {
    word(record.proof ? kChainVersion : 1);
    text(record.algo);
    number(std::find(kStoredCertainties.begin(), kStoredCertainties.end(), record.guarantee.certainty) -
           kStoredCertainties.begin());
    number(std::bit_cast<std::uint64_t>(record.guarantee.error_bound));
    text(record.guarantee.assumes);
    text(record.guarantee.route);
    text(record.order.str());
    number(generators.first_point);
    number(generators.degree);
    number(generators.permutations.size() + generators.files.size());
    for (const Permutation& input : generators.permutations) permutation(input);
    for (const std::filesystem::path& file : generators.files) copy_file(file, generators.first_point);
    if (record.proof) {
      witness(*record.proof);
    } else {
      number(record.factors.size());
      for (const FactorRecord& each : record.factors) factor(each);
      witness(record.base_factors);
    }
    flush();
    word(checksum_);
    sink_(bytes_);
  }

 private:
  static constexpr std::size_t kPieceBytes = std::size_t{64} << 10;

  void flush() {
    checksum_ = chain_checksum(bytes_, checksum_);
    sink_(bytes_);
    bytes_.clear();
  }
  void word(std::uint32_t value) {
    for (std::size_t i = 0; i < sizeof value; ++i) bytes_ += static_cast<char>(value >> (8 * i));
  }
  void number(std::uint64_t value) {
    for (; value >= 0x80; value >>= 7) bytes_ += static_cast<char>(value | 0x80);
    bytes_ += static_cast<char>(value);
    if (bytes_.size() >= kPieceBytes) flush();
  }
  void text(std::string_view value) {
    number(value.size());
    bytes_ += value;
  }
  void increasing(const std::vector<Point>& points) {
    number(points.size());
    for (std::size_t i = 0; i < points.size(); ++i)
      number(i == 0 ? points[0] : points[i] - points[i - 1] - 1);
  }

  template <class Witness>
  void witness(const Witness& whole) {
    cert::for_each_member(whole, [this]<class Member>(const Member& member) {
      if constexpr (std::is_integral_v<Member>) {
        number(member);
      } else if constexpr (requires { member.index(); }) {
        number(member.index());
      } else if constexpr (requires { member.size(); }) {
        number(member.size());
      }
    });
  }

  void permutation(const Permutation& value) {
    const std::size_t entries = value.entries();
    const bool is_run = entries > 0 && value.entry(entries - 1).point - value.entry(0).point == entries - 1;
    number(2 * entries + (is_run ? 1 : 0));
    if (is_run) number(value.entry(0).point);
    for (std::size_t i = 0; i < entries; ++i) {
      if (!is_run) number(value.entry(i).point);
      number(value.entry(i).image);
    }
  }

  // The solver has seen that the images are a bijection, and the decoder will see it again.
  void copy_file(const std::filesystem::path& path, Point first_point) {
    const std::uint64_t degree = perm_file_degree(path);
    number(2 * degree + 1);
    number(first_point);
    std::ifstream file(path, std::ios::binary);
    file.seekg(kPermHeaderBytes);
    std::vector<Point> images;
    for (std::uint64_t done = 0; done < degree; done += images.size()) {
      images.resize(std::min<std::uint64_t>(degree - done, kPieceBytes / sizeof(Point)));
      file.read(reinterpret_cast<char*>(images.data()),
                static_cast<std::streamsize>(images.size() * sizeof(Point)));
      if (!file) throw InputError(path.string() + ": cannot read: the images end early");
      for (const Point image : images) number(std::uint64_t{first_point} + image);
    }
  }

  void factor(const FactorRecord& value) {
    increasing(value.points);
    witness(value.inputs);
    witness(value.lines);
    number(value.levels.size());
    for (const LevelRecord& level : value.levels) {
      number(level.base);
      increasing(level.orbit);
      number(level.generators.size());
      for (const StrongGeneratorRecord& generator : level.generators) {
        permutation(generator.permutation);
        witness(generator.word);
      }
    }
  }

  const ByteSink& sink_;
  std::string bytes_{kChainMagic};
  std::uint32_t checksum_ = 0;
};

}  // namespace

void write_chain(const ChainRecord& record, const Generators& generators, const ByteSink& sink) {
  ChainEncoder(sink).encode(record, generators);
}

std::string encode_chain(const ChainRecord& record) {
  std::string bytes;
  write_chain(record, record.generators, [&bytes](std::string_view piece) { bytes += piece; });
  return bytes;
}

}  // namespace permbench
