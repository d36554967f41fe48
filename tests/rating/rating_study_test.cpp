// The command `rating` as its user meets it: progress, cancelling and messages.
#include "core/numerics/random.hpp"
#include "inference/watching.hpp"

namespace gradex::test {
namespace {

/// A gauging a year for 30 years on Q = 20 (h − b)^1.5, whose bed rises by 0.3 m in 1995.
Request shifted_rating(const Folder& folder) {
    Random random(1);
    std::string gaugings = "date,stage_m,flow_m3s\n";
    for (int year = 1980; year < 2010; ++year) {
        const double stage_m = random.uniform(1, 2);
        const double flow = 20 * std::pow(stage_m - (year < 1995 ? 0 : 0.3), 1.5) * (1 + 0.01 * random.normal());
        gaugings += fmt::format("{}-06-01,{:.3f},{:.3f}\n", year, stage_m, flow);
    }
    folder.write("gaugings.csv", gaugings);
    folder.write("stages.csv", "time,stage_m\n1990-01-01T00:00Z,1.2\n1990-01-01T01:00Z,1.3\n2001-01-01T00:00Z,3\n");
    folder.write("marks.csv", "year,stage_m,uncertainty_m\n1890,5,1\n1910,4,1\n");
    const fs::path file =
        folder.write("rating.yaml", "format: 1\ngaugings: gaugings.csv\nuncertainty_percent: 2\nstages_m: [1, 3]\n"
                                    "controls: [{k: {normal: [0.15, 0.3]}, a: {normal: [20, 3]}, c: 1.5}]\n"
                                    "shifts: {detect: true}\nstage_series: stages.csv\nmarks: marks.csv\n"
                                    "effective_sample: 200\nrealisations: 20\n");
    return {.command = "rating", .file = file, .output = folder / "out"};
}

} // namespace

TEST(RatingProgress, EveryLongStageReports) {
    const Folder folder;
    const std::vector<StageRun> runs = stages_of(shifted_rating(folder));
    expect_stages(runs, {"shifts", "mode", "chains", "mode", "chains", "curves", "flows", "marks"});
    EXPECT_GT(reports_of(runs, "shifts"), 50U);
}

TEST(RatingProgress, ACancelStopsEveryStage) {
    const Folder folder;
    expect_cancels_in_every_stage(shifted_rating(folder));
}

TEST(RatingMessages, AgreeWithTheirCountsInBothLanguages) {
    const Folder folder;
    Request request = shifted_rating(folder);
    EXPECT_THAT(Result{execute(request)}.warned(), HasSubstr("1 stage, up to 3.00 m, lies above"));
    request.language = "fr";
    EXPECT_THAT(Result{execute(request)}.warned(), HasSubstr("1 hauteur, jusqu'à 3,00 m, dépasse le"));
}

TEST(RatingMessages, EquationsAreFrenchOnThePageAndStayAsTheyAreInTheTable) {
    const Folder folder;
    const fs::path file =
        folder.write("twin.yaml", "format: 1\nstages_m: [3]\nstages2_m: [2]\ntwin_gauge: {kb: 6000, h0: -5, m: 1.5, "
                                  "length_m: 3900, delta_m: 0.25, free_a: 170, free_h0: -4.5, free_m: 1.75}\n");
    const Result result{execute({.command = "rating", .file = file, .output = folder / "out", .language = "fr"})};
    EXPECT_THAT(result["equation"].texts("equation"),
                testing::ElementsAre("under the transition: Q = 6000 (h1 + 5)^1.5 ((h1 - h2 - 0.25) / 3900)^0.5",
                                     "above it: Q = 170 (h1 + 4.5)^1.75"));
    EXPECT_THAT(folder.read("out/report.html"),
                HasSubstr("sous la transition : Q = 6000 (h1 + 5)^1,5 ((h1 - h2 - 0,25) / 3900)^0,5"));
}

} // namespace gradex::test
