// What lets an interrupted computation on disk resume.
//
// The computation is a function of its input and options, so a second run asks the same questions in the
// same order. Each costly answer (a tree, a product, the orbits' labels) is appended to a file, and the
// second run reads the answers for as long as they match. A record is the question's key, the number of
// points, their CRC-32 and the points. The key hashes the question and all before it, the generators
// included.
#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <vector>

#include "algos/solvers/high_degree/table.hpp"

namespace permbench::high_degree {

// A running hash of points.
class Fingerprint {
 public:
  void add(std::span<const Point> points);
  void add_number(std::uint64_t number);
  std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0;
};

class Journal {
 public:
  // Opens the journal of `problem` in `folder`, and removes this user's others that no process holds. Where
  // the file cannot be had or written, it tells `notice`, and the computation goes on without it.
  Journal(const std::filesystem::path& folder, Fingerprint problem,
          std::function<void(std::string_view)> notice);
  ~Journal();  // leaves the file
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;

  // Moves on to the next question. Returns the number of points in its recorded answer, if there is one; then
  // read() takes them in order.
  std::optional<std::uint64_t> find(std::span<const Point> question);
  void read(std::span<Point> points);
  // Records the answer to the last question, whose points `segment(first)` gives.
  void record(std::uint64_t size, const std::function<std::span<const Point>(std::uint64_t)>& segment);
  void remove();

 private:
  bool is_intact(std::uint64_t size) const;
  bool append(const void* bytes, std::size_t count);

  std::filesystem::path path_;
  std::function<void(std::string_view)> notice_;
  Fingerprint key_;
  int descriptor_ = -1;
  std::uint64_t offset_ = 0;
  bool replaying_ = true;
  bool recording_ = true;
};

// The answer from the workshop's journal, or else from `compute`, which must draw no random numbers that
// later work depends on.
Table remembered_table(const Workshop& workshop, std::span<const Point> question, std::uint64_t size,
                       const std::function<Table()>& compute);

}  // namespace permbench::high_degree
