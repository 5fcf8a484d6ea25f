#include "algos/disk/perm_input.hpp"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <random>
#include <vector>

#include "algos/base/atomic_file.hpp"
#include "algos/base/random.hpp"
#include "algos/disk/bucket_loops.hpp"
#include "algos/disk/perm_file.hpp"

namespace permbench {
namespace {

int open_for_reading(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw_file_error(path, "cannot read", errno);
  return descriptor;
}

// No result and no counter depends on the key, so it does not come from the seed.
PermInput::Key unpredictable_key() {
  std::random_device device;
  return {device(), device(), device(), device()};
}

struct HashSums {
  std::array<Point, 2> differences{};  // between the images' hashes and the points'
  Point largest = 0;
};

// Each round is a bijection, and needs only 32-bit arithmetic, which any vector unit has.
[[gnu::always_inline]] inline std::array<Point, 2> keyed_hash(Point point, const PermInput::Key& key) {
  const auto round = [](Point word, Point added, Point factor) {
    word = (word + added) * factor;
    return word ^ word >> 15;
  };
  const Point first = round(round(point, key[0], 0x9e3779b1), key[1], 0x85ebca6b);
  const Point second = round(first, key[2], 0xc2b2ae35);
  return {second, round(second, key[3], 0x27d4eb2f)};
}

[[gnu::always_inline]] inline HashSums plain_hash_sums(Point point, std::span<const Point> images,
                                                       const PermInput::Key key) {
  Point low = 0;
  Point high = 0;
  Point largest = 0;
  constexpr std::size_t kTile = 256;
  for (; !images.empty(); images = images.subspan(std::min(kTile, images.size()))) {
    for (std::size_t line = 0; line < kTile; line += kLinePoints)
      prefetch_at(images.data(), (2 * kTile + line) * sizeof(Point));
    for (const Point image : images.first(std::min(kTile, images.size()))) {
      const auto of_image = keyed_hash(image, key);
      const auto of_point = keyed_hash(point++, key);
      low += of_image[0] - of_point[0];
      high += of_image[1] - of_point[1];
      largest = std::max(largest, image);
    }
  }
  return {{low, high}, largest};
}

#ifdef __x86_64__
[[gnu::target("avx2")]] HashSums avx2_hash_sums(Point first, std::span<const Point> images,
                                                const PermInput::Key& key) {
  return plain_hash_sums(first, images, key);
}
#endif

HashSums hash_sums(Point first, std::span<const Point> images, const PermInput::Key& key) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return avx2_hash_sums(first, images, key);
#endif
  return plain_hash_sums(first, images, key);
}

}  // namespace

PermInput::PermInput(const std::filesystem::path& path, std::uint64_t degree, DiskStore& store)
    : BlockFile(open_for_reading(path), path.string(), kPermHeaderBytes, store.meter()),
      degree_(degree),
      key_(unpredictable_key()) {
  store.adopt(*this);
}

void PermInput::inspect(std::uint64_t first, std::span<const Point> points) {
  if (checked_ == degree_) return;  // a later pass, whose reader checks what it uses as an index
  const HashSums sums = hash_sums(static_cast<Point>(first), points, key_);
  for (std::size_t i = 0; sums.largest >= degree_; ++i) {
    if (points[i] >= degree_) throw_image_out_of_range(name(), first + i, points[i], degree_);
  }
  for (const std::size_t half : {0, 1}) differences_[half] += sums.differences[half];
  if ((checked_ += points.size()) == degree_ && (differences_[0] != 0 || differences_[1] != 0))
    find_repeated_image();
}

// One pass finds a window of images that has too many, or the right number with a wrong sum. A second has a
// bit for each image in it: 512 KiB.
void PermInput::find_repeated_image() {
  constexpr std::uint64_t kWindow = std::uint64_t{1} << 22;
  alignas(kPageBytes) std::array<Point, 16 * kPagePoints> buffer;
  const auto for_each_image = [&](auto visit) {
    for (std::uint64_t first = 0; first < degree_; first += buffer.size()) {
      const auto chunk = std::span(buffer).first(std::min<std::uint64_t>(buffer.size(), degree_ - first));
      read_uninspected(first, chunk);
      for (std::size_t i = 0; i < chunk.size(); ++i) {
        if (chunk[i] >= degree_) images().throw_changed();
        visit(first + i, chunk[i]);
      }
    }
  };
  struct Surplus {
    std::int64_t count = 0;
    std::uint64_t hash = 0;
  };
  std::vector<Surplus> windows(degree_ / kWindow + 1);
  const std::uint64_t key = std::uint64_t{key_[0]} << 32 | key_[1];
  for_each_image([&](std::uint64_t point, Point image) {
    ++windows[image / kWindow].count;
    windows[image / kWindow].hash += Random::mix(key + image);
    --windows[point / kWindow].count;
    windows[point / kWindow].hash -= Random::mix(key + point);
  });
  const auto crowded = std::ranges::find_if(windows, [](const Surplus& surplus) {
    return surplus.count > 0 || (surplus.count == 0 && surplus.hash != 0);
  });
  const std::uint64_t least = static_cast<std::uint64_t>(crowded - windows.begin()) * kWindow;
  std::vector<bool> seen(std::min(kWindow, degree_));
  for_each_image([&](std::uint64_t point, Point image) {
    if (image - least >= seen.size()) return;
    if (seen[image - least]) throw_image_repeated(name(), point, image);
    seen[image - least] = true;
  });
  images().throw_changed();
}

}  // namespace permbench
