// A random access to a block of many MiB takes five times as long as one to the cache. So a bucket goes
// through the same three phases again, in memory: its places are sorted into *runs*, one for each chunk of
// its block. Then y streams by, and each chunk is used just after it has arrived.
#include "algos/disk/packed_look_ups.hpp"

#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "algos/disk/bucket_loops.hpp"
#include "algos/disk/buffer_pool.hpp"

namespace permbench::packed {
namespace {

class Runs {
 public:
  // For a block of `size` points. Takes the lane's memory after its spare buffers.
  Runs(const Lane& lane, std::size_t size)
      : chunk_(lane.plan.piece),
        place_mask_((Point{1} << lane.plan.shift) - 1),
        size_(size),
        numbers_(bytes_in(lane.memory.subspan(PackedPlan::kSpareBuffers * chunk_))),
        entries_(&lane.memory[PackedPlan::kSpareBuffers * chunk_ + points_for(place_mask_)]) {
    rewind();
  }

  std::size_t count() const { return (size_ + chunk_ - 1) / chunk_; }

  // Returns whether they fit. A run may overflow by a piece before that is noticed, which the plan allows
  // for.
  bool put(const Byte* places, std::size_t size) {
    if (size > size_ - done_) return false;
    Byte* const numbers = numbers_ + std::exchange(done_, done_ + size);
    const int shift = std::countr_zero(chunk_);
    for_each_in_fours(
        std::span(reinterpret_cast<const std::array<Byte, kPlaceBytes>*>(places), size),
        [places, mask = place_mask_](std::size_t i) {
          Point place = 0;
          std::memcpy(&place, places + kPlaceBytes * i, sizeof place);
          return place & mask;
        },
        [this, numbers, shift](std::size_t i, Point place) {
          Point* const entry = next_[place >> shift]++;
          numbers[i] = static_cast<Byte>(place >> shift);
          prefetch_after(entry);
          *entry = place;
        });
    for (std::size_t number = 0; number * chunk_ <= place_mask_; ++number) {
      if (next_[number] > run(number).data() + run(number).size()) return false;
    }
    return true;
  }

  // Once all have been put, returns whether every run is full, and goes back to the first entry.
  bool rewind() {
    for (std::size_t number = 0; number * chunk_ <= place_mask_; ++number) next_[number] = run(number).data();
    return std::exchange(done_, 0) == size_;
  }

  // `values` is the whole buffer that holds the run's chunk of y.
  void look_up(std::size_t number, const Point* values) const {
    const std::size_t mask = chunk_ - 1;
    const std::span<Point> entries = run(number);
    // In order, the chunk comes to the cache several times as fast. A mere prefetch may be dropped.
    for (std::size_t i = 0; i < entries.size(); i += kLinePoints) {
      prefetch_far_after(&values[i]);
      [[maybe_unused]] const Point loaded = static_cast<const volatile Point*>(values)[i];
    }
    for_each_in_fours(
        entries, [=](std::size_t i) { return values[entries[i] & mask]; },
        [=](std::size_t i, Point value) { entries[i] = value; });
  }

  // In the order in which they were put.
  void take(std::span<Point> values) {
    const Byte* const numbers = numbers_ + std::exchange(done_, done_ + values.size());
    for_each_in_fours(
        values, [=](std::size_t i) { return numbers[i]; },
        [this, values](std::size_t i, Byte number) {
          const Point* const entry = next_[number]++;
          prefetch_after(entry);
          values[i] = *entry;
        });
  }

 private:
  // A line lies between two runs, so that their open ends fall in different sets of the cache.
  std::span<Point> run(std::size_t number) const {
    return {entries_ + number * (chunk_ + kLinePoints),
            std::min(chunk_, size_ - std::min(size_, number * chunk_))};
  }

  std::size_t chunk_;
  Point place_mask_;
  std::size_t size_;
  Byte* numbers_;  // the run of each entry
  Point* entries_;
  std::size_t done_ = 0;
  std::array<Point*, PackedPlan::kMostBuckets> next_{};
};

DiskSpan block_of(const Lane& lane, const DiskSpan& y, std::size_t bucket) {
  return y.subspan(std::uint64_t{bucket} << lane.plan.shift, std::uint64_t{1} << lane.plan.shift);
}

// For each of the lane's buckets, its places and then its chunks of y.
ReadAhead reads_of(const Lane& lane, std::span<const Pieces> buckets, const DiskSpan& y, BufferPool& pool) {
  const std::size_t chunk = lane.plan.piece;
  const auto reads_for = [&lane, &y, buckets, chunk](std::size_t bucket) {
    return buckets[bucket].size() + (block_of(lane, y, bucket).size() + chunk - 1) / chunk;
  };
  std::size_t count = 0;
  for (std::size_t bucket = lane.index; bucket < buckets.size(); bucket += kLanes) count += reads_for(bucket);
  return {pool, kReadsAhead, count,
          [&lane, &y, buckets, chunk, reads_for, bucket = lane.index,
           first = std::size_t{0}](std::size_t i) mutable {
            if (i - first == reads_for(bucket)) {
              first = i;
              bucket += kLanes;
            }
            const Pieces& pieces = buckets[bucket];
            return i - first < pieces.size()
                       ? lane.places_of(pieces[i - first])
                       : block_of(lane, y, bucket).subspan((i - first - pieces.size()) * chunk, chunk);
          }};
}

}  // namespace

void look_up(const Lane& lane, std::span<const Pieces> buckets, const DiskSpan& x, const DiskSpan& y) {
  BufferPool pool(lane.memory.first(PackedPlan::kSpareBuffers * lane.plan.piece), lane.plan.piece);
  ReadAhead input = reads_of(lane, buckets, y, pool);
  for (std::size_t bucket = lane.index; bucket < buckets.size() && !lane.failed; bucket += kLanes) {
    Runs runs(lane, block_of(lane, y, bucket).size());
    for (const Piece& piece : buckets[bucket]) {
      const std::span<Point> places = input.next();
      if (!runs.put(bytes_in(places), piece.size)) x.throw_changed();
      pool.give_back(places);
    }
    if (!runs.rewind()) x.throw_changed();
    for (std::size_t number = 0; number < runs.count(); ++number) {
      const std::span<Point> values = input.next();
      runs.look_up(number, values.data());
      pool.give_back(values);
    }
    for (const Piece& piece : buckets[bucket]) {
      const std::span<Point> values = pool.take().first(piece.size);
      runs.take(values);
      pool.write(values, lane.values_of(piece));
      lane.meter.spend(piece.size);
    }
  }
  pool.finish_writes();
}

}  // namespace permbench::packed
