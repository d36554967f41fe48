#pragma once

#include "rain/measured/gaps.hpp"
#include "rain/measured/radar_bias.hpp"

namespace gradex::rain {

struct Gauge {
    Point place;
    Series rain;
    /// What the radar saw over it, where there is radar.
    Series radar;
};

/// All that was measured of the rain on a catchment.
struct Measurements {
    Location where;
    Filling filling = Filling::refuse;
    bool correct_bias = false;
    /// False where the caller first sets some rain aside.
    bool refuses_beyond_records = true;
    /// One for each sub-catchment. They may be empty shapes unless there are several gauges.
    std::vector<Shape> polygons;
    Crs crs;
    std::vector<Gauge> gauges;
    /// By sub-catchment. Empty without radar.
    std::vector<Series> radar;
    /// Series that stand for whole sub-catchments; and for each sub-catchment, its own among them or `none`.
    std::vector<Series> series;
    std::vector<std::size_t> series_of;
};

struct MeasuredRain {
    /// By sub-catchment and step, with no gap.
    std::vector<Numbers> depths_mm;
    /// By gauge. Empty without radar.
    std::vector<PairedTotals> totals;
    double bias_factor = 1;
};

/// Refuses a step with more rain than has ever been measured.
void refuse_beyond_records(std::span<const double> depths_mm, double step_s, const Location& where);

/// The rain of each sub-catchment in each step, from the first of these that it has (our own order):
/// 1. its own series;
/// 2. the radar, times the bias factor;
/// 3. the gauges, by Thiessen's method. With the filling `gauges`, they also stand in wherever the radar has a gap.
///
/// Each gap that is filled gets a warning, and one that is left is an InputError. Both give its times and `period`,
/// the name of these steps.
[[nodiscard]] MeasuredRain measured_rain(const Measurements& measured, const Steps& steps, const Phrase& period,
                                         Log& log);

} // namespace gradex::rain
