// Flood frequency by simulation, on basins that turn rain into flow one for one.
#include "study/stochastic/frequency_curve.hpp"
#include "support/climate.hpp"

namespace gradex::test {
namespace {

double generated_mm(const Result& result, const std::string& zone, const std::string& hours, double period) {
    return result["rain_check"].where("zone", zone).where("duration_hours", hours).at(period)["generated_mm"];
}

/// The largest of 365/3 exponential depths follows Gumbel's law.
TEST(Stochastic, ExponentialRainGivesGumbelsFloods) {
    const Result result = ClimateFolder(150).run({"years=2500", "return_periods=[2, 10, 100]"});
    for (const double period : {2, 10, 100}) {
        EXPECT_WITHIN(flood(result, "up", period), 8 * (std::log(365 / 3.0) + gumbel_variate(period)), 0.05);
        EXPECT_WITHIN(flood(result, "down", period), 2 * generated_mm(result, "", "24", period), 1e-5);
        EXPECT_WITHIN(result["volumes"].where("node", "up").where("duration_hours", "72").at(period)["volume_m3"],
                      86'400 * generated_mm(result, "", "72", period), 0.005);
    }
    EXPECT_LT(result["balance"]["error_fraction"], 1e-9);
    EXPECT_THAT(result.warned(), AllOf(HasSubstr("are daily means"), HasSubstr("no observed floods check")));
}

/// Members that shift Gumbel's law by normal amounts of spread τ raise its upper tail by τ²/2.
TEST(Stochastic, ShiftedMembersGiveTheNormalIntervalAndThePredictiveFlood) {
    constexpr double spread = 0.8;
    const auto share = [](std::size_t i, std::size_t count) { return (real(i) + 0.5) / real(count); };
    Numbers maxima;
    for (std::size_t i = 0; i < 20'000; ++i) maxima.push_back(10 - std::log(-std::log(share(i, 20'000))));
    std::vector<Numbers> listed;
    for (std::size_t i = 0; i < 200; ++i)
        listed.push_back(numbers_of(study::listed_variates(20'000),
                                    [&](double u) { return 10 + u + spread * normal_quantile(share(i, 200)); }));
    const study::FrequencyCurve curve(maxima, listed, Numbers(200));
    const study::Quantile found = curve.quantiles(Numbers{200}, 0.9).front();
    EXPECT_NEAR(found.best, 10 + gumbel_variate(200), 0.01);
    EXPECT_NEAR(found.limits.upper - found.best, 1.645 * spread, 0.02);
    EXPECT_NEAR(found.best - found.limits.lower, 1.645 * spread, 0.02);
    EXPECT_NEAR(found.predictive - found.best, square(spread) / 2, 0.03);
    const study::Quantile period = curve.return_period_above(found.best, 0.9);
    EXPECT_WITHIN(period.best, 200, 0.02);
    EXPECT_WITHIN(period.limits.lower, return_period_of(gumbel_variate(200) - 1.645 * spread), 0.06);
}

TEST(Stochastic, AnyNumberOfThreadsGivesTheSameBytes) {
    const ClimateFolder folder(6);
    folder.observe(1.1);
    folder.add("observed: {gauge: flows.csv}\nvariants: {wet: {climate: {warming_c: 2}}}");
    for (const int threads : {1, 3})
        ASSERT_EQ(folder
                      .shell(fmt::format("gradex stochastic study.yaml -o out{0} --threads {0} --set years=625 --set "
                                         "members=6 --set exports.return_periods=10 && rm out{0}/run.json",
                                         threads))
                      .status,
                  0);
    EXPECT_TRUE(folder.contents("out1") == folder.contents("out3"));
    EXPECT_NE(flood(folder.run({"seed=2"}), "up", 10), flood(folder.run(), "up", 10));
}

TEST(Stochastic, VariantsRunTheSameYears) {
    const ClimateFolder folder;
    folder.add("variants:\n  same: {}\n  half: {rural: {runoff_coefficient: 0.5}}\n  wet: {climate: "
               "{heavy_rain_percent: 20}}\n"
               "  warm: {climate: {warming_c: 2}}\n  more: {rain: {factor: 1.1}}");
    const Rows changes = folder.run()["variants"].where("node", "down").at(10);
    for (const auto& [variant, percent] :
         std::map<std::string, double>{{"same", 0}, {"half", -50}, {"wet", 20}, {"warm", 14.49}, {"more", 10}})
        EXPECT_NEAR(changes.where("variant", variant)["change_percent"], percent, 1e-3) << variant;
    EXPECT_THAT(folder.refused({"variants.same.years=1000"}), HasSubstr("a variant cannot change years"));
    EXPECT_THAT(folder.refused({"variants.same.weather.shape=0.2"}), HasSubstr("a variant cannot change weather"));
}

TEST(Stochastic, AVariantKeepsTheFittedValuesThatItDoesNotSet) {
    const ClimateFolder folder(6);
    folder.observe(0.6);
    folder.add("observed: {gauge: flows.csv}\ncalibration: {searches: 1, evaluations: 60, parameters: "
               "{rural.runoff_coefficient: [0, 1]}}\n"
               "variants: {same: {}, sealed: {rural: {runoff_coefficient: 1}}}");
    const Result result = folder.run();
    EXPECT_NEAR(result["parameters"]["value"], 0.6, 1e-3);
    const Rows changes = result["variants"].where("node", "up").at(10);
    EXPECT_EQ(changes.where("variant", "same")["change_percent"], 0);
    EXPECT_NEAR(changes.where("variant", "sealed")["change_percent"], 100 / 0.6 - 100, 0.3);
}

TEST(Stochastic, EachZoneIsBroughtToItsTable) {
    const ClimateFolder folder;
    folder.write("hills.csv", "duration_hours,T2,T100\n24,60,130\n72,85,170\n");
    folder.write("plain.csv", "duration_hours,T2,T100\n24,40,70\n72,58,100\n");
    folder.add("weather: {design_rain: {zones: {hills: {table: hills.csv}, plain: {table: plain.csv}}}}");
    const Result result = folder.run({"years=1000", "return_periods=[2, 100]"});
    // Windows of one and of three fixed steps lack an eighth of a step.
    EXPECT_WITHIN(flood(result, "up", 2), 60 * 7 / 8.0, 0.02);
    EXPECT_WITHIN(flood(result, "up", 100), 130 * 7 / 8.0, 0.02);
    EXPECT_WITHIN(generated_mm(result, "plain", "72", 100), 100 * 23 / 24.0, 0.03);
    EXPECT_THAT(result.warned(), Not(HasSubstr("cannot be brought")));
    folder.write("plain.csv", "duration_hours,T2,T100\n1,20,40\n6,30,60\n");
    EXPECT_THAT(folder.refused({}), HasSubstr("covers none of the generator's durations"));
}

TEST(Stochastic, ZonesKeepTheirOwnSeries) {
    const ClimateFolder folder;
    folder.write("thrice.csv", series_text("rain_mm", folder.days,
                                           numbers_of(folder.rain_mm, [](double depth) { return 3 * depth; })));
    const Result result = folder.run({folder.naming("rain.zones.plain", "thrice.csv")});
    EXPECT_WITHIN(flood(result, "down", 10), 4 * flood(result, "up", 10), 1e-5);
    EXPECT_WITHIN(generated_mm(result, "plain", "24", 10), 3 * generated_mm(result, "hills", "24", 10), 1e-5);
}

TEST(Stochastic, TheRunoffIsScaledToTheObservedFloodsOfTheCalibrationEventsAlone) {
    const ClimateFolder folder;
    const double plain_m3s = flood(folder.run(), "up", 10);
    Numbers flows_m3s;
    for (std::size_t day = 0; day < folder.days.count; ++day)
        flows_m3s.push_back(folder.rain_mm[day] * (folder.days.at(day) < midnight(1906, 9) ? 2.5 : 2));
    folder.write("flows.csv", series_text("flow_m3s", folder.days, flows_m3s));
    folder.add("observed: {gauge: flows.csv}\nevents:\n  - {id: a, start: 1900-09-01, end: 1906-09-01}\n"
               "  - {id: b, start: 1906-09-01, end: 1912-09-01, role: validation}");
    EXPECT_WITHIN(flood(folder.run(), "up", 10), 1.25 * plain_m3s, 1e-5);
    const Result uncorrected = folder.run({"correct_floods=false"});
    EXPECT_EQ(flood(uncorrected, "up", 10), plain_m3s);
    EXPECT_THAT(uncorrected.warned(), HasSubstr("stay -20 % off"));
    folder.observe(1000);
    EXPECT_THAT(folder.refused({}), HasSubstr("check the area, the units"));
}

TEST(Stochastic, TheFactorLeavesImposedFlowsAlone) {
    const ClimateFolder folder;
    const double plain_m3s = flood(folder.run(), "up", 10);
    folder.write("flows.csv", series_text("flow_m3s", folder.days,
                                          numbers_of(folder.rain_mm, [](double depth) { return 40 + 2.4 * depth; })));
    folder.add("observed: {gauge: flows.csv}\ninflows: [{node: up, base_flow_m3s: 40}]");
    EXPECT_WITHIN(flood(folder.run(), "up", 10), 40 + 1.2 * plain_m3s, 0.005);
}

/// Neither a day that starts at another hour nor a longer step may pass for an error of the model.
TEST(Stochastic, FlowsAreComparedOverTheirOwnIntervals) {
    const ClimateFolder folder;
    const auto factor = [&](const Steps& steps, const Numbers& flows_m3s, const Names& settings) {
        folder.write("flows.csv", series_text("flow_m3s", steps, flows_m3s));
        return folder.run(settings)["model_error"].where("name", "runoff_factor")["value"];
    };
    folder.add("observed: {gauge: {file: flows.csv, stamps: start}}");
    const Numbers daily_m3s = numbers_of(folder.rain_mm, [](double depth) { return 2 * depth; });
    EXPECT_NEAR(factor({shifted(folder.days.start, -6 * 3600), seconds_per_day}, daily_m3s, {}), 1, 1e-5);
    Numbers by_two_days;
    for (std::size_t day = 1; day + 1 < folder.days.count; day += 2)
        by_two_days.push_back((daily_m3s[day] + daily_m3s[day + 1]) / 2);
    EXPECT_NEAR(factor({folder.days.at(1), 2 * seconds_per_day}, by_two_days, {}), 1, 1e-5);
}

TEST(Stochastic, DailyMeansBecomePeaksByAGivenOrAMeasuredCoefficient) {
    const ClimateFolder folder(6);
    const double mean_m3s = flood(folder.run(), "down", 10);
    const Result given = folder.run({"peak_coefficient=1.4"});
    EXPECT_WITHIN(flood(given, "down", 10), 1.4 * mean_m3s, 1e-6);
    EXPECT_THAT(given.warned(), Not(HasSubstr("daily means")));

    Numbers by_halves;
    for (const double depth_mm : folder.rain_mm) by_halves.insert(by_halves.end(), {3 * depth_mm, depth_mm});
    folder.write("flows.csv", series_text("flow_m3s", {folder.days.start, seconds_per_day / 2}, by_halves));
    folder.add("observed: {gauge: {file: flows.csv, stamps: start}}");
    const Result measured = folder.run();
    EXPECT_WITHIN(flood(measured, "down", 10), 1.5 * mean_m3s, 1e-5);
    EXPECT_THAT(measured.warned(), HasSubstr("the floods at up are daily means"));

    std::string peaks = "year,flow_m3s\n";
    for (const auto& year : measured["annual_floods"].rows)
        peaks += fmt::format("{},{}\n", year.at("year"), 1.2 * std::stod(year.at("observed_m3s")));
    folder.write("peaks.csv", peaks);
    EXPECT_NEAR(flood(folder.run({folder.naming("peaks.gauge", "peaks.csv")}), "down", 10, "peak_coefficient"), 1.2,
                1e-5);
}

TEST(Stochastic, ATableThatIsPassedWithholdsTheRarerFloodsBelowIt) {
    const ClimateFolder folder;
    const Result free = folder.run();
    const double top_m3s = (flood(free, "up", 10) + flood(free, "up", 50)) / 2;
    folder.write("take.csv", fmt::format("inflow_m3s,diverted_m3s\n0,0\n30,0\n{},{}\n", top_m3s, top_m3s - 30));
    folder.add("diversions: [{id: canal, node: up, table: take.csv}]");
    const Result capped = folder.run({"members=40", "model_error_percent=1"});
    for (const char* column : {"q_m3s", "lower_m3s", "upper_m3s", "predictive_m3s"})
        EXPECT_NEAR(flood(capped, "up", 2, column), 30, 1e-3) << column;
    EXPECT_NEAR(flood(capped, "down", 10), 30 + flood(free, "up", 10), 1e-3);
    EXPECT_EQ(capped["quantiles"].at(50).texts("q_m3s"), (Names{"", ""}));
    EXPECT_THAT(capped.warned(), HasSubstr("the table of 'canal'"));
}

/// A pool that lets out V/K is a linear store. Its highest volume in a year then follows from the rain alone.
TEST(Stochastic, AReservoirGivesTheReturnPeriodOfItsLevelsAndItsSpill) {
    const ClimateFolder folder;
    folder.write("pool.csv", "level_m,volume_m3\n0,0\n10,4000000\n");
    folder.write("outlet.csv", "level_m,flow_m3s\n0,0\n10,200\n");
    folder.add("reservoirs: [{id: pool, node: up, table: pool.csv, outlets: [{table: outlet.csv}]}]");
    const Result linear = folder.run({"years=200", "return_periods=[2, 10]"});
    // K = 20,000 s, so a day fills it to 1 − exp(−4.32) of its steady level.
    const Rows ten = linear["reservoirs"].at(10);
    EXPECT_WITHIN(ten["highest_level_m"], ten["peak_inflow_m3s"] / 20 * -std::expm1(-4.32), 0.01);

    const Result spilling =
        folder.run({"years=200", "return_periods=[2, 10, 20]",
                    fmt::format("reservoirs.pool.outlets=[{{table: '{}'}}, {{weir: {{crest_m: {}, width_m: 1}}}}]",
                                (folder / "outlet.csv").string(), ten["highest_level_m"])});
    EXPECT_WITHIN(spilling["reservoir_levels"].where("crest", "yes")["return_period"], 10, 0.06);
    EXPECT_EQ(spilling["reservoirs"].at(2)["spilled_m3"], 0);
    EXPECT_GT(spilling["reservoirs"].at(20)["spilled_m3"], 0);
}

TEST(Stochastic, TheLimitsOfALevelAreThoseOfItsOutflowAndItsSpill) {
    const ClimateFolder folder;
    folder.write("pool.csv", "level_m,volume_m3\n0,0\n20,40000000\n");
    folder.write("outlet.csv", "level_m,flow_m3s\n0,0\n20,80\n");
    folder.add("reservoirs: [{id: pool, node: up, table: pool.csv, outlets: [{table: outlet.csv}, {weir: {crest_m: 3, "
               "width_m: 30}}]}]");
    const Result result = folder.run({"members=64"});
    for (const double period : {2, 10, 50}) {
        const Rows pool = result["reservoirs"].at(period);
        EXPECT_WITHIN(flood(result, "up", period, "lower_m3s"), 4 * pool["lower_level_m"], 0.12) << period;
        EXPECT_EQ(pool["upper_spilled_m3"] > 0, pool["upper_level_m"] > 3) << period;
        EXPECT_EQ(pool["lower_spilled_m3"] > 0, pool["lower_level_m"] > 3) << period;
    }
}

TEST(Stochastic, ATypicalFloodKeepsWhatStructuresAndInflowsImpose) {
    const ClimateFolder folder;
    folder.write("take.csv", "inflow_m3s,diverted_m3s\n0,0\n30,0\n1030,1000\n");
    folder.add("diversions: [{id: canal, node: up, table: take.csv}]\ninflows: [{node: up, base_flow_m3s: 7}]");
    const Result result = folder.run({"exports={nodes: [up, down], return_periods: [50], hours: 480}"});
    for (const char* name : {"up-typical", "down-sharp", "down-broad"}) {
        const Rows flows = result["hydrographs"].where("flood", name);
        EXPECT_EQ(flows.rows.size(), 20U);
        EXPECT_NEAR(max_of(flows.numbers("up")), 30, 1e-9);
        EXPECT_NEAR(min_of(flows.numbers("up")), 7, 1e-4);
    }
    EXPECT_WITHIN(max_of(result["hydrographs"].where("flood", "down-broad").numbers("down")), flood(result, "down", 50),
                  1e-3);
}

TEST(Stochastic, TypicalFloodsHaveTheirPeakAndTheirWaterCountsOnce) {
    const ClimateFolder folder;
    const Result result =
        folder.run({"exports={nodes: [up, down], return_periods: [10], formats: [mascaret]}"}, folder / "out");
    EXPECT_EQ(result["typical_floods"].texts("flood"),
              (Names{"up-typical", "down-typical", "down-sharp", "down-broad"}));
    for (const char* name : {"down-typical", "down-sharp", "down-broad"}) {
        EXPECT_WITHIN(max_of(result["hydrographs"].where("flood", name).numbers("down")), flood(result, "down", 10),
                      1e-6);
        EXPECT_NEAR(result["typical_floods"].where("flood", name)["scale"], 1, 0.07);
    }
    const auto files = folder.contents("out/inflows/T10/down-sharp");
    const auto numbers_in = [&](std::string_view end) {
        const auto file = std::ranges::find_if(files, [&](const auto& one) { return one.first.ends_with(end); });
        Names lines = file == files.end() ? Names() : split(file->second, '\n');
        std::erase_if(lines, [](const std::string& line) { return line.starts_with('#'); });
        return lines;
    };
    ASSERT_GT(numbers_in("split-down.loi").size(), 3U) << files.begin()->first;
    EXPECT_EQ(numbers_in("split-down.loi"), numbers_in("total-up.loi"));
    EXPECT_NE(numbers_in("split-down.loi"), numbers_in("total-down.loi"));
}

TEST(Stochastic, WhatWouldBeWrongInSilenceIsRefusedOrWarnedOf) {
    ClimateFolder folder;
    EXPECT_THAT(folder.refused({"step_minutes="}), HasSubstr("set step_minutes to the step of the rain"));
    EXPECT_THAT(folder.refused({"return_periods=100"}), HasSubstr("takes a run of at least 1000"));
    EXPECT_THAT(folder.refused({"durations_hours=36"}), HasSubstr("not a whole number of steps"));
    EXPECT_THAT(folder.refused({"weather.to=1903-01-01"}), HasSubstr("at least five years"));
    EXPECT_THAT(folder.refused({"calibrate=true"}), HasSubstr("nothing to calibrate on"));
    const double sound_m3s = flood(folder.run(), "up", 50);
    folder.rain_mm[1000] = 400;
    folder.write("rain.csv", series_text("rain_mm", folder.days, folder.rain_mm));
    EXPECT_THAT(folder.run().warned(), HasSubstr("would hardly ever make the record's 400 mm in 24 h"));
    EXPECT_WITHIN(flood(folder.run({"weather.exclude=[{from: 1903-05-27, to: 1903-05-30}]"}), "up", 50), sound_m3s,
                  0.06);
}

TEST(Stochastic, ADesignStudyComparesWithItAndMatchesItAtAnyNode) {
    const Folder folder;
    const fs::path study = folder.init();
    const std::string header = "node,return_period,q_m3s,lower_m3s,upper_m3s,predictive_m3s,confidence,area_km2,step_"
                               "hours,peak_coefficient,structures\n";
    const auto rows = [](std::string_view node, double area_km2, double hours) {
        return fmt::format("{0},10,{1},{2},{3},{4},0.9,{5},{6},,0\n{0},100,{3},{1},{7},{7},0.9,{5},{6},,0\n", node,
                           area_km2, 0.8 * area_km2, 2 * area_km2, 1.1 * area_km2, area_km2, hours, 2.3 * area_km2);
    };
    folder.write("quantiles.csv", header + rows("upper", 28, 0.1) + rows("bridge", 66.5, 0.1));
    const std::string named = fmt::format("stochastic={}", (folder / "quantiles.csv").string());
    const Names periods{"return_periods=[10, 100]", "exports.formats=[]"};
    const auto run = [&](Names settings) {
        settings.insert(settings.begin(), periods.begin(), periods.end());
        return call("run", study, settings);
    };
    const Result matched = run(
        {named, "initial.saturation=", "initial.saturation.match={node: upper, method: stochastic, predictive: true}"});
    EXPECT_WITHIN(matched["peaks"].where("node", "upper").at(100)["peak_m3s"], 2.3 * 28, 1e-4);
    const Rows compared = matched["comparison"].where("method", "stochastic").at(10);
    EXPECT_EQ(compared["q_m3s"], 66.5);
    EXPECT_EQ(compared["upper_m3s"], 133);

    folder.write("wetter.csv", header + rows("upper", 30, 0.1));
    const Result varied =
        run({named, "initial.saturation=", "initial.saturation.match={node: upper, method: stochastic}",
             fmt::format("variants.wet.stochastic={}", (folder / "wetter.csv").string())});
    EXPECT_NEAR(varied["variants"].where("node", "upper").at(100)["difference_percent"], 100 * (30 / 28.0 - 1), 0.01);

    folder.write("quantiles.csv", header + replaced(rows("bridge", 66.5, 0.1), ",,0\n", ",,1\n"));
    EXPECT_THAT(run({named}).warned(), HasSubstr("not of the same river"));
    folder.write("quantiles.csv", header + rows("upper", 28, 1));
    EXPECT_THAT(refusal([&] {
                    run({named, "changes.hills.tc_min=20",
                         "initial.saturation=", "initial.saturation.match={node: upper, method: stochastic}"});
                }),
                HasSubstr("cannot be matched to means over 1 h"));

    folder.write("quantiles.csv", header + rows("outlet", 80, 24));
    EXPECT_THAT(run({named}).warned(), HasSubstr("have no node 'bridge'"));
    const std::string own = "stations.bridge." + named;
    EXPECT_THAT(run({own}).warned(), AllOf(HasSubstr("are of 80 km²"), HasSubstr("are means over 24 h")));
    EXPECT_THAT(refusal([&] {
                    run({own, "initial.saturation=", "initial.saturation.match={station: bridge, method: stochastic}"});
                }),
                HasSubstr("cannot be matched to means over 24 h"));
}

TEST(Stochastic, ADesignStudyReadsWhatItWritesInBothFormsOfCsv) {
    const ClimateFolder folder(6);
    folder.write("idf.csv", "duration_hours,T2,T50\n1,10,20\n24,40,80\n");
    folder.write(
        "design.yaml",
        "format: 1\ncatchment: catchment.yaml\nreturn_periods: [10]\nstep_minutes: 60\nstochastic: out/quantiles.csv\n"
        "rain: {zones: {default: {table: idf.csv}}}\nstorms: [{shape: block, total_hours: 24}]\n");
    const double flood_m3s = flood(folder.run({"peak_coefficient=1.3"}), "down", 10);
    for (const char* form : {"standard", "french"}) {
        ASSERT_EQ(
            folder.shell(fmt::format("gradex stochastic study.yaml -o out --set peak_coefficient=1.3 --csv {}", form))
                .status,
            0);
        EXPECT_WITHIN(call("run", folder / "design.yaml")["comparison"].where("method", "stochastic")["q_m3s"],
                      flood_m3s, 1e-6);
    }
}

} // namespace
} // namespace gradex::test
