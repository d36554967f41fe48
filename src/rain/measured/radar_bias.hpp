#pragma once
// The radar against the gauges.

#include "core/geometry.hpp"
#include "core/messages/log.hpp"
#include "core/series.hpp"

namespace gradex::rain {

/// The square metre around a gauge. The mean of a grid over it is the value of the cell in which the gauge stands.
[[nodiscard]] Shape square_around(Point gauge, const Crs& crs);

/// The rain at one gauge, measured both ways. NaN if the two never have a value at the same time.
struct PairedTotals {
    double gauge_mm = missing;
    double radar_mm = missing;
};

/// Adds up a gauge and the radar over it, in the intervals of `period` for which both have a value (our own).
///
/// The intervals are whole ones of the gauge, or of the radar if those are longer, so that a daily total is never set
/// against part of a day. A gauge that lists only its tips is taken in the steps of the period.
[[nodiscard]] PairedTotals paired_totals(const Series& gauge, const Series& radar, const Steps& period);

/// What the radar rain of a period is multiplied by: one factor for the whole catchment (our own),
///     B = Σ totals of the gauges / Σ totals of the radar over them.
///
/// With `correct` it is B, which is refused outside 0.2 to 5: so large a gap comes from a unit or a clock. Without,
/// it is 1, with a warning if the one total is over 1.25 times the other.
[[nodiscard]] double bias_factor(std::span<const PairedTotals> gauges, bool correct, const Location& where,
                                 const Phrase& period, Log& log);

} // namespace gradex::rain
