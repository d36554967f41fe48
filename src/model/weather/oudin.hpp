#pragma once

#include "core/time.hpp"

namespace gradex::model {

/// The radiation that reaches the top of the atmosphere in a day, in MJ/m². North is positive.
[[nodiscard]] double extraterrestrial_radiation(double latitude_degrees, Time time);

/// Potential evapotranspiration from the temperature alone.
[[nodiscard]] double oudin_mm_per_day(double temperature_c, double latitude_degrees, Time time);

} // namespace gradex::model
