#pragma once

#include "study/events/calibration.hpp"

namespace gradex::study {

/// What a calibration fits where the user lists nothing: for each method in use, the numbers that flows can tell.
[[nodiscard]] std::vector<FreeParameter> usual_parameters(const EventStudy& study, const Location& where);

} // namespace gradex::study
