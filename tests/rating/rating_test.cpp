#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "rating/physics.hpp"
#include "rating/rating_study.hpp"
#include "support/support.hpp"

namespace gradex::test {
namespace {

double rated(const rating::Form& form, const Numbers& parameters, double stage_m, double downstream_m = missing) {
    double flow = missing;
    rating::flows_at(form, parameters, std::array{rating::Stage{stage_m, downstream_m}}, std::span(&flow, 1));
    return flow;
}

constexpr std::string_view flow_table_study = "format: 1\ntable: {file: table.csv, uncertainty_percent: 20}\n";

} // namespace

TEST(RatingCurves, AreContinuousAndIncreasingForRandomControls) {
    Random random(1);
    for (int trial = 0; trial < 300; ++trial) {
        rating::Controls controls;
        Numbers parameters;
        const std::size_t count = 1 + random.below(4);
        for (std::size_t j = 0; j < count; ++j) {
            std::vector<bool> row(count);
            for (std::size_t i = 0; i <= j; ++i)
                row[i] = i == j || (controls.matrix[j - 1][i] && random.uniform() < 0.5);
            controls.matrix.push_back(row);
            parameters.insert(parameters.end(),
                              {real(j) + random.uniform(0, 0.9), random.uniform(1, 60), random.uniform(0.5, 2.5)});
        }
        for (std::size_t j = 0; j < count; ++j)
            EXPECT_NEAR(rated(controls, parameters, parameters[3 * j] - 1e-13),
                        rated(controls, parameters, parameters[3 * j] + 1e-13), 1e-3);
        const Numbers flows =
            numbers_of(evenly_spaced(parameters[0], 6, 200), [&](double h) { return rated(controls, parameters, h); });
        EXPECT_EQ(flows.front(), 0);
        EXPECT_EQ(std::ranges::adjacent_find(flows, std::greater_equal{}), flows.end());
    }
}

TEST(RatingCurves, TwinGaugesSwitchWhereTheTwoLawsFirstMeet) {
    Random random(2);
    for (int trial = 0; trial < 300; ++trial) {
        const Numbers p{
            random.uniform(3000, 9000),  random.uniform(-6, -3),   random.uniform(1.5, 1.8), 3900,
            random.uniform(-0.05, 0.05), random.uniform(100, 600), random.uniform(-4, 1.8),  random.uniform(1.5, 2.4)};
        const double transition = known_or(rating::TwinGauge::transition_m(p, 2), infinity);
        double previous = 0;
        for (const double h : evenly_spaced(2.06, 12, 300)) {
            const double backwater = p[0] * std::pow(h - p[1], p[2]) * std::sqrt((h - 2 - p[4]) / 3900);
            const double flow = rated(rating::TwinGauge(), p, h, 2);
            ASSERT_NEAR(flow, h < transition ? backwater : p[5] * std::pow(h - p[6], p[7]), 1e-6) << trial << " " << h;
            ASSERT_GT(flow, std::exchange(previous, flow));
        }
        EXPECT_EQ(rated(rating::TwinGauge(), p, 1.9, 2), 0);
    }
}

TEST(RatingPriors, ThoseOfTheOiseAtVenette) {
    const rating::PhysicalControl& channel = *find_named(rating::physical_controls(), "channel");
    const auto main_channel =
        channel.coefficient(std::vector<rating::Uncertain>{{36, 2.5}, {70, 2.5}, {1.5e-4, 0.5e-4}});
    EXPECT_NEAR(main_channel.numbers[0], 30.9, 0.05);
    EXPECT_NEAR(2 * main_channel.numbers[1], 11.4, 0.05);
    const auto flood_plain =
        channel.coefficient(std::vector<rating::Uncertain>{{14, 2.5}, {800, 75}, {1.5e-4, 0.5e-4}});
    EXPECT_NEAR(flood_plain.numbers[0], 137.2, 0.05);
    EXPECT_NEAR(2 * flood_plain.numbers[1], 71.8, 0.05);
}

TEST(RatingBands, HoldTheTrueFlowAbout95PercentOfTheTime) {
    using inference::Prior;
    rating::RatingModel model{{},
                              rating::Controls{{{true}}},
                              {{"k1", Prior::normal(0, 0.1)},
                               {"a1", Prior::normal(20, 3)},
                               {"c1", Prior::normal(1.67, 0.05)},
                               {"g1", Prior::uniform(0, 0.3)},
                               {"g2", Prior::uniform(0, 0.06)}},
                              {1, 300}};
    const std::vector<rating::Stage> stages{{0.6}, {1.5}, {4}};
    Numbers held(900);
    parallel_for(held.size() / 3, [&](std::size_t trial) {
        Random random(5, trial);
        const Numbers truth =
            numbers_of(model.unknowns, [&](const auto& unknown) { return unknown.prior.quantile(random.uniform()); });
        const auto true_flow = [&](double h) {
            const double flow = rated(model.form, truth, h);
            return flow + rating::structural_sd(truth, flow) * random.normal();
        };
        std::vector<rating::Gauging> gaugings;
        for (const double h : evenly_spaced(0.4, 2.2, 20))
            gaugings.push_back({{h}, true_flow(h) + 0.5 * h * random.normal(), 0.5 * h});
        Log log;
        const auto bands = rating::rate(model.form, rating::fit_curve(model, gaugings, log).posterior, stages, trial);
        for (std::size_t i = 0; i < 3; ++i) {
            const double flow = true_flow(stages[i].upstream_m);
            held[3 * trial + i] = bands[i].total.lower <= flow && flow <= bands[i].total.upper ? 1 : 0;
        }
    });
    fmt::print("coverage of the total band: {:.1f} %\n", 100 * mean_of(held));
    EXPECT_NEAR(mean_of(held), 0.95, 0.02);
}

TEST(RatingCommand, PriorsAloneGiveACurve) {
    const Folder folder;
    const Result result =
        call("rating", folder.write("s.yaml", "format: 1\nstages_m: [1]\ncontrols:\n  - {k: 0, c: 1.5, "
                                              "rectangular_weir: {coefficient: 0.4, width_m: [10, 2]}}\n"));
    const double a = 0.4 * 10 * std::sqrt(2 * 9.81);
    EXPECT_WITHIN(result["curve"]["q_m3s"], a, 1e-3);
    EXPECT_WITHIN(result["curve"]["upper_m3s"], a * 1.196, 0.015);
    EXPECT_EQ(result["curve"].texts("extrapolated")[0], "yes");
    EXPECT_THAT(result.warned(), HasSubstr("priors alone"));
}

TEST(RatingCommand, ATableTakesCorrectedStagesAndMarksToFlows) {
    const Folder folder;
    folder.write("table.csv", "stage_m,flow_m3s\n0,0\n10,1000\n");
    folder.write("stages.csv", "time,hauteur (cm)\n2001-01-01T00:00Z,200\n2001-01-01T01:00Z,200\n2001-01-01T02:00Z,\n");
    folder.write("marks.csv", "year,stage_m,uncertainty_m\n1890,5,1\n");
    const fs::path file =
        folder.write("s.yaml", std::string(flow_table_study) +
                                   "realisations: 4000\nmarks: marks.csv\nstage_series: {file: stages.csv, "
                                   "corrections: [{from: '2001-01-01T01:00Z', offset_m: 0.5}]}\n");
    const Result result = call("rating", file);
    EXPECT_NEAR(result["flows"].numbers("flow_m3s")[0], 200, 0.1);
    EXPECT_NEAR(result["flows"].numbers("flow_m3s")[1], 250, 0.1);
    EXPECT_FALSE(known(result["flows"].numbers("upper_m3s")[2]));
    EXPECT_WITHIN(result["flows"].numbers("upper_m3s")[0], 200 * 1.196, 0.015);
    EXPECT_WITHIN(result["marks"]["upper_m3s"] - result["marks"]["lower_m3s"], 2 * 1.96 * std::hypot(50, 50), 0.05);
    const Result noisy =
        call("rating", file,
             {"table.uncertainty_percent=0", "stage_series.random_error_m=0.3", "stage_series.systematic_error_m=0.4"});
    EXPECT_WITHIN(noisy["flows"].numbers("upper_m3s")[0] - 200, 1.96 * 25, 0.06);
    folder.edit("stages.csv", "00Z,200", "00Z,1200");
    EXPECT_THAT(refusal([&] { call("rating", file); }), HasSubstr("extend it"));
}

TEST(RatingCommand, GaugingsAndStagesLeadToASplitIntervalInTwoCommands) {
    const Folder folder;
    const Result curve =
        call("rating", source_tree() / "scenarios/made-up-gauge/station.yaml", {"realisations=100"}, folder / "rated");
    EXPECT_WITHIN(curve["parameters"].where("name", "a2")["mean"], 22, 0.1);
    const Rows parts = call("frequency", folder / "rated/frequency.yaml")["uncertainty_parts"].at(100);
    const double true_flow = 62 + 28 * gumbel_variate(100);
    EXPECT_LT(parts["lower_m3s"], true_flow);
    EXPECT_GT(parts["upper_m3s"], true_flow);
    EXPECT_LT(parts["rating_upper_m3s"] - parts["rating_lower_m3s"],
              parts["sampling_upper_m3s"] - parts["sampling_lower_m3s"]);
    EXPECT_GT(parts["rating_share"], 0);
}

} // namespace gradex::test
