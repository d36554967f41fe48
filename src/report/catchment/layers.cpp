#include "report/catchment/layers.hpp"

#include "render/layer_style.hpp"
#include "report/words/titles.hpp"

namespace gradex::report {

gis::MapLayer styled(gis::MapLayer layer, const std::string& by, const std::string& label, const Voice& say,
                     const Names& titles) {
    render::LayerLook look{by, label, column_titles(layer.table, say)};
    std::ranges::copy_backward(titles, look.titles.end());
    layer.style = render::layer_style(layer, look, say);
    return layer;
}

} // namespace gradex::report
