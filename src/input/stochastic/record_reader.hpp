#pragma once
// The years of weather and of flows that a simulation starts from.

#include "input/stochastic/stochastic_reader.hpp"

namespace gradex::input {

/// Fills in the study's record, and the zones and bands of its reference.
void read_weather_record(const Setting& root, EventsInput& events, study::StochasticStudy& study, Reading& reading);

/// Fills in its gauged flows and their run, once it has its record. `events` may be none.
void read_gauged_flows(const Setting& root, std::span<const study::Event> events, study::StochasticStudy& study,
                       Reading& reading);

} // namespace gradex::input
