#pragma once

#include "input/catchment/geography.hpp"
#include "study/design/design_study.hpp"

namespace gradex::input {

using namespace formats;

void add_design_rain_keys(Keys& keys);

/// Fills in the zones and the abatement. `geography` is called only if grids need it.
void read_design_rain(const Setting& rain, study::DesignStudy& study,
                      const std::function<const std::optional<Geography>&()>& geography, Reading& reading);

/// Fills in the storms and the sweeps.
void read_storms(const Setting& storms, study::DesignStudy& study, Reading& reading);

} // namespace gradex::input
