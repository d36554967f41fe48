#pragma once
// The time and the period of a NetCDF grid, by the CF conventions.

#include "formats/grid/grid_metadata.hpp"

namespace gradex::formats {

/// An axis that cannot be read is an InputError.
[[nodiscard]] GridTime netcdf_time(const gis::Raster& raster, std::size_t band, const fs::path& file);

/// The `cell_methods` that apply along time, in lower case, each with its `within` or `over`: "mean over years".
[[nodiscard]] Names time_methods(const gis::Raster& raster, std::size_t band);

} // namespace gradex::formats
