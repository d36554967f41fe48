#include "study/design/ensemble.hpp"
#include "support/grids.hpp"

namespace gradex::test {
namespace {

double bridge_peak(const Result& result, double period = 100) {
    return result["peaks"].where("node", "bridge").at(period)["peak_m3s"];
}

} // namespace

TEST(Design, TheEnvelopeIsTheLargestStormAndTheExceptionalFloodItsMultiple) {
    const Folder folder;
    const Result result = call("run", folder.init());
    const Rows storms = result["storm_peaks"].where("node", "bridge").at(100);
    const Rows envelope = result["peaks"].where("node", "bridge").at(100);
    EXPECT_EQ(envelope["peak_m3s"], max_of(storms.numbers("peak_m3s")));
    const Numbers flows = result["hydrographs"].at(100).where("storm", envelope.texts("storm")[0]).numbers("bridge");
    EXPECT_EQ(max_of(flows), envelope["peak_m3s"]);
    // The volume is that of a hydrograph that goes on until the soil has drained.
    const Names to_the_end{"recession_hours=2400", "step_minutes=30", "return_periods=100",
                           "exceptional_factor=", "storms=[{shape: block, total_hours: 6}]"};
    const Result whole = call("run", folder / "study.yaml", to_the_end);
    const Result usual = call("run", folder / "study.yaml", Names(to_the_end.begin() + 1, to_the_end.end()));
    EXPECT_WITHIN(usual["peaks"].where("node", "bridge")["volume_m3"],
                  1800 * sum_of(whole["hydrographs"].numbers("bridge")), 1e-7);
    EXPECT_NEAR(envelope["reaction_hours"], (real(index_of(flows, max_of(flows))) + 0.5) / 12 - 12, 1e-9);
    EXPECT_WITHIN(envelope["pseudo_specific"], envelope["peak_m3s"] / std::pow(66.5, 0.8), 1e-12);
    EXPECT_WITHIN(result["peaks"].where("node", "bridge").where("return_period", "exceptional")["peak_m3s"],
                  1.8 * envelope["peak_m3s"], 1e-12);
}

TEST(Design, ASteadyBlockGivesTheRationalFormula) {
    const Folder folder;
    const Result result = call("run", folder.init(),
                               {"rural.loss=constant", "urban.loss=constant", "rural.transfer=nash",
                                "rural.tc_factor=0.2", "rain.abatement=", "storms=[{shape: block, total_hours: 24}]"});
    EXPECT_WITHIN(bridge_peak(result), 0.3 * 165 / 24 * 66.5 / 3.6, 1e-6);
}

TEST(Design, TheRunLengthensToHoldAVeryLatePeak) {
    const Folder folder;
    const fs::path study = folder.init();
    const double quick = call("run", study)["peaks"].where("node", "upper").at(100)["peak_m3s"];
    folder.write("reaches.csv",
                 "from,to,length_m,method\nupper,bridge,6500,\nside,bridge,3200,\nbridge,sea,3000000,lag\n");
    const Result result = call("run", study);
    EXPECT_WITHIN(result["peaks"].where("node", "sea").at(100)["peak_m3s"], bridge_peak(result), 1e-9);
    EXPECT_EQ(result["peaks"].where("node", "upper").at(100)["peak_m3s"], quick);
}

TEST(Design, MatchingMeetsItsTargetOrGivesTheRange) {
    const Folder folder;
    const fs::path study = folder.init();
    const Result result = call("run", study,
                               {"initial.saturation={match: {station: bridge, method: 'study:old'}}",
                                "stations.bridge.earlier=[{name: old, q_m3s: {10: 70, 100: 190}}]"});
    EXPECT_WITHIN(bridge_peak(result, 10), 70, 1e-6);
    EXPECT_WITHIN(bridge_peak(result, 100), 190, 1e-6);
    const std::string driest = fmt::format("{:.4g} to", bridge_peak(call("run", study, {"initial.saturation=0"})));
    EXPECT_THAT(refusal([&] {
                    call("run", study,
                         {"initial.saturation.match.station=bridge", "initial.saturation.match.method=gradex",
                          "stations.bridge.gradex.p100_mm=2000"});
                }),
                AllOf(HasSubstr("cannot be reached"), HasSubstr(driest)));
}

TEST(Design, AStationTakesFitsAndDatesItsPastFloods) {
    const Folder folder;
    const fs::path study = folder.init();
    folder.write(
        "analysis.yaml",
        "format: 1\nmaxima: maxima.csv\nfits: [{id: tail, law: gev, method: bayes}, {id: unused, law: normal}]\n");
    const double fitted =
        call("frequency", folder / "analysis.yaml")["quantiles"].where("fit", "tail").at(100)["q_m3s"];
    const Result result = call("run", study,
                               {"stations.bridge.frequency={file: analysis.yaml, fits: tail}",
                                fmt::format("stations.bridge.floods=[{{name: old, flow_m3s: {}}}]", fitted)});
    EXPECT_EQ(result["comparison"].where("method", "fit:tail").at(100)["q_m3s"], fitted);
    EXPECT_TRUE(result["comparison"].where("method", "fit:unused").rows.empty());
    EXPECT_NEAR(result["past_floods"].where("method", "fit:tail")["return_period"], 100, 1e-6);
    EXPECT_WITHIN(result["comparison"].where("method", "speed").at(10)["q_m3s"], std::pow(66.5, 0.75) * (95 - 60) / 12,
                  1e-12);
}

TEST(Design, AbatementByNodeEqualsARunForEachArea) {
    const Folder folder;
    const fs::path study = folder.init();
    const Result by_node = call("run", study, {"rain.abatement={by_node: true}"});
    for (const char* node : {"bridge", "upper", "side"}) {
        const Rows own = by_node["peaks"].where("node", node).at(100);
        const Result alone = call("run", study, {fmt::format("rain.abatement={{area_km2: {}}}", own["area_km2"])});
        EXPECT_WITHIN(own["peak_m3s"], alone["peaks"].where("node", node).at(100)["peak_m3s"], 1e-4) << node;
    }
}

TEST(Design, ASweepWarnsOnlyWhenTheCriticalStormIsAtItsEnd) {
    const Folder folder;
    const fs::path study = folder.init();
    const auto sweep = [&](double to_hours) {
        return call("run", study,
                    {"rain.abatement=", "initial.rfu_fill=1", "return_periods=100",
                     fmt::format("storms=[{{shape: block, sweep: {{from_hours: 0.5, to_hours: {}}}}}]", to_hours)});
    };
    EXPECT_THAT(sweep(1.5).warned(), HasSubstr("end of the sweep ('block-1.5h')"));
    EXPECT_THAT(sweep(200).warned(), Not(HasSubstr("end of the sweep")));
}

TEST(Design, DepthsComeAlikeFromATableMontanaGridsAndARecord) {
    const Folder folder;
    const fs::path study = folder.init();
    folder.write("land.geojson", lambert_layer({rectangle(R"("id":"hills")", 800000, 6490000, 802800, 6500000),
                                                rectangle(R"("id":"meadows")", 802800, 6490000, 804500, 6500000),
                                                rectangle(R"("id":"fields")", 804500, 6490000, 806400, 6500000),
                                                rectangle(R"("id":"town")", 806400, 6490000, 806650, 6500000)}));
    folder.edit("catchment.yaml", "stations:", "geometry: land.geojson\nstations:");
    GridFile{7, 10}.write(folder / "shyreg.tif", [](int row, int) { return row < 5 ? 910 : 1110; });
    folder.write("storm.csv", "time,rain_mm\n2001-01-01T02:00Z,7\n2001-01-01T04:00Z,7\n2001-01-01T06:00Z,7\n");
    const auto peak = [&](const std::string& change) {
        return bridge_peak(
            call("run", study, {"return_periods=100", "storms=[{shape: block, total_hours: 6}]", change}));
    };
    const double a = 101 / std::pow(360, 0.4);
    const double by_table = peak("name=table");
    EXPECT_WITHIN(peak(fmt::format("rain.zones.valley={{montana: [{{return_period: 100, a: {}, b: 0.6, form: depth, "
                                   "from_minutes: 60, to_minutes: 720}}]}}",
                                   a)),
                  by_table, 1e-9);
    EXPECT_WITHIN(peak(fmt::format("rain.zones.valley={{montana: [{{return_period: 100, a: {}, b: -0.6, form: "
                                   "intensity, from_minutes: 60, to_minutes: 720}}]}}",
                                   60 * a)),
                  by_table, 1e-9);
    EXPECT_WITHIN(
        peak(
            "rain.zones.valley={mm_per_unit: 0.1, grids: [{file: shyreg.tif, duration_hours: 6, return_period: 100}]}"),
        by_table, 1e-9);
    EXPECT_WITHIN(peak("storms=[{shape: recorded, series: storm.csv}]"), by_table, 1e-9);
}

TEST(Design, BaseFlowAndDiversionsMoveWhatTheyShould) {
    const Folder folder;
    const fs::path study = folder.init();
    const Result plain = call("run", study);
    EXPECT_NEAR(bridge_peak(call("run", study, {"inflows=[{node: upper, base_flow_m3s: 3}]"})), bridge_peak(plain) + 3,
                1e-9);
    folder.write("canal.csv", "inflow_m3s,diverted_m3s\n20,0\n1020,250\n");
    EXPECT_NEAR(bridge_peak(call("run", study, {"diversions=[{id: canal, node: bridge, table: canal.csv}]"})),
                20 + 0.75 * (bridge_peak(plain) - 20), 1e-9);
    folder.edit("canal.csv", "1020,250", "30,5");
    EXPECT_THAT(refusal([&] { call("run", study, {"diversions=[{id: canal, node: bridge, table: canal.csv}]"}); }),
                HasSubstr("canal.csv:3"));
}

TEST(Variants, EqualTheSameChangeRunAloneAndKeepTheMatchedSaturation) {
    const Folder folder;
    const fs::path study = folder.init();
    const Names matched{"return_periods=100", "initial.saturation={match: {station: bridge, method: 'study:old'}}",
                        "stations.bridge.earlier=[{name: old, q_m3s: {100: 190}}]",
                        "variants.wetter={rain: {factor: 1.2}}"};
    const Result both = call("run", study, matched);
    const Result alone = call("run", study,
                              {"return_periods=100", "rain.factor=1.2",
                               fmt::format("initial.saturation={}", both["saturation"]["saturation"])});
    EXPECT_EQ(both["variants"].where("node", "bridge").at(100)["peak_m3s"], bridge_peak(alone));
    EXPECT_GT(bridge_peak(alone), 1.2 * 190);
}

TEST(Variants, TheCanceBasinLowersOnlyWhatLiesBelowIt) {
    const Result result = call("run", source_tree() / "scenarios/cance-variants.yaml");
    const Rows basin = result["variants"].where("variant", "basin").at(100);
    EXPECT_LT(basin.where("node", "DEM11")["difference_percent"], -10);
    EXPECT_LT(basin.where("node", "CAN14")["difference_percent"], 0);
    EXPECT_EQ(basin.where("node", "CAN12")["difference_percent"], 0);
    EXPECT_GT(result["variants"].where("variant", "urbanised").at(10).where("node", "CHA2")["difference_percent"], 0);
    EXPECT_LT(max_of(result["balance"].numbers("error_fraction")), 1e-9);
}

TEST(Ensemble, EachStratumIsDrawnOnce) {
    const Numbers shares = sorted(study::latin_column(50, 3, 1));
    for (std::size_t i = 0; i < shares.size(); ++i) EXPECT_EQ(whole(50 * shares[i]), i);
}

TEST(Ensemble, TheBandOfOneInputIsTheRunAtItsQuantiles) {
    const Folder folder;
    const fs::path study = folder.init();
    const Result result = call("run", study,
                               {"uncertainty={members: 400, vary: {rain.factor: {normal: [1, 0.08]}, "
                                "routing.celerity_m_s: {uniform: [1.99, 2.01]}}}"});
    const Rows band = result["peaks"].where("node", "bridge").at(100);
    EXPECT_WITHIN(band["lower_m3s"],
                  bridge_peak(call("run", study, {fmt::format("rain.factor={}", 1 - 1.644854 * 0.08)})), 0.005);
    EXPECT_WITHIN(band["upper_m3s"],
                  bridge_peak(call("run", study, {fmt::format("rain.factor={}", 1 + 1.644854 * 0.08)})), 0.005);
    EXPECT_EQ(result["drivers"].where("node", "bridge").at(100).where("rank", "1").texts("input"),
              Names{"rain.factor"});

    folder.write("sets.csv", "set,objective,rural.j_factor,initial.rfu_fill\n1,0.9,2,0.5\n2,0.9,4,0.5\n");
    const Rows sets =
        call("run", study, {"uncertainty={parameter_sets: sets.csv}"})["peaks"].where("node", "bridge").at(100);
    EXPECT_EQ(sets["upper_m3s"], bridge_peak(call("run", study, {"rural.j_factor=2"})));
    EXPECT_EQ(sets["lower_m3s"], bridge_peak(call("run", study, {"rural.j_factor=4"})));
}

TEST(Design, OnlyAStepThatCostsAPeakFivePercentIsNamed) {
    const Folder folder;
    folder.init();
    const Numbers fine = call("run", folder / "study.yaml", {"step_minutes=1"})["peaks"].numbers("peak_m3s");
    for (const int minutes : {20, 45, 90, 180}) {
        const Result coarse = call("run", folder / "study.yaml", {fmt::format("step_minutes={}", minutes)});
        const Numbers peaks = coarse["peaks"].numbers("peak_m3s");
        double loss = 0;
        for (std::size_t i = 0; i < peaks.size(); ++i) loss = std::max(loss, 1 - peaks[i] / fine[i]);
        EXPECT_EQ(coarse.warned().find("lowers the peak by more than 5 %") != std::string::npos, loss > 0.05)
            << minutes;
    }
    EXPECT_EQ(call("run", folder / "study.yaml").warned(), "");
}

} // namespace gradex::test
