#pragma once

#include "input/catchment/shown_nodes.hpp"
#include "input/events/events_reader.hpp"
#include "study/stochastic/stochastic_study.hpp"

namespace gradex::input {

[[nodiscard]] const Keys& stochastic_keys();

struct StochasticInput {
    /// The catchment, and what it is fitted to if it has a calibration.
    EventsInput fit;
    study::StochasticStudy study;
    ExportPlan exports;
};

[[nodiscard]] StochasticInput read_stochastic(const Setting& root, Reading& reading);

} // namespace gradex::input
