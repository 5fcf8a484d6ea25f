#pragma once

#include <memory>

#include "permbench/solver.hpp"

namespace permbench {

// `high-degree` with its tables in files, and nothing in memory for each point or orbit. Its buffers take up
// to `workspace` bytes, and 64 KiB at least; a block must have a page. With `resumable` it keeps a journal in
// the first scratch folder until it has finished.
std::unique_ptr<Solution> solve_by_streamed_words(const Problem& problem, std::uint64_t workspace,
                                                  bool resumable);

}  // namespace permbench
