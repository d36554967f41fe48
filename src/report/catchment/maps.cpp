#include "report/catchment/maps.hpp"

namespace gradex::report {

MapContent map_of(const input::Geography& geography, const model::Network& network) {
    MapContent content{geography.crs, geography.polygons, geography.reaches, {}};
    for (const model::Station& station : network.stations) {
        const Shape& node = geography.nodes[network.find(station.node)];
        if (!node.paths.empty()) content.stations.push_back({station.id, node.paths[0][0]});
    }
    return content;
}

std::string draw_map(const MapContent& content, const Theme& theme, const Voice& say) {
    return draw(Map{content.crs, content.polygons, content.rivers, content.stations, say("reach"), say("station")},
                theme, say);
}

} // namespace gradex::report
