#include "input/terrain/terrain_reader.hpp"

#include "core/limits.hpp"
#include "core/task.hpp"
#include "formats/units.hpp"
#include "input/catchment/catchment_keys.hpp"
#include "input/catchment/geography.hpp"
#include "input/report_reader.hpp"

namespace gradex::input {
namespace {

struct Surface {
    Grid grid;
    std::vector<float> values;
    std::string unit;
};

std::unique_ptr<gis::Raster> join_tiles(std::span<const fs::path> tiles, const Location& named_at, Reading& reading) {
    Task task("tiles", tr("Joining the tiles of the terrain"), 2 * real(tiles.size()));
    for (const fs::path& tile : tiles) {
        reading.open_with_sidecars(tile, named_at);
        task.advance();
    }
    auto mosaic = gis::backend().open_mosaic(tiles);
    task.finish();
    return mosaic;
}

/// A grid or a folder of tiles, with its first row in the north.
Surface read_surface(const Setting& key, const Crs& crs, Reading& reading) {
    const Yaml& named = *key["file"].yaml();
    std::string pattern = named.text;
    std::ranges::replace(pattern, '\\', '/');
    std::vector<fs::path> tiles = pattern.find_first_of("*?") == std::string::npos && !fs::is_directory(key.file())
                                      ? std::vector{key.file()}
                                      : matching_files(named.folder, pattern, key.where());
    if (tiles.size() > 1) {
        const Names grids{".tif", ".tiff", ".asc", ".img", ".hgt", ".bil", ".dem", ".dt1", ".dt2", ".sdat", ".xyz"};
        std::erase_if(tiles, [&](const fs::path& tile) { return index_of(grids, extension_of(tile)) == none; });
        if (tiles.empty())
            fail(key.where(), tr("'{}' holds no tiles with one of the extensions {}", pattern, list_of(grids)));
    }
    const auto raster = join_tiles(tiles, key.where(), reading);
    std::vector<float> values = raster->read_all();
    Surface surface{raster->grid, std::move(values), raster->bands.front().unit};
    Grid& grid = surface.grid;
    settle_crs(grid, crs, tiles.front(), reading.log);
    if (grid.cell.x < 0) fail(key.where(), tr("the columns of this grid run westwards: turn it with gdalwarp"));
    if (grid.crs.wkt.empty()) {
        if (grid.cell.x < 0.05)
            fail(key.where(),
                 tr("this grid states no coordinate system, and its cells of {:g} may be degrees: give `crs`",
                    grid.cell.x));
        reading.log.warn(key.where(),
                         tr("this grid states no coordinate system, and is taken to be in metres: give `crs`"));
    } else if (grid.crs.name.find("Pseudo-Mercator") != std::string::npos) {
        fail(
            key.where(),
            tr("this grid is in Web Mercator, whose areas are far from true: reproject it, to Lambert-93 for example"));
    }
    if (grid.cell.y > 0) {
        const auto row = [&](std::size_t r) {
            return surface.values.begin() + static_cast<std::ptrdiff_t>(r * grid.columns);
        };
        for (std::size_t r = 0; r < grid.rows / 2; ++r) std::swap_ranges(row(r), row(r + 1), row(grid.rows - 1 - r));
        grid.origin.y += real(grid.rows) * grid.cell.y;
        grid.cell.y = -grid.cell.y;
    }
    return surface;
}

terrain::Heights checked_heights(std::vector<float> heights, const std::string& unit, const Setting& key, Log& log) {
    const auto is_code = [](float height) { return height <= -9000; };
    const auto coded = static_cast<std::size_t>(std::ranges::count_if(heights, is_code));
    std::ranges::replace_if(heights, is_code, std::numeric_limits<float>::quiet_NaN());
    if (coded > 0)
        log.note(key.where(), tr_n("{} cell at -9000 m or under is taken as having no data",
                                   "{} cells at -9000 m or under are taken as having no data", coded, coded));
    // Words may follow the unit, as in "feet above sea level".
    const double metres = unit_ratio(unit, "m").value_or(unit_ratio(split(unit, ' ').front(), "m").value_or(1));
    if (metres != 1) {
        for (float& height : heights) height = static_cast<float>(height * metres);
        log.note(key.where(), tr("the heights are in '{}', and are turned into metres", unit));
    }
    const auto zeros = static_cast<std::size_t>(std::ranges::count(heights, 0.0F));
    if (zeros > 1 && zeros < heights.size() &&
        std::ranges::none_of(heights, [](float height) { return height != 0 && height < 20; })) {
        std::ranges::replace(heights, 0.0F, std::numeric_limits<float>::quiet_NaN());
        log.warn(key.where(),
                 tr("{} cells at exactly 0 m, 20 m or more under all the others, are taken as having no data", zeros));
    }
    const auto too_high = std::ranges::find_if(heights, [](float height) { return height > 9000; });
    if (too_high != heights.end())
        fail(key.where(),
             tr("this grid holds a height of {:g}: it must be in metres, with its missing cells marked as such",
                *too_high));
    return heights;
}

std::vector<terrain::Direction> decode_directions(const Surface& surface, const Setting& key) {
    const bool esri = key["codes"].choice() == "esri";
    const std::array<float, 8> codes =
        esri ? std::array<float, 8>{64, 128, 1, 2, 4, 8, 16, 32} : std::array<float, 8>{1, 2, 3, 4, 5, 6, 7, 8};
    std::vector<terrain::Direction> directions(surface.values.size());
    for (std::size_t cell = 0; cell < directions.size(); ++cell) {
        if (cell % surface.grid.columns == 0) stop_if_cancelled();
        const float value = surface.values[cell];
        const std::size_t direction = index_of(codes, value);
        if (direction != none) {
            directions[cell] = static_cast<terrain::Direction>(direction);
        } else if (std::isnan(value) || value <= 0 || value == 255) {
            directions[cell] = value == 0 || value == -1 || value == -2 ? terrain::sink : terrain::no_data;
        } else {
            fail(key.where(),
                 tr("the direction {:g} at x = {:.10g}, y = {:.10g} is not one of the codes '{}': check `codes`", value,
                    surface.grid.centre(cell).x, surface.grid.centre(cell).y, key["codes"].text()));
        }
    }
    return directions;
}

void read_grids(const Setting& root, study::TerrainStudy& study, Reading& reading) {
    const Crs crs = read_crs(root["crs"]);
    if (!root["dem"] && !root["directions"]) static_cast<void>(root.one_of({"dem", "directions"}));
    if (root["dem"]) {
        Surface dem = read_surface(root["dem"], crs, reading);
        study.grid = dem.grid;
        study.grid_file = {root["dem"].file().string()};
        study.heights = checked_heights(std::move(dem.values), dem.unit, root["dem"], reading.log);
    }
    if (!root["directions"]) return;
    const Surface directions = read_surface(root["directions"], crs, reading);
    if (root["dem"] && !directions.grid.same_cells(study.grid))
        fail(root["directions"].where(), tr("`directions` and `dem` must have the same cells"));
    study.grid = directions.grid;
    study.grid_file = {root["directions"].file().string()};
    study.directions = decode_directions(directions, root["directions"]);
    for (std::size_t cell = 0; cell < study.heights.size(); ++cell) {
        if (std::isnan(study.heights[cell])) study.directions[cell] = terrain::no_data;
    }
}

void read_rivers(const Setting& key, study::TerrainStudy& study, Reading& reading) {
    if (!study.directions.empty())
        fail(key.where(), tr("rivers are burnt into an elevation model, and cannot change a grid of directions"));
    gis::Layer layer = read_layer(key, "", &study.grid, reading);
    std::vector<Shape> lines;
    for (gis::Feature& feature : layer.features) lines.push_back(std::move(feature.shape));
    reproject(lines, gis::ShapeKind::line, layer.crs, study.grid.crs, key.where(), reading.log);
    const std::vector<std::int32_t> cells =
        gis::backend().rasterise(lines, gis::ShapeKind::line, Numbers(lines.size(), 1), study.grid);
    if (index_of(cells, 1) == none)
        fail(key.where(), tr("no river of this layer crosses the grid: check its coordinate system"));
    study.rivers.assign(cells.begin(), cells.end());
    study.burn_m = key["burn_m"].number();
}

void read_polygons(const Setting& key, study::TerrainStudy& study, Reading& reading) {
    const gis::Layer layer = read_layer(key, "subcatchments", nullptr, reading);
    std::tie(study.polygon_ids, study.polygons) = polygons_by_id(layer, key);
    study.polygon_file = {key.file().string()};
    if (study.polygons.size() < layer.features.size())
        reading.log.warn(study.polygon_file, tr("polygons that share an id are taken as one sub-catchment"));
    reproject(study.polygons, gis::ShapeKind::polygon, layer.crs, study.grid.crs, key.where(), reading.log);
    study.labels =
        gis::backend().rasterise(study.polygons, gis::ShapeKind::polygon,
                                 evenly_spaced(1, real(study.polygons.size()), study.polygons.size()), study.grid);
    for (Shape& polygon : study.polygons) {
        if (area_of(polygon) < 0) std::ranges::for_each(polygon.paths, std::ranges::reverse);
    }
}

void read_outlets(const Setting& root, study::TerrainStudy& study, Log& log) {
    for (const Setting& item : root["outlets"].items()) {
        Shape place{{{{item["x"].number(), item["y"].number()}}}};
        if (root["outlets_crs"])
            reproject(std::span(&place, 1), gis::ShapeKind::point, read_crs(root["outlets_crs"]), study.grid.crs,
                      item.where(), log);
        if (index_of(study.outlets, item["id"].text(), &terrain::Outlet::id) != none)
            fail(item.where(), tr("the outlet id '{}' is repeated", item["id"].text()));
        study.outlets.push_back({item["id"].text(), item["name"].text(), item.where(), place.paths[0][0],
                                 item["area_km2"].number(),
                                 known_or(item["snap_m"].number(), root["snap_m"].number())});
    }
    if (study.outlets.empty() && study.polygons.empty())
        fail(root["outlets"].where(), tr("give at least one of `outlets`, or your own `polygons`"));
}

} // namespace

const Keys& terrain_keys() {
    static const Keys table = [] {
        Keys keys;
        keys.file("dem", "", "Heights in metres: a raster, a folder of tiles, or a pattern such as `tiles/*.asc`");
        keys.file("dem.file", required, "");
        keys.file("directions.file", required, "Or flow directions; `dem` beside them gives the slopes");
        keys.choice("directions.codes", "esri|north_clockwise", required,
                    "1 = east, 2 = south-east … 128; or 1 = north, 2 = north-east … 8");
        keys.text("crs", "", "Coordinate system of grids that state none; Lambert-93 where their coordinates fit it");
        keys.layer("rivers", "", "Lines to burn into the heights, so that rivers pass through embankments");
        keys.number("rivers.burn_m", "m", above(0, 1000), "20", "By how much; more than the highest embankment");
        keys.text("outlets.[].id", required, "Name of an outlet, which becomes a station");
        keys.text("outlets.[].name", "", "Its full name");
        keys.number("outlets.[].x", "", {}, required, "Its easting or longitude");
        keys.number("outlets.[].y", "", {}, required, "Its northing or latitude");
        keys.number("outlets.[].area_km2", "km²", above(0, 1e7), "",
                    "The area that it is known to drain, which then guides the snapping");
        keys.number("outlets.[].snap_m", "m", {0, 1e5}, "", "Its own value of `snap_m`");
        keys.text("outlets_crs", "", "Coordinate system of the outlets; that of the grid by default");
        keys.number("snap_m", "m", {0, 1e5}, "",
                    "How far an outlet may move; 2.5 cells, and at least 150 m, by default");
        keys.number("target_area_km2", "km²", above(0, 1e7), "5", "Size that sub-catchments aim at");
        keys.layer("polygons", "", "Your own sub-catchments, to measure and link in place of cutting new ones");
        keys.text("polygons.id", "id", "The field that holds their ids");
        keys.layer("land_cover", "", "Corine, or any classes, as polygons or as a raster");
        keys.text("land_cover.field", "", "The field of the classes; the first that starts with `code` by default");
        keys.source("land_cover.classes", "",
                    "`code`, `imperviousness`, and `curve_number` or `curve_number_a` to `_d`; Corine's by default");
        keys.layer("soil_groups", "", "Hydrological soil groups: A to D, or 1 to 4");
        keys.text("soil_groups.field", "", "The field that holds them");
        keys.number("assumed.slope", "m/m", above(0, 1), "0.05", "For every sub-catchment, where there are no heights");
        keys.number("assumed.j_mm", "mm", above(0, 1e4), "220",
                    "For every sub-catchment, where there is no land cover");
        keys.number("assumed.curve_number", "", {30, 100}, "", "Or this, in place of that J");
        keys.number("sections.strickler", "m^(1/3)/s", {1, 200}, required,
                    "Cuts cross-sections of this roughness, and routes their reaches by `saint_venant`");
        keys.number("sections.from_km2", "km²", {0, 1e7}, "0", "Only on reaches that drain this much");
        keys.number("sections.spacing_m", "m", {5, 1e5}, "200", "The most between two of them");
        keys.number("sections.width_m", "m", {5, 1e4}, "300", "The most from end to end");
        for (const char* name : {"rural", "urban", "routing", "pet_mm_per_month"})
            keys.add(name, Type::anything, "", {}, "", "Goes into the catchment as it is");
        add_report_keys(keys, "summary land subcatchments");
        return keys;
    }();
    return table;
}

study::TerrainStudy read_terrain(const Setting& root, Reading& reading) {
    study::TerrainStudy study{.name = root.title(),
                              .where = root.where(),
                              .target_km2 = root["target_area_km2"].number(),
                              .assumed_slope = root["assumed"]["slope"].number(),
                              .assumed_j_mm = root["assumed"]["j_mm"].number(),
                              .assumed_curve_number = root["assumed"]["curve_number"].number()};
    if (known(study.assumed_curve_number)) static_cast<void>(root["assumed"].one_of({"curve_number", "j_mm"}));
    for (const std::string& name : overlay_keys()) {
        if (const Yaml* passed = root.yaml()->find(name)) validate(*passed, *catchment_keys().root().child(name));
    }
    if (const Yaml* urban = root.yaml()->find("urban"); urban != nullptr && urban->find("pervious_runoff") != nullptr)
        study.pervious_runoff = index_of(Names{"true", "yes"}, fold(urban->find("pervious_runoff")->text)) != none;
    if (const Setting plan = root["sections"]) {
        static_cast<void>(root["dem"].needed(tr("to cut sections from")));
        study.sections = {plan.where(), plan["spacing_m"].number(), plan["width_m"].number(),
                          plan["strickler"].number(), plan["from_km2"].number()};
    }
    read_grids(root, study, reading);
    const Point cell_m = study.grid.cell_metres(study.grid.rows / 2);
    const double grid_km2 = real(study.grid.cells()) * cell_m.x * cell_m.y / 1e6;
    if (!root["polygons"] &&
        std::min(real(study.grid.cells()), 2 * grid_km2 / study.target_km2) > real(limits::nodes)) {
        fail(root["target_area_km2"].where(),
             tr("sub-catchments of this size could pass the limit of {} nodes: raise target_area_km2", limits::nodes));
    }
    Faults faults;
    if (root["rivers"]) faults.attempt([&] { read_rivers(root["rivers"], study, reading); });
    const bool has_polygons =
        !root["polygons"] || faults.attempt([&] { read_polygons(root["polygons"], study, reading); });
    if (has_polygons) faults.attempt([&] { read_outlets(root, study, reading.log); });
    if (root["soil_groups"] && !root["land_cover"])
        faults.add(root["soil_groups"].where(), tr("soil_groups go with `land_cover`"));
    if (root["land_cover"]) faults.attempt([&] { study.cover = read_cover(root, study.grid, reading); });
    faults.raise();
    return study;
}

} // namespace gradex::input
