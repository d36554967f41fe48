// The land cover and the relief of the basin of each outlet.
#include "render/figure/chart.hpp"
#include "report/terrain/terrain_report.hpp"

namespace gradex::report {
namespace {

constexpr std::size_t most_basins_drawn = 8;

std::string cover_name(const study::CoverGrid& cover, std::int32_t code, const Voice& say) {
    if (code == 0) return say("not known");
    if (const auto named = cover.names.find(code); named != cover.names.end()) return named->second;
    const std::array kinds{say("built-up"), say("crops"), say("grass and open land"), say("woods"), say("water")};
    return kinds.at(static_cast<std::size_t>(cover.classes.at(code).kind));
}

void add_land_cover(Document& document, const study::CoverGrid& cover, const study::Delineation& result) {
    const Voice& say = document.say;
    ResultTable& table = document.table("land_cover", {"basin", "code", "class", "area_km2", "share"});
    TextTable shown{say("Land cover (% of each basin)"), {say("Basin")}, 1, {}};
    for (const study::DescribedBasin& basin : result.basins) {
        for (const auto& [code, area_km2] : basin.cover_km2) {
            const std::string name = cover_name(cover, code, say);
            table.add({basin.id, code < -1'000'000'000 ? missing : code, name, area_km2, area_km2 / basin.area_km2});
            if (index_of(shown.headers, name) == none) shown.headers.push_back(name);
        }
    }
    for (const study::DescribedBasin& basin : result.basins) {
        Numbers shares(shown.headers.size());
        for (const auto& [code, area_km2] : basin.cover_km2)
            shares[index_of(shown.headers, cover_name(cover, code, say))] += area_km2 / basin.area_km2;
        Names& row = shown.rows.emplace_back(Names{basin.id});
        for (const double share : std::span(shares).subspan(1)) row.push_back(say.fixed(100 * share, 1));
    }
    document.show(std::move(shown), "land_cover.csv");
}

void add_relief(Document& document, const study::Delineation& result) {
    const Voice& say = document.say;
    ResultTable& hypsometry = document.table("hypsometry", {"basin", "share_below", "height_m"});
    ResultTable& profile = document.table("long_profile", {"basin", "distance_m", "level_m"});
    Panel curves{.y = {say("Height (m)")}, .height = 240};
    Panel paths = curves;
    for (const study::DescribedBasin& basin : result.basins) {
        const terrain::Relief& relief = basin.relief;
        for (std::size_t i = 0; i < relief.heights_m.size(); ++i)
            hypsometry.add({basin.id, real(i) / 100, relief.heights_m[i]});
        for (std::size_t i = 0; i < relief.levels_m.size(); ++i)
            profile.add({basin.id, relief.distances_m[i], relief.levels_m[i]});
        if (curves.traces.size() == most_basins_drawn) continue;
        const Pen pen = line_pen(curves.traces.size());
        curves.traces.push_back(
            {Trace::Kind::line, basin.id, pen, evenly_spaced(0, 100, relief.heights_m.size()), relief.heights_m});
        paths.traces.push_back({Trace::Kind::line, basin.id, pen, relief.distances_m, relief.levels_m});
    }
    document.figure(
        "hypsometry", say("The share of each basin that lies under a height."),
        draw(Chart{say("Hypsometric curve"), Axis{say("Area below (%)"), Scale::linear, 0, 100}, {curves}}, say));
    document.figure(
        "long-profile", say("The ground along the longest flow path of each basin."),
        draw(Chart{say("Long profile"), Axis{say("Distance from the outlet (m)"), Scale::linear, 0}, {paths}}, say));
}

} // namespace

void add_basin_section(Document& document, const study::TerrainStudy& study, const study::Delineation& result) {
    const bool has_relief = !result.basins.empty() && !result.basins.front().relief.heights_m.empty();
    if (!study.cover && !has_relief) return;
    document.section("land", document.say("Land cover and relief"));
    if (study.cover) add_land_cover(document, *study.cover, result);
    if (has_relief) add_relief(document, result);
}

} // namespace gradex::report
