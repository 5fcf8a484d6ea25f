// Gaussian elimination over GF(p).
#pragma once

#include <memory>

#include "bench/check/subject.hpp"

namespace permbench::check {

// A vector has `columns` entries, and may have more after them. Those are carried along, and hold no pivot.
class Echelon {
 public:
  static std::unique_ptr<Echelon> over(Point prime, std::size_t columns, Budget& budget);
  virtual ~Echelon() = default;

  // Adds rows to the vector until it is 0 at their pivots. Returns whether it is then 0 in all the columns.
  // If not, and if `keep`, what is left becomes a row.
  virtual bool reduce(std::vector<Point>& entries, bool keep) = 0;
};

}  // namespace permbench::check
