#pragma once
// Annual maxima that look like slips of typing, beside the others. The thresholds are our own.

#include "core/numerics/statistics.hpp"

namespace gradex::frequency {

/// How many times the second largest the largest is, if that is over 8 among at least 8 years; or else NaN.
[[nodiscard]] inline double implausible_lead(const Numbers& flows_m3s) {
    const Numbers ordered = sorted(flows_m3s);
    if (ordered.size() < 8 || ordered[ordered.size() - 2] <= 0) return missing;
    const double lead = ordered.back() / ordered[ordered.size() - 2];
    return lead > 8 ? lead : missing;
}

/// A river that can stay dry for a year also has years of little flow: under a twentieth of the median.
[[nodiscard]] inline bool zeros_stand_apart(Numbers flows_m3s) {
    if (std::erase(flows_m3s, 0.0) == 0 || flows_m3s.empty()) return false;
    return min_of(flows_m3s) > median_of(flows_m3s) / 20;
}

} // namespace gradex::frequency
