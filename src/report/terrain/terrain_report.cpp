#include "report/terrain/terrain_report.hpp"

#include "input/catchment/remarks.hpp"
#include "report/catchment/layers.hpp"
#include "report/catchment/maps.hpp"
#include "report/words/places.hpp"

namespace gradex::report {
namespace {

using terrain::DelineatedSubcatchment;

std::array<gis::MapLayer, 3> terrain_layers(const study::TerrainStudy& study, const study::Delineation& result,
                                            const std::vector<Shape>& polygons) {
    const std::vector<DelineatedSubcatchment>& subcatchments = result.partition.subcatchments;
    gis::MapLayer land{gis::ShapeKind::polygon,
                       {"subcatchments",
                        {"id", "node", "kind", "area_km2", "length_m", "slope", "height_m", "imperviousness",
                         "curve_number", "j_mm", "rain_zone"}},
                       polygons};
    Names of_reaches{"from", "to", "length_m", "slope"};
    if (!result.sections.empty()) of_reaches.emplace_back("method");
    gis::MapLayer rivers{gis::ShapeKind::line, {"reaches", of_reaches}, {}};
    gis::MapLayer nodes{gis::ShapeKind::point, {"nodes", {"node", "level_m", "mean_level_m"}}, {}};
    for (std::size_t i = 0; i < subcatchments.size(); ++i) {
        const DelineatedSubcatchment& subcatchment = subcatchments[i];
        const study::Land& cover = result.land[i];
        land.table.add({subcatchment.id, subcatchment.id, cover.urban ? "urban" : "rural", subcatchment.area_km2,
                        std::ceil(subcatchment.length_m), subcatchment.slope, subcatchment.relief_m,
                        cover.imperviousness, cover.curve_number, cover.j_mm, ""});
        nodes.table.add({subcatchment.id, subcatchment.outlet_height_m, subcatchment.mean_height_m});
        nodes.shapes.push_back({{{study.grid.centre(subcatchment.outlet)}}});
        if (subcatchment.downstream == none) continue;
        std::vector<Cell> reach{subcatchment.id, subcatchments[subcatchment.downstream].id,
                                std::round(subcatchment.reach_m), subcatchment.reach_slope};
        if (!result.sections.empty()) reach.emplace_back(result.sections[i].empty() ? "" : "saint_venant");
        rivers.table.add(std::move(reach));
        rivers.shapes.push_back({{subcatchment.reach}});
    }
    return {std::move(land), std::move(rivers), std::move(nodes)};
}

/// Writes `sections.csv`, and gives the lines on which they were cut.
gis::MapLayer add_section_points(Document& document, const study::Delineation& result) {
    ResultTable& points =
        document.table("sections", {"section", "from", "distance_m", "offset_m", "level_m", "strickler"});
    gis::MapLayer lines{gis::ShapeKind::line, {"section_lines", {"section", "from", "distance_m", "bed_m"}}, {}};
    for (std::size_t i = 0; i < result.sections.size(); ++i) {
        const std::string& from = result.partition.subcatchments[i].id;
        for (const auto& [shape, line] : result.sections[i]) {
            lines.table.add({shape.id, from, shape.distance_m, shape.bed_m()});
            lines.shapes.push_back({{line}});
            for (const hydraulics::SurveyPoint& point : shape.points)
                points.add({shape.id, from, shape.distance_m, point.offset_m, point.level_m, point.strickler});
        }
    }
    return lines;
}

std::string catchment_yaml(const study::TerrainStudy& study, const study::Delineation& result,
                           const std::vector<formats::Yaml>& passed, bool from_layers, const Log& log,
                           const Voice& say) {
    using formats::yaml_scalar;
    formats::Yaml tree =
        formats::yaml_map("", {yaml_scalar("format", "1"), yaml_scalar("name", study.name),
                               yaml_scalar("subcatchments", from_layers ? "catchment.gpkg" : "subcatchments.csv"),
                               yaml_scalar("reaches", from_layers ? "catchment.gpkg" : "reaches.csv"),
                               yaml_scalar("geometry", "catchment.gpkg")});
    if (!result.overview.heights_m.empty()) tree.children.push_back(yaml_scalar("relief", "relief.tif"));
    tree.children.insert(tree.children.end(), passed.begin(), passed.end());
    if (!result.sections.empty())
        tree.children.push_back(formats::yaml_map("hydraulics", {yaml_scalar("sections", "sections.csv")}));
    formats::Yaml stations{formats::Yaml::Kind::list, "stations"};
    for (std::size_t i = 0; i < result.outlets.size(); ++i) {
        const terrain::Outlet& outlet = result.outlets[i];
        stations.children.push_back(formats::yaml_map(
            "", {yaml_scalar("id", outlet.id), yaml_scalar("name", outlet.name.empty() ? outlet.id : outlet.name),
                 yaml_scalar("node", result.partition.subcatchments[result.outlet_subcatchments[i]].id)}));
    }
    tree.children.push_back(std::move(stations));
    input::keep_remarks(tree, "delineate", log);
    const std::string remark =
        from_layers
            ? say("This one takes its values from the GeoPackage, for edits made in QGIS.")
            : say("This one takes its values from the CSV files. After edits in QGIS, use catchment-gpkg.yaml.");
    return formats::to_yaml(tree) + "# " + remark + "\n";
}

TextTable add_outlets(Document& document, const study::TerrainStudy& study, const study::Delineation& result) {
    const Voice& say = document.say;
    ResultTable& table = document.table(
        "outlets", {"id", "area_km2", "snap_m", "x", "y", "cells", "given_area_km2", "area_difference_percent"});
    TextTable shown{say("Outlets"),
                    {say("Outlet"), say("Area (km²)"), say("Given (km²)"), say("Difference (%)"), say("Moved (m)")},
                    1,
                    {}};
    for (const terrain::Outlet& outlet : result.outlets) {
        const Point centre = study.grid.centre(outlet.pixel);
        table.add({outlet.id, outlet.area_km2, outlet.moved_m, centre.x, centre.y, real(outlet.cell_count),
                   outlet.known_km2, outlet.difference_percent});
        shown.rows.push_back({outlet.id, say.number(outlet.area_km2, 4), say.number(outlet.known_km2, 4),
                              say.fixed(outlet.difference_percent, 1), say.fixed(outlet.moved_m, 0)});
    }
    return shown;
}

void add_maps(Document& document, const study::TerrainStudy& study, const study::Delineation& result,
              const std::array<gis::MapLayer, 3>& layers) {
    const Voice& say = document.say;
    const std::vector<DelineatedSubcatchment>& subcatchments = result.partition.subcatchments;
    Map content = blank_map(say);
    content.crs = study.grid.crs;
    content.polygons = layers[0].shapes;
    content.lines = layers[1].shapes;
    content.relief = &result.overview;
    for (const DelineatedSubcatchment& one : subcatchments) {
        const bool named = index_of(result.outlets, one.id, &terrain::Outlet::id) != none;
        content.points.push_back({named ? "" : one.id, study.grid.centre(one.outlet)});
    }
    for (const terrain::Outlet& outlet : result.outlets)
        content.places.push_back({outlet.name.empty() ? outlet.id : outlet.name, study.grid.centre(outlet.pixel)});
    const Theme relief =
        known(subcatchments.front().mean_height_m)
            ? Theme{say("Mean height"), "m", numbers_of(subcatchments, &DelineatedSubcatchment::mean_height_m)}
            : Theme{say("Area"), "km²", numbers_of(subcatchments, &DelineatedSubcatchment::area_km2)};
    document.figure("map", say("The sub-catchments and their reaches."), draw(content, relief, say));
    if (!study.cover) return;
    document.figure(
        "map-curve-number", say("The curve number of each sub-catchment, from its land cover."),
        draw(content, {say("Curve number"), "CN", numbers_of(result.land, &study::Land::curve_number)}, say));
}

} // namespace

void add_delineation(Document& document, const study::TerrainStudy& study, const study::Delineation& result,
                     const std::vector<Shape>& polygons, const std::vector<formats::Yaml>& passed, const Log& log) {
    const Voice& say = document.say;
    const std::vector<DelineatedSubcatchment>& subcatchments = result.partition.subcatchments;
    const TextTable outlets = add_outlets(document, study, result);
    const auto layers = terrain_layers(study, result, polygons);
    document.tables.insert(document.tables.end(), {layers[0].table, layers[1].table});
    document.files.push_back({"catchment.yaml", catchment_yaml(study, result, passed, false, log, say)});
    document.files.push_back({"catchment-gpkg.yaml", catchment_yaml(study, result, passed, true, log, say)});
    std::vector all_layers{styled(layers[0], study.cover ? "curve_number" : "area_km2", "", say),
                           styled(layers[1], "", "", say), styled(layers[2], "", "node", say)};
    if (!result.overview.heights_m.empty())
        document.files.push_back({"relief.tif", gis::backend().geotiff(result.overview)});
    if (!result.sections.empty())
        all_layers.push_back(styled(add_section_points(document, result), "", "section", say));
    document.files.push_back({"catchment.gpkg", gis::backend().geopackage(all_layers, study.grid.crs)});

    document.title = study.name;
    document.subtitle = say("Delineation of the catchment");
    const std::string answer = say.counted("The catchment covers {} km², in {} sub-catchment.",
                                           "The catchment covers {} km², in {} sub-catchments.", subcatchments.size(),
                                           say.number(result.area_km2, 4), subcatchments.size());
    document.print(answer);
    if (!outlets.rows.empty()) document.print(outlets);
    document.section("summary", say("Catchment"));
    document.paragraph(answer, Paragraph::Tone::answer);
    document.show(without_empty_columns(outlets), "outlets.csv");
    add_maps(document, study, result, layers);

    add_basin_section(document, study, result);

    document.section("subcatchments", say("Sub-catchments"));
    TextTable table{say("Measures; the length is that of the longest flow path"),
                    {say("Sub-catchment"), say("Drains to"), say("Type"), "km²", say("Length (m)"), say("Slope (%)"),
                     "CN", "J (mm)", say("Imperv.")},
                    3,
                    {}};
    for (const std::size_t i : in_natural_order(ids_of(subcatchments))) {
        if (table.rows.size() > Document::most_rows) break;
        const study::Land& land = result.land[i];
        table.rows.push_back({subcatchments[i].id,
                              subcatchments[i].downstream == none ? "" : subcatchments[subcatchments[i].downstream].id,
                              land.urban ? say("urban") : say("rural"), say.number(subcatchments[i].area_km2),
                              say.fixed(subcatchments[i].length_m, 0), say.fixed(100 * subcatchments[i].slope, 1),
                              say.fixed(land.curve_number, 0), say.fixed(land.j_mm, 0),
                              say.fixed(land.imperviousness, 2)});
    }
    document.show(std::move(table), "subcatchments.csv");
    document.appendix("methods", say("Methods"));
    const Point side = study.grid.cell_metres(study.grid.rows / 2);
    document.bullets(
        {say("The grid has {} by {} cells of {:.0f} by {:.0f} m. Water leaves each cell for one of its eight "
             "neighbours; where that comes from heights, depressions are filled and flats drain to their outlets.",
             study.grid.columns, study.grid.rows, side.x, side.y),
         study.polygons.empty()
             ? say("Sub-catchments end at outlets, at confluences, and wherever about {:g} km² have gathered.",
                   study.target_km2)
             : say("The sub-catchments are the polygons given; their links follow the water from the largest stream "
                   "that leaves each."),
         say("With land cover, J = 25400 / CN − 254, and a sub-catchment is urban above an imperviousness of 0.5. J "
             "still needs calibrating.")});
}

} // namespace gradex::report
