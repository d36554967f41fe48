// Studies whose features are right alone, and could go wrong together. Their inputs, in `model/`, are made up.
#include "support/support.hpp"

namespace gradex::test {
namespace {

Result run(const std::string& file, const Names& settings = {}, const fs::path& output = {}) {
    return call("run", source_tree() / "tests/faults/model" / file, settings, output);
}

double peak(const Result& result, const std::string& node, const std::string& period = "100") {
    return result["peaks"].where("node", node).where("return_period", period)["peak_m3s"];
}

double change(const Result& result, const std::string& variant, const std::string& node) {
    return result["variants"].where("variant", variant).where("node", node).at(100)["difference_percent"];
}

TEST(ModelFaults, APoolThatIsStillFillingIsFollowedUntilItSpills) {
    const Result result = run("reservoir-still-filling/study.yaml");
    EXPECT_WITHIN(peak(result, "dam"), 2.05, 0.002);
    for (const char* variant : {"", "same"}) {
        const Rows pool = result["reservoirs"].where("variant", variant);
        EXPECT_NEAR(pool["highest_level_m"], 110.13, 0.005);
        EXPECT_WITHIN(pool["spilled_m3"], 481'000, 0.002);
    }
    // With no leak, all comes out in the end but the top store's 40 mm: 165 mm of rain and 27 of soil, on 20 km².
    EXPECT_WITHIN(result["peaks"]["volume_m3"], (165 - 40 + 0.18 * 150) * 20'000, 1e-9);
    EXPECT_WITHIN(max_of(result["hydrographs"].numbers("dam")), peak(result, "dam"), 1e-12);
}

TEST(ModelFaults, TheExceptionalFloodIsRoutedThroughAReservoir) {
    const Result result = run("qexc-below-reservoir/br.yaml");
    const Result larger = run("qexc-below-reservoir/exc.yaml");
    EXPECT_WITHIN(peak(result, "buse", "exceptional"), peak(larger, "buse"), 1e-6);
    EXPECT_WITHIN(peak(result, "buse", "exceptional"), 2.93, 0.002);
    EXPECT_WITHIN(max_of(result["reservoirs"].where("return_period", "exceptional").numbers("spilled_m3")), 4745,
                  0.001);
}

TEST(ModelFaults, AnExceptionalFloodBeyondATableIsLeftEmptyFromThereDown) {
    const Folder folder;
    const Result result = run("qexc-below-reservoir/br.yaml",
                              {"exceptional_factor=30",
                               "uncertainty={members: 8, confidence: 0.5, vary: {rain.factor: {uniform: [0.9, 1.1]}}}"},
                              folder / "out");
    EXPECT_THAT(result.warned(), HasSubstr("the exceptional flood is left empty"));
    EXPECT_THAT(result["peaks"].where("node", "buse").where("return_period", "exceptional").texts("peak_m3s"),
                testing::ElementsAre(""));
    EXPECT_WITHIN(peak(result, "buse-435", "exceptional"), 30 * peak(result, "buse-435"), 1e-12);
    EXPECT_TRUE(fs::exists(folder / "out/inflows/T100"));
    EXPECT_FALSE(fs::exists(folder / "out/inflows/exceptional"));
}

TEST(ModelFaults, DivertedWaterKeepsItsAbatement) {
    const std::string study = "by-node-diversion/study.yaml";
    EXPECT_WITHIN(peak(run(study), "canal"), peak(run(study, {"rain.abatement={area_km2: 400}"}), "canal"), 1e-9);
    EXPECT_WITHIN(peak(run(study), "canal"), 161, 0.005);
    EXPECT_WITHIN(
        peak(run(study, {"diversions=[{id: s, node: weir, table: div2.csv}]", "inflows=[{node: canal}]"}), "weir"), 200,
        1e-9);

    const Folder folder;
    static_cast<void>(run(study, {"exports={nodes: [canal], formats: [mascaret]}"}, folder / "out"));
    const auto files = folder.contents("out/inflows");
    const auto flows = [](const std::string& text) { return text.substr(text.rfind('#')); };
    ASSERT_EQ(files.size(), 2U);
    EXPECT_EQ(flows(files.begin()->second), flows(files.rbegin()->second)) << "split and total";
}

TEST(ModelFaults, AVariantsBasinWarnsOfItsLongestStorm) {
    const std::string study = "basin-in-variant-undersized/vs.yaml";
    const std::string warning =
        "variant 'bassin': the storm that fills reservoir 'BR1' most ('block-2h') is the longest";
    EXPECT_THAT(run(study).warned(), HasSubstr(warning));
    EXPECT_THAT(run(study, {"storms=[{shape: block, total_hours: [0.5, 1, 2]}]"}).warned(), HasSubstr(warning));
    const Result longer =
        run(study, {"storms=[{shape: block, total_hours: [0.05, 0.25, 1, 24, 200]}]", "return_periods=100"});
    EXPECT_THAT(longer.warned(), Not(HasSubstr("fills reservoir")));
    EXPECT_WITHIN(max_of(longer["reservoirs"].numbers("highest_volume_m3")), 11'235, 0.001);
}

TEST(ModelFaults, AVariantHasItsOwnHydrographsInflowsAndFigures) {
    const Folder folder;
    const Result result = run("variant-has-no-inflows/vs.yaml", {"return_periods=100"}, folder / "out");
    const double lowered = result["variants"].where("node", "buse")["peak_m3s"];
    EXPECT_WITHIN(max_of(Rows(folder / "out/variants/bassin/hydrographs.csv").numbers("buse")), lowered, 1e-9);
    const Rows pool(folder / "out/variants/bassin/reservoir_flows.csv");
    EXPECT_WITHIN(max_of(pool.numbers("level_m")), max_of(result["reservoirs"].numbers("highest_level_m")), 1e-9);
    EXPECT_EQ(folder.contents("out/variants/bassin/inflows").size(), folder.contents("out/inflows").size());
    EXPECT_THAT(folder.read("out/report.html"), HasSubstr("BR1 (bassin): under the storm that fills it most"));
}

TEST(ModelFaults, AVariantAddsToTheStructuresAndSaysWhenItRemovesOne) {
    const std::string study = "variant-drops-dam/v.yaml";
    const auto with = [&](const std::string& list) {
        return run(study, {"return_periods=100", "exceptional_factor=", "variants.add.reservoirs=" + list});
    };
    const Result added = run(study, {"return_periods=100", "exceptional_factor="});
    EXPECT_EQ(change(added, "add", "upper"), 0);
    EXPECT_LT(change(added, "add", "bridge"), -30);
    EXPECT_THAT(added.warned(), Not(HasSubstr("removes")));
    for (const char* list :
         {"[]", "[{id: dam, remove: true}]",
          "[{id: other, node: upper, table: pool.csv, outlets: [{weir: {crest_m: 100, width_m: 90}}]}]"}) {
        const Result removed = with(list);
        EXPECT_GT(change(removed, "add", "upper"), 100) << list;
        EXPECT_THAT(removed.warned(), HasSubstr("variant 'add': this removes reservoir 'dam'")) << list;
    }
    EXPECT_GT(change(with("[{id: dam, initial_level_m: 108}]"), "add", "upper"), 50);
    EXPECT_THAT(refusal([&] { with("[{id: dan, remove: true}]"); }), HasSubstr("did you mean 'dam'?"));
    EXPECT_THAT(
        run(study,
            {"variants=",
             "reservoirs=[{id: new, node: side, table: pool.csv, outlets: [{weir: {crest_m: 100, width_m: 90}}]}]"})
            .warned(),
        HasSubstr("removes 'dam'"));
}

TEST(ModelFaults, AVariantMayExtendAFileAndAnIdleChangeIsNamed) {
    const std::string study = "variant-silently-idle/v.yaml";
    EXPECT_THAT(refusal([&] { run(study); }), HasSubstr("does-not-exist.yaml' does not exist"));
    const Result result = run(study, {"variants.nofile="});
    EXPECT_NEAR(change(result, "future", "bridge"), 54.7, 0.05);
    EXPECT_EQ(change(result, "future", "bridge"), change(result, "future2", "bridge"));
    EXPECT_THAT(result.warned(), HasSubstr("variant 'sealed': changes.fields.imperviousness reaches no element"));
    EXPECT_THAT(run("variant-silently-idle/v3.yaml").warned(),
                AllOf(HasSubstr("variant 'thinner': rural.j_factor reaches no element"),
                      HasSubstr("variant 'town': changes.town.curve_number reaches no element")));

    const std::string plain = "variant-silently-idle/study.yaml";
    EXPECT_THAT(refusal([&] { run(plain, {"extends=future.yaml"}); }), HasSubstr("--set cannot change `extends`"));
    for (const std::string idle : {"routing.strickler=10", "rural.nash_stores=2", "rural.runoff_coefficient=0.9",
                                   "changes.town.tc_factor=3", "changes.hills.height_m=300"})
        EXPECT_THAT(run(plain, {idle}).warned(), HasSubstr(idle.substr(0, idle.find('=')) + " reaches no element"));
    EXPECT_THAT(run(plain, {"rural.loss=constant"}).warned(), HasSubstr("initial.saturation reaches no element"));
    EXPECT_THAT(run(plain, {"rural.beta=2", "urban.lag=desbordes", "changes.town.slope=0.1"}).warned(),
                Not(HasSubstr("reaches no")));
}

TEST(ModelFaults, AVariantNamedMatchOrNormalIsOneMore) {
    const Result result = run("merge-name-match/v2.yaml", {"variants.nofile={}"});
    EXPECT_THAT(result["variants"].where("node", "bridge").at(100).texts("variant"),
                testing::UnorderedElementsAre("future", "future2", "nofile", "sealed", "match"));
    const Folder folder;
    folder.init();
    folder.write("a.yaml", "format: 1\nextends: study.yaml\nvariants: {normal: {rain: {factor: 1.1}}}\n");
    const fs::path file =
        folder.write("b.yaml", "format: 1\nextends: a.yaml\nvariants: {uniform: {rain: {factor: 1.2}}}\n");
    EXPECT_EQ(call("run", file)["variants"].where("node", "bridge").at(100).rows.size(), 2U);
}

TEST(ModelFaults, WhatOverridesMatchIsNamed) {
    const std::string study = "ensemble-overrides-match/v.yaml";
    EXPECT_THAT(run(study, {"uncertainty.members=8"}).warned(),
                AllOf(HasSubstr("initial.saturation overrides `match`"), HasSubstr("initial.saturation_factor")));
    EXPECT_THAT(run(study, {"uncertainty=", "initial.saturation=0.2"}).warned(), HasSubstr("overrides `match`"));
    EXPECT_THAT(run(study, {"uncertainty=", "variants.wet.initial.saturation=0.4"}).warned(),
                HasSubstr("variant 'wet': initial.saturation overrides `match`"));
    EXPECT_THAT(run(study, {"uncertainty=", "rain.factor=1.05"}).warned(),
                HasSubstr("`match` makes up for rain.factor"));
    EXPECT_THAT(run(study, {"uncertainty={members: 8, vary: {rural.j_factor: {uniform: [0.8, 1.2]}}}"}).warned(),
                HasSubstr("replaces the study's value, 2.8"));
}

TEST(ModelFaults, TheStepFollowsAFastCatchmentAndALongOneIsNamed) {
    const std::string study = "step-longer-than-tc/s.yaml";
    const Result chosen = run(study);
    const Result finest = run(study, {"step_minutes=0.1"});
    for (const char* period : {"10", "100"})
        EXPECT_WITHIN(peak(chosen, "buse", period), peak(finest, "buse", period), 0.02);
    EXPECT_THAT(chosen.warned() + finest.warned(), Not(HasSubstr("step_minutes")));
    EXPECT_THAT(run(study, {"step_minutes=5"}).warned(),
                HasSubstr("a step of 5 minutes lowers the peak by more than 5 %"));
}

TEST(ModelFaults, UrbanisingKeepsThePerviousRunoffOrIsWarnedOf) {
    const std::string study = "urbanising-lowers-flood/v.yaml";
    EXPECT_THAT(run(study).warned(),
                AllOf(testing::ContainsRegex("variant 'urbain': urbanising lowers .* urban.pervious_runoff"),
                      HasSubstr("variant 'imperm': changes.buse-435.imperviousness reaches no element")));
    EXPECT_GT(change(run(study, {"variants.urbain.urban.pervious_runoff=true"}), "urbain", "buse"), 0);

    // The flood is the sum of those of the sealed part and of the rest.
    const auto volume = [&](const std::string& row) {
        return run(study, {"variants=", "changes.buse-435=" + row})["storm_peaks"]
            .where("storm", "4h-1h")
            .at(100)["volume_m3"];
    };
    const double rural = volume("{kind: rural}");
    const double none_of_it = volume("{kind: urban, imperviousness: 0}");
    EXPECT_WITHIN(volume("{kind: urban, imperviousness: 0, pervious_runoff: true}"), rural, 1e-9);
    EXPECT_WITHIN(volume("{kind: urban, imperviousness: 0.55, pervious_runoff: true}"),
                  volume("{kind: urban, imperviousness: 0.55}") + 0.45 * (rural - none_of_it), 1e-9);
}

/// A town that drains to a valley through a junction, in a folder.
struct SmallStudy : Folder {
    SmallStudy() {
        write("land.csv", "id,kind,area_km2,imperviousness,tc_min,j_mm\nup,urban,2,0.5,30,\nlow,rural,3,,60,100\n");
        write("reaches.csv", "from,to,length_m\nup,low,0\n");
        write("rain.csv", "duration_hours,T10,T100\n0.1,12,18\n1,35,53\n24,108,165\n");
        write("pool.csv", "level_m,volume_m3\n0,0\n10,5000000\n");
        write("catchment.yaml", "format: 1\nsubcatchments: land.csv\nreaches: reaches.csv\nrural: {loss: constant}\n");
        write("study.yaml",
              "format: 1\ncatchment: catchment.yaml\nreturn_periods: 100\nrain: {zones: {all: {table: rain.csv}}}\n"
              "storms: [{shape: block, total_hours: 1}]\nhydrographs: all\n");
    }
    [[nodiscard]] Result with(const Names& settings) const { return call("run", path / "study.yaml", settings); }
};

TEST(ModelFaults, APoolThatABaseFlowWillFillTakesNothingFromTheVolumesBelowIt) {
    const SmallStudy made;
    const Result result =
        made.with({"inflows=[{node: up, base_flow_m3s: 0.001}]",
                   "reservoirs=[{id: p, node: up, table: pool.csv, outlets: [{weir: {crest_m: 8, width_m: 9}}]}]"});
    EXPECT_WITHIN(result["peaks"].where("node", "low")["volume_m3"], 0.3 * 53 * 3000, 0.005);
    EXPECT_THAT(result.warned(), HasSubstr("the imposed flow alone fills reservoir 'p'"));
    made.write("h.csv", "time_hours,flow_m3s\n0,0\n9,5\n");
    EXPECT_THAT(made.with({"inflows=[{node: up, hydrograph: h.csv}]"}).warned(),
                HasSubstr("ends at 5 m³/s, above its first flow"));
}

TEST(ModelFaults, OfEqualPeaksTheLargestVolumeIsCritical) {
    const SmallStudy made;
    made.write("cap.csv", "inflow_m3s,diverted_m3s\n0,0\n0.5,0\n900,899.5\n");
    const Result result =
        made.with({"diversions=[{id: d, node: up, table: cap.csv}]", "storms=[{shape: block, total_hours: [1, 12]}]"});
    EXPECT_THAT(result["peaks"].where("node", "up").texts("storm"), testing::ElementsAre("block-12h"));
}

TEST(ModelFaults, TheChosenStepFollowsCornersRecordsAndImposedFloods) {
    const SmallStudy made;
    made.write("h.csv", "time_hours,flow_m3s\n0,0\n1.01,0\n1.08,200\n1.16,0\n");
    made.write("gauge.csv",
               "time,rain_mm\n2020-01-01T00:06Z,1\n2020-01-01T00:12Z,2\n2020-01-01T00:18Z,20\n2020-01-01T00:24Z,1\n");
    for (const Names& settings :
         {Names{"storms=[{shape: block, total_hours: 0.25}]"}, Names{"storms=[{shape: block, total_hours: 0.45}]"},
          Names{"inflows=[{node: up, hydrograph: h.csv}]"},
          Names{"changes.up.tc_min=3", "storms=[{shape: recorded, series: {file: gauge.csv, stamps: end}}]"}}) {
        Names finest = settings;
        finest.emplace_back("step_minutes=0.1");
        EXPECT_WITHIN(peak(made.with(settings), "up"), peak(made.with(finest), "up"), 0.05) << settings.back();
        finest.back() = "step_minutes=10";
        EXPECT_THAT(made.with(finest).warned(), HasSubstr("lowers the peak by more than 5 %")) << settings.back();
    }
}

TEST(ModelFaults, TheFilesThatAVariantExtendsAddToEachOtherWithTheirOwnPaths) {
    const SmallStudy made;
    const std::string pool = "node: up, table: pool.csv, outlets: [{weir: {crest_m: 0, width_m: 3}}]";
    made.write("later/pool.csv", "level_m,volume_m3\n0,0\n10,50000\n");
    made.write("later/basin.yaml", "format: 1\nreservoirs: [{id: p, " + pool + "}]\n");
    const Result result = made.with({"reservoirs=[{id: p, " + pool + "}]", "inflows=[{node: low, base_flow_m3s: 1}]",
                                     "variants.a={extends: later/basin.yaml}",
                                     "variants.b={extends: later/basin.yaml, reservoirs: [{id: q, node: low, table: "
                                     "pool.csv, outlets: [{weir: {crest_m: 0, width_m: 50}}]}]}"});
    EXPECT_GT(change(result, "a", "up"), 100);
    EXPECT_NEAR(change(result, "b", "up"), change(result, "a", "up"), 1e-6);
    EXPECT_LT(change(result, "b", "low"), change(result, "a", "low"));
}

TEST(ModelFaults, AVariantKeepsWhatItDoesNotRestateOrSaysThatItDropsIt) {
    const SmallStudy made;
    made.write("h.csv", "time_hours,flow_m3s\n0,0\n4,90\n8,0\n");
    made.write("half.csv", "inflow_m3s,diverted_m3s\n0,0\n900,450\n");
    const Result result = made.with({"inflows=[{node: up, hydrograph: h.csv}]",
                                     "diversions=[{id: d, node: up, to: low, table: half.csv}]",
                                     "variants.base={inflows: [{node: up, base_flow_m3s: 2}]}",
                                     "variants.out={diversions: [{id: d, node: up, table: half.csv}]}"});
    EXPECT_NEAR(result["variants"].where("variant", "base").where("node", "low")["difference_m3s"], 2, 1e-6);
    EXPECT_THAT(result.warned(), HasSubstr("variant 'out': this replaces 'd' whole, and so drops its `to`"));
}

TEST(ModelFaults, AWarmUpFillsAReservoirAndTheRainTotalsHaveTheirFactor) {
    const Result result =
        call("simulate", source_tree() / "tests/faults/model/warm-up-reservoir/events.yaml", {"rain.factor=1.5"});
    EXPECT_WITHIN(result["rain_totals"].where("event", "warmed")["rain_mm"], 144, 1e-9);
    const Rows flows = call("simulate", source_tree() / "tests/faults/model/warm-up-reservoir/events.yaml")["flows"];
    const std::string station = "down";
    const Numbers warmed = flows.where("event", "warmed").numbers(station);
    const Numbers continuous = flows.where("event", "continuous").numbers(station);
    EXPECT_WITHIN(max_of(warmed), 67.0, 0.002);
    EXPECT_THAT(warmed, testing::Pointwise(testing::DoubleNear(1e-9),
                                           Numbers(continuous.end() - std::ssize(warmed), continuous.end())));
}

} // namespace
} // namespace gradex::test
