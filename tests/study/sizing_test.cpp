#include "core/numerics/random.hpp"
#include "model/structure/reservoir.hpp"
#include "support/random_study.hpp"
#include "support/small_basin.hpp"

namespace gradex::test {
namespace {

std::string to_size(const std::string& keys) {
    return "reservoirs=[{id: pond, node: site, size: {return_period: 10, " + keys + "}}]";
}
/// The land spreads the rain over its 12 minutes, in which the outlet takes up to 36 m³ more than the rain method's.
auto spread_by_the_basin() { return AllOf(testing::Gt(2272 - 36), testing::Lt(2272)); }
Rows routed(const Result& result) { return result["sizing"].where("method", "routing"); }

} // namespace

TEST(Sizing, TheRainMethodGivesItsClosedFormAndRoutingNearlyTheSame) {
    const SmallBasin basin;
    const Result result = basin.run({to_size("outflow_m3s: 0.05")});
    const Rows rain = result["sizing"].where("method", "rain_method");
    const double minutes = std::pow(50 * 5.9 * 0.41 / 3, 1 / 0.59);
    EXPECT_WITHIN(rain["volume_m3"], 3 * minutes * 0.59 / 0.41, 1e-9);
    EXPECT_NEAR(rain["volume_m3"], 2272, 0.5);
    EXPECT_NEAR(60 * rain["critical_hours"], 526, 0.5);
    EXPECT_WITHIN(rain["emptying_hours"], rain["volume_m3"] / 180, 1e-9);
    EXPECT_THAT(routed(result)["volume_m3"], spread_by_the_basin());
    EXPECT_WITHIN(result["peaks"].at(10)["peak_m3s"], 0.05, 1e-6);
    EXPECT_EQ(routed(basin.run({to_size("outflow_l_s_ha: 5")}))["volume_m3"], routed(result)["volume_m3"]);
    EXPECT_THAT(result.warned(), HasSubstr("add that one to `storms`"));
    EXPECT_THAT(basin.run({to_size("outflow_m3s: 0.05"), "storms.0.total_hours=[0.25, 9]"}).warned(),
                Not(HasSubstr("pond")));

    basin.edit("study.yaml", "1440", "120");
    const Result beyond = basin.run({to_size("outflow_m3s: 0.05"), "storms.0.total_hours=1"});
    EXPECT_THAT(routed(beyond)["volume_m3"], spread_by_the_basin());
    EXPECT_THAT(beyond.warned(),
                AllOf(HasSubstr("sizing 'pond'"), HasSubstr("extrapolated"), HasSubstr("several times too large")));
}

/// The worked example of the detention basin calculator at reuven.tools, where the method is called modified rational:
/// 2 ha, C = 0.7, 0.1 m³/s and i = 4000 / (t + 20) mm/h need 384 m³, under a rain of 36 minutes.
TEST(Sizing, TheRainMethodGivesAPublishedExample) {
    const SmallBasin basin;
    std::string depths = "duration_hours,T10,T100\n";
    for (int minutes = 1; minutes <= 180; ++minutes) {
        const double depth_mm = 4000.0 / (minutes + 20) * minutes / 60;
        depths += fmt::format("{},{},{}\n", minutes / 60.0, depth_mm, 1.6 * depth_mm);
    }
    basin.write("rain.csv", depths);
    basin.edit("land.csv", "site,0.1,", "site,0.02,");
    const std::string study = basin.read("study.yaml");
    basin.write("study.yaml", study.substr(0, study.find("montana:")) + "table: rain.csv\n");
    const Rows rain =
        basin.run({to_size("outflow_m3s: 0.1, runoff_coefficient: 0.7")})["sizing"].where("method", "rain_method");
    EXPECT_NEAR(rain["volume_m3"], 384, 0.5);
    EXPECT_NEAR(60 * rain["critical_hours"], 36, 0.5);
}

/// FHWA, HEC-22, fourth edition, example 10.12: an opening 0.76 ft wide and 0.5 ft high passes 2.8 ft³/s under 2.6 ft.
TEST(Sizing, TheOrificeAndTheSpillwayPassTheirFlows) {
    constexpr double foot = 0.3048;
    const model::Reservoir published{.outlets = {model::Orifice{0, 0.76 * 0.5 * foot * foot, 0.5 * foot, 0.6}}};
    EXPECT_NEAR(model::outflow_m3s(published, 2.6 * foot) / std::pow(foot, 3), 2.8, 0.05);

    const SmallBasin basin;
    const Result result = basin.run({to_size("outflow_m3s: 0.05, depth_m: 2, bottom_m: 100, spillway: {head_m: 0.4}")});
    const Rows row = routed(result);
    EXPECT_WITHIN(0.6 * row["orifice_area_m2"] * std::sqrt(2 * 9.81 * (2 - row["orifice_diameter_m"] / 2)), 0.05, 1e-9);
    EXPECT_WITHIN(0.385 * row["spillway_width_m"] * std::sqrt(2 * 9.81) * std::pow(0.4, 1.5), row["spillway_m3s"],
                  1e-9);
    EXPECT_GE(row["spillway_m3s"], basin.run()["peaks"].at(100)["peak_m3s"]);
    EXPECT_GT(row["volume_m3"], 1.1 * 2272);
    EXPECT_WITHIN(row["emptying_hours"], 2 * row["volume_m3"] / 180, 1e-9);
    EXPECT_EQ(max_of(result["reservoirs"].at(10).numbers("spilled_m3")), 0);
    EXPECT_THAT(max_of(result["reservoirs"].at(100).numbers("highest_level_m")),
                AllOf(testing::Gt(102), testing::Lt(102.4)));
}

TEST(Sizing, ARandomBasinSlowlyPutBackAsAReservoirJustHoldsTheWorstOfManyStorms) {
    for (std::uint64_t seed = 0; seed < random_studies(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed, 0);
        const SmallBasin basin;
        const auto between = [&](double low, double high) { return low * std::pow(high / low, random.uniform()); };
        basin.write(
            "land.csv",
            fmt::format(
                "id,kind,area_km2,tc_min,curve_number,imperviousness\ntop,rural,{},{},{},\nsite,urban,{},{},,0.6\n",
                between(0.05, 1), between(15, 60), between(70, 90), between(0.02, 0.3), between(8, 20)));
        basin.write("reaches.csv", "from,to,length_m\ntop,site,600\n");
        basin.write("catchment.yaml",
                    fmt::format("format: 1\nsubcatchments: land.csv\nreaches: reaches.csv\nrural: {{loss: "
                                "{}}}\ninflows: [{{node: top, base_flow_m3s: {}}}]\n",
                                seed % 2 == 0 ? "curve_number" : "soil_store", seed % 3 == 0 ? 0.01 : 0));
        const std::string storms = "storms=[{shape: double_triangle, total_hours: 6, intense_hours: [0.5, 2]}]";
        const std::string depth = seed % 4 < 2 ? fmt::format(", depth_m: {}", between(1.5, 4)) : "";
        const Names common{"step_minutes=2", "initial.saturation=0.3", "initial.rfu_fill=0.5"};
        Names sizing = common;
        sizing.insert(sizing.end(), {storms, to_size(fmt::format("outflow_l_s_ha: {}{}", between(4, 20), depth)),
                                     "exports.formats=[]"});
        const Rows sized = routed(basin.run(sizing, basin / "out"));

        basin.write("again.yaml",
                    replaced(basin.read("study.yaml"), "format: 1", "format: 1\nextends: out/sized/reservoirs.yaml"));
        Names trying = common;
        trying.insert(trying.end(),
                      {"return_periods=10", replaced(storms, "intense_hours: [0.5, 2]}]",
                                                     "sweep: {from_hours: 0.1, to_hours: 3, count: 24}}, {shape: "
                                                     "block, sweep: {from_hours: 0.2, to_hours: 96, count: 48}}]")});
        const Result again = call("run", basin / "again.yaml", trying);
        EXPECT_WITHIN(max_of(again["reservoirs"].numbers("highest_volume_m3")), sized["volume_m3"], 0.005);
        EXPECT_WITHIN(again["peaks"].where("node", "site")["peak_m3s"], sized["outflow_m3s"], 0.01);
    }
}

TEST(Sizing, AVariantIsHeldToTheFloodBeforeItAndBasinsInSeriesSeeEachOther) {
    const SmallBasin basin;
    const std::string built = "variants.built={rural: {runoff_coefficient: 0.9}, reservoirs: [{id: pond, node: site, "
                              "size: {return_period: 100, outflow_before_years: 10}}]}";
    const Result result = basin.run({built});
    EXPECT_WITHIN(result["variants"].at(100)["peak_m3s"], result["peaks"].at(10)["peak_m3s"], 1e-3);
    EXPECT_THAT(basin.refused({replaced(built, "years: 10", "years: 20")}), HasSubstr("20 years is not among"));
    EXPECT_THAT(basin.refused({to_size("outflow_before_years: 10")}), HasSubstr("put this basin in that variant"));
    EXPECT_THAT(basin.run({to_size("outflow_m3s: 0.05"), "variants.wet.rain.factor=1.2"}).warned(),
                HasSubstr("is sized again"));
    const Result wider =
        basin.run({to_size("outflow_m3s: 0.05"), "variants.wide.reservoirs=[{id: pond, size: {outflow_l_s_ha: 10}}]"});
    EXPECT_WITHIN(routed(wider).where("variant", "wide")["outflow_m3s"], 0.1, 1e-12);

    basin.write("reaches.csv", "from,to,length_m\nsite,road,100\n");
    basin.edit("catchment.yaml", "rural:", "reaches: reaches.csv\nrural:");
    const Result series = basin.run({"reservoirs=[{id: low, node: road, size: {return_period: 10, outflow_m3s: 0.06}}, "
                                     "{id: pond, node: site, size: {return_period: 10, outflow_m3s: 0.05}}]"});
    EXPECT_EQ(series["sizing"].where("reservoir", "low")["volume_m3"], 0);
    EXPECT_THAT(series.warned(), HasSubstr("basin 'low' needs no volume"));
}

TEST(Sizing, ABasinPutBackAboveAMatchedStationKeepsTheSoilOfTheRiverWithoutIt) {
    const SmallBasin basin;
    basin.write("land.csv", "id,area_km2,tc_min,curve_number\nsite,0.4,20,78\nroad,0.2,15,78\n");
    basin.write("reaches.csv", "from,to,length_m\nsite,road,300\n");
    basin.write("catchment.yaml",
                "format: 1\nsubcatchments: land.csv\nreaches: reaches.csv\nstations: [{id: road, node: road}]\n");
    basin.write("again.yaml", basin.read("study.yaml") + "extends: out/sized/reservoirs.yaml\n");
    for (const char* method : {"gumbel", "rational"}) {
        Names settings{
            "stations.road.gumbel={q2_m3s: 1.5, q10_m3s: 3}", "initial.rfu_fill=1", "exports.formats=[]",
            fmt::format("initial.saturation={{match: {{station: road, method: {}, return_period: 10}}}}", method),
            to_size("outflow_m3s: 0.5")};
        const Result sized = basin.run(settings, basin / "out");
        settings.pop_back();
        const Result again = call("run", basin / "again.yaml", settings);
        EXPECT_EQ(again["saturation"].numbers("saturation"), sized["saturation"].numbers("saturation"));
        EXPECT_WITHIN(again["peaks"].where("node", "site").at(10)["peak_m3s"], 0.5, 1e-6);
        EXPECT_THAT(again.warned(), Not(HasSubstr("the record")));
    }
}

TEST(Sizing, AVariantThatRestatesABasinKeepsItsOtherKeys) {
    const Result result = SmallBasin().run(
        {to_size("outflow_m3s: 0.05, depth_m: 2"),
         "variants.v.reservoirs=[{id: pond, node: site, size: {return_period: 100, outflow_m3s: 0.05}}]"});
    EXPECT_EQ(routed(result).where("variant", "v")["orifice_area_m2"],
              routed(result).where("variant", "")["orifice_area_m2"]);
}

TEST(Sizing, WhatCannotBeSizedIsRefused) {
    const SmallBasin basin;
    EXPECT_THAT(basin.refused({to_size("outflow_m3s: 0.05"), "inflows=[{node: site, base_flow_m3s: 0.06}]"}),
                HasSubstr("no volume can hold"));
    EXPECT_THAT(basin.refused({to_size("outflow_m3s: 0.0001"), "step_minutes=5"}), HasSubstr("still grows"));
    EXPECT_THAT(basin.refused({to_size("outflow_m3s: 0.5, depth_m: 0.3")}), HasSubstr("no round orifice"));
    EXPECT_THAT(basin.refused({to_size("outflow_m3s: 0.05, outflow_l_s_ha: 3")}), HasSubstr("exclude each other"));
    EXPECT_THAT(basin.refused({"reservoirs=[{id: pond, node: site}]"}), HasSubstr("unless `size` is given"));
    basin.write("depths.csv", "duration_hours,T10,T100\n4,50,80\n");
    EXPECT_THAT(basin.refused(
                    {to_size("outflow_m3s: 0.05"), "rain.zones.default={table: depths.csv}", "storms.0.total_hours=4"}),
                HasSubstr("more than one"));
    basin.write("half.csv", "inflow_m3s,diverted_m3s\n0,0\n100,50\n");
    EXPECT_THAT(basin.refused({"diversions=[{id: d, node: site, table: half.csv}]",
                               "variants.v." + to_size("outflow_before_years: 10")}),
                HasSubstr("what its diversion leaves"));
    basin.write("rain.csv", "time,rain_mm\n2020-10-01T01:00Z,5\n2020-10-01T02:00Z,5\n");
    basin.write("events.yaml", "format: 1\ncatchment: catchment.yaml\nrain: {series: rain.csv}\nevents: [{id: e, "
                               "start: '2020-10-01T00:00Z', end: '2020-10-01T02:00Z'}]\n");
    EXPECT_THAT(refusal([&] { call("simulate", basin / "events.yaml", {to_size("outflow_m3s: 0.05")}); }),
                HasSubstr("only `gradex run` sizes"));
}

TEST(Sizing, ATableOfSurfacesAndAConstantOutflowMakeAReservoir) {
    const SmallBasin basin;
    const Names pond{"reservoirs=[{id: pond, node: site, table: pool.csv, outlets: [{constant: {flow_m3s: 0.05}}]}]",
                     "storms.0.total_hours=8.77"};
    basin.write("pool.csv", "cote (m);surface (ha)\n50;0\n54;0,4\n");
    const Rows held = basin.run(pond)["reservoirs"].at(10);
    EXPECT_THAT(held["highest_volume_m3"], spread_by_the_basin());
    EXPECT_NEAR(held["highest_level_m"], 50 + std::sqrt(held["highest_volume_m3"] / 500), 0.005);
    EXPECT_WITHIN(held["peak_outflow_m3s"], 0.05, 1e-6);
    basin.write("pool.csv", "cote (m);surface\n50;0\n54;0,4\n");
    EXPECT_THAT(basin.refused(pond), HasSubstr("add `(m2)` or `(ha)`"));
}

} // namespace gradex::test
