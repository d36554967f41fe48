// What an analysis makes of bounds, low floods, shared tables of old floods, regions and presets; and its answer.
#include "core/numerics/random.hpp"
#include "frequency/analysis.hpp"
#include "frequency/sample/low_floods.hpp"
#include "support/support.hpp"

namespace gradex::test {
namespace {

/// Years from 1980 whose floods lie on the quantiles of a GEV, in a shuffled order.
std::string laid_on(double scale, double shape, std::uint64_t seed = 1, std::size_t count = 40) {
    const frequency::Distribution law{&frequency::law_named("gev"), 100, scale, shape};
    Numbers flows = numbers_of(evenly_spaced(1, real(count), count),
                               [&](double rank) { return law.flow((real(count) + 0.12) / (rank - 0.44)); });
    Random(seed).shuffle(flows);
    std::string text = "year,flow_m3s\n";
    for (std::size_t i = 0; i < count; ++i) text += fmt::format("{},{:.2f}\n", 1980 + i, flows[i]);
    return text;
}

struct Evidence : Folder {
    Evidence() { write("m.csv", laid_on(30, 0.1)); }
    [[nodiscard]] Result with(const std::string& keys) const {
        return call("frequency", write("f.yaml", "format: 1\nmaxima: m.csv\n" + keys + "\n"));
    }
};

const std::string some_rain =
    "gradex: {area_km2: 300, duration_hours: 12, peak_coefficient: 1.5, p10_mm: 80, p100_mm: 120";

} // namespace

TEST(Answer, IsWhatDidBestInTheTrialWithTheDataAtHand) {
    const Evidence folder;
    const auto answer = [&](const std::string& keys) {
        const Result result = folder.with("return_periods: 100\n" + keys);
        const std::string fit = result["answer"].texts("fit").front();
        const bool predictive = result["answer"].texts("estimate").front() == "predictive";
        EXPECT_EQ(result["answer"]["q_m3s"],
                  result["quantiles"].where("fit", fit)[predictive ? "predictive_m3s" : "q_m3s"]);
        return fit + (predictive ? "/predictive" : "");
    };
    EXPECT_EQ(answer(""), "bayes/predictive");
    EXPECT_EQ(answer(some_rain + "}"), "gradex");
    EXPECT_EQ(answer(some_rain + "}\nhistory: [{from: 1880, threshold_m3s: 300, exceedances: 1}]"),
              "bayes_all/predictive");
    EXPECT_EQ(answer(replaced(some_rain, "300", "30") + "}"), "bayes/predictive"); // a Gradex flatter than the floods
    EXPECT_THAT(
        folder.with("preset: hydroportail\nhistory: [{from: 1880, threshold_m3s: 300, exceedances: 1}]").warned(),
        HasSubstr("no fit takes the historical"));
    EXPECT_EQ(answer("fits: [{id: a, law: gev}, {id: b, law: gumbel}]"), "b");
    EXPECT_THAT(folder.with("fits: [{id: b, law: gumbel}]").summary,
                HasSubstr("1000 years is far beyond the 40 years"));
}

TEST(Answer, QuotesTheScoresThatTheManualGives) {
    const std::string page = read_file(source_tree() / "docs/validation.md");
    for (const frequency::TrialScore& score : frequency::trial_scores) {
        const std::size_t row = page.find(fmt::format("| `{}` |", score.method));
        ASSERT_NE(row, std::string::npos) << score.method;
        const Names cells = split(page.substr(row, page.find('\n', row) - row), '|');
        EXPECT_NEAR(std::stod(cells.at(4)), score.exceeded, 0.051) << score.method;
        EXPECT_NEAR(std::stod(cells.at(7)), score.loss, 0.0051) << score.method;
    }
}

TEST(Gradex, OfABasinMeanIsNotAbated) {
    const Rows parameters =
        Evidence().with(some_rain + ", basin_mean: true}\nfits: [{id: g, law: gradex}]")["parameters"];
    EXPECT_NEAR(parameters.where("name", "rain_gradex_mm")["value"], 40 / (gumbel_variate(100) - gumbel_variate(10)),
                1e-6);
}

TEST(LowFloods, DoNotMoveACensoredFitSlow) {
    const Evidence folder;
    folder.write("m.csv", laid_on(30, 0.1, 1, 400));
    const auto fitted = [&](const std::string& keys) {
        return folder
            .with("fits: [{id: a, law: gev, bootstrap_draws: 100, effective_sample: 200, method: " + keys +
                  "}]")["quantiles"]
            .at(100)["q_m3s"];
    };
    const auto q100 = [&](const std::string& method) { return fitted(method + ", censor_below_m3s: 90"); };
    const Names methods{"moments", "lmoments", "likelihood", "bayes"};
    const Numbers before = numbers_of(methods, q100);
    // The low floods lie on the law, so to censor them loses next to nothing.
    for (std::size_t i = 0; i < methods.size(); ++i) EXPECT_WITHIN(before[i], fitted(methods[i]), 0.01) << methods[i];
    std::string zeros = "year,flow_m3s\n";
    for (const auto& row : Rows(folder / "m.csv").rows)
        zeros += row.at("year") + "," + (std::stod(row.at("flow_m3s")) < 90 ? "0" : row.at("flow_m3s")) + "\n";
    folder.write("m.csv", zeros);
    EXPECT_EQ(numbers_of(methods, q100), before);

    EXPECT_THAT(refusal([&] { static_cast<void>(folder.with("fits: [{id: a, law: lognormal}]")); }),
                HasSubstr("`censor_below_m3s`"));
}

TEST(LowFloods, GrubbsBeckKeepsItsLevelOnNormalSamplesSlow) {
    Random random(3);
    Numbers p_values;
    for (int sample = 0; sample < 300; ++sample)
        p_values.push_back(frequency::grubbs_beck_p_values(
            sorted(numbers_of(Numbers(24), [&](double) { return random.normal(); })))[2]);
    EXPECT_NEAR(quantile_of_sorted(sorted(p_values), 0.1), 0.1, 0.04);
    EXPECT_NEAR(median_of(p_values), 0.5, 0.07);
}

TEST(History, OneTableServesSeveralThresholds) {
    const Evidence folder;
    folder.write("all.csv", "year,flow_m3s\n1790,420\n1856,390\n1910,260\n1955,300\n");
    folder.write("old.csv", "year,flow_m3s\n1790,420\n1856,390\n");
    folder.write("new.csv", "year,flow_m3s\n1910,260\n1955,300\n");
    const auto flows = [&](const std::string& old, const std::string& recent, const std::string& more = "") {
        return folder
            .with(fmt::format(
                "history: [{{from: 1750, to: 1899, threshold_m3s: 350{}}}, {{from: 1900, threshold_m3s: 250{}}}]\n"
                "fits: [{{id: a, law: gev, method: bayes, effective_sample: 200}}]\n{}",
                old, recent, more))["quantiles"]
            .numbers("upper_m3s");
    };
    const Numbers apart = flows(", floods: old.csv", ", floods: new.csv");
    EXPECT_EQ(flows("", "", "historical_floods: all.csv"), apart);
    EXPECT_EQ(flows(", floods: all.csv", ", floods: all.csv"), apart);
    folder.write("bounded.csv", "year,flow_m3s,lower_m3s,upper_m3s\n1790,420,,\n1856,,150,390\n");
    EXPECT_THAT(
        refusal([&] { static_cast<void>(folder.with("history: [{from: 1750, largest: true, floods: bounded.csv}]")); }),
        HasSubstr("must be exact"));
    folder.edit("all.csv", "1790", "1690");
    EXPECT_THAT(refusal([&] { flows("", "", "historical_floods: all.csv"); }),
                HasSubstr("1690 lies in none of the periods"));
}

TEST(Positions, OfBoundedYearsAreRangesOfRanks) {
    frequency::Record record;
    for (const double flow : {10.0, 20.0, 30.0, 60.0}) record.years.push_back({0, flow, flow});
    record.years.insert(record.years.end(), 4, {0, 15, 50});
    // The four bounded years share out between 20 and 30, which then stand for three years each.
    const std::vector<frequency::Position> positions = plotting_positions(record, 0, 1);
    const auto rank_of = [&](double lower) {
        return positions[index_of(positions, lower, [](const frequency::Position& p) { return p.flood.lower_m3s; })];
    };
    for (const auto& [flow, rank] : {std::pair(60.0, 1.0), {30, 3}, {20, 6}, {10, 8}})
        EXPECT_NEAR(rank_of(flow).exceedance, rank / 9, 1e-6);
    EXPECT_NEAR(rank_of(15).range.lower, 2.0 / 9, 1e-6);
    EXPECT_NEAR(rank_of(15).range.upper, 7.0 / 9, 1e-6);
}

TEST(Region, PoolsTheGrowthOfItsStationsAndTellsOneThatDiffers) {
    const Evidence folder;
    folder.write("m.csv", laid_on(30, 0.1, 1, 15));
    for (std::uint64_t i = 2; i < 6; ++i) folder.write(fmt::format("s{}.csv", i), laid_on(30 + 0.01 * real(i), 0.1, i));
    const std::string keys = "region: {stations: {a: s2.csv, b: s3.csv, c: s4.csv, d: s5.csv, again: m.csv}}\nfits: "
                             "[{id: r, law: regional, bootstrap_draws: 100},"
                             "{id: own, law: gev, method: bayes, effective_sample: 500}, {id: b, law: gev, method: "
                             "bayes, effective_sample: 500, priors: {region: true}}]";
    const Result alike = folder.with(keys);
    const Rows floods = alike["quantiles"].at(100);
    EXPECT_WITHIN(floods.where("fit", "r")["q_m3s"], 275.2, 0.025);
    EXPECT_LT(floods.where("fit", "b")["upper_m3s"], 0.9 * floods.where("fit", "own")["upper_m3s"]);
    EXPECT_THAT(alike.warned(), AllOf(HasSubstr("'again' repeats"), Not(HasSubstr("differ more"))));
    folder.write("s3.csv", laid_on(6, 0.1));
    const Result unlike = folder.with(keys);
    EXPECT_THAT(unlike.warned(), HasSubstr("the farthest from the others is 'b'"));
    EXPECT_THAT(unlike.failures, testing::IsEmpty());
    EXPECT_THAT(unlike["answer"].texts("fit"), testing::Each("own"));
}

// HydroPortailStats: for Gumbel, scale = λ2/ln 2 and location = λ1 − 0.5772 scale; Hazen's positions.
TEST(Preset, FollowsHydroPortail) {
    const Evidence folder;
    folder.write("m.csv", "year,flow_m3s\n2001,30\n2002,10\n2003,50\n2004,20\n2005,40\n");
    const Result result = folder.with("preset: hydroportail");
    const Rows flood = result["quantiles"].where("fit", "gumbel").at(10);
    EXPECT_NEAR(flood["q_m3s"], 30 + 10 / std::log(2) * (gumbel_variate(10) - 0.5772156649), 1e-6);
    EXPECT_EQ(flood.texts("interval"), Names{"percentile"});
    EXPECT_NEAR(result["positions"].numbers("return_period").front(), 10, 1e-9);
}

TEST(Peaks, WithoutDeclusteringEveryValueCounts) {
    const Folder folder;
    std::string text = "date,flow_m3s\n";
    for (std::size_t day = 0; day < 2192; ++day) // two days over 50 in every hundred
        text += fmt::format("{},{}\n", iso_date(shifted(midnight(2000, 1), real(day) * seconds_per_day)),
                            day % 100 < 2 ? 60 + day % 37 : 10);
    folder.write("q.csv", text);
    const Result result =
        call("frequency", folder.write("f.yaml", "format: 1\nseries: q.csv\nyear_starts: january\nfits:\n"
                                                 "  - {id: floods, law: exponential, threshold_m3s: 50}\n  - {id: "
                                                 "days, law: exponential, threshold_m3s: 50, decluster: false}\n"));
    EXPECT_EQ(result["parameters"].where("name", "sample_size").numbers("value"), (Numbers{22, 44}));
    const Rows trials = result["thresholds"];
    const double threshold = trials.numbers("threshold_m3s")[5];
    Numbers over = result["peaks"].where("fit", "floods").numbers("flow_m3s");
    std::erase_if(over, [&](double flow) { return flow <= threshold; });
    EXPECT_NEAR(trials.numbers("mean_excess_m3s")[5], mean_of(over) - threshold, 1e-6);
}

} // namespace gradex::test
