#include "algos/disk/packed_buckets.hpp"

#include <array>
#include <cstring>

#include "algos/disk/bucket_loops.hpp"
#include "algos/disk/buffer_pool.hpp"

namespace permbench::packed {
namespace {

template <class Entry>
struct Cursor {
  Entry* next = nullptr;
  Entry* end = nullptr;
};
template <class T>
using ByBucket = std::array<T, PackedPlan::kMostBuckets>;

std::size_t chunks_in(const Lane& lane, const DiskSpan& array) {
  return (round_up(array.size(), lane.plan.piece) / lane.plan.piece + kLanes - 1 - lane.index) / kLanes;
}

std::uint64_t start_of_chunk(const Lane& lane, std::size_t k) {
  return (k * kLanes + lane.index) * lane.plan.piece;
}

DiskSpan chunk_of(const Lane& lane, const DiskSpan& array, std::size_t k) {
  return array.subspan(start_of_chunk(lane, k), lane.plan.piece);
}

BufferPool pool_of(const Lane& lane) {
  return {lane.memory.first((lane.plan.buckets + PackedPlan::kSpareBuffers) * lane.plan.piece),
          lane.plan.piece};
}

// Under a random permutation all buckets advance in step. Their requests would come in bursts, and their open
// ends would compete for the same sets of the cache, so the first pieces differ by an odd number of lines.
std::size_t first_piece(const PackedPlan& plan, std::size_t bucket) {
  return plan.piece - bucket * ((plan.piece / plan.buckets / kLinePoints - 1) | 1) * kLinePoints;
}

class PieceWriter {
 public:
  PieceWriter(const Lane& lane, BufferPool& pool) : lane_(lane), pool_(pool) {}

  void put(std::size_t bucket, Point key) {
    Cursor<Byte>& cursor = cursors_[bucket];
    if (cursor.next == cursor.end) [[unlikely]]
      begin_piece(bucket);
    Byte* const entry = cursor.next;
    cursor.next += kPlaceBytes;
    prefetch_after(entry);
    std::memcpy(entry, &key, sizeof key);  // the next entry overwrites the high byte
  }
  Pieces finish() {
    for (std::size_t bucket = 0; bucket < lane_.plan.buckets; ++bucket) end_piece(bucket);
    pool_.finish_writes();
    return std::move(pieces_);
  }

 private:
  [[gnu::noinline]] void begin_piece(std::size_t bucket) {
    const std::size_t length = buffers_[bucket].empty() ? first_piece(lane_.plan, bucket) : lane_.plan.piece;
    end_piece(bucket);
    latest_[bucket] = pieces_.size();
    pieces_.push_back({.slot = static_cast<std::uint32_t>(pieces_.size() * kLanes + lane_.index),
                       .bucket = static_cast<std::uint32_t>(bucket),
                       .size = 0});
    buffers_[bucket] = pool_.take();
    cursors_[bucket] = {bytes_in(buffers_[bucket]), bytes_in(buffers_[bucket]) + kPlaceBytes * length};
  }
  void end_piece(std::size_t bucket) {
    if (buffers_[bucket].empty()) return;
    Piece& piece = pieces_[latest_[bucket]];
    piece.size =
        static_cast<std::uint32_t>((cursors_[bucket].next - bytes_in(buffers_[bucket])) / kPlaceBytes);
    pool_.write(buffers_[bucket], lane_.places_of(piece));
  }

  const Lane& lane_;
  BufferPool& pool_;
  Pieces pieces_;
  ByBucket<Cursor<Byte>> cursors_;
  ByBucket<std::span<Point>> buffers_;
  ByBucket<std::size_t> latest_{};  // among the pieces
};

class PieceReader {
 public:
  PieceReader(const Lane& lane, const Pieces& pieces, const DiskSpan& x, BufferPool& pool)
      : x_(x),
        pieces_(pieces),
        pool_(pool),
        values_(pool, kReadsAhead, pieces.size(), [&](std::size_t k) { return lane.values_of(pieces[k]); }) {}

  Point take(std::size_t bucket) {
    Cursor<const Point>& cursor = cursors_[bucket];
    if (cursor.next == cursor.end) [[unlikely]]
      begin_piece(bucket);
    prefetch_after(cursor.next);
    return *cursor.next++;
  }

 private:
  [[gnu::noinline]] void begin_piece(std::size_t bucket) {
    if (begun_ == pieces_.size() || pieces_[begun_].bucket != bucket) x_.throw_changed();
    ++begun_;
    std::span<Point>& buffer = buffers_[bucket];
    if (!buffer.empty()) pool_.give_back(buffer);
    buffer = values_.next();
    cursors_[bucket] = {buffer.data(), buffer.data() + buffer.size()};
  }

  const DiskSpan& x_;
  const Pieces& pieces_;
  BufferPool& pool_;
  ReadAhead values_;
  std::size_t begun_ = 0;
  ByBucket<Cursor<const Point>> cursors_;
  ByBucket<std::span<Point>> buffers_;
};

// Calls visit(bucket, key, its entry) for each key of the lane's chunks of x, and done(k, keys) after the
// k-th chunk.
template <class Visit, class Done>
void for_each_key(const Lane& lane, const DiskSpan& x, BufferPool& pool, Visit visit, Done done) {
  const std::size_t chunks = chunks_in(lane, x);
  ReadAhead input(pool, kReadsAhead, chunks, [&](std::size_t k) { return chunk_of(lane, x, k); });
  for (std::size_t k = 0; k < chunks && !lane.failed; ++k) {
    const std::span<Point> keys = input.next();
    for_each_in_fours(
        keys, [&x, visit, keys, degree = x.size(), shift = lane.plan.shift](std::size_t i, Point key) {
          if (key >= degree) x.throw_changed();
          visit(key >> shift, key, keys[i]);
        });
    done(k, keys);
    lane.meter.spend(keys.size());
  }
}

}  // namespace

Pieces distribute(const Lane& lane, const DiskSpan& x) {
  BufferPool pool = pool_of(lane);
  PieceWriter writer(lane, pool);
  for_each_key(
      lane, x, pool, [&](std::size_t bucket, Point key, Point&) { writer.put(bucket, key); },
      [&](std::size_t, std::span<Point> keys) { pool.give_back(keys); });
  return writer.finish();
}

void collect(const Lane& lane, const Pieces& pieces, const DiskSpan& z, const DiskSpan& x,
             const ChunkObserver& observe) {
  BufferPool pool = pool_of(lane);
  PieceReader reader(lane, pieces, x, pool);
  for_each_key(
      lane, x, pool, [&](std::size_t bucket, Point, Point& entry) { entry = reader.take(bucket); },
      [&](std::size_t k, std::span<Point> images) {
        if (observe) observe(start_of_chunk(lane, k), images);
        pool.write(images, chunk_of(lane, z, k));
      });
  pool.finish_writes();
}

}  // namespace permbench::packed
