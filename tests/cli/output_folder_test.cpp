// Results appear whole or not at all.
#include "support/events.hpp"

#include <unistd.h>

namespace gradex::test {
namespace {

std::map<std::string, std::string> results_in(const Folder& folder, const std::string& name) {
    auto files = folder.contents(name);
    files.erase("run.json");
    return files;
}

} // namespace

TEST(OutputFolder, ASecondRunLeavesNothingStaleAndNothingOfTheUsersIsLost) {
    for (const std::string from_inside : {"", "cd out; "}) {
        const Folder folder;
        folder.init();
        const std::string run = fmt::format("{}gradex run {} -o {}", from_inside, (folder / "study.yaml").string(),
                                            (folder / "out").string());
        folder.write("out/notes.txt", "mine");
        ASSERT_EQ(folder.shell(run).status, 0);
        folder.write("out/figures/sketch.svg", "mine too");
        folder.write("out/peaks.csv", "edited");
        fs::create_directory(folder / "out/empty");
        EXPECT_THAT(folder.shell(run + " --only peaks").errors, HasSubstr("kept as peaks.edited-1.csv"));
        Names left;
        for (const auto& file : folder.contents("out")) left.push_back(file.first);
        EXPECT_THAT(left,
                    testing::UnorderedElementsAre("notes.txt", "figures/sketch.svg", "peaks.edited-1.csv", "peaks.csv",
                                                  "comparison.csv", "saturation.csv", "balance.csv", "run.json"));
        EXPECT_EQ(folder.read("out/peaks.edited-1.csv"), "edited");
        EXPECT_TRUE(fs::exists(folder / "out/empty"));
        EXPECT_FALSE(fs::exists(folder / "out/inflows"));
    }
}

TEST(OutputFolder, AResultNeverOverwritesAnInput) {
    const Folder folder;
    folder.init();
    const std::string maxima = folder.read("maxima.csv");
    EXPECT_EQ(folder.shell("gradex frequency maxima.csv -o .").status, 2);
    EXPECT_EQ(folder.read("maxima.csv"), maxima);
    EXPECT_FALSE(fs::exists(folder / "quantiles.csv"));
}

TEST(OutputFolder, TheCurrentFolderIsReplacedFileByFile) {
    const Folder folder;
    folder.init();
    const std::string study = folder.read("study.yaml");
    ASSERT_EQ(folder.shell("gradex run study.yaml -o . && gradex run study.yaml -o . --only peaks && ls").status, 0);
    EXPECT_TRUE(fs::exists(folder / "peaks.csv"));
    EXPECT_FALSE(fs::exists(folder / "report.html"));
    EXPECT_EQ(folder.read("study.yaml"), study);
}

TEST(OutputFolder, AFailedWriteLeavesEarlierResults) {
    const Folder folder;
    folder.init();
    ASSERT_EQ(folder.shell("gradex run study.yaml -o out").status, 0);
    const auto before = folder.contents("out");
    // A cap on the size of a file fails a write part way, as a full disk does.
    for (const char* line :
         {"ulimit -f 1; gradex run study.yaml -o out --only peaks", "ulimit -f 60; gradex run study.yaml -o out"}) {
        const Process process = folder.shell(line + std::string(" -q --set rain.factor=2"));
        EXPECT_EQ(process.status, 1);
        EXPECT_THAT(process.errors, HasSubstr("cannot write"));
    }
    if (geteuid() != 0)
        EXPECT_EQ(folder.shell("chmod a-w out; gradex run study.yaml -o out; s=$?; chmod u+w out; exit $s").status, 1);
    EXPECT_EQ(folder.shell("gradex run study.yaml -o study.yaml/out").status, 2);
    EXPECT_TRUE(folder.contents("out") == before);
    EXPECT_FALSE(fs::exists(folder / ".out.gradex-staging"));
}

TEST(OutputFolder, AnInterruptOrAKillWhileWritingLeavesOneWholeSet) {
    const Folder folder;
    folder.init();
    folder.write("out/notes.txt", "mine");
    folder.write("new/notes.txt", "mine");
    ASSERT_EQ(folder.shell("gradex run study.yaml -o new --set rain.factor=2").status, 0);
    const auto next = results_in(folder, "new");
    for (const char* signal : {"INT", "TERM", "KILL"}) {
        ASSERT_EQ(folder.shell("gradex run study.yaml -o out").status, 0);
        EXPECT_FALSE(fs::exists(folder / ".out.gradex-staging"));
        const auto before = results_in(folder, "out");
        folder.shell(fmt::format("set -m; gradex run study.yaml -o out --set rain.factor=2 & while kill -0 $! && [ ! "
                                 "-e .out.gradex-staging/peaks.csv ]; do :; done; kill -{} $!; wait",
                                 signal));
        const auto after = results_in(folder, "out");
        EXPECT_TRUE(after == before || after == next) << signal;
    }
}

TEST(Reproducible, EveryCommandGivesTheSameBytesOnOneThreadAndTwo) {
    const Folder folder;
    folder.init("terrain");
    const EventFolder events;
    events.series("rain.csv", "rain_mm", {40, 30, 20, 0, 0, 0});
    events.series("down.csv", "flow_m3s", {0, 2, 9, 14, 8, 4});
    const fs::path calibration = events.events(
        "{series: rain.csv}", "2020-10-01T06:00Z",
        "observed: {down: down.csv}\ncalibration: {parameters: {rural.j_factor: [0.2, 3], rural.beta: [0, 4]}}");
    ASSERT_EQ(folder.shell("gradex delineate terrain.yaml -o catchment").status, 0);
    for (const std::string& command :
         Names{"delineate terrain.yaml", "run study.yaml --seed 3", "frequency frequency.yaml",
               "calibrate " + calibration.string(),
               "rating " + (source_tree() / "scenarios/made-up-gauge/station.yaml").string()}) {
        ASSERT_EQ(folder
                      .shell(fmt::format(
                          "rm -rf one two; gradex {0} -o one --threads 1 && gradex {0} -o two --threads 2", command))
                      .status,
                  0)
            << command;
        const auto two = results_in(folder, "two");
        for (const auto& [name, bytes] : results_in(folder, "one"))
            EXPECT_TRUE(two.at(name) == bytes) << command << ": " << name;
    }
}

} // namespace gradex::test
