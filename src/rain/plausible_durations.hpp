#pragma once

#include "core/numerics/statistics.hpp"

namespace gradex::rain {

/// Whether the durations of a table of design rain, taken as hours, look like minutes (our own): they pass a month, or
/// they are parts and multiples of 60 with no whole day among them.
[[nodiscard]] inline bool look_like_minutes(const Numbers& hours) {
    const auto has_one_of = [&](const Numbers& usual) {
        return std::ranges::find_first_of(hours, usual) != hours.end();
    };
    return max_of(hours) > 744 || (has_one_of({15, 30, 60, 120, 180, 360}) && !has_one_of({24, 48, 72}) &&
                                   (min_of(hours) >= 5 || max_of(hours) >= 60));
}

/// Whether they look like times that have lost their format in a spreadsheet, where an hour is 1/24.
[[nodiscard]] inline bool look_like_days(const Numbers& hours) {
    return max_of(hours) <= 10 &&
           std::ranges::any_of(hours, [](double days) { return std::abs(24 * days - 1) < 0.05; });
}

} // namespace gradex::rain
