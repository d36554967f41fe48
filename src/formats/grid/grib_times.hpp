#pragma once
// The time and the period of a GRIB field, in both editions.

#include "formats/grid/grid_metadata.hpp"

namespace gradex::formats {

/// A field whose period is given in a way that is not read is an InputError.
[[nodiscard]] GridTime grib_time(const gis::Band& band, const fs::path& file);

/// Of a band of a GRIB file.
[[nodiscard]] bool is_grib1(const gis::Band& band);

} // namespace gradex::formats
