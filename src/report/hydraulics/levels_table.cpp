// The levels as a table and as a map layer, which have the same rows.
#include "core/path.hpp"
#include "report/catchment/layers.hpp"
#include "report/hydraulics/levels_section.hpp"

namespace gradex::report {
namespace {

ResultTable table_of_levels(const model::Network& network, const std::string& key, std::span<const FloodLevels> floods,
                            const Names& storms) {
    ResultTable table("levels", {"section", key, "level_m", "flow_m3s", "velocity_m_s", "froude", "depth_m",
                                 "above_end_m", "from", "distance_m", "storm"});
    for (std::size_t s = 0; s < network.sections().size(); ++s) {
        const auto& [shape, node] = network.sections()[s];
        for (const FloodLevels& flood : floods) {
            const study::SectionLevel& at = flood.levels[s];
            table.add({shape->id, flood.key, at.level_m, at.flow_m3s, at.speed_m_s, at.froude,
                       at.level_m - shape->bed_m(), std::max(at.level_m - shape->brim_m(), 0.0),
                       network.nodes()[node].id, shape->distance_m, at.storm != none ? storms[at.storm] : ""});
        }
    }
    return table;
}

} // namespace

void add_levels_table(Document& document, const model::Network& network, const std::string& key,
                      std::span<const FloodLevels> floods, const Names& storms) {
    if (!network.sections().empty()) document.tables.push_back(table_of_levels(network, key, floods, storms));
}

gis::MapLayer levels_layer(const model::Network& network, const input::Geography& geography, const std::string& key,
                           std::span<const FloodLevels> floods, const Names& storms, const Voice& say) {
    gis::MapLayer layer{gis::ShapeKind::point, table_of_levels(network, key, floods, storms), {}};
    for (const auto& [shape, node] : network.sections()) {
        const std::size_t reach = network.nodes()[node].reach;
        Path line;
        for (const Path& part : geography.reaches[reach].paths) line.insert(line.end(), part.begin(), part.end());
        Shape place;
        if (!line.empty()) {
            // A line may have been drawn upstream.
            const Shape& top = geography.nodes[node];
            const auto away = [&](Point end) {
                return top.paths.empty() ? 0 : std::hypot(end.x - top.paths[0][0].x, end.y - top.paths[0][0].y);
            };
            if (away(line.back()) < away(line.front())) std::ranges::reverse(line);
            place.paths = {{point_along(line, shape->distance_m / network.reaches[reach].length_m,
                                        geography.crs.metres_at(line.front().y))}};
        }
        layer.shapes.insert(layer.shapes.end(), floods.size(), place);
    }
    return styled(std::move(layer), "", "section", say);
}

} // namespace gradex::report
