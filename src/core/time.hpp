#pragma once

#include <chrono>
#include <string>

namespace gradex {

/// An instant in UTC.
using Time = std::chrono::sys_seconds;
using Seconds = std::chrono::seconds;

inline constexpr double seconds_per_hour = 3600;
inline constexpr double seconds_per_day = 86400;

[[nodiscard]] inline double seconds_between(Time from, Time to) { return static_cast<double>((to - from).count()); }
[[nodiscard]] Time shifted(Time time, double seconds);
[[nodiscard]] Time midnight(int year, unsigned month, unsigned day = 1);
[[nodiscard]] int year_of(Time time);
/// From 1 to 12.
[[nodiscard]] unsigned month_of(Time time);
/// The start of the month after the one that holds `time`.
[[nodiscard]] Time next_month(Time time);
/// The calendar year in which the hydrological year that holds `time` starts.
[[nodiscard]] int hydrological_year(Time time, unsigned first_month);
/// Years with a fraction, as a position on an axis.
[[nodiscard]] double decimal_year(Time time);
[[nodiscard]] Time from_decimal_year(double year);
/// `2014-11-04T18:00Z`, with the seconds only if there are any.
[[nodiscard]] std::string iso(Time time);
/// `2014-11-04`.
[[nodiscard]] std::string iso_date(Time time);

/// Equal steps that follow one another.
struct Steps {
    Time start;
    double step_s = 0;
    std::size_t count = 0;

    /// The start of a step, or the end of the last one for `count`.
    [[nodiscard]] Time at(std::size_t step) const { return shifted(start, step_s * static_cast<double>(step)); }
    [[nodiscard]] Time end() const { return at(count); }
    /// The first step that starts at this time or after it, or `count`.
    [[nodiscard]] std::size_t first_from(Time time) const;
};

} // namespace gradex
