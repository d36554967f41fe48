#pragma once
// A record of rain as depths in equal steps, over which sliding windows can be taken.

#include "core/messages/log.hpp"
#include "core/series.hpp"

namespace gradex::rain {

struct EvenRain {
    Steps steps;
    /// NaN where the record does not cover the step.
    Numbers depths_mm;
};

/// Whether its rows are the tips of a bucket, which have no step of their own.
[[nodiscard]] inline bool is_tips(const Series& rain) {
    return rain.dry_between && (!rain.regular || rain.step_s <= 60);
}

/// Where it rains six times a year or more, eight months without a drop are those of a dead gauge, and count as
/// missing, with a warning (our own).
void drop_dead_months(EvenRain& rain, const Location& where, Log& log);

/// Without those months.
[[nodiscard]] EvenRain in_even_steps(const Series& rain, double step_s, Log& log);

/// The share of a stretch of time that was recorded.
[[nodiscard]] double recorded_share(const EvenRain& rain, Time from, Time to);

struct Window {
    /// A step that is missing adds nothing.
    double depth_mm = 0;
    Time end;
    /// The share of its steps that are missing.
    double missing_share = 0;
};

/// The wettest run of `width` steps of a year. A run that crosses the turn of the year belongs to the side that has
/// most of its rain, so that one storm is not the maximum of two years.
[[nodiscard]] Window wettest_window(const EvenRain& rain, Time from, Time to, std::size_t width);

/// A window of n fixed steps misses part of the wettest stretch: its maxima are too low by about n/(n − 1/8) (usual:
/// Weiss).
[[nodiscard]] inline double weiss_factor(double steps) { return 1 / (1 - 1 / (8 * steps)); }

} // namespace gradex::rain
