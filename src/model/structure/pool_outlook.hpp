#pragma once

#include "model/elements.hpp"
#include "model/outlook.hpp"

namespace gradex::model {

/// What the reservoir spills for good when this flow reaches it for good.
[[nodiscard]] double steady_spill_m3s(const Reservoir& reservoir, double inflow_m3s);

/// From what is to come into a pool that holds `volume_m3`, fills in the rest of `ahead` and gives what is to come out.
/// A pool that is bound to rise above its tables is a Refusal.
[[nodiscard]] Outlook look_through(const Reservoir& reservoir, const Lanes& volume_m3, PoolOutlook& ahead);

} // namespace gradex::model
