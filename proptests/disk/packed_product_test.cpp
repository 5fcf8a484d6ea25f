#include "algos/disk/packed_product.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "algos/base/random.hpp"
#include "algos/disk/streamed.hpp"
#include "permbench/errors.hpp"
#include "proptests/disk/disk_arrays.hpp"

namespace permbench::disk_arrays {
namespace {

// The least that a packed product takes, and its piece.
constexpr std::uint64_t kPackedBlock = 1 << 18;
constexpr std::uint64_t kPackedPiece = 1 << 15;
const Options kLeastPacked{.memory = 32 << 20, .block = kPackedBlock * sizeof(Point)};

enum class Output { in_the_room, apart, over_x };

Images progression(std::uint64_t degree, std::uint64_t start, std::uint64_t stride) {
  Images images(degree);
  for (std::uint64_t i = 0; i < degree; ++i) images[i] = static_cast<Point>((start + stride * i) % degree);
  return images;
}

// y is no permutation, and uses all 32 bits.
Point value_at(Point point) { return point * 0x9e3779b1; }

// Returns the traffic in arrays, or 0 if the product is wrong.
double traffic_of_right_product(DiskStore& store, Images x, Output output) {
  const std::uint64_t degree = x.size();
  const ScratchArray on_x(store, degree), on_y(store, degree);
  const ScratchArray third(store,
                           output == Output::in_the_room ? store.plan().packed(degree).value().room : degree);
  write_array(store, on_x, x);
  Images y(degree);
  for (Point i = 0; i < degree; ++i) y[i] = value_at(i);
  write_array(store, on_y, y);
  const DiskSpan z = (output == Output::over_x ? on_x : third).subspan(0, degree);
  store.meter().reset_traffic();
  if (output == Output::in_the_room) {
    packed_product(store, z, on_x, on_y, third);
  } else {
    quickest_product(store, z, on_x, on_y);
  }
  const Traffic traffic = store.meter().traffic();
  std::ranges::transform(x, x.begin(), value_at);
  if (read_array(store, z) != x) return 0;
  return static_cast<double>(traffic.bytes_read + traffic.bytes_written) /
         static_cast<double>(degree * sizeof(Point));
}

// A rotation leaves a bucket's first piece waiting while the product passes its slot. Shuffles of windows
// give the lanes uneven shares of a bucket.
TEST(PackedProduct, EqualsThePlainLoopWithThePromisedTraffic) {
  EXPECT_TRUE(rc::check([] {
    const std::uint64_t degree = kPackedBlock + kPackedPiece * drawn(1, 10) + drawn(0, 2) - 1;
    const std::uint64_t window = std::uint64_t{1} << drawn(0, 1) * drawn(12, 22);
    Images x = progression(degree, drawn(0, degree), drawn(0, 1) == 0 ? 1 : degree - 1);
    Random random(drawn(0, 1 << 20));
    for (std::uint64_t i = 0; i < degree; ++i) std::swap(x[i], x[i - random.below(i % window + 1)]);
    DiskStore store(degree, kLeastPacked,
                    drawn(0, 7) == 0 ? DiskStore::Access::direct : DiskStore::Access::cached);
    RC_ASSERT(store.plan().packed(degree).value().piece == kPackedPiece);
    const double traffic = traffic_of_right_product(store, x, static_cast<Output>(drawn(0, 2)));
    RC_ASSERT(traffic >= 7.5 && traffic < 7.501);
  }));
}

TEST(PackedProduct, UsesEveryBitOfAPlaceAndOfARunsNumber) {
  constexpr std::uint64_t kDegree = (1 << 24) + 1;
  DiskStore store(kDegree, {.memory = 176 << 20, .block = 64 << 20}, DiskStore::Access::cached);
  const PackedPlan plan = store.plan().packed(kDegree).value();
  ASSERT_EQ(plan.shift, 24U);
  ASSERT_EQ(plan.piece, 1U << 16);
  EXPECT_GT(traffic_of_right_product(store, progression(kDegree, 5, 16), Output::in_the_room), 0);
}

TEST(PackedProduct, RefusesKeysThatAreNoPermutation) {
  constexpr Point kDegree = 3 * kPackedBlock - 2 * kPackedPiece;
  for (const std::size_t place : {std::size_t{0}, kPackedPiece}) {  // one in each lane
    // In another run, in another bucket, and in none.
    for (const Point key : {Point{kPackedBlock - 1}, kDegree - 1, kDegree, ~Point{0}}) {
      DiskStore store(kDegree, kLeastPacked, DiskStore::Access::direct);
      Images x = progression(kDegree, 0, 1);
      x[place] = key;
      EXPECT_THROW(traffic_of_right_product(store, x, Output::apart), InputError) << place << " " << key;
    }
  }
}

// All of a bucket in its last run, which is nearest to the end of the lane's memory.
TEST(PackedProduct, RefusesARunThatOverflows) {
  constexpr Point kDegree = 2 * kPackedBlock;
  DiskStore store(kDegree, kLeastPacked, DiskStore::Access::direct);
  Images x = progression(kDegree, 0, 1);
  std::fill(x.begin() + kPackedBlock, x.end(), kDegree - 1);
  EXPECT_THROW(traffic_of_right_product(store, x, Output::apart), InputError);
}

// Two chunks of x change places once the last phase has begun, beyond what it has read ahead.
TEST(PackedProduct, RefusesAFactorThatChangesBetweenItsPasses) {
  constexpr Point kDegree = 4 * kPackedBlock;
  DiskStore store(kDegree, kLeastPacked, DiskStore::Access::cached);
  const ScratchArray x(store, kDegree), y(store, kDegree);
  const ScratchArray room(store, store.plan().packed(kDegree).value().room);
  const Images identity = progression(kDegree, 0, 1);
  write_array(store, x, identity);
  write_array(store, y, identity);
  const auto exchange_chunks = [&](std::uint64_t first, std::span<const Point>) {
    if (first != 0) return;
    x.write(20 * kPackedPiece, std::span(identity).subspan(28 * kPackedPiece, kPackedPiece));
    x.write(28 * kPackedPiece, std::span(identity).subspan(20 * kPackedPiece, kPackedPiece));
  };
  EXPECT_THROW(packed_product(store, room.subspan(0, kDegree), x, y, room, exchange_chunks), InputError);
}

TEST(PackedPlan, FitsInMemoryAtAnyScale) {
  EXPECT_TRUE(rc::check([] {
    const std::uint64_t degree = drawn(kPackedBlock, (std::uint64_t{1} << drawn(19, 32)) - 1);
    const std::uint64_t memory = drawn(32 << 20, std::uint64_t{32} << drawn(20, 26));
    const BlockPlan whole(degree, memory, drawn(0, 1) * (std::uint64_t{1} << drawn(20, 25)));
    const std::optional<PackedPlan> plan = whole.packed(degree);
    RC_PRE(plan.has_value());
    const std::uint64_t block = std::uint64_t{1} << plan->shift;
    RC_ASSERT(PackedPlan::kLanes * plan->lane <= whole.workspace());
    RC_ASSERT(plan->lane % kPagePoints == 0U);
    RC_ASSERT(plan->buckets * block >= degree && plan->buckets <= 256U);
    RC_ASSERT(block <= 1U << 24 && block / plan->piece <= 256U);
    RC_ASSERT(plan->room <= degree + 2 * memory / sizeof(Point));
  }));
}

}  // namespace
}  // namespace permbench::disk_arrays
