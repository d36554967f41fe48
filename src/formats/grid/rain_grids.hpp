#pragma once
// What the numbers in a grid of rain mean.

#include "formats/grid/layers.hpp"
#include "rain/area_weights.hpp"

namespace gradex::formats {

/// How to turn one band into depths.
struct GridMeaning {
    std::string format;
    /// mm = stored * scale + offset; per hour, if it is a rate.
    double scale = 1;
    double offset = 0;
    bool rate = false;
    /// Whether anything in the file, or the user, says so.
    bool unit_known = false;
    /// Whether the user's scale takes the place of a unit that the file gives.
    bool unit_overruled = false;
    /// What the values are of their period if not its rain, such as "maximum". Else empty.
    std::string statistic;
    /// Whether the file calls its values a mean of depths, or a sum of rates.
    bool method_in_doubt = false;
    Numbers missing_codes;
    /// A code for no rain, or NaN.
    double dry_code = missing;
    /// The file's own stamp. If it gives the start of the period too, the stamp is its end.
    std::optional<Time> stamp;
    std::optional<Time> start;

    /// NaN for a missing cell, and for a negative one.
    [[nodiscard]] double depth_mm(double stored, double interval_s) const;
};

/// `mm_per_unit` is the user's, or NaN. `interval_s` is the length of the band's period, if that is known.
[[nodiscard]] GridMeaning meaning_of(const gis::Raster& raster, std::size_t band, const fs::path& file,
                                     double mm_per_unit, double interval_s = missing);

/// The weights of polygons on a grid. Polygons that miss it altogether are an InputError.
[[nodiscard]] rain::AreaWeights weights_on(const Grid& grid, std::vector<Shape> polygons, const Crs& crs,
                                           const fs::path& file, Log& log);

/// The mean depth over each polygon.
[[nodiscard]] std::vector<rain::AreaMean> mean_depths(gis::Raster& raster, std::size_t band, const GridMeaning& meaning,
                                                      double interval_s, const rain::AreaWeights& weights,
                                                      const fs::path& file);

} // namespace gradex::formats
