#include "algos/disk/streamed.hpp"

#include <atomic>
#include <numeric>
#include <optional>

#include "algos/base/parallel.hpp"
#include "algos/disk/buckets.hpp"
#include "algos/disk/chunk_stream.hpp"
#include "algos/disk/packed_product.hpp"
#include "algos/perm/gather.hpp"

namespace permbench {
namespace {

// An arrangement of the points least, ..., least + size - 1: a permutation, or one of its buckets.
struct Keys {
  DiskSpan array;
  Point least;

  // The place of `key` among those points. What comes from a file is checked before it indexes memory.
  Point rank(Point key) const {
    if (key - least >= array.size()) array.throw_changed();
    return key - least;
  }
  // The same for many, in a loop with no branch.
  void to_ranks(std::span<Point> keys) const {
    const auto last = static_cast<Point>(array.size() - 1);
    Point outside = 0;
    for (Point& key : keys) {
      key -= least;
      outside |= key > last ? 1 : 0;
    }
    if (outside != 0) array.throw_changed();
  }
};

Keys keys_of_bucket(const DiskSpan& buckets, Point least, const Split& split, std::size_t j) {
  return {bucket_of(buckets, split, j), static_cast<Point>(least + (j << split.shift))};
}

// Calls visit(stream, chunk) on the consecutive chunks of `array`.
template <class Visit>
void for_each_chunk(DiskStore& store, const DiskSpan& array, std::span<Point> buffer, Visit visit) {
  ChunkStream stream(array, buffer, store.plan().overlaps());
  for (std::span<Point> chunk = stream.next(); !chunk.empty(); chunk = stream.next()) {
    visit(stream, chunk);
    store.meter().spend(chunk.size());
  }
}

// In pieces, so that an input is checked while the rest of it arrives.
std::span<const Point> load_segment(DiskStore& store, const DiskSpan& y, std::span<Point> memory) {
  if (!store.plan().overlaps()) return y.read(0, memory);
  const std::uint64_t piece = store.plan().chunk();
  Transfer arriving;
  for (std::uint64_t first = 0; first < y.size(); first += piece) {
    Transfer next = y.start_read(first, memory.subspan(first, std::min(piece, y.size() - first)));
    arriving.finish();
    arriving = std::move(next);
  }
  arriving.finish();
  return memory.first(y.size());
}

// Calls work(j, memory) for each bucket. Single blocks go to the plan's lanes, which share out the workspace.
template <class Work>
void for_each_bucket(DiskStore& store, const Split& split, bool any_order, Work work) {
  const bool shared = any_order && std::uint64_t{1} << split.shift == store.plan().block();
  const unsigned lanes = shared ? store.plan().lanes() : 1;
  const std::size_t length =
      lanes == 1 ? store.workspace().size() : store.workspace().size() / lanes / kPagePoints * kPagePoints;
  std::atomic<bool> failed = false;
  in_parallel(split.buckets, lanes, [&](std::size_t j, unsigned lane) {
    try {
      if (!failed) work(j, store.part(lane, length));
    } catch (...) {
      failed = true;
      throw;
    }
  });
}

// Phase 1 of the product: copies each x[i] to the next free slot in B[h(x[i])].
void distribute(DiskStore& store, const DiskSpan& d, const Keys x, const Split split) {
  const std::span<Point> memory = store.workspace();
  Buckets buckets(d, split, &memory[split.chunk], Buckets::Pass::put, store.plan().overlaps());
  for_each_chunk(store, x.array, memory.first(split.chunk), [&](ChunkStream&, std::span<Point> keys) {
    const Keys local = x;  // no store of a point can change a copy, so it stays in registers
    const unsigned shift = split.shift;
    for_each_in_fours(keys, [&](std::size_t, Point key) { buckets.put(local.rank(key) >> shift, key); });
  });
  if (!buckets.flush()) x.array.throw_changed();
}

// Phase 2: loads the segment y, and replaces each a in x by y[a].
void look_up(DiskStore& store, const DiskSpan& z, const Keys x, const DiskSpan& y, std::span<Point> memory) {
  const std::size_t chunk = store.plan().chunk();
  const std::span<const Point> segment = load_segment(store, y, memory.subspan(chunk));
  for_each_chunk(store, x.array, memory.first(chunk), [&](ChunkStream& stream, std::span<Point> keys) {
    x.to_ranks(keys);
    gather_in_place(keys, segment.data());
    stream.write_to(z);
  });
}

// Phase 3 undoes phase 1: copies the next occupied slot of B[h(x[i])] to z[i].
void collect(DiskStore& store, const DiskSpan& z, const Keys x, const DiskSpan& d, const Split split) {
  const std::span<Point> memory = store.workspace();
  Buckets buckets(d, split, &memory[split.chunk], Buckets::Pass::take, store.plan().overlaps());
  for_each_chunk(store, x.array, memory.first(split.chunk), [&](ChunkStream& stream, std::span<Point> keys) {
    const Keys local = x;
    const unsigned shift = split.shift;
    for (Point& key : keys) key = buckets.take(local.rank(key) >> shift);
    stream.write_to(z);
  });
}

// z[i] = y[rank of x[i]]. Phase 2 is itself such a product, so a bucket larger than a block recurses (§4.3).
void gather(DiskStore& store, const DiskSpan& z, const Keys& x, const DiskSpan& y, std::span<Point> memory) {
  if (z.size() <= store.plan().block()) return look_up(store, z, x, y, memory);
  const Split split = store.plan().split(z.size(), 1);
  const ScratchArray d(store, z.size());
  distribute(store, d, x, split);
  for_each_bucket(store, split, true, [&](std::size_t j, std::span<Point> part) {
    const Keys bucket = keys_of_bucket(d, x.least, split, j);
    gather(store, bucket.array, bucket, bucket_of(y, split, j), part);
  });
  collect(store, z, x, d, split);
}

// Calls visit(x[i], y[i]) for each i in order, with y[i] = i where there is no y. Uses two chunks of
// `memory`.
template <class Visit>
void for_each_pair(DiskStore& store, const DiskSpan& x, const std::optional<DiskSpan>& y,
                   std::span<Point> memory, std::size_t chunk, Visit visit) {
  const std::span<Point> buffer = memory.subspan(chunk, chunk);
  ChunkStream y_stream(y.value_or(x), buffer, store.plan().overlaps());
  for_each_chunk(store, x, memory.first(chunk), [&](ChunkStream& stream, std::span<Point> keys) {
    const std::span<Point> values = y ? y_stream.next() : buffer.first(keys.size());
    if (!y) std::iota(values.begin(), values.end(), static_cast<Point>(stream.offset()));
    for (std::size_t i = 0; i < keys.size(); ++i) visit(keys[i], values[i]);
  });
}

// Phase 1 of the inverse: copies each pair (y[i], x[i]) to B[h(x[i])]. The halves of the pairs lie in two
// arrays.
void distribute_pairs(DiskStore& store, const DiskSpan& d_keys, const DiskSpan& d_values, const Keys x,
                      const std::optional<DiskSpan>& y, const Split split) {
  Point* const buffers = &store.workspace()[2 * split.chunk];
  const bool overlap = store.plan().overlaps();
  Buckets keys(d_keys, split, buffers, Buckets::Pass::put, overlap);
  Buckets values(d_values, split, buffers + split.buckets * split.buffer, Buckets::Pass::put, overlap);
  for_each_pair(store, x.array, y, store.workspace(), split.chunk, [&](Point key, Point value) {
    const std::size_t j = x.rank(key) >> split.shift;
    keys.put(j, key);
    values.put(j, value);
  });
  if (!keys.flush() || !values.flush()) x.array.throw_changed();
}

// Phase 2: sets z[b] = a for each pair (a, b), in memory.
void place(DiskStore& store, const DiskSpan& z, const Keys x, const std::optional<DiskSpan>& y,
           std::span<Point> memory) {
  const std::size_t chunk = store.plan().chunk();
  const std::span<Point> segment = memory.subspan(2 * chunk, z.size());
  for_each_pair(store, x.array, y, memory, chunk,
                [&](Point key, Point value) { segment[x.rank(key)] = value; });
  z.write(0, segment);
}

// z[rank of x[i]] = y[i], recursing as gather does.
void scatter(DiskStore& store, const DiskSpan& z, const Keys& x, const std::optional<DiskSpan>& y,
             std::span<Point> memory) {
  if (z.size() <= store.plan().block()) return place(store, z, x, y, memory);
  const Split split = store.plan().split(z.size(), 2);
  const ScratchArray d_keys(store, z.size());
  const ScratchArray d_values(store, z.size());
  distribute_pairs(store, d_keys, d_values, x, y, split);
  for_each_bucket(store, split, z.is_regular(), [&](std::size_t j, std::span<Point> part) {
    scatter(store, bucket_of(z, split, j), keys_of_bucket(d_keys, x.least, split, j),
            bucket_of(d_values, split, j), part);
  });
}

}  // namespace

void streamed_product(DiskStore& store, const DiskSpan& z, const DiskSpan& x, const DiskSpan& y) {
  gather(store, z, {x, 0}, y, store.workspace());
}

void quickest_product(DiskStore& store, const DiskSpan& z, const DiskSpan& x, const DiskSpan& y) {
  const std::optional<PackedPlan> plan = store.plan().packed(z.size());
  if (!plan || !z.is_regular()) return streamed_product(store, z, x, y);
  packed_product(store, z, x, y, ScratchArray(store, plan->room));
}

bool holds_two_arrays(DiskStore& store, std::uint64_t size) {
  return 2 * round_up(size, kPagePoints) <= store.workspace().size();
}

void streamed_product_of(DiskStore& store, const DiskSpan& z, std::span<const DiskSpan> factors) {
  if (factors.size() > 1 && !holds_two_arrays(store, z.size())) {
    for (std::size_t i = 1; i < factors.size(); ++i)
      quickest_product(store, z, i == 1 ? factors[0] : z, factors[i]);
    return;
  }
  const std::size_t length =
      std::min(round_up(z.size(), kPagePoints), store.workspace().size() / kPagePoints * kPagePoints);
  for (std::uint64_t first = 0; first < z.size(); first += length) {  // in parts only for a copy
    const std::span<Point> images = factors.front().read(first, store.part(0, length));
    for (const DiskSpan& factor : factors.subspan(1)) {
      Keys{factor, 0}.to_ranks(images);
      gather_in_place(images, factor.read(0, store.part(1, length)).data());
      store.budget().spend(images.size());
    }
    z.write(first, images);
  }
}

void streamed_inverse(DiskStore& store, const DiskSpan& z, const DiskSpan& x) {
  scatter(store, z, {x, 0}, std::nullopt, store.workspace());
}

void streamed_left_quotient(DiskStore& store, const DiskSpan& z, const DiskSpan& x, const DiskSpan& y) {
  scatter(store, z, {x, 0}, y, store.workspace());
}

}  // namespace permbench
