#include "algos/disk/image_sums.hpp"

#include <algorithm>
#include <random>

#include "algos/disk/block_plan.hpp"
#include "algos/disk/bucket_loops.hpp"

namespace permbench {
namespace {

// No result and no counter depends on the key, so it does not come from the seed.
ImageSums::Key unpredictable_key() {
  std::random_device device;
  return {device(), device(), device(), device()};
}

struct HashSums {
  std::array<Point, 2> differences{};  // between the images' hashes and the points'
  Point largest = 0;
};

// Each round is a bijection, and needs only 32-bit arithmetic, which any vector unit has.
[[gnu::always_inline]] inline std::array<Point, 2> keyed_hash(Point point, const ImageSums::Key& key) {
  const auto round = [](Point word, Point added, Point factor) {
    word = (word + added) * factor;
    return word ^ word >> 15;
  };
  const Point first = round(round(point, key[0], 0x9e3779b1), key[1], 0x85ebca6b);
  const Point second = round(first, key[2], 0xc2b2ae35);
  return {second, round(second, key[3], 0x27d4eb2f)};
}

[[gnu::always_inline]] inline HashSums plain_hash_sums(Point point, std::span<const Point> images,
                                                       const ImageSums::Key key) {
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
                                                const ImageSums::Key& key) {
  return plain_hash_sums(first, images, key);
}
#endif

HashSums hash_sums(Point first, std::span<const Point> images, const ImageSums::Key& key) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return avx2_hash_sums(first, images, key);
#endif
  return plain_hash_sums(first, images, key);
}

}  // namespace

ImageSums::ImageSums() : key_(unpredictable_key()) {}

Point ImageSums::add(std::uint64_t first, std::span<const Point> images) {
  const HashSums sums = hash_sums(static_cast<Point>(first), images, key_);
  for (const std::size_t half : {0, 1}) differences_[half] += sums.differences[half];
  return sums.largest;
}

}  // namespace permbench
