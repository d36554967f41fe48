#pragma once

#include "input/catchment/geography.hpp"

namespace gradex::input {

using namespace formats;

void add_radar_keys(Keys& keys, const std::string& prefix);

/// The dates in a file's name, in order.
[[nodiscard]] std::vector<Time> dates_in_name(const std::string& name);

/// One series for each polygon, from the grids that overlap any of `periods`. It is NaN where a grid has too few known
/// cells over the polygon, and has no row where there is no grid.
[[nodiscard]] std::vector<Series> read_radar(const Setting& radar, const std::vector<Shape>& polygons, const Crs& crs,
                                             std::span<const Steps> periods, Reading& reading);

} // namespace gradex::input
