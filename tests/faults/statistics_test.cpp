// Fits that were biased, or answered another question. The inputs, in `statistics/`, are made up.
#include "support/support.hpp"

namespace gradex::test {
namespace {

fs::path statistics_file(const std::string& name) { return source_tree() / "tests/faults/statistics" / name; }

Result statistics_of(const std::string& fault, const Names& settings = {}) {
    return call("frequency", statistics_file(fault + "/analysis.yaml"), settings);
}

Rows flood_of(const Result& result, const std::string& fit, double period) {
    return result["quantiles"].where("fit", fit).at(period);
}

} // namespace

TEST(StatisticsFaults, ALikelihoodWithNoSummitIsRefused) {
    EXPECT_THAT(refusal([] { statistics_of("flat-shape-mode"); }), HasSubstr("has no summit"));
}

TEST(StatisticsFaults, PearsonsSkewnessDoesNotGetThePriorOfAGevSlow) {
    const Folder folder;
    const Result result =
        call("frequency", statistics_file("lp3-default-prior/analysis.yaml"),
             {"fits=[{id: a, law: log_pearson3, method: bayes, effective_sample: 500, priors: {scale: flat}}]"},
             folder / "out");
    EXPECT_THAT(folder.read("out/run.json"), AllOf(HasSubstr("\"uniform\""), Not(HasSubstr("\"normal\""))));
    EXPECT_WITHIN(flood_of(result, "a", 100)["q_m3s"], 875, 0.005);
    EXPECT_WITHIN(flood_of(result, "a", 1000)["q_m3s"], 2065, 0.015);
}

TEST(StatisticsFaults, AListOfPeaksCountsOnlyTheYearsThatItCovers) {
    for (const char* period :
         {"seed=1", "period.years=20", "period={from: 1970, to: 2019, gaps: [{from: 1980, to: 2009-12-31}]}"}) {
        const Result result = statistics_of("peak-list-duration", {period});
        for (const double years : {2.0, 10.0, 100.0})
            EXPECT_WITHIN(flood_of(result, "pot", years)["q_m3s"],
                          100 + 39.655 * std::log(2 / -std::log(1 - 1 / years)), 2e-4)
                << period;
        EXPECT_EQ(result.warned().find("taken as a gap") != std::string::npos, period[0] == 's') << period;
        EXPECT_THAT(result.warned(), Not(HasSubstr("poisson")));
    }
    EXPECT_THAT(refusal([] { statistics_of("peak-list-duration", {"period.from=1975"}); }),
                HasSubstr("lies outside this period"));
    EXPECT_WITHIN(flood_of(statistics_of("peak-list-duration", {"return_period_kind=recurrence", "return_periods=1"}),
                           "pot", 1)["q_m3s"],
                  100 + 39.655 * std::log(2), 1e-4);
}

TEST(StatisticsFaults, AStatedPeriodIsCheckedAgainstItsPeaks) {
    EXPECT_THAT(refusal([] { statistics_of("peak-list-duration", {"period={from: 2010, to: 2019, years: 10}"}); }),
                HasSubstr("lies outside"));
    EXPECT_THAT(refusal([] { statistics_of("peak-list-duration", {"period={from: 1970, to: 2019, years: 65}"}); }),
                HasSubstr("more than the 50"));
    EXPECT_THAT(statistics_of("peak-list-duration", {"period={from: 1970, to: 2019}"}).warned(),
                HasSubstr("counts that time as observed"));
}

TEST(StatisticsFaults, DatedFloodsThatAreCalledMaximaStayMaxima) {
    const Folder folder;
    const fs::path file =
        folder.write("f.yaml", fmt::format("format: 1\nfits: []\nmaxima: '{}'\n",
                                           statistics_file("peak-list-empty-years/peaks.csv").string()));
    const Result result = call("frequency", file);
    EXPECT_EQ(result["maxima"].rows.size(), 30U);
    EXPECT_THAT(result.warned(), HasSubstr("name it under `peaks`"));
}

TEST(StatisticsFaults, YearsWithoutAPeakAreLowYears) {
    const Result listed = statistics_of("peak-list-empty-years");
    const Result bare = call("frequency", statistics_file("peak-list-empty-years/peaks.csv"));
    for (const auto& [result, fit] :
         {std::pair(&listed, "gumbel"), {&listed, "bayes"}, {&bare, "gumbel"}, {&bare, "gev"}}) {
        EXPECT_WITHIN(flood_of(*result, fit, 2)["q_m3s"], 115, 0.02) << fit;
        EXPECT_WITHIN(flood_of(*result, fit, 10)["q_m3s"], 188, 0.02) << fit;
    }
}

// With every peak of the list among them, the largest of each year are the peaks over its threshold.
TEST(StatisticsFaults, AYearMayHaveFewerPeaksThanAreAskedFor) {
    const Result result =
        statistics_of("peak-list-empty-years",
                      {"period.threshold_m3s=115",
                       "fits=[{id: a, law: gumbel, method: point_process, largest_per_year: 3, effective_sample: 200},"
                       "{id: b, law: exponential, method: likelihood, threshold_m3s: 115}]"});
    EXPECT_WITHIN(flood_of(result, "a", 100)["q_m3s"], flood_of(result, "b", 100)["q_m3s"], 1e-5);
}

TEST(StatisticsFaults, AFloodUnderItsThresholdGetsNoLongReturnPeriod) {
    const Rows positions = statistics_of("position-of-flood-under-threshold", {"fits=[]"})["positions"];
    EXPECT_THAT(positions.where("kind", "historical").numbers("flow_m3s"), testing::Each(testing::Ge(300)));
    EXPECT_TRUE(std::ranges::is_sorted(positions.numbers("flow_m3s"), std::greater()));
}

TEST(StatisticsFaults, SeveralFloodsAYearHaveTheirOwnLikelihoodSlow) {
    const Result result =
        statistics_of("several-a-year-too-low",
                      {"fits=[{id: published, law: gumbel, largest_per_year: 5},"
                       "{id: five, law: gumbel, largest_per_year: 5, method: point_process, effective_sample: 500},"
                       "{id: over, law: gumbel, peaks_per_year: 3, method: point_process, effective_sample: 500}]"});
    EXPECT_NEAR(flood_of(result, "published", 100)["q_m3s"], 382, 0.5);
    for (const char* fit : {"five", "over"}) EXPECT_WITHIN(flood_of(result, fit, 100)["q_m3s"], 403.8, 0.005);
    EXPECT_THAT(result.warned(), AllOf(HasSubstr("lowers the rare floods"), HasSubstr("rejects fit 'published'")));
    EXPECT_THAT(result["answer"].texts("fit"), testing::Each(Not("published")));
}

TEST(StatisticsFaults, AnUncertainThresholdStaysUnderItsFloods) {
    const Rows flood = flood_of(statistics_of("threshold-above-its-floods"), "gev", 100);
    EXPECT_WITHIN(flood["q_m3s"], 282, 0.005);
    EXPECT_WITHIN(flood["lower_m3s"], 255, 0.01);
    EXPECT_WITHIN(flood["upper_m3s"], 325, 0.01);
}

TEST(StatisticsFaults, ARankedListGetsNoTestOfTime) {
    EXPECT_TRUE(call("frequency", statistics_file("trend-test-without-years/maxima.csv"))["tests"].rows.empty());
}

TEST(StatisticsFaults, EachGumbelNamesItsEstimator) {
    const Folder folder;
    const Result design = call("run", folder.init());
    const Result statistics = call("frequency", folder / "maxima.csv");
    EXPECT_THAT(design["comparison"].where("method", "gumbel").texts("estimator"),
                testing::Each("moments_small_sample"));
    EXPECT_THAT(statistics["quantiles"].where("fit", "gumbel").texts("estimator"), testing::Each("moments"));
    EXPECT_THAT(design.summary, HasSubstr("Gumbel (small-sample moments)"));
    EXPECT_THAT(statistics.summary, HasSubstr("Gumbel (moments)"));
}

TEST(StatisticsFaults, GaugingsOfADryRiverAreSetAsideByName) {
    const fs::path station = statistics_file("zero-flow-gaugings/r.yaml");
    const Result result = call("rating", station);
    EXPECT_EQ(
        result["curve"].texts("upper_m3s"),
        call("rating", station, {"gaugings=" + statistics_file("zero-flow-gaugings/g-no-zero.csv").string()})["curve"]
            .texts("upper_m3s"));
    EXPECT_THAT(result.warned(), HasSubstr("g.csv:16: the gauging on line 16 has no flow"));
}

} // namespace gradex::test
