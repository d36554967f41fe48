#pragma once

#include "formats/table/table.hpp"
#include "model/network.hpp"

namespace gradex::input {

/// For each sub-catchment, the height against the share of its area that lies under it.
[[nodiscard]] std::vector<model::Curve> read_heights(const formats::Source& source, const model::Network& network,
                                                     formats::Reading& reading);

} // namespace gradex::input
