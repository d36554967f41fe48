#include "report/catchment/maps.hpp"

namespace gradex::report {

Map blank_map(const Voice& say) {
    return {.line_label = say("river"), .place_label = say("station"), .point_label = say("node")};
}

Map map_of(const input::Geography& geography, const model::Network& network, const Voice& say) {
    Map map = blank_map(say);
    map.crs = geography.crs;
    map.polygons = geography.polygons;
    map.lines = geography.reaches;
    map.relief = &geography.relief;
    const double largest_km2 = max_of(numbers_of(network.nodes(), &model::Node::area_km2));
    map.line_sizes = numbers_of(network.reaches, [&](const model::Reach& reach) {
        return std::sqrt(network.nodes()[network.find(reach.from)].area_km2 / largest_km2);
    });
    for (std::size_t node = 0; node < network.nodes().size(); ++node) {
        const std::string& id = network.nodes()[node].id;
        const Point at =
            geography.nodes[node].paths.empty() ? Point{missing, missing} : geography.nodes[node].paths[0][0];
        const std::size_t station = index_of(network.stations, id, &model::Station::node);
        map.points.push_back({station == none ? id : "", at});
        if (station != none && known(at.x)) map.places.push_back({network.stations[station].name, at});
    }
    return map;
}

} // namespace gradex::report
