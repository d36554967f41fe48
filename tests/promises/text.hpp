#pragma once
// The little text handling that the comparisons share.

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace promises {

namespace fs = std::filesystem;
using Texts = std::vector<std::string>;

/// Throws if the file cannot be read.
std::string read_file(const fs::path& file);

/// The pieces between any of the separators, without the empty ones.
Texts words_of(std::string_view text, std::string_view separators);

bool holds(const Texts& texts, std::string_view text);

/// A complaint for each stored name that today's list has lost, or has moved ahead of an earlier one.
Texts lost_or_reordered(const Texts& stored, const Texts& today);

} // namespace promises
