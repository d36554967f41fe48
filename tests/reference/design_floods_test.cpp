// The Cance: design floods, and the radar-driven floods of 2014.
#include "support/support.hpp"

namespace gradex::test {

TEST(Cance, GivesThePrototypesAndThePublishedValues) {
    NEEDS_CASES();
    struct Expected {
        const char* station;
        double q10, q100, gumbel, gradex, crupedix, socose, socose_hours;
    };
    const Result result = call("run", cases() / "cance/design.yaml");
    for (const Expected& e : {Expected{"saint-julien", 68.3, 183.7, 71.0, 166, 57.2, 37.6, 19.0},
                              {"annonay", 99.3, 260.0, 59.8, 184, 77.1, 51.9, 17.6},
                              {"sarras", 256.0, 681.1, 244.1, 674, 170.1, 96.2, 25.2},
                              {"savas", 19.5, 53.0, 16.6, 59, 17.2, 14.4, 12.3},
                              {"bourg-argental", 14.7, 39.2, 10.1, 50, 15.9, 12.9, 11.7},
                              // The study prints 14.0 h here, and its formula on its own inputs gives 13.84 h.
                              {"chavanay", 26.0, 71.2, 12.2, 62, 19.7, 14.9, 13.84}}) {
        SCOPED_TRACE(e.station);
        const auto flow = [&](const char* method, double period) {
            return result["comparison"].where("station", e.station).where("method", method).at(period)["q_m3s"];
        };
        EXPECT_WITHIN(flow("model", 10), e.q10, 0.02);
        EXPECT_WITHIN(flow("model", 100), e.q100, 0.02);
        EXPECT_WITHIN(flow("gumbel", 10), e.gumbel, 0.015);
        EXPECT_WITHIN(flow("gradex", 100), e.gradex, 0.02);
        EXPECT_WITHIN(flow("crupedix", 10), e.crupedix, 0.02);
        EXPECT_WITHIN(flow("socose", 10), e.socose, 0.07);
        EXPECT_WITHIN(result["station_parameters"]
                          .where("station", e.station)
                          .where("method", "socose")
                          .where("name", "duration_hours")["value"],
                      e.socose_hours, 0.01);
    }
    EXPECT_LT(max_of(result["balance"].numbers("error_fraction")), 1e-9);
    EXPECT_THAT(result.warned(), HasSubstr("Socose is meant for 2 to 200"));
}

TEST(Cance, GivesThePublishedGradexCurvesAndGumbelLimits) {
    NEEDS_CASES();
    const Rows rows = call("run", cases() / "cance/design.yaml",
                           {"return_periods=[10, 20, 50, 100, 1000]", "confidence=0.7"})["comparison"];
    for (const auto& [period, gradex, progressive] :
         {std::array{20.0, 376.1, 314.7}, {50.0, 546.9, 437.9}, {100.0, 674.9, 547.3}, {1000.0, 1097.9, 951.9}}) {
        EXPECT_WITHIN(rows.where("station", "sarras").where("method", "gradex").at(period)["q_m3s"], gradex, 0.01);
        EXPECT_WITHIN(rows.where("station", "sarras").where("method", "progressive_gradex").at(period)["q_m3s"],
                      progressive, 0.01);
    }
    const Rows deome = rows.where("station", "saint-julien");
    EXPECT_WITHIN(deome.where("method", "progressive_gradex").at(100)["q_m3s"], 147.2, 0.01);
    EXPECT_WITHIN(deome.where("method", "gumbel").at(10)["lower_m3s"], 60.5, 0.01);
    EXPECT_WITHIN(deome.where("method", "gumbel").at(10)["upper_m3s"], 87.3, 0.01);
}

TEST(Cance, MatchedAtSarrasGivesThePrototypesSaturations) {
    NEEDS_CASES();
    const Result result = call("run", cases() / "cance/design-matched.yaml");
    EXPECT_NEAR(result["saturation"].at(10)["saturation"], 0.146, 0.002);
    EXPECT_NEAR(result["saturation"].at(100)["saturation"], 0.205, 0.002);
    const Rows sarras = result["comparison"].where("station", "sarras").at(100);
    EXPECT_WITHIN(sarras.where("method", "model")["q_m3s"], sarras.where("method", "gradex")["q_m3s"], 1e-6);
}

TEST(Cance, PeaksAtFiveMinutesAndOneAgree) {
    const auto peaks = [](const char* step) {
        return call("run", source_tree() / "scenarios/cance.yaml", {step, "exports.formats=[]"})["comparison"]
            .where("method", "model")
            .numbers("q_m3s");
    };
    const Numbers coarse = peaks("step_minutes=5");
    const Numbers fine = peaks("step_minutes=1");
    ASSERT_EQ(coarse.size(), 36U);
    double worst = 0;
    for (std::size_t i = 0; i < coarse.size(); ++i) worst = std::max(worst, std::abs(coarse[i] / fine[i] - 1));
    fmt::print("largest difference: {:.3f} %\n", 100 * worst);
    EXPECT_LT(worst, 0.01);
}

TEST(Cance2014, GivesThePrototypesScores) {
    NEEDS_CASES();
    const Rows scores = call("simulate", cases() / "cance-2014/events.yaml")["scores"];
    EXPECT_THAT(scores.numbers("nse"), testing::Pointwise(testing::DoubleNear(0.01), Numbers{0.912, 0.948, 0.928}));
    EXPECT_NEAR(scores.where("station", "sarras")["peak_obs_m3s"], 317.4, 0.05);
}

class Cance2014Seeds : public testing::TestWithParam<int> {};

TEST_P(Cance2014Seeds, CalibratesAtSarrasAndAtAllStations) {
    NEEDS_CASES();
    const Names seed{fmt::format("calibration.seed={}", GetParam())};
    const double sarras = call("calibrate", cases() / "cance-2014/calibrate-sarras.yaml", seed)["scores"].where(
        "station", "sarras")["nse"];
    const double all =
        mean_of(call("calibrate", cases() / "cance-2014/calibrate-all.yaml", seed)["scores"].numbers("nse"));
    fmt::print("NSE at Sarras {:.4f}; mean of three {:.4f}\n", sarras, all);
    EXPECT_GE(sarras, 0.975);
    EXPECT_GE(all, 0.935);
}

INSTANTIATE_TEST_SUITE_P(Five, Cance2014Seeds, testing::Range(1, 6));

TEST(Cance2014, TheUsualParametersOfOctoberHoldInNovember) {
    NEEDS_CASES();
    const Result result = call("calibrate", cases() / "cance-2014/events.yaml",
                               {"calibration.stations=[sarras]",
                                "events=[{id: october, start: 2014-09-15, end: 2014-11-01}, {id: november, start: "
                                "2014-09-15, end: 2014-11-14, score_from: 2014-11-01, role: validation}]"});
    EXPECT_GT(result["parameters"].where("name", "rural.groundwater_share")["value"], 0.5);
    EXPECT_GE(result["scores"].where("event", "november").where("station", "sarras")["nse"], 0.97);
}

TEST(Cance2014, DelineatedFromDirectionsItCalibratesAsWell) {
    NEEDS_CASES();
    const Folder folder;
    const Result cut = call("delineate", cases() / "terrain/cance.yaml", {}, folder / "cut");
    EXPECT_THAT(cut["outlets"].numbers("area_km2"), testing::ElementsAre(383, 108, 28));
    EXPECT_GT(cut["outlets"].where("id", "savas")["snap_m"], 500);
    const double nse = call("calibrate", cases() / "cance-2014/calibrate-sarras.yaml",
                            {"catchment=" + (folder / "cut/catchment.yaml").string()})["scores"]
                           .where("station", "sarras")["nse"];
    fmt::print("NSE at Sarras {:.4f}\n", nse);
    EXPECT_GE(nse, 0.97);
}

TEST(FortWorth, HasTheAreaThatPyshedsFinds) {
    NEEDS_CASES();
    const Rows outlet = call("delineate", cases() / "terrain/fort-worth.yaml")["outlets"];
    EXPECT_WITHIN(outlet["area_km2"], 82.4, 0.02);
    EXPECT_WITHIN(outlet["cells"], 11422, 0.02);
}

} // namespace gradex::test
