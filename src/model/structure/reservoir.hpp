#pragma once

#include "model/elements.hpp"

namespace gradex::model {

struct ReservoirReport {
    double highest_level_m = 0;
    double highest_volume_m3 = 0;
    /// What left over weirs and other spillways.
    double spilled_m3 = 0;
    double peak_inflow_m3s = 0;
    double peak_outflow_m3s = 0;
    double gained_m3 = 0;
};

/// The flow of all outlets at a level.
[[nodiscard]] double outflow_m3s(const Reservoir& reservoir, double level_m);

/// Turns mean inflows into mean outflows. A level above any of the reservoir's tables is an InputError.
[[nodiscard]] ReservoirReport route_level_pool(const Reservoir& reservoir, double step_s, std::span<double> flow_m3s);

} // namespace gradex::model
