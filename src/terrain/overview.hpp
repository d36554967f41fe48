#pragma once

#include "core/surface.hpp"

#include <span>

namespace gradex::terrain {

/// The heights around the cells that have a label, as means over blocks of cells.
[[nodiscard]] Surface overview_of(const Grid& grid, std::span<const float> heights_m,
                                  std::span<const std::int32_t> labels);

} // namespace gradex::terrain
