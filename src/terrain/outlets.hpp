#pragma once

#include "terrain/drainage.hpp"

namespace gradex::terrain {

struct Outlet {
    std::string id;
    std::string name;
    Location where;
    Point given;
    /// The area that it is known to drain, or NaN.
    double known_km2 = missing;
    /// How far it may move, or NaN for two and a half cells and at least 150 m.
    double reach_m = missing;

    /// Set by `snap`.
    Pixel pixel = 0;
    double moved_m = 0;
    double area_km2 = 0;
    /// The same in cells of the size of its own.
    std::size_t cell_count = 0;
    /// Of `area_km2` from `known_km2`, or NaN.
    double difference_percent = missing;
};

/// Moves an outlet onto its river: to the cell that best has its known area, or else to the nearest cell of the
/// largest river within reach, unless it lies on another. Warns of a tiny basin, of an area that disagrees, and of a
/// choice between two rivers.
void snap(const Drainage& drainage, Outlet& outlet, Log& log);

} // namespace gradex::terrain
