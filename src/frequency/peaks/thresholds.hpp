#pragma once
// What helps to choose a threshold, and to see a fit to the peaks over it.

#include "frequency/fits/estimate.hpp"

namespace gradex::frequency {

struct ThresholdTrial {
    double threshold_m3s = missing;
    std::size_t peaks = 0;
    double per_year = missing;
    /// Over a sound threshold it goes on in a straight line, which is level for the exponential law.
    double mean_excess_m3s = missing;
    Interval mean_excess_limits;
    /// Pareto's, by likelihood. Over a sound threshold it stays level, and so does the flood.
    double shape = missing;
    Interval shape_limits;
    double q100_m3s = missing;
    /// The variance of the yearly counts over their mean, which is 1 for independent floods.
    double dispersion = missing;
};

/// Thresholds from the lowest that the record allows, or 8 floods a year, up to the one that leaves 10 peaks.
[[nodiscard]] std::vector<ThresholdTrial> try_thresholds(const Record& record, const Independence& independence,
                                                         double confidence);

struct RankedPeak {
    double flow_m3s = missing;
    /// The mean time between floods at least as large.
    double recurrence_years = missing;
    bool historical = false;
};

/// The peaks of a sample over a threshold, and the measured floods of `history`, largest first.
[[nodiscard]] std::vector<RankedPeak> ranked_peaks(const Sample& sample, std::span<const History> history,
                                                   double offset);

} // namespace gradex::frequency
