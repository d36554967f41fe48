#pragma once
// Years of measured weather, which a generator is fitted to.

#include "core/messages/log.hpp"
#include "core/numerics/numeric.hpp"
#include "core/time.hpp"

namespace gradex::rain {

inline constexpr std::size_t days_a_year = 365;

/// By step.
struct Weather {
    /// By zone.
    std::vector<Numbers> rain_mm;
    Numbers pet_mm;
    /// Empty without snow.
    Numbers temperature_c;

    /// The sum over the zones of their rain times their share.
    [[nodiscard]] Numbers mean_rain_mm(std::span<const double> shares) const;
};

struct WeatherRecord {
    Location where;
    /// Whole days.
    Steps steps;
    /// A day is known in full, or its rain is NaN in every step and zone.
    Weather weather;
    /// Of the basin's area, by zone.
    Numbers shares;

    [[nodiscard]] std::size_t steps_a_day() const { return whole(std::round(seconds_per_day / steps.step_s)); }
    [[nodiscard]] std::size_t days() const { return steps.count / steps_a_day(); }
    [[nodiscard]] bool has_day(std::size_t day) const { return known(weather.rain_mm.front()[day * steps_a_day()]); }
    /// The time that is known.
    [[nodiscard]] double years() const;
};

/// Our own. A gap in the rain of up to six hours gets the geometric mean of the steps on each side, so that it is dry
/// unless both are wet. A day that still lacks rain somewhere is left out, and so is one within a gap of over three
/// days in the temperature. Each of these gets a warning. A record that is left with under five years of some month is
/// refused.
void settle_gaps(WeatherRecord& record, Log& log);

/// Gives each NaN the mean of the same month and step of the day. False if some have none.
[[nodiscard]] bool fill_by_season(Numbers& values, const Steps& steps);

} // namespace gradex::rain
