#pragma once

#include "formats/yaml/setting.hpp"
#include "study/terrain/delineation.hpp"

namespace gradex::input {

using namespace formats;

[[nodiscard]] const Keys& terrain_keys();

[[nodiscard]] study::TerrainStudy read_terrain(const Setting& root, Reading& reading);

/// The keys `land_cover` and `soil_groups`, laid over the terrain.
[[nodiscard]] study::CoverGrid read_cover(const Setting& root, const Grid& terrain, Reading& reading);

} // namespace gradex::input
