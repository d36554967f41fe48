// A cancel, wherever it falls, loses nothing.
#include "platform/folders.hpp"
#include "support/grids.hpp"

#include <set>

namespace gradex::test {
namespace {

/// Every file with its bytes, and every folder, hidden or not.
std::map<std::string, std::string> all_under(const Folder& folder) {
    auto all = folder.contents(".");
    for (const auto& entry : fs::recursive_directory_iterator(folder.path)) {
        if (entry.is_directory()) all[entry.path().string()] = "a folder";
    }
    return all;
}

/// What a request says and asks when nothing stops it.
struct Course {
    std::vector<StageProgress> stages;
    std::size_t polls = 0;

    explicit Course(Request request) {
        request.stage = [&](const StageProgress& stage) { stages.push_back(stage); };
        request.cancelled = [&] { return ++polls == 0; };
        static_cast<void>(execute(request));
    }
};

/// Cancels at the first and last word of each stage, and at polls from the first to the last. Gives the stages' ids.
std::set<std::string> cancel_everywhere(const Folder& folder, Request request) {
    request.threads = 1;
    request.seed = 1;
    if (!request.output.empty()) {
        folder.write("out/figures/mine.svg", "the user's");
        static_cast<void>(execute(request));
    }
    const Course course(request);
    if (!request.output.empty()) folder.write("out/report.html", "edited");
    const auto before = all_under(folder);
    const auto expect_no_trace = [&](const Request& cancelling, const std::string& when) {
        EXPECT_THROW(static_cast<void>(execute(cancelling)), Cancelled) << when;
        EXPECT_TRUE(all_under(folder) == before) << when;
        EXPECT_TRUE(platform::FolderLock(folder.path).try_to_take()) << when;
    };

    std::set<std::string> ids;
    std::set<std::pair<std::string, bool>> tried;
    for (const StageProgress& target : course.stages) {
        ids.insert(target.id);
        if ((target.share > 0 && target.share < 1) || !tried.emplace(target.id, target.share > 0).second) continue;
        bool reached = false;
        Request cancelling = request;
        cancelling.stage = [&](const StageProgress& stage) {
            reached |= stage.id == target.id && stage.share == target.share;
        };
        cancelling.cancelled = [&] { return reached; };
        expect_no_trace(cancelling, fmt::format("at {} of {}", target.share, target.id));
    }
    std::set<std::size_t> turns{course.polls - 1, course.polls};
    for (std::size_t turn = 1; turn < course.polls; turn += 1 + turn / 3) turns.insert(turn);
    for (const std::size_t turn : turns) {
        std::size_t polls = 0;
        Request cancelling = request;
        cancelling.cancelled = [&] { return ++polls == turn; }; // once only
        expect_no_trace(cancelling, fmt::format("at poll {} of {}", turn, course.polls));
    }
    return ids;
}

std::string many_flows(int rows) {
    std::string text = "year,flow_m3s\n";
    for (int row = 0; row < rows; ++row) text += fmt::format("{},{}\n", row + 1, 10 + row * 7919 % 10007);
    return text;
}

} // namespace

TEST(Cancel, ADesignStudy) {
    const Folder folder;
    const fs::path study = folder.init();
    ASSERT_EQ(folder.shell("gzip maxima.csv").status, 0);
    EXPECT_THAT(cancel_everywhere(folder, {.command = "run",
                                           .file = study,
                                           .output = folder / "out",
                                           .settings = {"stations.bridge.maxima=maxima.csv.gz", "step_minutes=15"}}),
                testing::IsSupersetOf({"unpack", "table", "hash", "format", "write"}));
}

TEST(Cancel, ADelineation) {
    const Folder folder;
    GridFile{40, 40, {800000, 6500000, 100}}.write(
        folder / "dem.tif", [](int row, int column) { return 99 - row + std::abs(column - 20); });
    GridFile{9, 9, {799900, 6500100, 500}}.write(folder / "cover.tif",
                                                 [](int row, int) { return row < 4 ? 312 : 211; });
    folder.write("river.geojson", lambert_layer({R"({"type":"Feature","properties":{},"geometry":{"type":"LineString",)"
                                                 R"("coordinates":[[802050,6499950],[802050,6496050]]}})"}));
    const fs::path file =
        folder.write("t.yaml", "format: 1\ndem: dem.tif\nland_cover: cover.tif\nrivers: river.geojson\n"
                               "outlets: [{id: a, x: 802050, y: 6496150}]\n");
    EXPECT_THAT(cancel_everywhere(folder, {.command = "delineate", .file = file, .output = folder / "out"}),
                testing::IsSupersetOf({"grid", "layer", "rasterise", "warp", "outlines", "write"}));
}

TEST(Cancel, AnEventAndItsCalibration) {
    const Folder folder;
    const fs::path file = source_tree() / "scenarios/made-up-flood/events.yaml";
    EXPECT_THAT(cancel_everywhere(folder, {.command = "simulate", .file = file, .output = folder / "out"}),
                testing::Contains("events"));
    EXPECT_THAT(cancel_everywhere(folder, {.command = "calibrate",
                                           .file = file,
                                           .settings = {"calibration.searches=2", "calibration.evaluations=20"}}),
                testing::Contains("search"));
}

TEST(Cancel, ReadingASeries) {
    const Folder folder;
    const fs::path file = source_tree() / "scenarios/made-up-gauge/stages.csv";
    EXPECT_THAT(cancel_everywhere(folder, {.command = "inspect", .file = file}),
                testing::ElementsAre("dates", "table"));
}

TEST(Cancel, ReachesIntoAWorkbookWhichThenStillReadsWhole) {
    const Folder folder;
    folder.write("flows.csv", many_flows(600));
    for (const char* name : {"flows.xlsx", "flows.ods"}) {
        convert_layer(folder / "flows.csv", folder / name, {});
        const Request request{.command = "inspect", .file = folder / name, .json = true};
        EXPECT_THAT(cancel_everywhere(folder, request), testing::Contains("layer"));
        EXPECT_THAT(
            Course(request).stages,
            testing::Contains(AllOf(testing::Field(&StageProgress::id, "layer"),
                                    testing::Field(&StageProgress::share, AllOf(testing::Gt(0), testing::Lt(1))))));
        EXPECT_THAT(execute(request).summary, HasSubstr("\"exact\": 600"));
    }
}

TEST(Cancel, ALongTableIsAskedAboutAllAlong) {
    const Folder folder;
    std::string text = "id,area_km2\n";
    while (text.size() < 1'000'000) text += "somewhere,12.5\n";
    const Course course({.command = "inspect", .file = folder.write("long.csv", text)});
    Numbers shares = numbers_of(course.stages, &StageProgress::share);
    EXPECT_EQ(shares.back(), 1);
    for (std::size_t i = 1; i < shares.size(); ++i) EXPECT_NEAR(shares[i] - shares[i - 1], 0.05, 0.05);
    EXPECT_GE(course.polls, shares.size());
}

TEST(Cancel, NoFolderIsLeftWhereThereWasNone) {
    const Folder folder;
    Request request{.command = "run", .file = folder.init(), .output = folder / "a/b/out", .only_peaks = true};
    bool written = false;
    request.stage = [&](const StageProgress& stage) { written = stage.id == "write" && stage.share == 1; };
    request.cancelled = [&] { return written; };
    EXPECT_THROW(static_cast<void>(execute(request)), Cancelled);
    EXPECT_THROW(
        static_cast<void>(execute({.command = "init", .file = folder / "a", .cancelled = [] { return true; }})),
        Cancelled);
    EXPECT_FALSE(fs::exists(folder / "a"));
}

TEST(Cancel, OnceAResultIsInPlaceTheCommandFinishes) {
    // With so many files of the user's, results are moved in one by one, from a staging folder inside.
    for (const int own_files : {1, 2001}) {
        const Folder folder;
        Request request{.command = "run", .file = folder.init(), .output = folder / "out", .only_peaks = true};
        for (int i = 0; i < own_files; ++i) folder.write(fmt::format("out/mine/{}", i), "");
        static_cast<void>(execute(request));
        const auto before = all_under(folder);
        const std::string peaks = folder.read("out/peaks.csv");

        request.settings = {"rain.factor=1.2"};
        const fs::path staged = folder / (own_files == 1 ? ".out.gradex-staging" : "out/.gradex-staging") / "run.json";
        request.cancelled = [&] { return fs::exists(staged); };
        EXPECT_THROW(static_cast<void>(execute(request)), Cancelled);
        EXPECT_TRUE(all_under(folder) == before);

        request.cancelled = [&] { return folder.read("out/peaks.csv") != peaks; };
        static_cast<void>(execute(request));
        EXPECT_NE(folder.read("out/peaks.csv"), peaks);
        EXPECT_THAT(folder.read("out/run.json"), HasSubstr("rain.factor=1.2"));
        EXPECT_EQ(all_under(folder).size(), before.size());
    }
}

} // namespace gradex::test
