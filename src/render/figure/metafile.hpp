#pragma once

#include "render/figure/drawing.hpp"

namespace gradex::render {

/// An enhanced metafile (EMF), for the word processors that do not draw SVG. It has no transparency, so a band takes
/// the colour that it has over white.
[[nodiscard]] std::string to_metafile(const Drawing& drawing);

} // namespace gradex::render
