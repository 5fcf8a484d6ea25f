#include "algos/disk/packed_product.hpp"

#include <array>

#include "algos/base/parallel.hpp"
#include "algos/disk/packed_buckets.hpp"
#include "algos/disk/packed_look_ups.hpp"

namespace permbench {

void packed_product(DiskStore& store, const DiskSpan& z, const DiskSpan& x, const DiskSpan& y,
                    const DiskSpan& room, const ChunkObserver& observe) {
  using packed::kLanes, packed::Lane, packed::Piece, packed::Pieces;
  const PackedPlan plan = store.plan().packed(x.size()).value();
  std::atomic<bool> failed = false;
  const auto on_each_lane = [&](auto work) {
    in_parallel(kLanes, kLanes, [&](std::size_t index, unsigned) {
      try {
        work(Lane{index, plan, room, store.part(index, plan.lane), store.meter(), failed});
      } catch (...) {
        failed = true;
        throw;
      }
    });
  };
  std::array<Pieces, kLanes> by_lane;
  on_each_lane([&](const Lane& lane) { by_lane[lane.index] = distribute(lane, x); });
  std::vector<Pieces> by_bucket(plan.buckets);
  for (const Pieces& pieces : by_lane) {
    for (const Piece& piece : pieces) by_bucket[piece.bucket].push_back(piece);
  }
  on_each_lane([&](const Lane& lane) { look_up(lane, by_bucket, x, y); });
  on_each_lane([&](const Lane& lane) { collect(lane, by_lane[lane.index], z, x, observe); });
}

}  // namespace permbench
