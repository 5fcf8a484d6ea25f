// What makes --memory a promise for a whole process. A Budget sees only what is charged to it; the ceiling
// is kept by the kernel, and so covers every reader, list and library.
#pragma once

#include <cstdint>

namespace permbench {

// From now on an allocation throws std::bad_alloc, and a new thread std::system_error, if the process's data
// would grow by more than `memory` and 2.5 MiB. Up to `threads` threads will run. Child processes inherit the
// ceiling. Under a sanitizer, which maps terabytes, it does nothing.
void set_memory_ceiling(std::uint64_t memory, unsigned threads);

// Linux maps the neighbours of each page of code that is used, so starting up and parsing the arguments leave
// most of the program resident. After this, only what is used again comes back from the page cache.
void give_back_code();

}  // namespace permbench
