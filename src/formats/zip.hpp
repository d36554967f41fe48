#pragma once
// A Word file or a workbook as a whole: a zip file of parts.

#include "formats/files.hpp"

#include <optional>

namespace gradex::formats {

/// By name.
using Parts = std::map<std::string, std::string>;

/// Empty for a file that is not a sound zip file, or that unpacks to more than `most_bytes`.
[[nodiscard]] std::optional<Parts> unzipped(const fs::path& file, std::size_t most_bytes);
/// The same parts give the same bytes. `name` is for a message.
[[nodiscard]] std::string zipped(const Parts& parts, std::string_view name);

} // namespace gradex::formats
