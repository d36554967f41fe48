#include "model/map_layout.hpp"

#include <optional>

namespace gradex::model {
namespace {

double distance(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

} // namespace

double ground_area_km2(const Shape& polygon, const Crs& crs) {
    const Point metres = crs.metres_at(centroid_of(polygon).y);
    return area_of(polygon) * metres.x * metres.y / 1e6;
}

void place_nodes(const Network& network, std::span<const Shape> polygons, std::span<Shape> nodes) {
    const auto has_land = [&](std::size_t node) { return !network.nodes()[node].subcatchments.empty(); };
    const auto land = [&](std::size_t node) -> const Shape& {
        return polygons[network.nodes()[node].subcatchments.front()];
    };
    std::vector<std::optional<Point>> upstream(nodes.size());
    std::vector<std::optional<Point>> downstream(nodes.size());
    for (auto i = network.order().rbegin(); i != network.order().rend(); ++i) {
        const std::size_t next = network.nodes()[*i].downstream;
        if (next != none) downstream[*i] = has_land(next) ? centroid_of(land(next)) : downstream[next];
    }
    for (const std::size_t i : network.order()) {
        if (nodes[i].paths.empty() && has_land(i)) {
            const Point towards = downstream[i].value_or(upstream[i].value_or(centroid_of(land(i))));
            const auto cost = [&](Point point) {
                return downstream[i] ? distance(point, towards) : -distance(point, towards);
            };
            nodes[i].paths = {{std::ranges::min(land(i).paths.front(), {}, cost)}};
        } else if (nodes[i].paths.empty() && upstream[i]) {
            nodes[i].paths = {{*upstream[i]}};
        }
        const std::size_t next = network.nodes()[i].downstream;
        if (next != none && !nodes[i].paths.empty()) upstream[next] = nodes[i].paths[0][0];
    }
}

void draw_reaches(const Network& network, std::span<const Shape> nodes, std::span<Shape> reaches) {
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Node& node = network.nodes()[i];
        if (node.reach == none || !reaches[node.reach].paths.empty()) continue;
        const Shape& from = nodes[i];
        const Shape& to = nodes[node.downstream];
        if (!from.paths.empty() && !to.paths.empty()) reaches[node.reach].paths = {{from.paths[0][0], to.paths[0][0]}};
    }
}

} // namespace gradex::model
