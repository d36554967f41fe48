#pragma once
// How QGIS draws a layer, in its own format, QML.

#include "gis/backend.hpp"
#include "render/voice.hpp"

namespace gradex::render {

struct LayerLook {
    /// The column that colours polygons, and widens lines. It may be empty.
    std::string by;
    /// An expression of QGIS that names each feature, or empty.
    std::string label;
    /// What the table of attributes calls each column.
    Names titles;
};

[[nodiscard]] std::string layer_style(const gis::MapLayer& layer, const LayerLook& look, const Voice& say);

} // namespace gradex::render
