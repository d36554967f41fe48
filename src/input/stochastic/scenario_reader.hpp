#pragma once
// The reference of a simulation, and its variants.

#include "input/stochastic/stochastic_reader.hpp"

namespace gradex::input {

/// All but its zones and bands, which come with the record.
[[nodiscard]] study::Scenario read_reference(const Setting& root, const EventsInput& events, Reading& reading);

/// For a study that has its record.
[[nodiscard]] study::Scenario read_stochastic_variant(const Setting& root, const Setting& item,
                                                      const study::StochasticStudy& study, Reading& reading);

} // namespace gradex::input
