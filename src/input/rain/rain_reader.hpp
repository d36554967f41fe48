#pragma once

#include "formats/yaml/setting.hpp"
#include "study/rain/rain_study.hpp"

namespace gradex::input {

[[nodiscard]] const formats::Keys& rain_keys();
[[nodiscard]] study::RainStudy read_rain_study(const formats::Setting& root, formats::Reading& reading);

} // namespace gradex::input
