#pragma once

#include "formats/yaml/setting.hpp"
#include "frequency/analysis.hpp"

namespace gradex::input {

using namespace formats;

/// Adds the periods of `history` to a record, with their floods.
void read_history(const Setting& root, frequency::Record& record, Reading& reading);

} // namespace gradex::input
