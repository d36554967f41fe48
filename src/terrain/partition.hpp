#pragma once

#include "terrain/outlets.hpp"

namespace gradex::terrain {

/// A sub-catchment, and the reach that leaves it. Slopes and heights are NaN without an elevation model.
struct DelineatedSubcatchment {
    std::string id;
    Pixel outlet = 0;
    double area_km2 = 0;
    double length_m = 0;
    double slope = missing;
    double mean_height_m = missing;
    double outlet_height_m = missing;
    std::size_t downstream = none;
    double reach_m = 0;
    double reach_slope = missing;
    Path reach;
    bool touches_edge = false;
};

struct Partition {
    /// The unit of each cell, counted from 1, and 0 outside.
    std::vector<std::int32_t> labels;
    std::vector<DelineatedSubcatchment> units;
};

/// Cuts the basins of the outlets at each of them, at confluences, and wherever about `target_km2` has gathered.
/// A unit is named after the next outlet downstream and its distance from it, so ids do not depend on the grid's
/// extent or on other units. `heights` may be empty.
[[nodiscard]] Partition cut_basins(const Drainage& drainage, const Heights& heights, std::span<const Outlet> outlets,
                                   double target_km2, Log& log);

/// Measures and links units that are given as labels. A unit with no cell is an InputError at `where`.
[[nodiscard]] Partition adopt_units(const Drainage& drainage, const Heights& heights, std::vector<std::int32_t> labels,
                                    const std::vector<std::string>& ids, const Location& where);

/// The cells that drain to `roots`, each before those that drain to it.
[[nodiscard]] std::vector<Pixel> cells_upstream(const Drainage& drainage, std::vector<Pixel> roots);

/// Fills in all but the ids and outlets of the units. `cells` holds every labelled cell, in that order.
void measure_units(const Drainage& drainage, const Heights& heights, std::span<const Pixel> cells,
                   Partition& partition);

} // namespace gradex::terrain
