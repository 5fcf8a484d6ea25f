#include "algos/disk/buckets.hpp"

namespace permbench {

Buckets::Buckets(const DiskSpan& array, const Split& split, Point* memory, Pass pass, bool overlap)
    : array_(array),
      split_(split),
      memory_(memory),
      length_(split.buffer),
      cursors_(split.buckets),
      states_(split.buckets) {
  // Halving a shorter buffer would cost more in requests than the overlap gains.
  if (overlap && split.buffer >= 16 * kPagePoints) {
    length_ = split.buffer / 2 / kPagePoints * kPagePoints;
    transfers_.resize(split.buckets);
  }
  for (std::size_t j = 0; j < cursors_.size(); ++j) {
    cursors_[j] = {buffer(j), buffer(j)};
    if (pass == Pass::put) begin_piece(j);
    if (pass == Pass::take && !transfers_.empty()) read_ahead(j);
  }
}

// Under a random permutation all buckets advance in step. Their requests would come in bursts, which the disk
// and the processor would wait for in turns, so the first ones have different lengths.
std::size_t Buckets::request_length(std::size_t j) const {
  if (transfers_.empty() || states_[j].pieces > 0) return length_;
  return round_up(length_ * j / split_.buckets + 1, kPagePoints);
}

// Where the bucket's next request goes. It is empty past the bucket's end.
DiskSpan Buckets::next_piece(std::size_t j) const {
  const DiskSpan bucket = bucket_of(array_, split_, j);
  return bucket.subspan(std::min<std::uint64_t>(states_[j].on_disk, bucket.size()), request_length(j));
}

void Buckets::begin_piece(std::size_t j) { cursors_[j] = {buffer(j), buffer(j) + request_length(j)}; }

void Buckets::write_buffer(std::size_t j) {
  const std::span<Point> entries(buffer(j), cursors_[j].next);
  if (!transfers_.empty()) transfers_[j].finish();
  // An overflow is dropped, so that the pass reaches the end of its input, where the input names its own
  // fault.
  if (const DiskSpan piece = next_piece(j); entries.size() <= piece.size()) {
    if (transfers_.empty()) {
      piece.write(0, entries);
    } else {
      transfers_[j] = piece.start_write(0, entries);
    }
  }
  states_[j].on_disk += static_cast<std::uint32_t>(entries.size());
  ++states_[j].pieces;
  begin_piece(j);
}

bool Buckets::flush() {
  bool full = true;
  for (std::size_t j = 0; j < cursors_.size(); ++j) {
    write_buffer(j);
    full = full && size(j) == bucket_of(array_, split_, j).size();
  }
  for (Transfer& transfer : transfers_) transfer.finish();
  return full;
}

void Buckets::read_buffer(std::size_t j) {
  const DiskSpan piece = next_piece(j);
  if (piece.size() == 0) array_.throw_changed();
  Point* const entries = buffer(j);
  cursors_[j] = {entries, entries + piece.size()};
  states_[j].on_disk += static_cast<std::uint32_t>(piece.size());
  ++states_[j].pieces;
  if (transfers_.empty()) {
    piece.read(0, {entries, length_});
  } else {
    transfers_[j].finish();
    read_ahead(j);
  }
}

void Buckets::read_ahead(std::size_t j) {
  const DiskSpan piece = next_piece(j);
  transfers_[j] = piece.start_read(0, {buffer(j), piece.size()});
}

}  // namespace permbench
