#pragma once
// What is known of the floods at one place.

#include "core/series.hpp"
#include "inference/prior.hpp"

#include <optional>

namespace gradex::frequency {

/// The largest flow of one year: exact if its bounds meet, and infinite on a side that is not bounded.
struct Year {
    int year = 0;
    double lower_m3s = 0;
    double upper_m3s = 0;
    std::optional<Time> time;
    /// Its rating period, or `none`.
    std::size_t rating = none;
    /// The share of the year that was recorded.
    double coverage = 1;
    bool complete = true;
    /// False in a table without years, where `year` only keeps the order of the rows and is never shown.
    bool dated = true;

    [[nodiscard]] double shown_year() const { return dated ? year : missing; }
    [[nodiscard]] bool exact() const { return lower_m3s == upper_m3s; }
    /// The flow, the middle of its bounds, or its one bound.
    [[nodiscard]] double typical_m3s() const {
        if (std::isinf(lower_m3s)) return upper_m3s;
        return std::isinf(upper_m3s) ? lower_m3s : (lower_m3s + upper_m3s) / 2;
    }
};

struct Peak {
    Time time;
    double flow_m3s = 0;
};

/// Years before the gauged record, in which every flood over a threshold was noticed.
struct History {
    Location where;
    inference::Prior years;
    inference::Prior threshold_m3s;
    /// Floods known by their count alone.
    std::size_t exceedances = 0;
    /// Floods known by their size: the largest of each year.
    std::vector<Year> floods;
    std::optional<int> from;
    /// The years of the counted floods, where they are given.
    Numbers flood_years;
    /// The other floods of those years, which only a fit to several floods a year takes.
    std::vector<Year> lesser_floods;

    [[nodiscard]] std::size_t flood_count() const { return floods.size() + exceedances; }
    [[nodiscard]] std::vector<Year> all_floods() const;
    /// Whether a flood is listed for having passed the threshold, and is not plainly under it.
    [[nodiscard]] bool passed_by(const Year& flood) const { return flood.upper_m3s >= threshold_m3s.quantile(0.025); }
    /// The median of its prior, or the smallest flood that passed it if that is lower.
    [[nodiscard]] double usual_threshold_m3s() const;
};

/// True flow = factor * recorded flow.
struct RatingError {
    std::string period;
    inference::Prior factor;
};

struct Record {
    Location where;
    /// All years, incomplete ones included.
    std::vector<Year> years;
    bool keep_incomplete = false;
    /// False when the table has no years, so that `year` only numbers its rows.
    bool dated = true;
    unsigned first_month = 9;
    std::vector<History> history;
    std::vector<RatingError> rating_errors;
    /// Other possible versions of `years`: one flow for each, or NaN to keep what it holds.
    std::vector<Numbers> realisations;
    /// The source of the years, if it is a continuous series or a list of peaks.
    std::optional<Series> series;
    std::vector<Peak> peaks;
    /// For a list of all the floods over some flow: that flow, and the time that the list covers.
    double listed_over_m3s = missing;
    double listed_years = missing;
    bool list_threshold_stated = false;

    [[nodiscard]] bool counts(const Year& year) const { return year.complete || keep_incomplete; }
    [[nodiscard]] std::vector<Year> counted_years() const;
    [[nodiscard]] Numbers exact_flows() const;
    /// The time over which its peaks are counted.
    [[nodiscard]] double years_of_peaks() const;
};

} // namespace gradex::frequency
