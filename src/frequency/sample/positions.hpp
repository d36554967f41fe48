#pragma once

#include "core/numerics/statistics.hpp"
#include "frequency/sample/record.hpp"

#include <cstdint>

namespace gradex::frequency {

/// A flood on probability paper.
struct Position {
    Year flood;
    bool historical = false;
    /// The chance that a year exceeds it.
    double exceedance = missing;
    /// For a flood known only within bounds: the least and the most that this chance may be.
    Interval range;

    [[nodiscard]] double return_period() const { return 1 / exceedance; }
};

/// The chance of exceeding the i-th largest of n values: (i − a)/(n + 1 − 2a).
[[nodiscard]] inline double plotting_chance(double rank, double count, double offset) {
    return (rank - offset) / (count + 1 - 2 * offset);
}

/// Hirsch's plotting positions, for any number of thresholds, largest flood first. `offset` is 0.44 for Gringorten,
/// 0.5 for Hazen and 0 for Weibull. Floods known by count alone take seeded random ranks, and are not listed. Nor is a
/// historical flood under its threshold, whose year counts as a quiet one.
[[nodiscard]] std::vector<Position> plotting_positions(const Record& record, double offset, std::uint64_t seed);

/// What that gives for a record in which some floods are known only within bounds.
[[nodiscard]] std::vector<Position> positions_among_bounds(const Record& record, double offset);

} // namespace gradex::frequency
