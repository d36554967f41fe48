#pragma once
// Cells without data that data surround. Left as they are, they swallow all the water that runs to them.

#include "terrain/drainage.hpp"

namespace gradex::terrain {

struct Hole {
    std::vector<Pixel> pixels;
    double area_km2 = 0;
    bool bridged = false;
};

/// The groups of `absent` cells that do not reach the rim of the grid, even by a corner.
[[nodiscard]] std::vector<Hole> find_holes(const Grid& grid, std::vector<bool> absent);

/// Gives heights to the small holes. A large one may be a lagoon or a missing tile, and stays.
void bridge_holes(const Grid& grid, std::span<Hole> holes, Heights& heights);

/// Warns of the holes in or beside the cells whose label is not 0.
void report_holes(const Drainage& drainage, std::span<const Hole> holes, std::span<const std::int32_t> labels,
                  const Location& where, Log& log);

} // namespace gradex::terrain
