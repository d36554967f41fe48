#pragma once
// The grid on which land cover is counted.

#include "core/geometry.hpp"

namespace gradex::terrain {

/// Into how many parts each side of a cell of the terrain is cut (our own): enough for parts of at most 50 m, so that
/// a coarse terrain still sees small patches, but no more than gives 25 million parts in all.
[[nodiscard]] inline std::size_t cover_division(const Grid& terrain) {
    constexpr double finest_needed_m = 50;
    constexpr double most_cells = 25e6;
    const double needed = std::ceil(terrain.cell_metres(terrain.rows / 2).y / finest_needed_m);
    const double affordable = std::sqrt(most_cells / real(terrain.cells()));
    return whole(std::max(std::min(needed, affordable), 1.0));
}

/// The same ground, with each side of a cell cut into `parts`.
[[nodiscard]] inline Grid divided(const Grid& grid, std::size_t parts) {
    const Point cell{grid.cell.x / real(parts), grid.cell.y / real(parts)};
    return {grid.columns * parts, grid.rows * parts, grid.origin, cell, grid.crs};
}

} // namespace gradex::terrain
