// The command `frequency` as its user meets it: progress, cancelling and messages.
#include "core/numerics/random.hpp"
#include "inference/watching.hpp"

namespace gradex::test {
namespace {

/// Forty Gumbel years, each with six realisations.
Request whole_analysis(const Folder& folder) {
    Random random(1);
    std::string maxima = "year,flow_m3s\n";
    std::string realisations = "year,r1,r2,r3,r4,r5,r6\n";
    for (int year = 1970; year < 2010; ++year) {
        const double flow = 100 - 30 * std::log(-std::log(random.uniform()));
        maxima += fmt::format("{},{:.2f}\n", year, flow);
        const Numbers others = numbers_of(Numbers(6), [&](double) { return flow * random.uniform(0.9, 1.1); });
        realisations += fmt::format("{},{:.2f}\n", year, fmt::join(others, ","));
    }
    folder.write("maxima.csv", maxima);
    folder.write("realisations.csv", realisations);
    const fs::path file =
        folder.write("analysis.yaml", "format: 1\nmaxima: maxima.csv\nrealisations: realisations.csv\n"
                                      "segmentation: true\nreturn_periods: [1.5, 100]\nfits:\n"
                                      "  - {id: classical, law: gev, method: likelihood, bootstrap_draws: 100}\n"
                                      "  - {id: bayes, law: gev, method: bayes, effective_sample: 1000}\n");
    return {.command = "frequency", .file = file, .output = folder / "out"};
}

} // namespace

TEST(FrequencyProgress, EveryLongStageReports) {
    const Folder folder;
    const std::vector<StageRun> runs = stages_of(whole_analysis(folder));
    expect_stages(runs, {"bootstrap", "mode", "chains", "realisations", "quantiles", "segmentation", "format"});
    for (const char* id : {"bootstrap", "chains", "segmentation"}) EXPECT_GT(reports_of(runs, id), 10U) << id;
    EXPECT_EQ(reports_of(runs, "realisations"), 7U);
}

// A fit that fails leaves the others to go on, and a cancel must not be taken for such a failure.
TEST(FrequencyProgress, ACancelStopsEveryStage) {
    const Folder folder;
    expect_cancels_in_every_stage(whole_analysis(folder));
}

TEST(FrequencyMessages, AgreeWithTheirCountsInBothLanguages) {
    const Folder folder;
    Request request = whole_analysis(folder);
    request.settings = {"fits.0.law=gpd", "fits.0.method=lmoments", "fits.0.peaks_per_year=2"};
    static_cast<void>(execute(request));
    EXPECT_THAT(folder.read("out/report.html"), AllOf(HasSubstr("1 result is missing."), HasSubstr("1.5 years")));
    request.language = "fr";
    const Outcome outcome = execute(request);
    EXPECT_THAT(folder.read("out/report.html"),
                AllOf(HasSubstr("1 résultat manque."), HasSubstr(">1,5 an<"), HasSubstr(">100 ans<")));
    ASSERT_EQ(outcome.failures.size(), 1U);
    EXPECT_THAT(outcome.failures[0].message,
                testing::StartsWith("ajustement 'classical' : cet ajustement prend plusieurs crues par an"));
}

TEST(FrequencyMessages, ThatOfABadPriorIsAllFrench) {
    const Folder folder;
    Request request = whole_analysis(folder);
    request.language = "fr";
    request.settings = {"fits.1.priors.shape={normal: [0, -1]}"};
    EXPECT_THAT(refusal([&] { static_cast<void>(execute(request)); }), HasSubstr("[moyenne, écart type]"));
}

} // namespace gradex::test
