#pragma once

#include "core/messages/log.hpp"

namespace gradex::formats {

/// Turns UTF-8, UTF-16 or Windows-1252 into UTF-8 with `\n` at the end of each line, and gives the name of what it was.
/// A binary file, or one that mixes encodings, is an InputError.
std::string_view decode(std::string& text, const std::string& file, Log& log);

/// Valid UTF-8, whatever the bytes were: a name from a file system or a GIS file, say.
[[nodiscard]] std::string as_utf8(std::string text);

} // namespace gradex::formats
