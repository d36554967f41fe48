#pragma once

#include "core/series.hpp"

namespace gradex::rain {

/// The depth of a record in each step of a storm that stops at `end`, a time within its last step: that step holds
/// only what fell before `end`. NaN where the record has a gap.
[[nodiscard]] Numbers recorded_depths(const Series& rain, const Steps& steps, Time end);

} // namespace gradex::rain
