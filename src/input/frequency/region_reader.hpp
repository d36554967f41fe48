#pragma once

#include "formats/yaml/setting.hpp"
#include "frequency/analysis.hpp"

namespace gradex::input {

using namespace formats;

/// The other stations of a region, with their measured years.
[[nodiscard]] std::vector<frequency::Site> read_region(const Setting& keys, const frequency::Record& own,
                                                       Reading& reading);

} // namespace gradex::input
