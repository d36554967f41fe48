#pragma once
// Tests of whether a sample is stationary and complete.

#include "core/numerics/statistics.hpp"

#include <string>

namespace gradex::frequency {

struct TestResult {
    std::string name;
    double statistic = missing;
    double p_value = missing;
    /// For a break: the index of the last value before it.
    std::size_t index = none;
};

/// For a trend. Two-sided, with the correction for ties and for continuity.
[[nodiscard]] TestResult mann_kendall(std::span<const double> values);
/// For one break in the level.
[[nodiscard]] TestResult pettitt(std::span<const double> values);

/// The limits of a cumulated count at evenly spaced times, in years.
struct CountBand {
    Numbers times;
    std::vector<Interval> limits;
};

/// Floods over a threshold, counted through a period.
struct FloodCount {
    std::string name;
    double from = 0;
    double to = 0;
    double threshold_m3s = missing;
    /// In years, ascending.
    Numbers times;
    /// For a record with gaps: the time that it had covered by the start of each year from `from`, and by its end.
    Numbers covered_years;

    /// The share of the record that has gone by.
    [[nodiscard]] double share(double time) const;
    /// Where 95 % of Poisson processes with the same total are at this time.
    [[nodiscard]] Interval band(double time) const;
    /// The same through the whole period.
    [[nodiscard]] CountBand whole_band() const;
    /// Kolmogorov's test that the times are spread evenly.
    [[nodiscard]] TestResult test() const;
};

/// Prosdocimi's start of a historical period: (t - 1) / k years before its first flood, with t the years from that
/// flood to the end of the record and k the floods over the threshold in that time (published: Lang and Le Coz 2024;
/// Lucas).
[[nodiscard]] int historical_start(int first_flood, int years_to_end, std::size_t floods);

} // namespace gradex::frequency
