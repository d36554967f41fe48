#pragma once
// What the CF conventions say of a NetCDF variable, and GDAL's view of it as a raster leaves out.

#include "gis/gdal/module.hpp"

namespace gradex::gis {

/// The stored values that are data (CF conventions, 2.5.1).
struct ValidValues {
    double lowest = -infinity;
    double highest = infinity;
    Numbers missing_codes;

    [[nodiscard]] bool all() const { return lowest == -infinity && highest == infinity && missing_codes.empty(); }
    [[nodiscard]] bool holds(double value) const {
        return value >= lowest && value <= highest && index_of(missing_codes, value) == none;
    }
};

struct NetcdfVariable {
    TimeAxis time;
    std::string time_name;
    /// Empty if the bounds of the time state none.
    std::string bounds_units;
    ValidValues valid;
    /// Whether the file gives its valid range in unpacked values. `valid` is in stored ones all the same.
    bool range_unpacked = false;
    /// The cells as the axes give them, in the order in which they are stored, with no coordinate system.
    std::optional<Grid> cells;
    bool in_degrees = false;
    bool in_kilometres = false;
    /// The variable with y for its rows and x for its columns, if it is stored in another order. It has `cells`.
    GDALDatasetUniquePtr upright;
};

/// Axes that are not evenly spaced are an InputError.
[[nodiscard]] NetcdfVariable describe_netcdf(const std::filesystem::path& file, const std::string& variable);

} // namespace gradex::gis
