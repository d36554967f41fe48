#pragma once
// The weather of events beside their rain: evapotranspiration, temperature and snow.

#include "formats/yaml/setting.hpp"
#include "study/events/events.hpp"

namespace gradex::input {

void add_climate_keys(formats::Keys& keys);

[[nodiscard]] bool asks_for_snow(const formats::Setting& root);

/// For events that have their rain.
void add_climate(const formats::Setting& root, study::EventStudy& study, formats::Reading& reading);

} // namespace gradex::input
