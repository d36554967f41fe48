#pragma once
// A record cut into spells of about a week, at its driest moments (our own).
//
// The rain of a spell is described by its cores, which lie within each other: the whole spell; its wettest 72 hours;
// the wettest 24 hours of those; and so on down to one step.

#include "rain/generator/weather_record.hpp"

#include <array>

namespace gradex::rain {

inline constexpr std::size_t most_cores = 9;
inline constexpr std::size_t season_count = 2;

/// One number for each core, from the shortest.
using ByCore = std::array<double, most_cores>;

struct Core {
    /// From the start of the spell.
    std::size_t first = 0;
    std::size_t steps = 0;
};

struct Spell {
    std::size_t first_day = 0;
    std::size_t days = 0;
    /// Of its start: from 0 for 1 January; and the year of the record, from 0.
    std::size_t day_of_year = 0;
    std::size_t year = 0;
    /// 0 from October to March, and 1 from April to September.
    std::size_t season = 0;
    /// Whether the next spell follows with no gap.
    bool goes_on = false;
    std::array<Core, most_cores> cores;
    /// Of the basin's mean rain.
    ByCore depths_mm{};
};

/// The steps of each core but the last, which is the whole spell.
[[nodiscard]] std::vector<std::size_t> core_steps(double step_s);

/// In order of time. Years start in `first_month`.
[[nodiscard]] std::vector<Spell> spells_of(const WeatherRecord& record, unsigned first_month);

} // namespace gradex::rain
