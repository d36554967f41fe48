#pragma once
// Water levels at the cross-sections, for design floods and for events alike.

#include "gis/backend.hpp"
#include "input/catchment/geography.hpp"
#include "render/document.hpp"
#include "study/hydraulics/levels.hpp"

namespace gradex::report {

using namespace render;

struct FloodLevels {
    /// For people, and for a table.
    std::string name;
    Cell key;
    /// By section.
    std::vector<study::SectionLevel> levels;
    /// By section, or empty: its mark, or NaN.
    Numbers marks_m;
};

/// `levels.csv`, whose second column is named `key`. `storms` names those of the levels, if they have any.
void add_levels_table(Document& document, const model::Network& network, const std::string& key,
                      std::span<const FloodLevels> floods, const Names& storms);

/// A point on its reach for each section and flood.
[[nodiscard]] gis::MapLayer levels_layer(const model::Network& network, const input::Geography& geography,
                                         const std::string& key, std::span<const FloodLevels> floods,
                                         const Names& storms, const Voice& say);

/// A long profile of each branch, some sections, and the table of the flood that is `shown`.
void add_levels_section(Document& document, const model::Network& network, std::span<const FloodLevels> floods,
                        std::size_t shown);

} // namespace gradex::report
