#pragma once

#include "frequency/sample/record.hpp"

#include <cstdint>

namespace gradex::frequency {

/// A flood on probability paper.
struct Position {
    Year flood;
    bool historical = false;
    /// The chance that a year exceeds it.
    double exceedance = missing;

    [[nodiscard]] double return_period() const { return 1 / exceedance; }
};

/// Hirsch's plotting positions, for any number of thresholds, largest flood first. `offset` is 0.44 for Gringorten,
/// 0.5 for Hazen and 0 for Weibull. Floods known by count alone take seeded random ranks, and are not listed.
[[nodiscard]] std::vector<Position> plotting_positions(const Record& record, double offset, std::uint64_t seed);

} // namespace gradex::frequency
