#include "study/terrain/delineation.hpp"

#include "core/task.hpp"

#include "model/transfer/response_time.hpp"

#include <set>

namespace gradex::study {
namespace {

using terrain::DelineatedSubcatchment;

std::vector<terrain::Direction> directions_from_heights(const TerrainStudy& study, Task& task) {
    terrain::Heights surface = study.heights;
    for (std::size_t cell = 0; cell < study.rivers.size(); ++cell) {
        if (study.rivers[cell]) surface[cell] -= static_cast<float>(study.burn_m);
    }
    terrain::fill_depressions(study.grid, surface);
    task.advance(0.3);
    return terrain::flow_directions(study.grid, surface);
}

void settle_slopes(const TerrainStudy& study, std::vector<DelineatedSubcatchment>& units, Log& log) {
    constexpr double flattest = 0.0005;
    if (study.heights.empty()) {
        log.warn(study.where, tr("a grid of directions has no heights, so a slope of {:g} is assumed for every "
                                 "sub-catchment, and reaches have none: give `dem`, or calibrate rural.tc_factor",
                                 study.assumed_slope));
        for (DelineatedSubcatchment& unit : units) unit.slope = study.assumed_slope;
        return;
    }
    Names changed;
    for (DelineatedSubcatchment& unit : units) {
        if (unit.slope < flattest || unit.reach_slope < flattest || unit.slope > 1 || unit.reach_slope > 1)
            changed.push_back(unit.id);
        unit.slope = std::clamp(unit.slope, flattest, 1.0);
        if (known(unit.reach_slope)) unit.reach_slope = std::clamp(unit.reach_slope, flattest, 1.0);
    }
    if (!changed.empty())
        log.warn(study.where, tr("slopes are brought within {:g} to 1 for these sub-catchments or their reaches: {}",
                                 flattest, list_of(changed)));
}

std::vector<terrain::CoverMix> mix_cover(const Grid& grid, const CoverGrid& cover, const terrain::Partition& partition,
                                         Log& log) {
    std::vector<terrain::CoverMix> mixes(partition.units.size());
    std::set<std::int32_t> unknown_codes;
    std::size_t without_soil = 0;
    const std::size_t columns = grid.columns * cover.division;
    for (std::size_t i = 0; i < cover.codes.size(); ++i) {
        const std::int32_t label =
            partition.labels[i / columns / cover.division * grid.columns + i % columns / cover.division];
        if (label == 0) continue;
        const auto found = cover.classes.find(cover.codes[i]);
        if (found == cover.classes.end() && cover.codes[i] != 0) unknown_codes.insert(cover.codes[i]);
        const bool has_soil = !cover.soil_groups.empty() && cover.soil_groups[i] >= 1 && cover.soil_groups[i] <= 4;
        if (!has_soil && !cover.soil_groups.empty()) ++without_soil;
        mixes[static_cast<std::size_t>(label - 1)].add(found == cover.classes.end() ? nullptr : &found->second,
                                                       has_soil ? static_cast<std::size_t>(cover.soil_groups[i] - 1)
                                                                : terrain::usual_soil_group);
    }
    if (!unknown_codes.empty())
        fail(cover.where, tr("the land cover has codes with no class: {}; list them in a table of `classes`",
                             fmt::to_string(fmt::join(unknown_codes, ", "))));
    if (without_soil > 0)
        log.warn(cover.where, tr("{} cells have no soil group, and are taken as group C", without_soil));
    return mixes;
}

std::vector<Land> describe_land(const TerrainStudy& study, const terrain::Partition& partition, Log& log) {
    if (!study.cover) {
        log.warn(study.where, tr("without land cover, every sub-catchment is taken as rural with J = {:g} mm: give "
                                 "`land_cover`, or calibrate rural.j_factor",
                                 study.assumed_j_mm));
        return std::vector<Land>(partition.units.size(), {.j_mm = study.assumed_j_mm});
    }
    std::vector<Land> land;
    Names bare;
    Names patchy;
    for (const terrain::CoverMix& mix : mix_cover(study.grid, *study.cover, partition, log)) {
        if (mix.known_share() < 0.99)
            (mix.known_share() < 0.5 ? bare : patchy).push_back(partition.units[land.size()].id);
        land.push_back({mix.curve_number(), std::max(0.0, model::j_from_curve_number(mix.curve_number())),
                        mix.imperviousness(), mix.imperviousness() > 0.5});
    }
    if (!bare.empty())
        fail(study.cover->where,
             tr("the land cover misses more than half of these sub-catchments: {}; check its extent and projection",
                list_of(bare)));
    if (!patchy.empty())
        log.warn(study.cover->where,
                 tr("the land cover misses part of these sub-catchments, which take the mean of the rest: {}",
                    list_of(patchy)));
    return land;
}

void take_polygons(TerrainStudy& study, const terrain::Drainage& drainage, Delineation& result, Log& log) {
    result.partition =
        terrain::adopt_units(drainage, study.heights, std::move(study.labels), study.polygon_ids, study.polygon_file);
    Names ends;
    for (std::size_t i = 0; i < study.polygons.size(); ++i) {
        DelineatedSubcatchment& unit = result.partition.units[i];
        const Point metres = study.grid.crs.metres_at(centroid_of(study.polygons[i]).y);
        const double drawn_km2 = area_of(study.polygons[i]) * metres.x * metres.y / 1e6;
        if (std::abs(unit.area_km2 / drawn_km2 - 1) > 0.1 || drainage.drained_km2[unit.outlet] < 0.5 * drawn_km2) {
            log.warn(study.polygon_file,
                     tr("polygon '{}' of {:.4g} km² has {:.4g} km² of cells to itself, and {:.4g} km² drain through "
                        "its outlet: it overlaps another, leaves the grid or does not follow the divides",
                        unit.id, drawn_km2, unit.area_km2, drainage.drained_km2[unit.outlet]));
        }
        unit.area_km2 = drawn_km2;
        if (unit.downstream == none) ends.push_back(unit.id);
    }
    if (ends.size() > 1) log.warn(study.polygon_file, tr("several polygons drain to no other: {}", list_of(ends)));
}

} // namespace

Delineation delineate(TerrainStudy& study, Log& log) {
    Task task("terrain", tr("Following the terrain"));
    task.advance(0.3);
    const terrain::Drainage drainage(
        study.grid, study.directions.empty() ? directions_from_heights(study, task) : std::move(study.directions),
        study.grid_file);
    task.advance(0.3);
    Delineation result{study.outlets};
    Faults faults;
    for (terrain::Outlet& outlet : result.outlets) faults.attempt([&] { terrain::snap(drainage, outlet, log); });
    faults.raise();
    if (study.polygons.empty())
        result.partition = terrain::cut_basins(drainage, study.heights, result.outlets, study.target_km2, log);
    else take_polygons(study, drainage, result, log);
    task.advance(0.2);

    for (const terrain::Outlet& outlet : result.outlets) {
        if (result.partition.labels[outlet.cell] == 0)
            fail(outlet.where, tr("outlet '{}' lies in none of the polygons", outlet.id));
        const DelineatedSubcatchment& unit = result.partition.units[result.outlet_units.emplace_back(
            static_cast<std::size_t>(result.partition.labels[outlet.cell] - 1))];
        if (outlet.area_km2 < 0.9 * drainage.drained_km2[unit.outlet]) {
            log.warn(outlet.where,
                     tr("outlet '{}' drains {:.4g} km², and is put at the end of polygon '{}', which drains {:.4g} km²",
                        outlet.id, outlet.area_km2, unit.id, drainage.drained_km2[unit.outlet]));
        }
    }
    settle_slopes(study, result.partition.units, log);
    result.land = describe_land(study, result.partition, log);
    study.heights = terrain::Heights();
    task.finish();
    return result;
}

} // namespace gradex::study
