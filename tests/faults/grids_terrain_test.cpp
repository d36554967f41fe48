// Terrains with holes, other units, and outlets between two rivers. The inputs in `grids/` are made up.
#include "support/grids.hpp"
#include "terrain/holes.hpp"

#include <gdal_priv.h>

#include <random>

namespace gradex::test {
namespace {

Result grids_delineate(const std::string& file, const Names& settings = {}) {
    return call("delineate", source_tree() / "tests/faults/grids" / file, settings);
}

/// A valley of 21 by 21 cells of 100 m that runs south.
const GridFile grids_valley{21, 21, {800000, 6500000, 100}};
double grids_valley_height(int row, int column) { return 100 + 2 * std::abs(column - 10) - 0.5 * row; }

Result grids_valley_basin(const Folder& folder, const std::string& dem = "dem.tif") {
    return call("delineate",
                folder.write("t.yaml", "format: 1\ndem: " + dem + "\noutlets: [{id: o, x: 801050, y: 6497950}]\n"));
}

TEST(TerrainFaults, ASmallHoleIsBridgedAndNamed) {
    const Result result = grids_delineate("dem-hole/t.yaml");
    EXPECT_EQ(result["outlets"]["cells"], 1260);
    EXPECT_THAT(result.warned(), AllOf(HasSubstr("1 cell at x = 800562.5, y = 6400612.5"), Not(HasSubstr("the edge"))));
}

TEST(TerrainFaults, ALargeHoleIsNamedWithTheAreaThatItTakes) {
    const Folder folder;
    grids_valley.write(folder / "dem.tif", [](int row, int column) {
        return row >= 5 && row < 10 && std::abs(column - 10) <= 3 ? -99 : grids_valley_height(row, column);
    });
    const Result result = grids_valley_basin(folder);
    EXPECT_THAT(result.warned(),
                HasSubstr(fmt::format("(35 cells from x = 800750, y = 6499450), which swallows the water of {:.4g} km²",
                                      4.41 - result["outlets"]["area_km2"])));
}

TEST(TerrainFaults, AHoleAmongDirectionsIsNotCalledAnEdge) {
    const Folder folder;
    // Only the middle column runs south, from its second row; all other cells are sinks.
    grids_valley.write(folder / "ways.tif", [](int row, int column) {
        if (column != 10 || row == 0) return 0;
        return row == 5 ? -99 : 4;
    });
    const Result result =
        call("delineate", folder.write("t.yaml", "format: 1\ndirections: {file: ways.tif, codes: esri}\nsnap_m: 0\n"
                                                 "outlets: [{id: o, x: 801050, y: 6498450}]\n"));
    EXPECT_EQ(result["outlets"]["cells"], 10);
    EXPECT_THAT(result.warned(), AllOf(HasSubstr("1 hole beside the basin"), Not(HasSubstr("the edge"))));
}

TEST(TerrainFaults, BridgesGiveBackAPlaneAndLeaveTheRimAlone) {
    std::mt19937 random(1);
    Grid grid;
    grid.columns = 30;
    grid.rows = 20;
    const auto plane = [](std::size_t pixel) { return 2.0 * real(pixel % 30) - 3 * std::floor(real(pixel) / 30); };
    terrain::Heights heights;
    std::vector<bool> absent;
    for (std::size_t pixel = 0; pixel < grid.cells(); ++pixel) {
        absent.push_back(pixel == 0 || pixel == 31 || random() % 4 == 0);
        heights.push_back(static_cast<float>(absent.back() ? missing : plane(pixel)));
    }
    std::vector<terrain::Hole> holes = terrain::find_holes(grid, absent);
    terrain::bridge_holes(grid, holes, heights);
    EXPECT_GT(holes.size(), 10U);
    EXPECT_TRUE(std::isnan(heights[31]));
    for (const terrain::Hole& hole : holes) {
        for (const terrain::Pixel pixel : hole.pixels) EXPECT_NEAR(heights[pixel], plane(pixel), 1e-4);
    }
}

TEST(TerrainFaults, HeightsInFeetAreTurnedIntoMetres) {
    const Folder folder;
    grids_valley.write(folder / "dem.tif", grids_valley_height);
    const double slope = grids_valley_basin(folder)["subcatchments"]["slope"];
    for (const int first : {0, 10}) {
        const fs::path tile = folder / fmt::format("tiles/{}.tif", first);
        const GridFile half{21, first == 0 ? 10 : 11, {800000, 6500000 - 100.0 * first, 100}};
        half.write(tile, [&](int row, int column) { return grids_valley_height(first + row, column) / 0.3048; });
        const GDALDatasetUniquePtr dataset(GDALDataset::Open(tile.c_str(), GDAL_OF_RASTER | GDAL_OF_UPDATE));
        dataset->GetRasterBand(1)->SetUnitType("ft");
    }
    EXPECT_WITHIN(grids_valley_basin(folder, "tiles")["subcatchments"]["slope"], slope, 1e-5);
    fs::copy(folder / "dem.tif", folder / "tiles/metres.tif");
    EXPECT_THAT(refusal([&] { grids_valley_basin(folder, "tiles"); }), HasSubstr("give them one unit"));
}

TEST(TerrainFaults, AnOutletDoesNotChangeRiversInSilence) {
    const std::string file = "snap-to-main-stem/t.yaml";
    const Result on = grids_delineate(file);
    EXPECT_EQ(on["outlets"]["cells"], 447);
    EXPECT_THAT(on.warned(), HasSubstr("stays there"));
    const Result told = grids_delineate(file, {"outlets=[{id: o, x: 800662.5, y: 6400362.5, area_km2: 0.28}]"});
    EXPECT_THAT(told.warned(), Not(HasSubstr("stream")));
    const Result beside = grids_delineate(file, {"outlets=[{id: o, x: 800662.5, y: 6400337.5}]"});
    EXPECT_THAT(beside.warned(), HasSubstr("was moved from a stream"));
}

} // namespace
} // namespace gradex::test
