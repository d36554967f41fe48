#pragma once
// Grids that hold running totals without saying so, as those of ERA5-Land do, show it by their values.

#include "core/messages/log.hpp"
#include "core/series.hpp"

namespace gradex::input {

/// How the values change from each grid to the next. A total may start anew after 00:00 UTC, so that step is left out.
struct GridChanges {
    std::size_t falls = 0;
    std::size_t rises = 0;
    /// The steps over which a depth of rain stays the same.
    std::size_t stays = 0;
    bool wet = false;

    /// The series share their times, which start their intervals.
    void add(std::span<const Series> series);
};

/// Refuses values that only a running total would take, and warns of those that it may.
void check_not_totals(const GridChanges& changes, bool named_like_totals, const Location& where, Log& log);

} // namespace gradex::input
