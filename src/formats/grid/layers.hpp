#pragma once
// GIS layers and coordinate systems, as the keys of a file name them.

#include "formats/yaml/setting.hpp"
#include "gis/backend.hpp"

namespace gradex::formats {

/// The coordinate system that a key gives, or an empty one.
[[nodiscard]] Crs read_crs(const Setting& key);
/// A layer, in the system of its `crs` key if it states none. `usual` is taken where the file has several.
[[nodiscard]] gis::Layer read_layer(const Setting& key, std::string_view usual, const Grid* over, Reading& reading);
/// The index of a field, whatever its case.
[[nodiscard]] std::size_t field_index(const gis::Layer& layer, const Setting& key);
/// One shape for each id in a layer of polygons, in order of first appearance.
[[nodiscard]] std::pair<Names, std::vector<Shape>> polygons_by_id(const gis::Layer& layer, const Setting& key);
/// Moves shapes to another coordinate system, or says why it cannot.
void reproject(std::span<Shape> shapes, gis::ShapeKind kind, const Crs& from, const Crs& to, const Location& where,
               Log& log);
/// Gives a grid that states no system the one of `crs`, or Lambert-93 if it is an IGN tile.
void settle_crs(Grid& grid, const Crs& crs, const fs::path& file, Log& log);

} // namespace gradex::formats
