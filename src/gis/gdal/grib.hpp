#pragma once
// What the headers of a GRIB file say, and GDAL's bands leave out.

#include "gis/backend.hpp"

namespace gradex::gis {

/// Adds to the metadata of each band:
/// - GRIB1_PDS_OCTETS, the first 28 octets of section 1 in edition 1, of whose period GDAL gives only the end;
/// - GRIB_OTHER_GRID, if its grid is not that of the first band, on which GDAL lays them all.
/// Bands after a damaged header get neither.
void describe_grib(const std::filesystem::path& file, std::span<Band> bands);

} // namespace gradex::gis
