#pragma once

#include "input/events/events_reader.hpp"
#include "study/stochastic/stochastic_study.hpp"

namespace gradex::input {

[[nodiscard]] const Keys& stochastic_keys();

struct StochasticInput {
    /// The catchment, and what it is fitted to if it has a calibration.
    EventsInput fit;
    study::StochasticStudy study;
    Names export_formats;
};

[[nodiscard]] StochasticInput read_stochastic(const Setting& root, Reading& reading);

} // namespace gradex::input
