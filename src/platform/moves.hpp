#pragma once

#include <filesystem>
#include <span>

namespace gradex::platform {

struct Move {
    std::filesystem::path from;
    /// No file is there by the time of this move.
    std::filesystem::path to;
};

/// Makes all the moves in order, or none: if one fails, those before it are undone, and a Breakdown names its file.
void move_all_or_none(std::span<const Move> moves);

} // namespace gradex::platform
