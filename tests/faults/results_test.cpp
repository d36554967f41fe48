// Results that could be lost, stale or too large to hold.
#include "support/events.hpp"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

namespace gradex::test {

TEST(ResultFaults, ACommandKeepsTheResultsOfAnotherAndReplacesItsOwn) {
    const Folder folder;
    const fs::path study = folder.init();
    const fs::path out = folder / "results";
    call("run", study, {}, out);
    const auto design = folder.contents("results");
    EXPECT_THAT(call("frequency", folder / "maxima.csv", {}, out).warned(),
                HasSubstr("also holds results of `gradex run`"));
    const auto both = folder.contents("results");
    for (const auto& [name, bytes] : design) {
        const std::string aside =
            fs::path(name).replace_extension(".run" + fs::path(name).extension().string()).string();
        EXPECT_TRUE(both.at(both.contains(aside) ? aside : name) == bytes) << name;
    }

    call("frequency", folder / "maxima.csv", {}, out);
    EXPECT_EQ(folder.contents("results").size(), both.size());
    call("run", study, {"return_periods=10", "exceptional_factor="}, out);
    EXPECT_FALSE(fs::exists(out / "inflows/T100"));
    EXPECT_FALSE(fs::exists(out / "report.run.html"));
    EXPECT_EQ(folder.read("results/report.frequency.html"), both.at("report.html"));
    EXPECT_TRUE(fs::exists(out / "quantiles.csv"));
}

TEST(ResultFaults, WhatAKeptInputNamesStays) {
    const Folder folder;
    folder.init("terrain");
    const Process process = folder.shell("gradex delineate terrain.yaml -o catchment && gradex run study.yaml -o "
                                         "catchment --only peaks --set uncertainty= && gradex check study.yaml");
    EXPECT_EQ(process.status, 0) << process.errors;
    EXPECT_TRUE(fs::exists(folder / "catchment/catchment.gpkg"));

    call("rating", source_tree() / "scenarios/made-up-gauge/station.yaml", {}, folder / "rated");
    EXPECT_THAT(refusal([&] { call("frequency", folder / "maxima.csv", {}, folder / "rated"); }),
                HasSubstr("which frequency.yaml needs"));
}

TEST(ResultFaults, AGeoPackageThatIsOpenNeverShowsOldFlowsUnderTheNewName) {
    const EventFolder folder;
    folder.write("rain.csv", "duration_hours,T10,T100\n1,35,53\n24,108,165\n");
    const fs::path study =
        folder.write("study.yaml", "format: 1\ncatchment: catchment.yaml\nreturn_periods: 10\nrain: {zones: {default: "
                                   "{table: rain.csv}}}\nstorms: [{shape: block, total_hours: 6}]\n");
    call("run", study, {}, folder / "o");
    GDALAllRegister();
    const auto open = [&](unsigned mode) {
        return GDALDatasetUniquePtr(GDALDataset::Open((folder / "o/design.gpkg").c_str(), GDAL_OF_VECTOR | mode));
    };
    CPLSetConfigOption("OGR_SQLITE_JOURNAL", "WAL");
    GDALDatasetUniquePtr editing = open(GDAL_OF_UPDATE);
    CPLSetConfigOption("OGR_SQLITE_JOURNAL", nullptr);
    const OGRFeatureUniquePtr edited(editing->GetLayerByName("nodes")->GetFeature(2));
    edited->SetField("node", "pont");
    ASSERT_EQ(editing->GetLayerByName("nodes")->SetFeature(edited.get()), OGRERR_NONE);
    editing->FlushCache();
    ASSERT_TRUE(fs::exists(folder / "o/design.gpkg-wal"));

    const Result wetter = call("run", study, {"rain.factor=2"}, folder / "o");
    editing.reset();
    EXPECT_THAT(wetter.warned(), HasSubstr("kept as design.edited-1.gpkg"));
    const GDALDatasetUniquePtr fresh = open(GDAL_OF_READONLY);
    const OGRFeatureUniquePtr node(fresh->GetLayerByName("nodes")->GetFeature(2));
    EXPECT_WITHIN(node->GetFieldAsDouble("q10_m3s"), wetter["peaks"].where("node", "east")["peak_m3s"], 1e-9);
}

TEST(ResultFaults, NamesThatWindowsReservesAreChanged) {
    const Folder folder;
    call("run", folder.init(),
         {"storms=[{id: aux, shape: block, total_hours: 6}, {id: CON, shape: block, total_hours: 3}, {id: com1.a, "
          "shape: block, total_hours: 2}, {id: console, shape: block, total_hours: 1}]"},
         folder / "o");
    for (const char* name : {"aux_", "CON_", "com1_.a", "console"})
        EXPECT_TRUE(fs::exists(folder / "o/inflows/T100" / name)) << name;
}

TEST(ResultFaults, ResultsThatCannotBeHeldWithinAGigabyteAreRefusedBeforehand) {
    const Folder folder;
    folder.init();
    const Process process =
        folder.shell("ulimit -v 1000000; gradex run study.yaml -q --threads 1 -o o --set step_minutes=1 --set "
                     "'storms=[{shape: triangle, sweep: {from_hours: 1, to_hours: 24, count: 200}}]'");
    EXPECT_EQ(process.status, 2);
    EXPECT_THAT(process.errors, AllOf(HasSubstr("exports.formats"), HasSubstr("hydrographs")));
}

TEST(ResultFaults, AWindowsPathBetweenDoubleQuotesIsNamed) {
    const Folder folder;
    const fs::path file = folder.write("quoted.yaml", "format: 1\ncatchment: \"C:\\Users\\a.yaml\"\n");
    EXPECT_THAT(refusal([&] { call("check", file); }), HasSubstr("quoted.yaml:2: a backslash"));
}

TEST(ResultFaults, ARefusalUnderALongPathDoesNotCrash) {
    const Folder folder;
    folder.write("debits-de-la-station-du-pont.csv", "date,remarque\n2020-01-01,a\n2020-01-02,b\n");
    folder.write("evenements-de-la-cance.yaml", "format: 1\ncatchment: absent.yaml\nrain: {series: rain.csv}\nevents: "
                                                "[{id: e, start: '2020-10-01T00:00Z', end: '2020-10-02T00:00Z'}]\n");
    EXPECT_EQ(folder.shell("gradex frequency $PWD/debits-de-la-station-du-pont.csv -o o").status, 2);
    const Process process = folder.shell("gradex check $PWD/evenements-de-la-cance.yaml");
    EXPECT_EQ(process.status, 2);
    EXPECT_THAT(process.errors, HasSubstr("absent.yaml' does not exist"));
}

} // namespace gradex::test
