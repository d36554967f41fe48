#pragma once

#include "gis/backend.hpp"
#include "render/voice.hpp"

namespace gradex::report {

/// Gives it the style that QGIS opens it with, and its columns their titles. `by` is the column that colours polygons
/// or widens lines, and `label` an expression of QGIS; either may be empty. `titles` replace the last ones.
[[nodiscard]] gis::MapLayer styled(gis::MapLayer layer, const std::string& by, const std::string& label,
                                   const render::Voice& say, const Names& titles = {});

} // namespace gradex::report
