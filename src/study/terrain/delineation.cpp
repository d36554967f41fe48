#include "study/terrain/delineation.hpp"

#include "core/numerics/statistics.hpp"
#include "model/loss/soil_capacity.hpp"
#include "study/terrain/messages.hpp"
#include "terrain/holes.hpp"
#include "terrain/pace.hpp"

#include <set>

namespace gradex::study {
namespace {

using terrain::DelineatedSubcatchment;

/// Heights can be bridged, and directions cannot.
std::vector<terrain::Hole> settle_holes(TerrainStudy& study) {
    const bool from_heights = study.directions.empty();
    std::vector<bool> absent(study.grid.cells());
    bool any = false;
    for (std::size_t pixel = 0; pixel < absent.size(); ++pixel) {
        if (from_heights ? std::isnan(study.heights[pixel]) : study.directions[pixel] == terrain::no_data)
            absent[pixel] = any = true;
    }
    if (!any) return {};
    std::vector<terrain::Hole> holes = terrain::find_holes(study.grid, std::move(absent));
    if (from_heights) terrain::bridge_holes(study.grid, holes, study.heights);
    return holes;
}

/// Rivers are burnt in first (usual): their cells are lowered, so that the water follows them through embankments.
std::vector<terrain::Direction> directions_from_heights(const TerrainStudy& study) {
    terrain::Heights surface = study.heights;
    for (terrain::Pixel pixel = 0; pixel < study.rivers.size(); ++pixel) {
        if (study.rivers[pixel]) surface[pixel] -= static_cast<float>(study.burn_m);
    }
    terrain::fill_depressions(study.grid, surface);
    return terrain::flow_directions(study.grid, surface);
}

void settle_slopes(const TerrainStudy& study, std::vector<DelineatedSubcatchment>& subcatchments, Log& log) {
    constexpr double flattest = 0.0005;
    if (study.heights.empty()) {
        log.warn(study.where, message::slope_assumed(study.assumed_slope));
        for (DelineatedSubcatchment& subcatchment : subcatchments) subcatchment.slope = study.assumed_slope;
        return;
    }
    Names changed;
    for (DelineatedSubcatchment& subcatchment : subcatchments) {
        if (subcatchment.slope < flattest || subcatchment.reach_slope < flattest || subcatchment.slope > 1 ||
            subcatchment.reach_slope > 1)
            changed.push_back(subcatchment.id);
        subcatchment.slope = std::clamp(subcatchment.slope, flattest, 1.0);
        if (known(subcatchment.reach_slope))
            subcatchment.reach_slope = std::clamp(subcatchment.reach_slope, flattest, 1.0);
    }
    if (!changed.empty()) log.warn(study.where, message::slopes_brought_within(flattest, changed));
}

/// Each fine cell of the cover counts for the sub-catchment of the cell of the terrain that holds it.
std::vector<terrain::CoverMix> mix_cover(const Grid& grid, const CoverGrid& cover, const terrain::Partition& partition,
                                         std::vector<std::map<std::int32_t, double>>& cells, Log& log) {
    std::vector<terrain::CoverMix> mixes(partition.subcatchments.size());
    std::set<std::int32_t> unknown_codes;
    std::size_t without_soil = 0;
    const std::size_t columns = grid.columns * cover.division;
    Task task("land_cover", message::averaging_land_cover());
    terrain::Pace pace(task, 1, cover.codes.size());
    for (std::size_t i = 0; i < cover.codes.size(); ++i) {
        pace.step();
        const std::int32_t label =
            partition.labels[i / columns / cover.division * grid.columns + i % columns / cover.division];
        if (label == 0) continue;
        ++cells[static_cast<std::size_t>(label - 1)][cover.codes[i]];
        const auto found = cover.classes.find(cover.codes[i]);
        if (found == cover.classes.end() && cover.codes[i] != 0) unknown_codes.insert(cover.codes[i]);
        const bool has_soil = !cover.soil_groups.empty() && cover.soil_groups[i] >= 1 && cover.soil_groups[i] <= 4;
        if (!has_soil && !cover.soil_groups.empty()) ++without_soil;
        mixes[static_cast<std::size_t>(label - 1)].add(found == cover.classes.end() ? nullptr : &found->second,
                                                       has_soil ? static_cast<std::size_t>(cover.soil_groups[i] - 1)
                                                                : terrain::usual_soil_group);
    }
    if (!unknown_codes.empty())
        fail(cover.where, message::cover_codes_without_class(fmt::to_string(fmt::join(unknown_codes, ", "))));
    if (without_soil > 0) log.warn(cover.where, message::cells_without_soil_group(without_soil));
    task.finish();
    return mixes;
}

/// J = 25400/CN − 254, from the mean curve number (published, the Cance study). Above an imperviousness of 0.5 a
/// sub-catchment is urban, as are most of those that the study calls so.
std::vector<Land> describe_land(const TerrainStudy& study, const terrain::Partition& partition, Log& log) {
    if (!study.cover) {
        const double j_mm = known_or(model::j_from_curve_number(study.assumed_curve_number), study.assumed_j_mm);
        if (known(study.assumed_curve_number))
            log.note(study.where, message::one_curve_number(study.assumed_curve_number));
        else log.warn(study.where, message::no_land_cover(j_mm));
        return std::vector<Land>(partition.subcatchments.size(), {study.assumed_curve_number, j_mm});
    }
    std::vector<Land> land;
    Names bare;
    Names patchy;
    std::vector<std::map<std::int32_t, double>> cells(partition.subcatchments.size());
    for (const terrain::CoverMix& mix : mix_cover(study.grid, *study.cover, partition, cells, log)) {
        if (mix.known_share() < 0.99)
            (mix.known_share() < 0.5 ? bare : patchy).push_back(partition.subcatchments[land.size()].id);
        const bool urban = mix.imperviousness() > 0.5;
        const double curve_number = urban && study.pervious_runoff
                                        ? model::unsealed_curve_number(mix.curve_number(), mix.imperviousness())
                                        : mix.curve_number();
        land.push_back({curve_number, std::max(0.0, model::j_from_curve_number(curve_number)), mix.imperviousness(),
                        urban, std::move(cells[land.size()])});
    }
    if (!bare.empty()) fail(study.cover->where, message::cover_misses_most(bare));
    if (!patchy.empty()) log.warn(study.cover->where, message::cover_misses_part(patchy));
    return land;
}

/// The user's own polygons keep the areas that they are drawn with. The grid gives their other measures and their
/// links.
void take_polygons(TerrainStudy& study, const terrain::Drainage& drainage, Delineation& result, Log& log) {
    result.partition = terrain::adopt_subcatchments(drainage, study.heights, std::move(study.labels), study.polygon_ids,
                                                    study.polygon_file);
    Names ends;
    for (std::size_t i = 0; i < study.polygons.size(); ++i) {
        DelineatedSubcatchment& subcatchment = result.partition.subcatchments[i];
        const Point metres = study.grid.crs.metres_at(centroid_of(study.polygons[i]).y);
        const double drawn_km2 = area_of(study.polygons[i]) * metres.x * metres.y / 1e6;
        if (std::abs(subcatchment.area_km2 / drawn_km2 - 1) > 0.1 ||
            drainage.drained_km2[subcatchment.outlet] < 0.5 * drawn_km2) {
            log.warn(study.polygon_file, message::polygon_off_divides(subcatchment.id, drawn_km2, subcatchment.area_km2,
                                                                      drainage.drained_km2[subcatchment.outlet]));
        }
        subcatchment.area_km2 = drawn_km2;
        if (subcatchment.downstream == none) ends.push_back(subcatchment.id);
    }
    if (ends.size() > 1) log.warn(study.polygon_file, message::polygons_drain_nowhere(ends));
}

/// By default the unsealed ground of a town yields nothing, which matters once it is a twentieth of the catchment.
void judge_towns(const TerrainStudy& study, const Delineation& result, Log& log) {
    double unsealed_km2 = 0;
    for (std::size_t i = 0; i < result.land.size(); ++i) {
        if (result.land[i].urban)
            unsealed_km2 += result.partition.subcatchments[i].area_km2 * (1 - result.land[i].imperviousness);
    }
    if (!study.pervious_runoff && unsealed_km2 > result.area_km2 / 20)
        log.warn(study.where, message::gardens_yield_nothing(100 * unsealed_km2 / result.area_km2));
}

void describe_basins(const TerrainStudy& study, const terrain::Drainage& drainage, Delineation& result) {
    constexpr std::size_t most_ends = 12;
    const std::vector<DelineatedSubcatchment>& all = result.partition.subcatchments;
    std::vector<std::size_t> lasts = result.outlet_subcatchments;
    if (lasts.empty()) {
        for (std::size_t i = 0; i < all.size(); ++i) {
            if (all[i].downstream == none) lasts.push_back(i);
        }
        std::ranges::stable_sort(lasts, std::greater(),
                                 [&](std::size_t i) { return drainage.drained_km2[all[i].outlet]; });
        lasts.resize(std::min(lasts.size(), most_ends));
    }
    std::vector<terrain::Relief> reliefs(lasts.size());
    if (!study.heights.empty()) reliefs = terrain::reliefs_of(drainage, study.heights, result.partition, lasts);
    for (std::size_t b = 0; b < lasts.size(); ++b) {
        DescribedBasin& basin = result.basins.emplace_back(DescribedBasin{
            .id = result.outlets.empty() ? all[lasts[b]].id : result.outlets[b].id, .relief = std::move(reliefs[b])});
        const std::vector<bool> inside = terrain::basin_of(result.partition, lasts[b]);
        for (std::size_t i = 0; i < all.size(); ++i) {
            if (!inside[i]) continue;
            basin.area_km2 += all[i].area_km2;
            const double cells =
                sum_of(numbers_of(result.land[i].cells, [](const auto& entry) { return entry.second; }));
            for (const auto& [code, own] : result.land[i].cells) basin.cover_km2[code] += all[i].area_km2 * own / cells;
        }
    }
}

void add_cut_sections(const TerrainStudy& study, const terrain::SectionPlan& plan, const terrain::Drainage& drainage,
                      Delineation& result, Log& log) {
    bool any = false;
    for (const DelineatedSubcatchment& from : result.partition.subcatchments) {
        const bool wanted = from.reach_m >= 1 && drainage.drained_km2[from.outlet] >= plan.from_km2;
        result.sections.push_back(wanted ? terrain::cut_sections(study.grid, study.heights, from, plan)
                                         : std::vector<terrain::CutSection>());
        any = any || !result.sections.back().empty();
    }
    if (!any) fail(plan.where, message::no_reach_for_sections(plan.from_km2));
    log.warn(plan.where, message::lidar_sees_no_bed(study.grid.cell_metres(study.grid.rows / 2).y));
}

} // namespace

Delineation delineate(TerrainStudy& study, Log& log) {
    const std::vector<terrain::Hole> holes = settle_holes(study);
    terrain::Drainage drainage(study.grid,
                               study.directions.empty() ? directions_from_heights(study) : std::move(study.directions),
                               study.grid_file);
    for (const terrain::Hole& hole : holes) std::ranges::copy(hole.pixels, std::back_inserter(drainage.enclosed));
    std::ranges::sort(drainage.enclosed);
    Delineation result{study.outlets};
    Faults faults;
    for (terrain::Outlet& outlet : result.outlets) faults.attempt([&] { terrain::snap(drainage, outlet, log); });
    faults.raise();
    if (study.polygons.empty())
        result.partition = terrain::cut_basins(drainage, study.heights, result.outlets, study.target_km2, log);
    else take_polygons(study, drainage, result, log);
    terrain::report_holes(drainage, holes, result.partition.labels, study.grid_file, log);

    for (const terrain::Outlet& outlet : result.outlets) {
        if (result.partition.labels[outlet.pixel] == 0) fail(outlet.where, message::outlet_in_no_polygon(outlet.id));
        const DelineatedSubcatchment& subcatchment =
            result.partition.subcatchments[result.outlet_subcatchments.emplace_back(
                static_cast<std::size_t>(result.partition.labels[outlet.pixel] - 1))];
        if (outlet.area_km2 < 0.9 * drainage.drained_km2[subcatchment.outlet]) {
            log.warn(outlet.where, message::outlet_put_at_polygon_end(outlet.id, outlet.area_km2, subcatchment.id,
                                                                      drainage.drained_km2[subcatchment.outlet]));
        }
    }
    settle_slopes(study, result.partition.subcatchments, log);
    result.land = describe_land(study, result.partition, log);
    result.area_km2 = sum_of(numbers_of(result.partition.subcatchments, &DelineatedSubcatchment::area_km2));
    judge_towns(study, result, log);
    describe_basins(study, drainage, result);
    if (study.sections) add_cut_sections(study, *study.sections, drainage, result, log);
    result.overview = terrain::overview_of(study.grid, study.heights, result.partition.labels);
    study.heights = terrain::Heights();
    return result;
}

} // namespace gradex::study
