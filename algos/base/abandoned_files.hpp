// Files that a killed process may leave behind. Their user holds a lock, which ends with the process.
#pragma once

#include <filesystem>
#include <string_view>

namespace permbench {

// A folder may be shared, so only the user's own plain file will do. Returns -1 otherwise, and when another
// process holds it.
int open_and_lock(const std::filesystem::path& path, int flags, unsigned mode);

// Removes those that open_and_lock can have, and whose names start and end so.
void remove_abandoned_files(const std::filesystem::path& folder, std::string_view prefix,
                            std::string_view suffix);

}  // namespace permbench
