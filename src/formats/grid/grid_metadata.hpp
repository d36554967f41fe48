#pragma once
// What NetCDF, GRIB and ODIM files say of their bands: which of them hold rain, and when it fell.

#include "core/time.hpp"
#include "formats/grid/layers.hpp"

namespace gradex::formats {

/// Empty where there is none.
[[nodiscard]] std::string metadata_entry(const gis::Metadata& metadata, std::string_view key);
/// An attribute of the data, of their dataset or of the file. Empty where there is none, and in other formats.
[[nodiscard]] std::string odim_attribute(const gis::Raster& raster, std::size_t band, const std::string& name);

/// How a GRIB field was made from the values of a period.
struct GribPeriod {
    /// A `sum` is the integral over the period. A `total` adds or subtracts values: of depths, it is a depth too.
    enum class Process { mean, sum, other, unstated, total };
    Process process = Process::unstated;
    double length_s = missing;
};
/// Empty for a field at one instant, and in other formats.
[[nodiscard]] std::optional<GribPeriod> grib_period(const gis::Band& band);

struct GridTime {
    /// The end of the band's period if `start` is given, and else its only time.
    std::optional<Time> stamp;
    std::optional<Time> start;
    /// The time that the file goes by, where it gives one beside those.
    std::optional<Time> nominal;
    /// The start of the forecast, for a field of GRIB edition 1: its rain may be summed since then without saying so.
    std::optional<Time> grib1_reference;
};
[[nodiscard]] GridTime time_of(const gis::Raster& raster, std::size_t band, const fs::path& file);

/// The bands of `variable`, or those of rain if it is empty. A file that lacks them is an InputError.
[[nodiscard]] std::vector<std::size_t> rain_bands(const gis::Raster& raster, const std::string& variable,
                                                  const fs::path& file);

/// Whether a band has a name that running totals go by, though the depths of single intervals may bear it too.
[[nodiscard]] bool named_like_a_total(const gis::Band& band);

} // namespace gradex::formats
