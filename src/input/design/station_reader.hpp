#pragma once

#include "formats/yaml/setting.hpp"
#include "study/design/design_study.hpp"

namespace gradex::input {

using namespace formats;

void add_station_keys(Keys& keys);

/// One entry of a study's `stations`.
[[nodiscard]] study::StationData read_station(const Setting& item, const study::DesignStudy& study, Reading& reading);

} // namespace gradex::input
