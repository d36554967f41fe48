#pragma once

#include "core/parallel.hpp"
#include "core/text.hpp"
#include "terrain/cross_sections.hpp"
#include "terrain/land_cover.hpp"
#include "terrain/overview.hpp"
#include "terrain/relief.hpp"

#include <map>

namespace gradex::study {

/// Classes on a grid that divides each cell of the terrain `division` times each way.
struct CoverGrid {
    Location where;
    std::size_t division = 1;
    /// 0 where there is none.
    std::vector<std::int32_t> codes;
    std::map<std::int32_t, terrain::CoverClass> classes;
    /// As the user's table writes each code. Empty for Corine.
    std::map<std::int32_t, std::string> names;
    /// 1 to 4 for A to D, or anything else where it is not known. Empty without a layer of soils.
    std::vector<std::int32_t> soil_groups;
};

struct TerrainStudy {
    std::string name;
    Location where;
    Location grid_file;
    Grid grid;
    /// At least one of the two.
    terrain::Heights heights;
    std::vector<terrain::Direction> directions;
    /// Cells of rivers to burn in, or empty.
    std::vector<bool> rivers;
    double burn_m = 0;
    std::vector<terrain::Outlet> outlets;
    double target_km2 = 0;
    /// The user's own sub-catchments, as labels from 1, or empty.
    std::vector<std::int32_t> labels;
    Names polygon_ids;
    std::vector<Shape> polygons;
    Location polygon_file;
    std::optional<CoverGrid> cover;
    double assumed_slope = 0;
    double assumed_j_mm = 0;
    /// NaN, or in place of that J.
    double assumed_curve_number = missing;
    /// Whether urban sub-catchments will keep the runoff of their unsealed ground, and so need its curve number.
    bool pervious_runoff = false;
    std::optional<terrain::SectionPlan> sections;
};

struct Land {
    double curve_number = missing;
    double j_mm = missing;
    double imperviousness = missing;
    bool urban = false;
    /// How many cells of the cover have each code.
    std::map<std::int32_t, double> cells;
};

/// All that drains to an outlet.
struct DescribedBasin {
    std::string id;

    double area_km2 = 0;
    /// By code. Empty without land cover.
    std::map<std::int32_t, double> cover_km2;
    /// Empty without heights.
    terrain::Relief relief;
};

struct Delineation {
    std::vector<terrain::Outlet> outlets;
    /// The sub-catchment that holds each outlet.
    std::vector<std::size_t> outlet_subcatchments;
    terrain::Partition partition;
    std::vector<Land> land;
    /// One for each outlet; without any, for each of the largest ends of the network.
    std::vector<DescribedBasin> basins;
    /// Of all the sub-catchments.
    double area_km2 = 0;
    /// By sub-catchment, those of the reach that leaves it. Empty if none were cut.
    std::vector<std::vector<terrain::CutSection>> sections;
    /// For the maps.
    Surface overview;
};

/// Takes the grids out of `study`, which are large.
[[nodiscard]] Delineation delineate(TerrainStudy& study, Log& log);

} // namespace gradex::study
