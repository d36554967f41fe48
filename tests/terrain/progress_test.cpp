#include "core/numerics/random.hpp"
#include "inference/watching.hpp"
#include "support/grids.hpp"

namespace gradex::test {
namespace {

/// A rough valley of 400 by 400 cells, with pits and flats, under woods.
Request rough_valley(const Folder& folder) {
    const GridFile grid{400, 400, {800000, 6500000, 25}};
    Random random(1);
    grid.write(folder / "dem.tif", [&](int row, int column) {
        return std::round(500 + 0.5 * std::abs(column - 200) - 0.2 * row + random.uniform(0, 2));
    });
    grid.write(folder / "cover.tif", [](int, int) { return 311; });
    const fs::path file =
        folder.write("terrain.yaml", "format: 1\ndem: dem.tif\nland_cover: cover.tif\ntarget_area_km2: 500\n"
                                     "outlets: [{id: mouth, x: 805000, y: 6490100}]\n");
    return {.command = "delineate", .file = file, .output = folder / "out"};
}

} // namespace

TEST(TerrainProgress, EachStepReportsOnItsWayInTheLanguageAsked) {
    const Folder folder;
    Request request = rough_valley(folder);
    request.language = "fr";
    const std::vector<StageRun> runs = stages_of(request);
    const Names steps{"depressions", "directions", "areas", "subcatchments", "land_cover"};
    expect_stages(runs, steps);
    for (const std::string& id : steps) EXPECT_GT(reports_of(runs, id), 4U) << id;
    EXPECT_EQ(runs.at(index_of(runs, "depressions", &StageRun::id)).label, "Comblement des dépressions");
    EXPECT_THAT(folder.read("out/report.html"), HasSubstr("en 1 sous-bassin."));
}

TEST(TerrainProgress, ACancelStopsEachStep) {
    const Folder folder;
    expect_cancels_in_every_stage(rough_valley(folder));
}

} // namespace gradex::test
