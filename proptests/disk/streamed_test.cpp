// The operations on disk equal those in memory, at degrees around each block edge and down to the least
// memory.
#include "algos/disk/streamed.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <numeric>

#include "algos/base/random.hpp"
#include "proptests/disk/disk_arrays.hpp"

namespace permbench::disk_arrays {
namespace {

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

// The buffers are used in halves, and two threads share the blocks.
TEST(Streamed, EqualsThePlainLoopsWhileRequestsOverlap) {
  constexpr std::size_t kDegree = 1'300'003;
  ASSERT_EQ(BlockPlan(kDegree, 32 << 20, 1 << 20).lanes(), 2U);
  EXPECT_NO_THROW(check_operations(kDegree, 1 << 20, 32 << 20, 1));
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
}  // namespace permbench::disk_arrays
