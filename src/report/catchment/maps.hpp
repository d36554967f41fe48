#pragma once

#include "input/catchment/geography.hpp"
#include "render/figure/map.hpp"

namespace gradex::report {

using namespace render;

/// Its points are the nodes, in order. A theme for it has a value for each sub-catchment.
[[nodiscard]] Map map_of(const input::Geography& geography, const model::Network& network, const Voice& say);
/// One with only the words of its legend.
[[nodiscard]] Map blank_map(const Voice& say);
/// The network as a tree, for a catchment that has no polygons. The theme has a value for each node, and a spot is a
/// node.
[[nodiscard]] Drawing draw_diagram(const model::Network& network, const Theme& theme, const Voice& say);

/// For each node, the one upstream that drains the most, or `none`.
[[nodiscard]] std::vector<std::size_t> main_feeders(const model::Network& network);

} // namespace gradex::report
