#pragma once

#include "model/walk/pass.hpp"

namespace gradex::model {

/// Takes the water of a piece through the network, and gives each run's report of that piece.
[[nodiscard]] std::vector<RunReport> walk_network(const Pass& pass, const Observer& observe);

} // namespace gradex::model
