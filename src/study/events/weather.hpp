#pragma once
// From the weather of a study to the forcing of its events.

#include "study/events/events.hpp"

namespace gradex::study {

/// The median height of all the sub-catchments together, from the curve of each.
[[nodiscard]] double median_height_m(const model::Network& network, std::span<const model::Curve> heights_m);

/// Oudin's evapotranspiration in each step, at the mean temperature of the bands if there are any.
[[nodiscard]] Numbers oudin_over(const Steps& steps, std::span<const double> temperature_c, double latitude_degrees,
                                 const model::Network& network, std::span<const model::SnowBands<double>> bands);

/// Gives the events, which have their rain and their temperature, these bands with their yearly snowfall.
void add_snow(EventStudy& study, std::vector<model::SnowBands<double>> bands, const Location& where, Log& log);

/// Warns where a model runs at another step than its own.
void judge_own_step(const Catchment& catchment, double step_s, const Location& where, Log& log);

/// The same, and where a score would rest on the guess that a run starts from.
void judge_starts(const EventStudy& study, Log& log);

/// Warns of a yearly evapotranspiration that few climates have, and of a latitude whose seasons are not the record's.
void judge_climate(const EventStudy& study, Log& log);

} // namespace gradex::study
