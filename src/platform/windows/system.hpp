#pragma once

#include <string>
#include <string_view>
#include <system_error>

namespace gradex::platform {

/// Why this thread's last call to Windows failed, as the cause that Linux would give where there is one.
[[nodiscard]] std::error_code last_system_error();
[[nodiscard]] std::string utf8_of(std::wstring_view text);

} // namespace gradex::platform
