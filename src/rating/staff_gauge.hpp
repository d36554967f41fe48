#pragma once
// The life of a staff gauge: its zero moves, and it is set again from time to time.

#include "core/numerics/numeric.hpp"
#include "core/time.hpp"

namespace gradex::rating {

/// From `from` up to, but not including, `to`: stage = reading + offset.
struct ZeroCorrection {
    Time from = Time::min();
    Time to = Time::max();
    double offset_m = 0;
};

/// Brings readings to the zero of the gaugings. There is one time for each.
inline void correct_zero(std::span<double> stages_m, std::span<const Time> times, const ZeroCorrection& correction) {
    for (std::size_t row = 0; row < stages_m.size(); ++row) {
        if (times[row] >= correction.from && times[row] < correction.to) stages_m[row] += correction.offset_m;
    }
}

/// How often a gauge has been set again since its `first` reading: ⌊(time − first) / reset_days⌋, or never for NaN.
/// Readings with the same count share one systematic error.
[[nodiscard]] inline std::size_t resets_since(Time first, Time time, double reset_days) {
    return whole(std::floor(seconds_between(first, time) / (known_or(reset_days, infinity) * seconds_per_day)));
}

} // namespace gradex::rating
