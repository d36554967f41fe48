#pragma once

#include <string>
#include <vector>

namespace gradex::platform {

/// Gives the words that follow the program's name, in UTF-8, and makes the terminal show UTF-8. From now on, a file
/// that grows past the user's limit is an error to report, and not the end of the process.
[[nodiscard]] std::vector<std::string> start_program(int count, char** given);

} // namespace gradex::platform
