#pragma once

#include <filesystem>
#include <vector>

namespace gradex::platform {

/// No error if the user may read this file.
[[nodiscard]] std::error_code why_unreadable(const std::filesystem::path& file);
/// No error if the user may put files into this folder.
[[nodiscard]] std::error_code why_unwritable(const std::filesystem::path& folder);

/// What a pattern with `*`, `?` or `[]` matches, in no order. `folder` is taken as it is.
[[nodiscard]] std::vector<std::filesystem::path> paths_matching(const std::filesystem::path& folder,
                                                                const std::string& pattern);

} // namespace gradex::platform
