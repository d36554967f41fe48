#pragma once
// Generated rain brought to a table of design rain, and scaled for a change of climate (our own).
//
// Both multiply the depth of each core by a factor that depends on that depth. Up to 0.3 of the 2-year depth the factor
// is that of ordinary rain; from 0.7 of it, that of heavy rain. For a table, the factors at the 2-, 10-, 100- and
// 1,000-year depths are corrected in a few rounds by the ratio of the table to what is generated.

#include "rain/generator/generator.hpp"
#include "study/stochastic/stochastic_study.hpp"

namespace gradex::study {

struct ScenarioWeather {
    rain::Reshaping reshaping;
    /// For each sub-catchment, its generated zone.
    std::vector<std::size_t> zone_of;
    /// Of the basin's area, by generated zone.
    Numbers shares;

    /// The shares within the zones that `belongs` accepts.
    [[nodiscard]] Numbers shares_of(const std::function<bool(const rain::Reshaping::Zone&)>& belongs) const;
};

[[nodiscard]] ScenarioWeather weather_of(const StochasticStudy& study, const Scenario& scenario,
                                         const rain::Generator& generator, Log& log);

/// What a zone's table asks of the maxima in windows of whole steps: its depth, abated, over Weiss's factor. NaN
/// outside the table.
[[nodiscard]] double target_mm(const StochasticStudy& study, const TargetRain& target, std::size_t zone,
                               std::size_t steps, double return_period);

/// How many years of rain are looked at.
[[nodiscard]] std::size_t sampled_years(const StochasticStudy& study, const Scenario& scenario);

} // namespace gradex::study
