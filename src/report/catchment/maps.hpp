#pragma once

#include "input/catchment/geography.hpp"
#include "render/map.hpp"

namespace gradex::report {

using namespace render;

struct MapContent {
    Crs crs;
    std::span<const Shape> polygons;
    std::span<const Shape> rivers;
    std::vector<Place> stations;
};

[[nodiscard]] MapContent map_of(const input::Geography& geography, const model::Network& network);
/// The theme has a value for each sub-catchment.
[[nodiscard]] std::string draw_map(const MapContent& content, const Theme& theme, const Voice& say);
/// The network as a tree, for a catchment that has no polygons. The theme has a value for each node.
[[nodiscard]] std::string draw_diagram(const model::Network& network, const Theme& theme, const Voice& say);

/// For each node, the one upstream that drains the most, or `none`.
[[nodiscard]] std::vector<std::size_t> main_feeders(const model::Network& network);

} // namespace gradex::report
