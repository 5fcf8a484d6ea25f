// The first and the last phase of packed_product, and where its buckets lie.
//
// The lanes take the chunks of x in turns, and each has buckets of its own. A bucket is cut into *pieces*,
// none longer than a chunk. A piece is one request, and lies in a *slot* of the room, which it gets with its
// first entry. A lane's k-th slot has the offset of its k-th chunk. The last phase takes the entries in the
// order in which they were put. So it reads the slots in order, and has read k of them when it has made k
// chunks of the product, which can therefore overwrite them.
#pragma once

#include <atomic>
#include <vector>

#include "algos/disk/packed_product.hpp"

namespace permbench::packed {

using Byte = std::uint8_t;

inline constexpr std::size_t kLanes = PackedPlan::kLanes;
inline constexpr std::size_t kPlaceBytes = 3;
// The last phase reads each of two streams this many buffers ahead. The other spare ones are being written.
inline constexpr std::size_t kReadsAhead = PackedPlan::kSpareBuffers / 3;

inline Byte* bytes_in(std::span<Point> points) { return reinterpret_cast<Byte*>(points.data()); }
inline std::size_t points_for(std::size_t bytes) { return (bytes + sizeof(Point) - 1) / sizeof(Point); }

struct Piece {
  std::uint32_t slot;  // among those of both lanes
  std::uint32_t bucket;
  std::uint32_t size;
};
using Pieces = std::vector<Piece>;

// What a thread works with.
struct Lane {
  std::size_t index;
  const PackedPlan& plan;
  const DiskSpan& room;
  std::span<Point> memory;
  DiskMeter& meter;
  const std::atomic<bool>& failed;  // the other lane has thrown, so a phase may return unfinished

  DiskSpan values_of(const Piece& piece) const {
    return room.subspan(std::uint64_t{piece.slot} * plan.piece, piece.size);
  }
  DiskSpan places_of(const Piece& piece) const {
    return values_of(piece).subspan(0, points_for(kPlaceBytes * piece.size));
  }
};

// Writes the places of the lane's chunks. Returns its pieces, in the order of their slots.
Pieces distribute(const Lane& lane, const DiskSpan& x);
// Makes the lane's chunks of z, once the pieces hold values.
void collect(const Lane& lane, const Pieces& pieces, const DiskSpan& z, const DiskSpan& x,
             const ChunkObserver& observe);

}  // namespace permbench::packed
