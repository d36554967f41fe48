#pragma once
// From a record of rain to design rain.

#include "core/messages/log.hpp"
#include "rain/measured/even_steps.hpp"

namespace gradex::study {

struct RainStudy {
    std::string name;
    Location where;
    rain::EvenRain rain;
    /// Ascending, each a whole number of steps.
    Numbers durations_hours;
    /// Ascending. Each Montana range runs from one to the next.
    Numbers montana_bounds_hours;
    Numbers return_periods;
    unsigned first_month = 1;
    double least_coverage = 0.5;
    /// Whether the maxima are raised by Weiss's factor.
    bool fixed_steps = true;
    /// NaN to estimate it.
    double shape = missing;
    double confidence = 0.9;
    std::size_t draws = 1000;
    std::uint64_t seed = 1;

    [[nodiscard]] double steps_in(double hours) const {
        return std::round(hours * seconds_per_hour / rain.steps.step_s);
    }
    [[nodiscard]] double step_factor(double hours) const {
        return fixed_steps ? rain::weiss_factor(steps_in(hours)) : 1;
    }
};

struct RainMaximum : rain::Window {

    /// The share of the year that was recorded, each month weighing as its share of the maxima over this duration.
    double coverage = 0;
};

struct RainYear {
    int year = 0;
    /// The share of its time that was recorded.
    double coverage = 0;
    /// One for each duration.
    std::vector<RainMaximum> maxima;
};

struct RainMaxima {
    std::vector<RainYear> years;
    std::vector<RainYear> left_out;
};

/// The largest rain of each year over each duration, in sliding windows.
[[nodiscard]] RainMaxima rain_maxima(const RainStudy& study, Log& log);

} // namespace gradex::study
