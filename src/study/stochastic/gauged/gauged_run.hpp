#pragma once
// The observed flows on the steps of the record of weather, and the run of the model that they are set beside.

#include "study/stochastic/stochastic_study.hpp"

namespace gradex::study {

/// Whether the model's flow means something at each step. It does not in the first year; nor in a gap of the rain, and
/// for as long again, from three days to a year (our own). With events, it counts only where those of the calibration
/// are scored.
[[nodiscard]] std::vector<bool> comparable_steps(const rain::WeatherRecord& record, std::span<const Event> events);

/// Means over the model's step or longer keep their own intervals, so that no flood is cut in two.
[[nodiscard]] GaugedFlows on_record_steps(const Series& flows, const Steps& steps, const std::vector<bool>& comparable,
                                          Log& log);

/// Fewer years of floods measure nothing.
inline constexpr std::size_t fewest_years = 3;

struct GaugedYear {
    int year = 0;
    /// Among the gauged flows.
    std::size_t first = 0;
    std::size_t end = 0;
};

/// The years that have two thirds of their flows.
[[nodiscard]] std::vector<GaugedYear> gauged_years(const StochasticStudy& study, const Event& run,
                                                   const GaugedFlows& gauged);

/// Gives the study the run that ends with its last flow, and starts two years before the first. Stations with no flow
/// to compare are dropped, with a warning.
void make_gauged_run(StochasticStudy& study, Log& log);

} // namespace gradex::study
