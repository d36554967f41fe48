#include "study/events/scores.hpp"
#include "support/events.hpp"

namespace gradex::test {
namespace {

Numbers showers() {
    return numbers_of(evenly_spaced(0, 479, 480), [](double t) {
        return 9 * std::exp(-square((t - 30) / 6)) + 5 * std::exp(-square((t - 150) / 10)) +
               14 * std::exp(-square((t - 330) / 4));
    });
}

/// Twenty days of rain, with the flows that the model gives under `truth` as observations.
fs::path twin_experiment(const EventFolder& folder, const Names& truth, const std::string& more = "") {
    folder.series("rain.csv", "rain_mm", showers());
    const Result made = call("simulate", folder.events("{series: rain.csv}", "2020-10-21T00:00Z"), truth);
    for (const std::string station : {"up", "down"})
        folder.series(station + ".csv", "flow_m3s", made["flows"].numbers(station));
    return folder.events("{series: rain.csv}", "2020-10-21T00:00Z",
                         "observed: {up: {file: up.csv, stamps: end}, down: {file: down.csv, stamps: end}}\n" + more);
}

const std::string two_events =
    "events=[{id: a, start: '2020-10-01T00:00Z', end: '2020-10-11T00:00Z'}, {id: b, start: '2020-10-01T00:00Z', end: "
    "'2020-10-21T00:00Z', score_from: '2020-10-11T00:00Z', role: validation}]";

} // namespace

TEST(Scores, GiveTheirWorkedValues) {
    const study::Scores scores = study::score(Numbers{1, 4, missing, 2, 1}, Numbers{2, 8, 100, 4, 2});
    EXPECT_NEAR(scores.nse, 1 - 22.0 / 6, 1e-12);
    EXPECT_NEAR(scores.kge, 1 - std::sqrt(2.0), 1e-12);
    EXPECT_NEAR(scores.peak_weighted, 1 - (3 + 96 + 16 + 3) / (3.0 + 24 + 0 + 3), 1e-12);
    EXPECT_EQ(scores.peak_simulated, 8);
    EXPECT_EQ(study::score(Numbers{0, 5, 1, 0}, Numbers{0, 1, 2, 5}).peak_delay_steps, 2);
}

TEST(Events, ObservationsAreNeverShiftedAndAbsentStepsAreLeftOut) {
    const EventFolder folder;
    const fs::path file = twin_experiment(folder, {});
    const Rows whole_run = call("simulate", file)["scores"].where("station", "down");
    EXPECT_EQ(whole_run["nse"], 1);
    EXPECT_EQ(whole_run["steps"], 480);
    EXPECT_NEAR(whole_run["runoff_obs"], whole_run["runoff_sim"], 1e-12);
    EXPECT_WITHIN(whole_run["runoff_obs"],
                  sum_of(Rows(folder / "down.csv").numbers("flow_m3s")) * 3.6 / 8 / sum_of(showers()), 1e-9);
    const Numbers flows = Rows(folder / "down.csv").numbers("flow_m3s");
    folder.series("down.csv", "flow_m3s", {flows.begin() + 1, flows.end() - 1}, 3600,
                  shifted(midnight(2020, 10), 3600));
    const Rows shorter = call("simulate", file)["scores"].where("station", "down");
    EXPECT_EQ(shorter["nse"], 1);
    EXPECT_EQ(shorter["steps"], 478);
}

TEST(Events, NegativeFlowsAreSetAsideWithAMessageAndNoNaN) {
    const EventFolder folder;
    folder.series("rain.csv", "rain_mm", Numbers(5, 30));
    folder.series("down.csv", "flow_m3s", {120, -35, -10, 80, -99});
    const Result result = call("simulate", folder.events("{series: rain.csv}", "2020-10-01T05:00Z",
                                                         "observed: {down: {file: down.csv, stamps: end}}"));
    EXPECT_THAT(result.warned(), HasSubstr("down.csv:3: 2 negative values"));
    EXPECT_EQ(result["scores"]["steps"], 2);
    EXPECT_TRUE(std::isfinite(result["scores"]["nse"] + result["scores"]["kge"]));
}

TEST(Events, AWarmUpLeadsToTheStateOfAContinuousRun) {
    const EventFolder folder;
    Numbers daily(32, 1);
    daily[3] = daily[27] = 70;
    folder.series("daily.csv", "rain_mm", daily, 86400, midnight(2020, 9));
    const fs::path file = folder.events("{series: daily.csv}", "2020-10-03T00:00Z");
    const Result warmed = call("simulate", file, {"events.e.warm_up={rain: {series: daily.csv}}"});
    const Result continuous = call("simulate", file, {"events.e.start=2020-09-01T00:00Z"});
    EXPECT_EQ(warmed["initial_states"]["warm_up_days"], 30);
    EXPECT_GT(warmed["initial_states"]["saturation"], 0.15);
    EXPECT_WITHIN(warmed["flows"].numbers("down").back(), continuous["flows"].numbers("down").back(), 1e-4);
}

TEST(Events, AWarmUpWithNoMeasuredFlowHoldsTheFirstOneThatIsInjected) {
    const EventFolder folder;
    folder.series("rain.csv", "rain_mm", Numbers(32), 86400, midnight(2020, 9));
    folder.series("measured.csv", "flow_m3s", {50, 50, 50});
    const Result result = call(
        "simulate",
        folder.events("{series: rain.csv}", "2020-10-01T03:00Z", "inject: {up: {file: measured.csv, stamps: end}}"),
        {"events.e.warm_up=true"});
    EXPECT_THAT(result["flows"].numbers("down"), near_each({50, 50, 50}));
    EXPECT_THAT(result.warned(), HasSubstr("the flow to inject is missing in the warm-up of 'e'"));
}

TEST(Events, AWarmUpSaysWhatItDoesToAReservoir) {
    const EventFolder folder;
    folder.series("rain.csv", "rain_mm", Numbers(32), 86400, midnight(2020, 9));
    folder.write("pool.csv", "level_m,volume_m3\n0,0\n6,60000\n");
    const fs::path file = folder.events("{series: rain.csv}", "2020-10-01T03:00Z",
                                        "reservoirs: [{id: dam, node: west, table: pool.csv, initial_level_m: 5, "
                                        "outlets: [{orifice: {invert_m: 1, area_m2: 0.1}}]}]");
    EXPECT_THAT(call("simulate", file, {"events.e.warm_up=true"}).warned(),
                HasSubstr("starts the warm-up of 'e' at 5 m, and the event itself at 1.00 m"));
    EXPECT_THAT(refusal([&] {
                    call("simulate", file, {"events.e.warm_up=true", "inflows=[{node: west, base_flow_m3s: 2}]"});
                }),
                HasSubstr("in the warm-up of 'e', the level of reservoir 'dam' rises"));
    EXPECT_THAT(refusal([&] { call("simulate", file, {"events.e.warm_up.step_minutes=90"}); }),
                HasSubstr("a multiple of the event's"));
}

TEST(Events, AnInjectedFlowReplacesAllThatLiesUpstream) {
    const EventFolder folder;
    folder.series("rain.csv", "rain_mm", {0, 0, 0});
    folder.series("storm.csv", "rain_mm", {90, 90, 90});
    folder.series("measured.csv", "flow_m3s", {7, 7, 7});
    const Result result =
        call("simulate", folder.events("{series: rain.csv, subcatchments: {west: storm.csv}}", "2020-10-01T03:00Z",
                                       "inject: {up: {file: measured.csv, stamps: end}}"));
    EXPECT_THAT(result["flows"].numbers("down"), near_each({7, 7, 7}));
    EXPECT_LT(result["balance"]["error_fraction"], 1e-12);
}

TEST(Events, AGaugeThatIsAlwaysOffIsNamed) {
    const EventFolder folder;
    const fs::path file = twin_experiment(folder, {});
    folder.series("up.csv", "flow_m3s",
                  numbers_of(Rows(folder / "up.csv").numbers("flow_m3s"), [](double flow) { return 0.7 * flow; }));
    EXPECT_THAT(call("simulate", file, {two_events}).warned(),
                AllOf(HasSubstr("station 'up' disagrees with the model in the same direction"),
                      Not(HasSubstr("'down' disagrees"))));
}

TEST(Calibration, RecoversKnownParametersWithEachObjective) {
    const EventFolder folder;
    const fs::path file = twin_experiment(
        folder,
        {"rural.j_factor=1.7", "groups.high.rural.j_factor=0.6", "rural.tc_factor=2.5", "routing.celerity_m_s=0.8",
         "initial.rfu_fill=0.4"},
        "calibration:\n  searches: 8\n  parameters: {rural.j_factor: [0.2, 4], groups.high.rural.j_factor: [0.2, 4], "
        "rural.tc_factor: [0.5, 6], routing.celerity_m_s: [0.3, 4], initial.rfu_fill: [0, 1]}\n");
    for (const std::string objective : {"nse", "kge", "peak_weighted", "kge_floods"}) {
        const Result result = call("calibrate", file, {"calibration.objective=" + objective});
        const Numbers truth{1.7, 0.6, 2.5, 0.8, 0.4};
        for (std::size_t i = 0; i < truth.size(); ++i)
            EXPECT_WITHIN(result["parameters"].numbers("value")[i], truth[i], 0.02) << objective << i;
    }
}

TEST(Calibration, KeepsValidationOutNamesWeakParametersAndWritesACatchment) {
    const EventFolder folder;
    const fs::path file =
        twin_experiment(folder, {"rural.j_factor=1.7"},
                        "calibration: {searches: 4, stations: {down: 1, up: 0}, parameters: {rural.j_factor: [0.2, 4], "
                        "urban.horner_alpha: [0, 1], rural.beta: [0.2, 1.2]}}\n");
    Numbers flows = Rows(folder / "down.csv").numbers("flow_m3s");
    for (std::size_t t = 240; t < flows.size(); ++t) flows[t] *= 3;
    folder.series("down.csv", "flow_m3s", flows);
    folder.series("up.csv", "flow_m3s", flows);
    const Result result = call("calibrate", file, {two_events}, folder / "fitted");
    EXPECT_WITHIN(result["parameters"].where("name", "rural.j_factor")["value"], 1.7, 1e-3);
    EXPECT_LT(result["scores"].where("role", "validation").where("station", "down")["nse"], 0.6);
    EXPECT_THAT(result.warned(), AllOf(HasSubstr("do not constrain urban.horner_alpha"),
                                       HasSubstr("rural.beta ends on a bound"), Not(HasSubstr("rural.j_factor"))));

    for (const char* name : {"land.csv", "reaches.csv", "land.geojson"}) fs::remove(folder / name);
    const Result again = call("simulate", file, {two_events, "catchment=fitted/catchment.yaml"});
    EXPECT_THAT(again["flows"].numbers("down"), near_each(result["flows"].numbers("down"), 1e-7));
}

} // namespace gradex::test
