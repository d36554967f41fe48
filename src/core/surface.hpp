#pragma once

#include "core/geometry.hpp"

namespace gradex {

/// The heights of the ground, coarse enough for a map.
struct Surface {
    Grid grid;
    /// Row by row, with NaN where they are not known. Empty without a terrain.
    std::vector<float> heights_m;

    /// Bilinear between the centres of the cells. NaN outside the grid.
    [[nodiscard]] double at(Point point) const;

    /// The most cells along either side.
    static constexpr std::size_t most_cells = 800;
};

} // namespace gradex
