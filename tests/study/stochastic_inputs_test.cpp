// Inputs of a simulation that could pass for others, and give a wrong flood.
#include "model/structure/reservoir.hpp"
#include "support/climate.hpp"

namespace gradex::test {
namespace {

double runoff_factor(const Result& result) { return result["model_error"].where("name", "runoff_factor")["value"]; }

Numbers twice(const Numbers& depths_mm) {
    return numbers_of(depths_mm, [](double depth) { return 2 * depth; });
}

TEST(SimulationInputs, OnlyYearsWithAShorterStepMeasureThePeakCoefficient) {
    const ClimateFolder folder;
    std::string text = "time,flow_m3s\n";
    for (std::size_t day = 0; day < folder.days.count; ++day) {
        const bool fine = folder.days.at(day) >= midnight(1908, 9);
        for (int hour = 0; hour < 24; hour += fine ? 6 : 24)
            text += fmt::format("{},{}\n", iso(shifted(folder.days.at(day), 3600 * hour)),
                                folder.rain_mm[day] * (fine ? (hour == 12 ? 5 : (hour == 0 ? 0 : 1.5)) : 2));
    }
    folder.write("flows.csv", text);
    folder.add("observed: {gauge: flows.csv}");
    const Result result = folder.run();
    EXPECT_WITHIN(flood(result, "down", 10, "peak_coefficient"), 2.5, 1e-5);
    EXPECT_WITHIN(runoff_factor(result), 1, 1e-5);
}

TEST(SimulationInputs, PeaksInAnotherUnitOrYearAreCaught) {
    const ClimateFolder folder;
    folder.observe(1);
    folder.add("observed: {gauge: flows.csv}");
    const Rows years = folder.run()["annual_floods"];
    folder.add("peaks: {gauge: peaks.csv}");
    const auto write_peaks = [&](int shift, double factor) {
        std::string text = "year,flow_m3s\n";
        for (const auto& year : years.rows)
            text +=
                fmt::format("{},{}\n", std::stoi(year.at("year")) + shift, factor * std::stod(year.at("observed_m3s")));
        folder.write("peaks.csv", text);
    };
    write_peaks(0, 1500);
    EXPECT_THAT(folder.refused({}), HasSubstr("check their unit"));
    write_peaks(0, 0.8);
    EXPECT_THAT(folder.refused({}), HasSubstr("whose peak is under the highest mean flow"));
    write_peaks(1, 2);
    EXPECT_THAT(folder.run().warned(), HasSubstr("a year is named by its start"));
}

TEST(SimulationInputs, StoppedSparseAndDrownedGaugesDoNotScaleTheRunoff) {
    const ClimateFolder folder;
    folder.add("observed: {gauge: flows.csv}");
    Numbers flows_m3s = twice(folder.rain_mm);
    std::ranges::fill(std::span(flows_m3s).subspan(1500, 1000), 0);
    folder.write("flows.csv", series_text("flow_m3s", folder.days, flows_m3s));
    EXPECT_THAT(folder.run().warned(), HasSubstr("the gauge is taken as stopped"));
    EXPECT_NEAR(runoff_factor(folder.run()), 1, 1e-5);

    flows_m3s = numbers_of(twice(folder.rain_mm), [](double flow) { return flow > 65 ? missing : flow; });
    folder.write("flows.csv", series_text("flow_m3s", folder.days, flows_m3s));
    EXPECT_THAT(folder.run().warned(), HasSubstr("no flow during the model's largest flood"));

    std::string monthly = "date,flow_m3s\n";
    for (Time time = folder.days.start; time < folder.days.end(); time = next_month(time))
        monthly += fmt::format("{},{}\n", iso_date(time), 4 + month_of(time));
    folder.write("flows.csv", monthly);
    EXPECT_THAT(folder.run().warned(), HasSubstr("too far apart to show a flood"));
    EXPECT_EQ(runoff_factor(folder.run()), 1);
}

TEST(SimulationInputs, AStationThatTheFitLeavesOutHasNoSayInTheFactor) {
    const ClimateFolder folder(6);
    folder.observe(1);
    folder.write("up.csv", series_text("flow_m3s", folder.days, twice(folder.rain_mm)));
    folder.edit("catchment.yaml", "node: down}", "node: down}, {id: wrong, node: up}");
    folder.add("observed: {gauge: flows.csv, wrong: up.csv}\ncalibration: {searches: 1, evaluations: 60, stations: "
               "[gauge], parameters: {rural.runoff_coefficient: [0, 1]}}");
    const Result result = folder.run();
    EXPECT_NEAR(runoff_factor(result), 1, 1e-3);
    EXPECT_THAT(result.warned(), HasSubstr("at station 'wrong' the model's annual floods stay -50 %"));
}

TEST(SimulationInputs, TheBalanceKeepsTheTrueRain) {
    const ClimateFolder folder(6);
    const double rain_m3 = folder.run()["balance"]["rain_m3"];
    folder.observe(1.25);
    folder.add("observed: {gauge: flows.csv}");
    const Rows balance = folder.run()["balance"];
    EXPECT_WITHIN(balance["rain_m3"], rain_m3, 1e-6);
    EXPECT_WITHIN(balance["exchange_m3"], rain_m3 / 4, 1e-4);
    EXPECT_LT(balance["error_fraction"], 1e-9);
}

TEST(SimulationInputs, TheFactorOfTheRainScalesNeitherATableNorAnotherRecord) {
    const ClimateFolder folder(6);
    const double plain_m3s = flood(folder.run(), "up", 10);
    const std::string record = folder.naming("weather.rain.series", "rain.csv");
    EXPECT_THAT(folder.refused({record}), HasSubstr("`rain` would not be used"));
    EXPECT_EQ(flood(folder.run({record, "rain.factor=1.5", "events=[{id: a, start: 1901-01-01, end: 1901-02-01}]"}),
                    "up", 10),
              plain_m3s);
    EXPECT_THAT(folder.refused({"rain.factor=0"}), HasSubstr("no rain"));

    folder.write("idf.csv", "duration_hours,T2,T50\n24,48,80\n72,70,110\n");
    folder.add(
        "weather: {design_rain: {zones: {default: {table: idf.csv}}}}\nvariants: {more: {rain: {factor: 1.65}}}");
    const Result result = folder.run({"rain.factor=1.5"});
    EXPECT_WITHIN(flood(result, "up", 2), 48 * 7 / 8.0, 0.02);
    EXPECT_NEAR(result["variants"].where("node", "up").at(2)["change_percent"], 10, 1e-3);
}

TEST(SimulationInputs, AShortZoneDoesNotCutTheRecordInSilence) {
    const ClimateFolder folder;
    folder.write("short.csv",
                 series_text("rain_mm", folder.days, {folder.rain_mm.begin(), folder.rain_mm.begin() + 2500}));
    EXPECT_THAT(folder.run({folder.naming("rain.zones.plain", "short.csv")}).warned(),
                HasSubstr("only the time that all the zones have"));
}

TEST(SimulationInputs, RainBeyondAnyRecordIsRefusedUnlessExcluded) {
    ClimateFolder folder(6);
    folder.rain_mm[1000] = 3000;
    folder.write("rain.csv", series_text("rain_mm", folder.days, folder.rain_mm));
    EXPECT_THAT(folder.refused({}), HasSubstr("3000"));
    EXPECT_EQ(folder.refused({"weather.exclude=[{from: 1903-05-27, to: 1903-05-30}]"}), "no error");
}

TEST(SimulationInputs, AVariantIsCheckedAsTheReferenceIs) {
    const ClimateFolder folder(6);
    EXPECT_THAT(folder.refused({"variants.soil.rural.loss=gr4j"}), HasSubstr("needs evapotranspiration"));
    EXPECT_THAT(folder.run({"variants.town.changes.up={kind: urban, imperviousness: 0.1, tc_min: 1}"}).warned(),
                HasSubstr("urbanising lowers the flood of up"));
    EXPECT_THAT(folder.run({"variants.same={}"}).warned(), HasSubstr("it changes no peak"));
    const fs::path lumped =
        folder.write("lumped.yaml", "format: 1\narea_km2: 10\nstep_minutes: 1440\nrain: {series: rain.csv}\n"
                                    "pet_mm_per_month: [40, 40, 40, 40, 40, 40, 40, 40, 40, 40, 40, 40]\nvariants: "
                                    "{other: {catchment: catchment.yaml}}\n");
    EXPECT_THAT(refusal([&] { call("stochastic", lumped); }), HasSubstr("a variant cannot change catchment"));
}

TEST(SimulationInputs, AValueThatAVariantExtendsIsItsOwn) {
    const ClimateFolder folder(6);
    folder.observe(0.5);
    folder.write("sealed.yaml", "format: 1\nrural: {runoff_coefficient: 1}\n");
    folder.add("observed: {gauge: flows.csv}\ncalibration: {searches: 1, evaluations: 60, parameters: "
               "{rural.runoff_coefficient: [0, 1]}}\n"
               "variants: {sealed: {extends: sealed.yaml}}");
    EXPECT_NEAR(folder.run()["variants"].where("node", "up").at(10)["change_percent"], 100, 0.5);
}

TEST(SimulationInputs, SnowKeepsItsHeightsAndItsCoverThroughZonesAndGaps) {
    ClimateFolder folder;
    Numbers temperature_c;
    for (std::size_t day = 0; day < folder.days.count; ++day)
        temperature_c.push_back(month_of(folder.days.at(day)) <= 3 ? 0 : 15);
    folder.write("air.csv", series_text("temperature_c", folder.days, temperature_c));
    folder.write("heights.csv", "id,share_below,height_m\nup,0,1800\nup,1,2200\ndown,0,100\ndown,1,300\n");
    folder.add("temperature: air.csv\nheights: heights.csv\ntemperature_height_m: 1000\nvariants: {moved: {changes: "
               "{down: {rain_zone: hills}}}}");
    EXPECT_EQ(folder.run()["variants"].where("node", "down").at(10)["change_percent"], 0);
    const auto cover_mm = [&] {
        const std::string said = call("check", folder / "study.yaml").summary;
        return std::stod(said.substr(said.find_first_of("123456789", said.find("full_cover_mm"))));
    };
    const double whole_mm = cover_mm();
    std::ranges::fill(std::span(folder.rain_mm).subspan(400, 1800), missing);
    folder.write("rain.csv", series_text("rain_mm", folder.days, folder.rain_mm));
    EXPECT_WITHIN(cover_mm(), whole_mm, 0.15);
}

TEST(SimulationInputs, ATypicalFloodLastsAsLongAsItDoesWhateverTheDurationsOfTheVolumes) {
    const ClimateFolder folder(6);
    const Result result =
        folder.run({"changes.up.tc_min=6000", "durations_hours=24", "exports={nodes: [up], return_periods: [10]}"});
    const Numbers flow_m3s = result["hydrographs"].where("flood", "up-typical").numbers("up");
    EXPECT_GT(flow_m3s.size(), 10U);
    EXPECT_LT(std::max(flow_m3s.front(), flow_m3s.back()), 0.5 * max_of(flow_m3s));
}

TEST(SimulationInputs, TooManyTypicalFloodsAreRefusedBeforehand) {
    const ClimateFolder folder(6);
    std::string land = "id,area_km2,tc_min\ndown,1,1\n";
    std::string reaches = "from,to,length_m\n";
    Names nodes;
    for (int i = 0; i < 400; ++i) {
        nodes.push_back(fmt::format("n{}", i));
        land += nodes.back() + ",1,1\n";
        reaches += nodes.back() + ",down,0\n";
    }
    folder.write("land.csv", land);
    folder.write("reaches.csv", reaches);
    EXPECT_THAT(
        folder.refused({fmt::format("exports={{nodes: [{}], return_periods: [2, 10, 50]}}", fmt::join(nodes, ", "))}),
        HasSubstr("would not fit in memory"));
}

TEST(SimulationInputs, AReservoirThatTakesYearsToFillIsWarnedOf) {
    const ClimateFolder folder(6);
    folder.write("lake.csv", "level_m,volume_m3\n0,0\n100,2000000000\n");
    folder.add("reservoirs: [{id: lake, node: up, table: lake.csv, outlets: [{weir: {crest_m: 50, width_m: 20}}]}]");
    EXPECT_THAT(folder.run().warned(), HasSubstr("still depends on its initial level"));
    EXPECT_THAT(folder.run({"reservoirs.lake.initial_level_m=50"}).warned(), Not(HasSubstr("still depends")));
}

/// Pools that respond in seconds, in an hour and in days.
TEST(SimulationInputs, AHastyPoolGivesWhatACarefulOneDoes) {
    Random random(3);
    const Numbers inflow_m3s = exponential_rain(12, 20, random);
    for (const double area_m2 : {100.0, 1e5, 1e7}) {
        const model::Reservoir pool{.volume_m3 = {{}, {0, 100}, {0, 100 * area_m2}},
                                    .outlets = {model::Orifice{0, 0.5, 0.7, 0.6}, model::Weir{2, 10, 0.385}}};
        std::array<Numbers, 2> flows_m3s{inflow_m3s, inflow_m3s};
        std::array<model::ReservoirReport, 2> reports;
        for (const std::size_t hasty : {0, 1}) {
            model::ReservoirState state;
            reports[hasty] =
                model::route_level_pool(pool, seconds_per_day, flows_m3s[hasty], state, {.hasty = hasty == 1});
            EXPECT_WITHIN(sum_of(flows_m3s[hasty]) * seconds_per_day + state.volume_m3,
                          sum_of(inflow_m3s) * seconds_per_day, 1e-12);
        }
        EXPECT_THAT(flows_m3s[1], testing::Pointwise(testing::DoubleNear(1e-3 * max_of(inflow_m3s)), flows_m3s[0]));
        EXPECT_NEAR(reports[1].highest_level_m, reports[0].highest_level_m, 2e-3);
        EXPECT_NEAR(reports[1].spilled_m3, reports[0].spilled_m3, 2e-3 * reports[0].spilled_m3);
    }
}

TEST(SimulationInputs, CheckTellsItFromTheFilesThatShareItsKeys) {
    const ClimateFolder folder(6);
    EXPECT_THAT(
        call("check", folder.write("a.yaml", "format: 1\nstep_minutes: 1440\nrain: {series: rain.csv}\n")).summary,
        HasSubstr("a simulation"));
    EXPECT_THAT(call("check", folder / "study.yaml").summary, HasSubstr("a simulation"));
    EXPECT_THAT(
        refusal([&] { call("check", folder.write("b.yaml", "format: 1\npeaks: absent.csv\nreturn_periods: [10]\n")); }),
        Not(HasSubstr("rain")));
}

} // namespace
} // namespace gradex::test
