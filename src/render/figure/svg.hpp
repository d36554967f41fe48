#pragma once

#include "render/figure/drawing.hpp"

namespace gradex::render {

/// Plain SVG with no style sheet, clip or script, which is what word processors can draw.
[[nodiscard]] std::string to_svg(const Drawing& drawing);

} // namespace gradex::render
