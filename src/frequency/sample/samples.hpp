#pragma once
// From a raw record to the samples that laws are fitted to.

#include "core/messages/log.hpp"
#include "frequency/laws/estimators.hpp"
#include "frequency/sample/record.hpp"

namespace gradex::frequency {

/// A year is incomplete when less than `least_coverage` of it was recorded.
[[nodiscard]] std::vector<Year> annual_maxima(const Series& series, unsigned first_month, double least_coverage);
[[nodiscard]] std::vector<Year> annual_maxima(std::span<const Peak> peaks, unsigned first_month);
/// Says which years are incomplete or absent, and what becomes of them.
void report_gaps(const Record& record, Log& log);

/// The record of flows that came from a rating curve, with its gaps reported. `maxima_m3s` holds the possible maxima
/// of each year from `first_year`, one for each realisation.
[[nodiscard]] Record record_of_rated_flows(const Series& flows, unsigned first_month, int first_year,
                                           std::span<const Numbers> maxima_m3s, Log& log);

/// When two peaks belong to different floods.
struct Independence {
    double separation_hours = missing;
    /// Between them the flow must fall under this share of the smaller one.
    double trough_ratio = 2.0 / 3;
    /// Without it, every value counts as a flood.
    bool decluster = true;
};

/// The independent peaks of a record, largest first. The peaks of a list are independent unless a separation is given.
[[nodiscard]] std::vector<Peak> independent_peaks(const Record& record, const Independence& independence);

/// Those of them that fall in the time of `Record::years_of_peaks`.
[[nodiscard]] std::vector<Peak> counted_peaks(const Record& record, const Independence& independence);

/// Which floods a fit takes. With nothing set, the annual maxima.
struct Selection {
    std::size_t largest_per_year = 1;
    double threshold_m3s = missing;
    double peaks_per_year = missing;
    Independence independence;
    /// Annual maxima under this flow, or those that the test sets apart, count only as low years.
    double censor_below_m3s = missing;
    bool grubbs_beck = false;
    /// Whether a year of a list may have fewer than `largest_per_year`, the others being under the list's threshold.
    bool short_years = false;

    [[nodiscard]] bool over_threshold() const { return known(threshold_m3s) || known(peaks_per_year); }
    [[nodiscard]] bool several_a_year() const { return over_threshold() || largest_per_year > 1; }
    [[nodiscard]] bool censors() const { return known(censor_below_m3s) || grubbs_beck; }
};

struct Sample {
    Numbers flows_m3s;
    std::vector<Peak> peaks;
    /// How many of its floods a year has, on average.
    double per_year = 1;
    /// NaN unless it is peaks over a threshold.
    double threshold_m3s = missing;
    /// The years that lie under all its flows.
    Censored low;
};

[[nodiscard]] Sample select_sample(const Record& record, const Selection& selection, const Location& where, Log& log);

struct FloodShape {
    Peak peak;
    /// The time above half the peak.
    double duration_hours = missing;
    /// The peak over the largest mean flow during a given duration.
    double peak_coefficient = missing;
};

struct FloodShapes {
    std::vector<FloodShape> floods;
    /// The duration given, or else the median of the floods'; and the mean of their coefficients over it.
    double duration_hours = missing;
    double peak_coefficient = missing;
};

/// The shapes of the annual floods of a series.
[[nodiscard]] FloodShapes flood_shapes(const Series& series, std::span<const Year> years,
                                       double duration_hours = missing);

struct Seasonality {
    std::array<std::size_t, 12> by_month{};
    /// The circular mean, in days since 1 January, and its strength from 0 (all year) to 1 (one day).
    double mean_day = missing;
    double concentration = missing;
};

[[nodiscard]] Seasonality seasonality(std::span<const Year> years);

} // namespace gradex::frequency
