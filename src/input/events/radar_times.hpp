#pragma once
// When the rain of each radar grid fell.

#include "formats/grid/grid_metadata.hpp"

namespace gradex::input {

using namespace formats;

struct RadarImage {
    std::size_t file = 0;
    std::size_t band = 0;
    Time stamp;
    /// Set where the whole period of its values is given, which then ends at `stamp`.
    std::optional<Time> start;
    std::optional<Time> nominal;

    /// For a running total, the image to subtract from it.
    std::size_t earlier = none;
    /// The interval of the rain that it adds.
    Time from;
    Time to;
};

struct RadarSequence {
    std::vector<fs::path> files;
    /// In order, with no overlap.
    std::vector<RadarImage> images;
    double interval_s = 0;
    bool named_like_totals = false;
    /// Whether they are of GRIB edition 1, and whether `summed_since` then starts each total with its forecast.
    bool grib1 = false;
    bool since_reference = false;
};

/// Finds and dates the grids of the keys under `radar`.
[[nodiscard]] RadarSequence list_radar(const Setting& radar, Reading& reading);

} // namespace gradex::input
