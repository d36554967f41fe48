#pragma once

#include <optional>
#include <string>

namespace gradex::platform {

[[nodiscard]] bool errors_go_to_a_terminal();

/// Some of what has arrived on standard input, without waiting for more. Nothing once that input has ended.
[[nodiscard]] std::optional<std::string> arrived_input();

} // namespace gradex::platform
