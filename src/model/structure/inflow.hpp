#pragma once
// An imposed inflow is a base flow plus a hydrograph, which is straight between its points and level beyond them.

#include "model/elements.hpp"

namespace gradex::model {

/// Fills a series with the exact mean over each step. The first step starts `clock_steps` after time zero.
void impose(const Inflow& inflow, double clock_steps, double step_s, LaneSeries flow_m3s);

[[nodiscard]] double flow_at_start_m3s(const Inflow& inflow);
[[nodiscard]] double flow_at_end_m3s(const Inflow& inflow);

} // namespace gradex::model
