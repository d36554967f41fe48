// Surveyed reaches through the commands.
#include "support/support.hpp"

namespace gradex::test {
namespace {

/// 20 km of a rectangle 30 m wide, K = 30, on a slope of 0.001 down to a bed at 100 m, with a flow injected at its top.
class Canal : public Folder {
public:
    explicit Canal(const std::function<double(double)>& flow_at_hour) {
        std::string sections = "section,from,distance_m,offset_m,level_m,strickler\n";
        for (int km = 0; km <= 20; ++km) {
            sections +=
                fmt::format("P{},{},{},0,{},1e6\n,,,0,{},30\n,,,30,{},1e6\n,,,30,{},\n", km, km < 10 ? "top" : "middle",
                            km % 10 * 1000 + (km == 20 ? 10000 : 0), 130 - km, 120 - km, 120 - km, 130 - km);
        }
        write("sections.csv", sections);
        write("reaches.csv", "from,to,length_m,slope\ntop,middle,10000,0.001\nmiddle,end,10000,0.001\n");
        write("land.csv", "id,node,kind,area_km2,length_m,slope,curve_number\nland,top,rural,400,30000,0.02,70\n");
        write("catchment.yaml", "format: 1\nsubcatchments: land.csv\nreaches: reaches.csv\n"
                                "routing: {method: saint_venant}\nstations: [{id: end, node: end}]\n"
                                "hydraulics: {sections: sections.csv, downstream: {end: {slope: 0.001}}}\n");
        std::string flows = "time,flow_m3s\n";
        std::string rain = "time,rain_mm\n";
        for (int hour = 0; hour <= 48; ++hour) {
            const std::string time = fmt::format("2020-01-{:02}T{:02}:00Z", 1 + hour / 24, hour % 24);
            flows += fmt::format("{},{}\n", time, flow_at_hour(hour));
            rain += time + ",0\n";
        }
        write("flow.csv", flows);
        write("rain.csv", rain);
        write("events.yaml", "format: 1\ncatchment: catchment.yaml\nstep_minutes: 10\nrain: {series: rain.csv}\n"
                             "inject: {top: flow.csv}\n"
                             "events: [{id: flood, start: 2020-01-01T00:00Z, end: 2020-01-03T00:00Z}]\n");
    }
    [[nodiscard]] Result simulate(const Names& settings = {}) const {
        return call("simulate", path / "events.yaml", settings);
    }
};

double steady_60(double /*hour*/) { return 60; }
double flood_to_200(double hour) { return 10 + 190 * std::pow(hour / 10 * std::exp(1 - hour / 10), 6); }
double normal_depth_m(double flow_m3s, double strickler) {
    return std::pow(flow_m3s / (30 * strickler * std::sqrt(0.001)), 0.6);
}
Rows level_at(const Result& result, const std::string& section) { return result["levels"].where("section", section); }
double peak_at_the_end(const Result& result) { return max_of(result["flows"].numbers("end")); }

} // namespace

TEST(Levels, UniformFlowAndABackwaterCurveAreWithinACentimetre) {
    const Canal canal(steady_60);
    const double depth_m = normal_depth_m(60, 30);
    const Result uniform = canal.simulate();
    EXPECT_THAT(uniform["levels"].numbers("depth_m"), testing::Each(testing::DoubleNear(depth_m, 0.002)));
    EXPECT_WITHIN(level_at(uniform, "P5")["velocity_m_s"], 2 / depth_m, 0.002);
    EXPECT_WITHIN(level_at(uniform, "P5")["froude"], 2 / depth_m / std::sqrt(9.81 * depth_m), 0.002);

    canal.edit("catchment.yaml", "slope: 0.001", "level_m: 105");
    const Result held = canal.simulate();
    double exact_m = 5;
    for (int metre = 1; metre <= 6000; ++metre) {
        exact_m -= 0.001 * (1 - std::pow(depth_m / exact_m, 10.0 / 3)) / (1 - 4 / (9.81 * std::pow(exact_m, 3)));
        if (metre % 1000 == 0)
            EXPECT_NEAR(level_at(held, fmt::format("P{}", 20 - metre / 1000))["depth_m"], exact_m, 0.01);
    }
}

TEST(Levels, AMildRiverMeetsMuskingumCungeUntilItIsHeldBack) {
    const Canal canal(flood_to_200);
    const double free_m3s = peak_at_the_end(canal.simulate());
    const double cunge_m3s = peak_at_the_end(canal.simulate(
        {"routing={method: muskingum_cunge, strickler: 30, width_m: 30, side_slope: 0, bank_height_m: 10}"}));
    EXPECT_WITHIN(free_m3s, cunge_m3s, 0.03);

    // Under a fixed level the lower river is full already, and so stores less of the flood.
    canal.edit("catchment.yaml", "slope: 0.001", "level_m: 109.9");
    const Result held = canal.simulate();
    EXPECT_THAT(peak_at_the_end(held), AllOf(testing::Gt(free_m3s), testing::Lt(200)));
    EXPECT_GT(level_at(held, "P12")["depth_m"], normal_depth_m(200, 30));
}

TEST(Levels, MarksAndStagesAreScoredAndGiveBackTheRoughness) {
    const Canal canal(steady_60);
    const double depth_m = normal_depth_m(60, 24);
    canal.write("stages.csv", replaced(canal.read("rain.csv"), "rain_mm", "stage_m"));
    const Names observed{fmt::format("events.0.marks={{P3: {}, P15: {}}}", 117 + depth_m, 105 + depth_m),
                         fmt::format("stages={{P5: {{file: stages.csv, zero_m: {}}}}}", 115 + depth_m)};
    canal.edit("events.yaml", "inject:", "calibration: {searches: 2, evaluations: 40}\ninject:");
    const Rows scores = [&] {
        canal.edit("events.yaml", "inject:", replaced(observed[1], "=", ": ") + "\ninject:");
        return canal.simulate({observed[0]})["level_scores"];
    }();
    EXPECT_THAT(scores.texts("kind"), testing::ElementsAre("mark", "mark", "record"));
    EXPECT_THAT(scores.numbers("error_m"), testing::Each(testing::DoubleNear(normal_depth_m(60, 30) - depth_m, 0.002)));

    const Result fitted = call("calibrate", canal / "events.yaml", {observed[0]}, canal / "fitted");
    EXPECT_WITHIN(fitted["parameters"].where("name", "routing.strickler_factor")["value"], 0.8, 0.01);
    EXPECT_EQ(fitted["parameters"].rows.size(), 1);
    const Result again = canal.simulate({"catchment=" + (canal / "fitted/catchment.yaml").string()});
    EXPECT_NEAR(level_at(again, "P3")["depth_m"], depth_m, 0.01);
    EXPECT_THAT(refusal([&] { static_cast<void>(canal.simulate({"events.0.marks={P3: 1.8}"})); }),
                HasSubstr("check the datum"));
}

TEST(Levels, AnEventInPiecesHasTheLevelsOfTheWhole) {
    const Canal canal(flood_to_200);
    const Result whole_run = canal.simulate({"step_minutes=1"});
    canal.edit("events.yaml", "start: 2020-01-01T00:00Z",
               "warm_up: {from: 2020-01-01T00:00Z}, start: 2020-01-01T06:00Z");
    const Result in_pieces = canal.simulate({"step_minutes=1"});
    EXPECT_THAT(in_pieces["levels"].numbers("level_m"),
                testing::Pointwise(testing::DoubleNear(1e-6), whole_run["levels"].numbers("level_m")));
}

/// The energy upstream is that of critical flow in the throat, and what friction takes on the way there.
TEST(Levels, ANarrowingAndADropPassThroughCriticalFlow) {
    const Canal canal(steady_60);
    const auto with_rows = [&](const std::string& rows) {
        const std::string before = canal.read("sections.csv");
        canal.write("other.csv", before + rows);
        return canal.simulate({"hydraulics.sections=" + (canal / "other.csv").string()});
    };
    const auto energy_m = [](const Rows& row) { return row["level_m"] + square(row["velocity_m_s"]) / (2 * 9.81); };
    const auto rectangle = [](const char* id, int distance_m, double bed_m, int width_m) {
        return fmt::format("{},top,{},0,{},30\n,,,{},{},\n", id, distance_m, bed_m, width_m, bed_m);
    };
    const Result narrow = with_rows(rectangle("A", 5480, 114.52, 30) + rectangle("B", 5500, 114.5, 6) +
                                    rectangle("C", 5520, 114.48, 6) + rectangle("D", 5540, 114.46, 30));
    double exact_m = 114.48 + 1.5 * std::cbrt(100 / 9.81);
    for (int cm = 1; cm <= 4000; ++cm) {
        const double q_m2_s = 60 / (6 + 0.012 * std::max(cm - 2000, 0));
        const double head_m = exact_m - 114.48 - 1e-5 * (cm - 1) + 1e-9;
        const double depth_m = find_root([&](double h) { return h + square(q_m2_s / h) / (2 * 9.81) - head_m; },
                                         std::cbrt(square(q_m2_s) / 9.81), 10);
        exact_m += 0.01 * square(q_m2_s / 30) / std::pow(depth_m, 10.0 / 3);
    }
    EXPECT_NEAR(energy_m(level_at(narrow, "A")), exact_m, 0.06) << exact_m;
    const Result drop = with_rows(rectangle("A", 5990, 117, 30));
    EXPECT_WITHIN(level_at(drop, "A")["depth_m"], std::cbrt(4 / 9.81), 0.15);
}

TEST(Levels, AStoreInAnotherDatumIsRefused) {
    const Folder folder;
    const fs::path study = folder.init("river");
    folder.write("meadow.csv", "level_m,area_m2\n0,20000\n2,60000\n");
    EXPECT_THAT(refusal([&] { call("check", study); }), HasSubstr("outside its table"));
}

TEST(Levels, NoFlowIsInjectedInsideARiver) {
    const Canal canal(steady_60);
    canal.edit("events.yaml", "top: flow", "middle: flow");
    EXPECT_THAT(refusal([&] { static_cast<void>(canal.simulate()); }), HasSubstr("inside a saint_venant river"));
}

TEST(Levels, ImportedSectionsGiveTheLevelsOfTheTable) {
    const Canal canal(steady_60);
    std::string mascaret;
    std::string hecras = "Geom Title=canal\nRiver Reach=Canal           ,Main            \n";
    for (int km = 0; km <= 20; ++km) {
        const int bed_m = 120 - km;
        mascaret += fmt::format("PROFIL canal P{} {}\n0 {} B\n30 {} B\n", km, 5000 + 1000 * km, bed_m, bed_m);
        hecras += fmt::format("Type RM Length L Ch R = 1 ,{} ,1000,1000,1000\n#Sta/Elev= 2\n{:8}{:8}{:8}{:8}\n"
                              "#Mann= 1 , 0 , 0\n{:8}{:8}{:8}\n",
                              20 - km, 0, bed_m, 30, bed_m, 0, 0.04, 0);
        if (km == 4) hecras += "Type RM Length L Ch R = 3 ,15.5 ,,,\n";
    }
    canal.write("canal.geo", mascaret);
    canal.write("canal.g01", hecras);
    canal.edit("catchment.yaml", "sections: sections.csv", "imports: [{file: canal.geo, from: top, strickler: 25}]");
    const auto uniform = testing::Each(testing::DoubleNear(normal_depth_m(60, 25), 0.002));
    EXPECT_THAT(canal.simulate()["levels"].numbers("depth_m"), AllOf(testing::SizeIs(21), uniform));
    canal.edit("catchment.yaml", "geo, from: top, strickler: 25", "g01, from: top, unit: m");
    const Result imported = canal.simulate();
    EXPECT_THAT(imported["levels"].numbers("depth_m"), AllOf(testing::SizeIs(21), uniform));
    EXPECT_THAT(imported.warned(), AllOf(HasSubstr("a bridge at 15.5"), HasSubstr("rises above an end")));
    canal.edit("canal.g01", "Type RM Length L Ch R = 1 ,20 ", "Type\u00a0RM Length L Ch R = 1 ,20 ");
    EXPECT_THAT(refusal([&] { static_cast<void>(canal.simulate()); }), HasSubstr("belong to no section"));
}

/// A channel 10 m wide and 1 m deep, and a plain of 20 m on its right, which starts at the top of the bank.
TEST(Levels, AnImportedChannelIsPartedFromAPlainOfTheSameRoughness) {
    const Canal canal(steady_60);
    std::string mascaret;
    std::string hecras = "River Reach=Canal,Main\n";
    for (int km = 0; km <= 20; km += 5) {
        const int bed_m = 120 - km;
        mascaret +=
            fmt::format("PROFIL canal P{0} {0}000\n0 {1} B\n10 {1} B\n10 {2} B\n30 {2} T\n", km, bed_m, bed_m + 1);
        hecras += fmt::format("Type RM Length L Ch R = 1 ,{0} ,0,5000,0\n#Sta/Elev= 4\n"
                              "       0{1:8}      10{1:8}      10{2:8}      30{2:8}\n"
                              "#Mann= 2\n       0    0.04       0      10    0.04       0\n",
                              20 - km, bed_m, bed_m + 1);
    }
    canal.write("canal.geo", mascaret);
    canal.write("canal.g01", hecras);
    const auto excess_m3s = [](double h) {
        return 25 * std::sqrt(0.001) * (10 * h * std::pow(10 * h / 11, 2.0 / 3) + 20 * std::pow(h - 1, 5.0 / 3)) - 60;
    };
    const auto uniform = testing::Each(testing::DoubleNear(find_root(excess_m3s, 1, 9), 0.001));
    canal.edit("catchment.yaml", "sections: sections.csv", "imports: [{file: canal.g01, unit: m, from: top}]");
    EXPECT_THAT(canal.simulate()["levels"].numbers("depth_m"), uniform);
    canal.edit("catchment.yaml", "g01, unit: m", "geo, strickler: 25, plain_strickler: 25");
    EXPECT_THAT(canal.simulate()["levels"].numbers("depth_m"), uniform);
}

TEST(Levels, TheExampleGivesLevelsAndATableThatRatingReads) {
    const Folder folder;
    const Result result = call("run", folder.init("river"), {}, folder / "out");
    EXPECT_THAT(result.warned(), Not(HasSubstr("section")));
    EXPECT_WITHIN(level_at(result, "F0").at(100)["flow_m3s"], result["peaks"].where("node", "fork").at(100)["peak_m3s"],
                  0.02);
    const Rows table(folder / "out/stage_flow/F2000.csv");
    const Rows flood = level_at(result, "F2000").at(100);
    const Numbers stages_m = table.numbers("stage_m");
    const auto above =
        static_cast<std::size_t>(std::ranges::lower_bound(stages_m, flood["level_m"]) - stages_m.begin());
    EXPECT_WITHIN(table.numbers("flow_m3s").at(above), flood["flow_m3s"], 0.1);
    EXPECT_WITHIN(table.numbers("lower_m3s").at(above), 0.8 * table.numbers("flow_m3s").at(above), 0.02);
    folder.write("station.yaml", "format: 1\ntable: {file: out/stage_flow/F2000.csv, uncertainty_percent: 20}\n");
    const Rows curve = call("rating", folder / "station.yaml")["curve"];
    EXPECT_WITHIN(curve.numbers("q_m3s").back(),
                  interpolate(stages_m, table.numbers("flow_m3s"), curve.numbers("stage_m").back()), 0.005);
}

TEST(Levels, AVariantAddsItsWeirAndAReservoirAtTheEndLeavesTheTableAlone) {
    const Folder folder;
    const fs::path study = folder.init("river");
    const Names quick{"storms=[{shape: double_triangle, total_hours: 6, intense_hours: 1}]", "return_periods=[100]"};
    const auto run = [&](const std::string& change, const std::string& output) {
        return call("run", study, {quick[0], quick[1], change}, folder / output);
    };
    const std::string weir = "{weirs: [{id: new, from: upper, distance_m: 1000, crest_m: 115.01, width_m: 90}]}";
    const Result both = run("variants={new: {hydraulics: " + weir + "}, lag: {routing: {method: lag}}}", "both");
    EXPECT_THAT(both.warned(), HasSubstr("'mill weir' is left out"));
    EXPECT_THAT(run("hydraulics=" + weir, "one").warned(), HasSubstr("removes 'mill weir'"));
    EXPECT_THAT(refusal([&] { run("variants={v: {hydraulics: {weirs: [{id: mill weir, crest_m: 1}]}}}", "low"); }),
                HasSubstr("'mill weir' opens at 1 m"));

    folder.write("pool.csv", "level_m,volume_m3\n100,0\n120,4e6\n");
    const Result pool = run("reservoirs=[{id: pool, node: bridge, table: " + (folder / "pool.csv").string() +
                                ", outlets: [{weir: {crest_m: 100, width_m: 3}}]}]",
                            "pool");
    EXPECT_THAT(pool.warned(), HasSubstr("sends no backwater"));
    EXPECT_THAT(
        Rows(folder / "pool/stage_flow/F2000.csv").numbers("stage_m"),
        testing::Pointwise(testing::DoubleNear(1e-3), Rows(folder / "both/stage_flow/F2000.csv").numbers("stage_m")));
}

TEST(Levels, AMarkIsScoredFromWhereTheScoresStart) {
    const Canal canal(flood_to_200);
    const Result result = canal.simulate({"events.0.marks={P1: 119.6}", "events.0.score_from=2020-01-02T18:00Z"});
    EXPECT_NEAR(result["level_scores"]["simulated_m"], 119 + normal_depth_m(10, 30), 0.01);
}

TEST(Levels, SectionsCutFromTheTerrainRunSlowlyAndAreMapped) {
    const Folder folder;
    const fs::path study = folder.init("terrain");
    const Result cut =
        call("delineate", folder / "terrain.yaml", {"sections={strickler: 20, from_km2: 20}"}, folder / "catchment");
    EXPECT_THAT(cut.warned(), HasSubstr("Lidar does not see the bed"));
    const std::string whole_study = folder.read("study.yaml");
    folder.write("study.yaml", whole_study.substr(0, whole_study.find("initial:")) + "initial: {saturation: 0.15}\n");
    const Result result = call("run", study, {"exports.formats=[]"}, folder / "out");
    EXPECT_THAT(result.warned(), HasSubstr("Lidar does not see the bed"));
    EXPECT_THAT(result["levels"].numbers("depth_m"), testing::Each(AllOf(testing::Gt(0.05), testing::Lt(8))));
    EXPECT_THAT(folder.read("out/design.gpkg"), HasSubstr("velocity_m_s"));
}

TEST(Levels, SlowlyTheCanceRunsAllItsStormsOnAssumedSections) {
    const Names settings{"exports.formats=[]"};
    const Result routed = call("run", source_tree() / "scenarios/cance-hydraulic.yaml", settings);
    const Result plain = call("run", source_tree() / "scenarios/cance.yaml", settings);
    EXPECT_THAT(routed["levels"].texts("section"), AllOf(testing::SizeIs(26 * 7), testing::Each(HasSubstr("assumed"))));
    const auto at_sarras = [](const Result& result) {
        return result["peaks"].where("node", "CAN14").at(100)["peak_m3s"];
    };
    EXPECT_WITHIN(at_sarras(routed), at_sarras(plain), 0.15);
}

} // namespace gradex::test
