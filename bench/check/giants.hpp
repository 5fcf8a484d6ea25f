#pragma once

#include "bench/check/subject.hpp"

namespace permbench::check {

Order factorial(std::size_t n);

// Refutes unless the element's cycle through `first` shows that a group is a giant on the orbit of that
// point, which has `degree` points.
void check_jordan_cycle(const Point* element, Point first, std::size_t degree);

}  // namespace permbench::check
