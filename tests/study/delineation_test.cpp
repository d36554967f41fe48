#include "support/grids.hpp"

namespace gradex::test {
namespace {

const GridFile valley_grid{21, 21, {800000, 6500000, 25}};
double valley_height(int row, int column) { return 100 + 2 * std::abs(column - 10) - 0.5 * row; }
constexpr double valley_cell_km2 = 0.000625;

/// The outlet is at row 20, column 11.
fs::path valley_file(const Folder& folder, const std::string& more = "", const std::string& dem = "dem.tif") {
    return folder.write("terrain.yaml",
                        "format: 1\ndem: " + dem +
                            "\ntarget_area_km2: 0.1\noutlets: [{id: mouth, x: 800287.5, y: 6499487.5}]\n" + more);
}

} // namespace

TEST(Delineate, TheValleySnapsToItsRiverWithOrWithoutAFlatAndAPit) {
    for (const bool damaged : {false, true}) {
        const Folder folder;
        valley_grid.write(folder / "dem.tif", [&](int row, int column) {
            if (damaged && std::abs(row - 8) <= 2 && std::abs(column - 10) <= 2) return 96.0;
            return valley_height(row, column) - (damaged && row == 15 && column == 6 ? 3 : 0);
        });
        const Result result = call("delineate", valley_file(folder));
        EXPECT_NEAR(result["outlets"]["area_km2"], 441 * valley_cell_km2, 1e-12);
        EXPECT_EQ(result["outlets"]["snap_m"], 25);
        EXPECT_EQ(result["outlets"]["x"], 800262.5);
        EXPECT_THAT(result.warned(), HasSubstr("touches the edge"));
    }
}

TEST(Delineate, MeasuresLengthSlopeAndHeight) {
    const Folder folder;
    valley_grid.write(folder / "dem.tif", valley_height);
    const Rows whole_valley = call("delineate", valley_file(folder), {"target_area_km2=5"})["subcatchments"];
    EXPECT_NEAR(whole_valley["length_m"], 750 + 25 / std::sqrt(2.0), 1);
    EXPECT_NEAR(whole_valley["slope"], 30.0 / 750, 1e-6);
    EXPECT_NEAR(whole_valley["height_m"], 5 + 220.0 / 21, 1e-4);
    EXPECT_THAT(call("delineate", valley_file(folder))["reaches"].numbers("slope"),
                testing::Each(testing::DoubleNear(0.02, 1e-6)));
}

TEST(Delineate, ReadsAFolderOfIgnTilesAndKeepsItsIds) {
    const Folder folder;
    valley_grid.write(folder / "dem.tif", valley_height);
    const Names ids = call("delineate", valley_file(folder))["subcatchments"].texts("id");
    GridFile{21, 11, {800000, 6500025, 25}, "", -99999}.write(
        folder / "tiles/north.asc",
        [](int row, int column) { return row == 0 ? -99999 : valley_height(row - 1, column); }, "AAIGrid");
    GridFile{21, 11, {800000, 6499750, 25}, "", -99999}.write(
        folder / "tiles/south.asc", [](int row, int column) { return valley_height(row + 10, column); }, "AAIGrid");
    const Result tiled = call("delineate", valley_file(folder, "", "tiles"));
    EXPECT_EQ(tiled["outlets"]["cells"], 441);
    EXPECT_EQ(tiled["subcatchments"].texts("id"), ids);
}

TEST(Delineate, BurningTakesTheRiverThroughAnEmbankment) {
    const Folder folder;
    valley_grid.write(folder / "dem.tif",
                      [](int row, int column) { return row == 10 ? 130 : valley_height(row, column); });
    EXPECT_LT(call("delineate", valley_file(folder))["outlets"]["cells"], 240);
    folder.write(
        "river.geojson",
        lambert_layer(
            {R"({"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[[800262.5,6499850],[800262.5,6499480]]}})"}));
    EXPECT_EQ(call("delineate", valley_file(folder, "rivers: {file: river.geojson, burn_m: 50}\n"))["outlets"]["cells"],
              441);
}

TEST(Delineate, OwnPolygonsAreMeasuredAndLinkedWithTheirLandCover) {
    const Folder folder;
    valley_grid.write(folder / "dem.tif", valley_height);
    folder.write("own.geojson", lambert_layer({rectangle(R"("id":"low")", 800000, 6499475, 800525, 6499750),
                                               rectangle(R"("id":"high")", 800000, 6499750, 800525, 6500000)}));
    convert_layer(folder / "own.geojson", folder / "own.shp", {"-t_srs", "EPSG:4326"});
    folder.write("corine.geojson", lambert_layer({rectangle(R"("CODE_18":"112")", 800000, 6499475, 800525, 6499750),
                                                  rectangle(R"("CODE_18":"311")", 800000, 6499750, 800525, 6499875),
                                                  rectangle(R"("CODE_18":"211")", 800000, 6499875, 800525, 6500000)}));
    const Result result = call("delineate", valley_file(folder, "polygons: own.shp\nland_cover: corine.geojson\n"));
    const Rows high = result["subcatchments"].where("id", "high");
    EXPECT_NEAR(high["area_km2"], 210 * valley_cell_km2, 1e-6);
    EXPECT_NEAR(high["curve_number"], 80, 1e-9);
    EXPECT_NEAR(high["j_mm"], 63.5, 1e-9);
    EXPECT_EQ(result["subcatchments"].where("kind", "urban").texts("id"), Names{"low"});
    EXPECT_EQ(result["reaches"].where("from", "high").where("to", "low")["length_m"], 275);

    valley_grid.write(folder / "classes.tif", [](int row, int) { return row < 10 ? 24 : 18; });
    folder.write("soils.geojson", lambert_layer({rectangle(R"("group":"B")", 800000, 6499475, 800525, 6500000)}));
    EXPECT_THAT(
        call("delineate",
             valley_file(folder,
                         "polygons: own.shp\nland_cover: classes.tif\nsoil_groups: soils.geojson\n"))["subcatchments"]
            .numbers("curve_number"),
        testing::ElementsAre(67, 60));
    folder.write("classes.csv", "code,curve_number,imperviousness\n24,55,0\n");
    EXPECT_THAT(refusal([&] {
                    call("delineate", valley_file(folder, "land_cover: {file: classes.tif, classes: classes.csv}\n"));
                }),
                HasSubstr("codes with no class: 18"));
}

TEST(Delineate, ALoopOfDirectionsIsRefusedWithItsCoordinates) {
    const Folder folder;
    const fs::path file = folder.write(
        "t.yaml", "format: 1\ndirections: {file: d.tif, codes: esri}\noutlets: [{id: a, x: 802500, y: 6497500}]\n");
    GridFile{3, 3}.write(folder / "d.tif", [](int, int column) { return column < 2 ? 1 : 4; });
    const Result sound = call("delineate", file);
    EXPECT_EQ(sound["outlets"]["area_km2"], 9);
    EXPECT_THAT(sound.warned(), AllOf(HasSubstr("is tiny"), HasSubstr("a slope of 0.05 is assumed")));
    GridFile{3, 3}.write(folder / "d.tif", [](int row, int column) { return column == 0 ? 1 : (row == 1 ? 16 : 4); });
    EXPECT_THAT(refusal([&] { call("delineate", file); }), HasSubstr("loop through x = 800500, y = 6498500"));
}

TEST(Delineate, ItsGeoPackageTilesTheBasinAndFeedsARunOnceEdited) {
    const Folder folder;
    const fs::path study = folder.init("terrain");
    const Result cut = call("delineate", folder / "terrain.yaml", {}, folder / "catchment");
    const LayerContent land = read_back(folder / "catchment/catchment.gpkg", "subcatchments");
    EXPECT_TRUE(land.all_valid);
    EXPECT_WITHIN(sum_of(land.areas), 1e6 * cut["outlets"]["area_km2"], 1e-9);
    EXPECT_WITHIN(land.united_area, sum_of(land.areas), 1e-9);

    const auto peak = [&](const std::string& file) {
        return call("run", study,
                    {"catchment=catchment/" + file, "uncertainty=", "stations=", "initial.saturation=0.1"});
    };
    const double from_tables = peak("catchment.yaml")["comparison"].at(100)["q_m3s"];
    EXPECT_WITHIN(peak("catchment-gpkg.yaml")["comparison"].at(100)["q_m3s"], from_tables, 1e-8);
    set_attribute(folder / "catchment/catchment.gpkg", "UPDATE subcatchments SET j_mm = j_mm / 2, curve_number = NULL");
    EXPECT_GT(peak("catchment-gpkg.yaml")["comparison"].at(100)["q_m3s"], 1.2 * from_tables);
    EXPECT_THAT(peak("catchment.yaml").warned(), HasSubstr("gives another J"));
}

TEST(Delineation, OneCurveNumberStandsForALandCover) {
    const Folder folder;
    folder.init("ungauged");
    const Rows land =
        call("delineate", folder / "terrain.yaml", {"land_cover=null", "assumed.curve_number=80"})["subcatchments"];
    EXPECT_THAT(land.numbers("j_mm"), testing::Each(63.5));
    EXPECT_THAT(land.numbers("curve_number"), testing::Each(80));
    EXPECT_THAT(refusal([&] { call("check", folder / "terrain.yaml", {"assumed={curve_number: 80, j_mm: 50}"}); }),
                HasSubstr("exclude each other"));
}

} // namespace gradex::test
