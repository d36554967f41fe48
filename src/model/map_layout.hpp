#pragma once
// Where a network lies on a map, from the polygons of its sub-catchments. No flow depends on it.

#include "core/geometry.hpp"
#include "model/network.hpp"

namespace gradex::model {

/// The area of ground inside a polygon, with the scale of the map taken at its centre.
[[nodiscard]] double ground_area_km2(const Shape& polygon, const Crs& crs);

/// Gives a point to each of `nodes` that has none (our own).
///
/// A node goes on the rim of its first sub-catchment, at the corner nearest to the centre of the next land downstream.
/// With no land downstream, it goes to the corner farthest from the node upstream, or else from its own centre. A node
/// without land takes the place of a node upstream, if one has a place.
void place_nodes(const Network& network, std::span<const Shape> polygons, std::span<Shape> nodes);

/// Gives each of `reaches` that has no line a straight one between its nodes, if both have a place.
void draw_reaches(const Network& network, std::span<const Shape> nodes, std::span<Shape> reaches);

} // namespace gradex::model
