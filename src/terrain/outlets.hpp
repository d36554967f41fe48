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
    Pixel cell = 0;
    double moved_m = 0;
    double area_km2 = 0;
};

/// Moves an outlet onto its river: to the cell that best has its known area, or else to the nearest cell of the
/// largest river within reach. Warns of a tiny basin, and of an area that disagrees.
void snap(const Drainage& drainage, Outlet& outlet, Log& log);

} // namespace gradex::terrain
