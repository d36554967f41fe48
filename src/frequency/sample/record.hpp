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
    /// Floods known by their size.
    std::vector<Year> floods;
    std::optional<int> from;
    /// The years of the counted floods, where they are given.
    Numbers flood_years;

    [[nodiscard]] std::size_t flood_count() const { return floods.size() + exceedances; }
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

    [[nodiscard]] bool counts(const Year& year) const { return year.complete || keep_incomplete; }
    [[nodiscard]] std::vector<Year> counted_years() const;
    [[nodiscard]] Numbers exact_flows() const;
};

} // namespace gradex::frequency
