#pragma once
// Generated rain beside the record, and beside the table that it was brought to.

#include "study/stochastic/weather/rain_sample.hpp"
#include "study/stochastic/weather/reshaping.hpp"

namespace gradex::study {

/// Depths are maxima in windows of whole steps.
struct DepthCheck {
    double return_period = missing;
    double generated_mm = missing;
    /// A GEV by L-moments, and its interval by the bootstrap.
    double observed_mm = missing;
    Interval observed_limits;
    /// With the change of climate, if any.
    double target_mm = missing;
};

struct DurationCheck {
    double hours = missing;
    /// Of the years that are at least four fifths recorded, in ascending order.
    Numbers observed_maxima_mm;
    Ranked generated;
    std::vector<DepthCheck> depths;
};

struct RainCheck {
    /// Empty for the mean over the basin.
    std::string zone;
    std::vector<DurationCheck> durations;
    MonthlyRain observed_months;
    MonthlyRain generated_months;
};

/// The basin first, then each zone if there are a few. It warns of what disagrees.
[[nodiscard]] std::vector<RainCheck> check_rain(const StochasticStudy& study, const Scenario& scenario,
                                                const rain::Generator& generator, const ScenarioWeather& weather,
                                                Log& log);

/// Warns of a storm of the record that the generator would hardly ever make.
void judge_record_storms(const rain::Generator& generator, Log& log);

} // namespace gradex::study
