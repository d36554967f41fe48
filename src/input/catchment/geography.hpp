#pragma once

#include "formats/grid/layers.hpp"
#include "study/catchment.hpp"

namespace gradex::input {

using namespace formats;

/// Where the elements of a catchment lie.
struct Geography {
    Location where;
    Crs crs;
    /// By sub-catchment, reach and node. A shape is empty where nothing places it.
    std::vector<Shape> polygons;
    std::vector<Shape> reaches;
    std::vector<Shape> nodes;
    /// Empty without a terrain.
    Surface relief;
};

/// Empty if the catchment has no `geometry`. Without layers `nodes` and `reaches` beside the polygons, a node is put
/// on the rim of its polygon and a reach is a straight line.
[[nodiscard]] std::optional<Geography> read_geography(const Yaml& catchment_tree, const study::Catchment& catchment,
                                                      Reading& reading);

} // namespace gradex::input
