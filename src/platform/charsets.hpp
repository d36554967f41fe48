#pragma once

#include <string>

namespace gradex::platform {

enum class Charset { utf16_little_end, utf16_big_end, windows_1252, latin_1 };

/// Converts in place. False, with the text as it was, if it is not in that character set.
[[nodiscard]] bool convert_to_utf8(std::string& text, Charset from);

} // namespace gradex::platform
