// Two ways to the same flood must agree, on random studies that mix every feature.
#include "core/time.hpp"
#include "support/random_study.hpp"

namespace gradex::test {
namespace {

void expect_same(const Numbers& found, const Numbers& expected, const std::string& what, double share = 3e-4) {
    ASSERT_EQ(found.size(), expected.size()) << what;
    for (std::size_t i = 0; i < found.size(); ++i)
        ASSERT_NEAR(found[i], expected[i], share * std::abs(expected[i]) + 1e-6 * max_of(expected) + 1e-6)
            << what << ", row " << i;
}

Names plus(Names first, const Names& more) {
    first.insert(first.end(), more.begin(), more.end());
    return first;
}

/// A `match` that the study can meet, and the saturations that it solves as a setting.
std::pair<Names, std::string> matched(const RandomStudy& made, const Names& settings) {
    const Rows mouth = call("run", made.study, settings)["peaks"].where("node", "n0");
    const Names match{fmt::format("stations.mouth.earlier=[{{name: old, q_m3s: {{10: {}, 100: {}}}}}]",
                                  1.01 * mouth.at(10)["peak_m3s"], 1.01 * mouth.at(100)["peak_m3s"]),
                      "initial.saturation={match: {station: mouth, method: 'study:old'}}"};
    const Result result = call("run", made.study, plus(settings, match));
    EXPECT_WITHIN(result["peaks"].where("node", "n0").at(100)["peak_m3s"], 1.01 * mouth.at(100)["peak_m3s"], 1e-5);
    const Numbers solved = result["saturation"].numbers("saturation");
    return {match, fmt::format("initial.saturation={{10: {}, 100: {}}}", solved[0], solved[1])};
}

class Combinations : public testing::TestWithParam<std::uint64_t> {
protected:
    RandomStudy made{GetParam()};
};

TEST_P(Combinations, TenTimesTheRecessionChangesNoPeakLevelOrVolume) {
    const Names settings{"hydrographs=all", "variants.wet.rain.factor=1.2",
                         "uncertainty={members: 2, vary: {rural.j_factor: {uniform: [0.7, 1.3]}}}"};
    const Result usual = call("run", made.study, settings);
    const double hours = max_of(usual["hydrographs"].numbers("time_hours"));
    const Result longer =
        call("run", made.study, plus(settings, {fmt::format("recession_hours={}", 10 * hours), "hydrographs=[]"}));
    for (const char* column : {"peak_m3s", "volume_m3", "runoff_m3", "lower_m3s", "upper_m3s"})
        expect_same(usual["peaks"].numbers(column), longer["peaks"].numbers(column), column);
    expect_same(usual["variants"].numbers("peak_m3s"), longer["variants"].numbers("peak_m3s"), "the variant");
    // By then all has passed, so a volume is also what the hydrograph holds above its last flow.
    const Rows flood = longer["peaks"].where("node", "n0").at(100);
    const Numbers flows = longer["hydrographs"].at(100).where("storm", flood.texts("storm")[0]).numbers("n0");
    EXPECT_WITHIN(flood["volume_m3"],
                  900 * sum_of(numbers_of(flows, [&](double flow) { return std::max(flow - flows.back(), 0.0); })),
                  0.02);
    if (made.reservoirs.empty()) return;
    for (const char* column :
         {"highest_level_m", "highest_volume_m3", "spilled_m3", "peak_inflow_m3s", "peak_outflow_m3s"})
        expect_same(usual["reservoirs"].numbers(column), longer["reservoirs"].numbers(column), column);
}

TEST_P(Combinations, AVariantEqualsTheSameChangeRunAsAStudy) {
    const std::size_t node = made.free_nodes[made.random.below(made.free_nodes.size())];
    const bool pool = GetParam() % 2 == 0;
    const std::string added = pool ? made.draw_reservoir("added", node) : made.draw_diversion("added", node);
    const std::string kind = pool ? "reservoirs" : "diversions";
    const Names changes{"rural.tc_factor=0.5", "rain.factor=1.1", "changes.n3.height_m=50", "changes.n2.area_km2=12"};
    const Names common{"exports={formats: [swmm], nodes: [n0, n1, n3]}",
                       GetParam() % 3 == 0 ? "step_minutes=" : "step_minutes=30"};
    Names as_variant = plus(common, {"variants.v." + kind + "=" + yaml_list({added})});
    Names as_study =
        plus(plus(common, changes), {kind + "=" + yaml_list(plus(pool ? made.reservoirs : made.diversions, {added}))});
    for (const std::string& change : changes) as_variant.push_back("variants.v." + change);
    if (GetParam() % 3 == 1) {
        const auto [match, solved] = matched(made, common);
        as_variant = plus(as_variant, match);
        as_study.push_back(solved);
    }
    const Result variant = call("run", made.study, as_variant, made / "variant");
    const Result study = call("run", made.study, as_study, made / "study");

    const auto files = made.contents("variant/variants/v");
    const auto expected = made.contents("study");
    EXPECT_GT(files.size(), 8U);
    for (const auto& [name, bytes] : files) {
        const std::string own = name.ends_with("reservoirs.csv") ? replaced(bytes, ",v,", ",,") : bytes;
        EXPECT_TRUE(own == expected.at(name)) << name;
    }
    for (const Diagnostic& warning : study.warnings) EXPECT_THAT(variant.warned(), HasSubstr(warning.message));
    for (const Diagnostic& warning : variant.warnings) {
        // That its step is not the reference's is something that only a variant can be told.
        if (warning.message.starts_with("variant 'v': ") && !warning.message.ends_with("compare them alike"))
            EXPECT_THAT(study.warned(), HasSubstr(warning.message.substr(13)));
    }
}

TEST_P(Combinations, AMemberEqualsTheSameValuesGivenBySet) {
    Names common{GetParam() % 2 == 0 ? "step_minutes=" : "step_minutes=15"};
    Names of_members = common;
    if (GetParam() % 3 == 1) {
        const auto [match, solved] = matched(made, common);
        of_members = plus(of_members, match);
        common.push_back(solved);
    }
    of_members.emplace_back("uncertainty={members: 2, confidence: 0.5, vary: {rain.factor: {uniform: [0.8, 1.3]}, "
                            "rural.tc_factor: {uniform: [0.3, 1.5]}, routing.celerity_m_s: {uniform: [1, 3]}, "
                            "initial.saturation_factor: {uniform: [0.5, 2]}}}");
    const Result ensemble = call("run", made.study, of_members);
    std::vector<Numbers> peaks;
    for (const auto& member : ensemble["members"].rows) {
        Names settings = common;
        for (const auto& [key, value] : member) {
            if (key != "member") settings.push_back(key + "=" + value);
        }
        peaks.push_back(call("run", made.study, settings)["peaks"].numbers("peak_m3s"));
    }
    // The quartiles of two values.
    for (const auto& [column, share] : {std::pair("lower_m3s", 0.25), std::pair("upper_m3s", 0.75)}) {
        Numbers expected;
        for (std::size_t i = 0; i < peaks[0].size(); ++i)
            expected.push_back(
                std::lerp(std::min(peaks[0][i], peaks[1][i]), std::max(peaks[0][i], peaks[1][i]), share));
        expect_same(ensemble["peaks"].numbers(column), expected, column);
    }
}

TEST_P(Combinations, AWarmedEventEqualsTheContinuousRun) {
    std::string rain = "time,rain_mm\n";
    for (int hour = 1; hour <= 240; ++hour)
        rain += fmt::format("{},{:.2f}\n", iso(shifted(midnight(2020, 9), 3600 * hour)),
                            hour % 70 > 50 ? made.random.uniform(0, 9) : 0);
    made.write("hourly.csv", rain);
    // A hydrograph counts its time from the start of each event, so only base flows can be the same in both.
    const fs::path file = made.write(
        "events.yaml",
        fmt::format("format: 1\ncatchment: catchment.yaml\nstep_minutes: {}\nrain: {{series: hourly.csv}}\ninitial: "
                    "{{saturation: 0.3}}\n"
                    "inflows: [{{node: n5, base_flow_m3s: 0.5}}]\nevents:\n"
                    "  - {{id: whole, start: '2020-09-01T00:00Z', end: '2020-09-11T00:00Z'}}\n"
                    "  - {{id: warmed, start: '2020-09-06T18:00Z', end: '2020-09-11T00:00Z', warm_up: true}}\n",
                    std::array{3, 15, 60, 180}.at(GetParam() % 4)));
    const Rows flows = call("simulate", file)["flows"];
    const Numbers warmed = flows.where("event", "warmed").numbers("mouth");
    const Numbers whole = flows.where("event", "whole").numbers("mouth");
    EXPECT_THAT(warmed, testing::Pointwise(testing::DoubleNear(1e-10 * max_of(whole)),
                                           Numbers(whole.end() - std::ssize(warmed), whole.end())));
}

INSTANTIATE_TEST_SUITE_P(Seed, Combinations, testing::Range<std::uint64_t>(0, random_studies()));

} // namespace
} // namespace gradex::test
