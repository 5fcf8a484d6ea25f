// The operations on disk equal those in memory, at degrees around each block edge and down to the least
// memory.
#include "algos/disk/streamed.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <numeric>

#include "algos/base/random.hpp"

namespace permbench {
namespace {

using Images = std::vector<Point>;

// A rotation sends whole runs of points to one bucket, where a shuffle spreads them evenly.
Images drawn_images(std::size_t degree, Random& random) {
  Images images(degree);
  std::iota(images.begin(), images.end(), 0);
  if (random.below(3) != 0) {
    random.shuffle(images);
  } else {
    std::rotate(images.begin(), images.begin() + static_cast<long>(random.below(degree + 1)), images.end());
  }
  return images;
}

void write_array(DiskStore& store, const DiskSpan& array, const Images& images) {
  for (std::size_t first = 0; first < images.size(); first += store.plan().chunk()) {
    const auto chunk = store.workspace().first(std::min(store.plan().chunk(), images.size() - first));
    std::copy_n(&images[first], chunk.size(), chunk.begin());
    array.write(first, chunk);
  }
}

Images read_array(DiskStore& store, const DiskSpan& array) {
  Images images;
  while (images.size() < array.size()) {
    const auto chunk = array.read(images.size(), store.workspace().first(store.plan().chunk()));
    images.insert(images.end(), chunk.begin(), chunk.end());
  }
  return images;
}

void check_operations(std::size_t degree, std::uint64_t block, std::uint64_t memory, std::uint64_t seed) {
  RC_LOG() << "degree " << degree << ", block " << block << ", memory " << memory;
  Random random(seed);
  const Images x = drawn_images(degree, random);
  const Images y = drawn_images(degree, random);
  Images product(degree), inverse(degree), quotient(degree);
  for (Point i = 0; i < degree; ++i) {
    product[i] = y[x[i]];
    inverse[x[i]] = i;
    quotient[x[i]] = y[i];
  }

  DiskStore store(degree, {.memory = memory, .block = block}, DiskStore::Access::direct);
  RC_ASSERT(store.workspace().size_bytes() <= memory);
  const ScratchArray on_x(store, degree), on_y(store, degree), on_z(store, degree);
  write_array(store, on_x, x);
  write_array(store, on_y, y);
  const auto expect = [&](const DiskSpan& result, const Images& images, std::uint64_t most_arrays) {
    const Traffic traffic = store.meter().traffic();
    RC_ASSERT(traffic.bytes_read + traffic.bytes_written <= most_arrays * degree * sizeof(Point));
    RC_ASSERT(read_array(store, result) == images);
    store.meter().reset_traffic();
  };
  store.meter().reset_traffic();
  streamed_inverse(store, on_z, on_x);
  expect(on_z, inverse, 2 + 4 * store.plan().depth(2));
  streamed_left_quotient(store, on_z, on_x, on_y);
  expect(on_z, quotient, 3 + 4 * store.plan().depth(2));
  streamed_product(store, on_z, on_x, on_y);
  expect(on_z, product, 3 + 5 * store.plan().depth(1));
  streamed_product(store, on_x, on_x, on_y);
  expect(on_x, product, 3 + 5 * store.plan().depth(1));
}

std::uint64_t drawn(std::uint64_t least, std::uint64_t most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

TEST(Streamed, EqualsThePlainLoopsWithTinyBlocks) {
  EXPECT_TRUE(rc::check([] {
    const std::uint64_t points = std::uint64_t{1} << drawn(0, 5);
    const std::uint64_t degree = points * drawn(1, 70) + drawn(0, 2) - 1;
    const std::uint64_t memory = (kLeastDiskMemory << drawn(0, 5)) + drawn(0, 255);
    check_operations(degree, points * sizeof(Point) + drawn(0, 3), memory, drawn(0, 1 << 20));
  }));
}

TEST(Streamed, EqualsThePlainLoopsAroundPageEdges) {
  EXPECT_TRUE(rc::check([] {
    const std::uint64_t degree = kPagePoints * drawn(1, 9) + drawn(0, 2) - 1;
    check_operations(degree, kPageBytes * drawn(0, 2), kPageBytes * drawn(8, 16), drawn(0, 1 << 20));
  }));
}

// A rotation leaves the first pieces of most buckets unread until the product has passed their slots.
TEST(Streamed, AProductInPlaceOverwritesNothingThatItStillNeeds) {
  constexpr std::size_t kDegree = 5'000'003;
  DiskStore store(kDegree, {.memory = 32 << 20, .block = 4 << 20}, DiskStore::Access::direct);
  ASSERT_GT(room_for_product(store.plan()), kDegree);
  ASSERT_EQ(store.plan().lanes(), 2U);
  const ScratchArray on_x(store, kDegree), on_y(store, kDegree), room(store, room_for_product(store.plan()));
  Images x(kDegree), y(kDegree);
  for (std::size_t i = 0; i < kDegree; ++i) y[i] = static_cast<Point>(7 * i);
  write_array(store, on_y, y);
  for (const std::uint64_t stride : {std::size_t{1}, kDegree - 1, std::size_t{1} << 21}) {
    for (std::size_t i = 0; i < kDegree; ++i) x[i] = static_cast<Point>((3'000'000 + stride * i) % kDegree);
    write_array(store, on_x, x);
    streamed_product_in_place(store, room, on_x, on_y);
    for (Point& image : x) image *= 7;
    EXPECT_TRUE(read_array(store, room.subspan(0, kDegree)) == x) << stride;
  }
}

TEST(BlockPlan, BuffersFitInMemoryAtAnyScale) {
  EXPECT_TRUE(rc::check([] {
    const std::uint64_t degree = drawn(1, (std::uint64_t{1} << drawn(1, 32)) - 1);
    const std::uint64_t memory = drawn(kLeastDiskMemory, kLeastDiskMemory << drawn(0, 30));
    const BlockPlan plan(
        degree, memory,
        drawn(0, 1) * drawn(sizeof(Point), std::max<std::uint64_t>(4, memory >> drawn(0, 20))));
    RC_ASSERT(plan.workspace() * sizeof(Point) <= memory);
    RC_ASSERT(plan.chunk() > 0U);
    RC_ASSERT(std::min(degree, plan.block()) + 2 * plan.chunk() <= plan.workspace());
    for (const unsigned arrays : {1U, 2U}) {
      for (std::uint64_t size = degree; size > plan.block();) {
        const Split split = plan.split(size, arrays);
        RC_ASSERT(split.chunk > 0U && split.buffer > 0U && split.buckets > 1U);
        RC_ASSERT(arrays * (split.chunk + split.buckets * split.buffer) <= plan.workspace());
        RC_ASSERT((split.buckets << split.shift) >= size);
        size = std::uint64_t{1} << split.shift;
      }
    }
  }));
}

}  // namespace
}  // namespace permbench
