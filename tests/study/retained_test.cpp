// The flows that an author retains, and the inflows that follow from them.
#include "support/reports.hpp"

namespace gradex::test {
namespace {

/// The example, in which `upper` and `side` reach `bridge` at once, so that their flows add up there.
fs::path retaining(const Folder& folder, const std::string& more) {
    folder.init();
    folder.write("reaches.csv", "from,to,length_m\nupper,bridge,0\nside,bridge,0\n");
    return folder.write(
        "retained.yaml",
        "format: 1\nextends: study.yaml\nstorms: [{shape: double_triangle, total_hours: 24, intense_hours: [3, 6]}]\n" +
            more);
}

/// Over all the storms of a flood: the lowest and the highest sum of some boundaries, from the files for TELEMAC.
Interval exported_m3s(const fs::path& flood, const std::string& set, const std::vector<std::size_t>& boundaries) {
    Interval range{infinity, 0};
    for (const auto& storm : fs::directory_iterator(flood)) {
        for (const std::string& line : split(read_file(storm.path() / (set + ".liq")), '\n')) {
            if (line.empty() || line[0] < '0' || line[0] > '9') continue;
            const Names cells = split(line, ' ');
            const double sum_m3s =
                sum_of(numbers_of(boundaries, [&](std::size_t i) { return std::stod(cells.at(i)); }));
            range = {std::min(range.lower, sum_m3s), std::max(range.upper, sum_m3s)};
        }
    }
    return range;
}

} // namespace

TEST(Retained, FlowsComeFromTheirMethodOrAsTyped) {
    const Folder folder;
    const fs::path study = retaining(
        folder,
        "retained:\n  bridge: {method: gradex, methods: {10: gumbel}, q_m3s: {30: 81.25}, reason: Short record.}\n"
        "  upper: {method: model, reason: No gauge.}\n");
    const Result result = call("run", study, {}, folder / "out");
    const Rows bridge = result["retained"].where("place", "bridge");
    EXPECT_EQ(bridge.texts("method"), (Names{"gumbel", "typed", "gradex", "ratio"}));
    EXPECT_EQ(bridge.at(10)["q_m3s"], result["comparison"].where("method", "gumbel").at(10)["q_m3s"]);
    EXPECT_EQ(bridge.at(30)["q_m3s"], 81.25);
    EXPECT_EQ(bridge.at(100)["q_m3s"], result["comparison"].where("method", "gradex").at(100)["q_m3s"]);
    EXPECT_EQ(bridge.at(100)["upper_m3s"], result["comparison"].where("method", "gradex").at(100)["upper_m3s"]);
    EXPECT_WITHIN(bridge.where("return_period", "exceptional")["q_m3s"], 1.8 * bridge.at(100)["q_m3s"], 1e-9);
    EXPECT_EQ(result["retained"].where("place", "upper").numbers("q_m3s"),
              result["peaks"].where("node", "upper").numbers("peak_m3s"));
    EXPECT_THAT(word_text(folder / "out/report.docx"),
                AllOf(HasSubstr("the flow retained for a return period of 100 years"), HasSubstr("|Short record.|"),
                      HasSubstr("|Q30|Author's value|81.25|"), HasSubstr("are not brought to the retained flows")));
    EXPECT_WITHIN(exported_m3s(folder / "out/inflows/T30", "total", {1}).upper,
                  result["peaks"].where("node", "bridge").at(30)["peak_m3s"], 1e-6);
}

TEST(Retained, ScaledInflowsReachThemWholeAndSplitAndInAVariant) {
    const Folder folder;
    const fs::path study = retaining(
        folder, "retained:\n  bridge: {q_m3s: {10: 60, 100: 150}, reason: x}\n  upper: {q_m3s: {100: 45}, reason: x}\n"
                "exports: {nodes: [upper, bridge], formats: telemac, scale_to_retained: true}\n"
                "variants: {wetter: {rain: {factor: 1.1}}}\n");
    const Result result = call("run", study, {}, folder / "out");
    const fs::path inflows = folder / "out/inflows";
    EXPECT_WITHIN(exported_m3s(inflows / "T100", "total", {1}).upper, 45, 1e-6);
    EXPECT_WITHIN(exported_m3s(inflows / "T100", "total", {2}).upper, 150, 1e-6);
    EXPECT_WITHIN(exported_m3s(inflows / "T100", "split", {1, 2}).upper, 150, 1e-6);
    EXPECT_WITHIN(exported_m3s(inflows / "exceptional", "split", {1, 2}).upper, 1.8 * 150, 1e-6);
    EXPECT_WITHIN(exported_m3s(inflows / "T10", "split", {1, 2}).upper, 60, 1e-6);
    const Rows model = result["peaks"].at(10);
    EXPECT_WITHIN(exported_m3s(inflows / "T10", "total", {1}).upper,
                  model.where("node", "upper")["peak_m3s"] * 60 / model.where("node", "bridge")["peak_m3s"], 1e-6);
    EXPECT_THAT(result.warned(), HasSubstr("with no structure between: Q30 at upper, bridge"));
    const double change = result["variants"].where("node", "bridge").at(100)["difference_percent"];
    EXPECT_WITHIN(exported_m3s(folder / "out/variants/wetter/inflows/T100", "total", {2}).upper,
                  150 * (1 + change / 100), 1e-6);
    EXPECT_THAT(call("run", study, {"retained.upper.q_m3s.100=149"}).warned(),
                HasSubstr("the split inflows of Q100 will bring about"));
}

TEST(Retained, NoFactorIsCarriedThroughAStructureInSilence) {
    const Folder folder;
    folder.write("taken.csv", "flow_m3s,diverted_m3s\n0,0\n20,0\n1020,950\n");
    const fs::path study = retaining(
        folder,
        "diversions: [{id: d, node: bridge, table: taken.csv}]\nretained: {bridge: {q_m3s: {100: 45}, reason: x}}\n"
        "exports: {nodes: [upper, bridge], formats: telemac, return_periods: 100, scale_to_retained: true}\n");
    const Result result =
        call("run", study,
             {"variants.own.initial.saturation.match={station: bridge, method: gumbel}", "variants.own.diversions=[]"},
             folder / "out");
    EXPECT_EQ(result["inflow_factors"].where("node", "upper")["factor"], 1);
    EXPECT_EQ(result["inflow_factors"].where("node", "bridge")["factor"],
              result["inflow_factors"].where("node", "bridge")["split_factor"]);
    EXPECT_THAT(result.warned(), AllOf(HasSubstr("Q100 at upper"), HasSubstr("pass a structure on the way"),
                                       HasSubstr("corrected twice")));
}

TEST(Retained, TheSplitSetReachesThemUnderAnAbatementByNode) {
    const Folder folder;
    const fs::path study = retaining(
        folder, "rain: {abatement: {area_km2: null, by_node: true, above_hours: 0}}\n"
                "retained: {bridge: {q_m3s: {100: 110}, reason: x}, upper: {q_m3s: {100: 50}, reason: x}}\n"
                "exports: {nodes: [upper, bridge], formats: telemac, return_periods: 100, scale_to_retained: true}\n");
    static_cast<void>(call("run", study, {}, folder / "out"));
    EXPECT_WITHIN(exported_m3s(folder / "out/inflows/T100", "split", {1}).upper, 50, 1e-6);
    EXPECT_WITHIN(exported_m3s(folder / "out/inflows/T100", "split", {1, 2}).upper, 110, 1e-6);
}

TEST(Retained, ChoicesThatDoNotAgreeAreTold) {
    const Folder folder;
    const fs::path study =
        retaining(folder, "retained: {bridge: {method: gumbel, reason: x}, upper: {method: model, reason: x}}\n"
                          "exports: {nodes: [upper, side, bridge], scale_to_retained: true}\n");
    EXPECT_THAT(call("run", study).warned(), HasSubstr("the split inflow at 'bridge' is smaller in Q100 than in Q30"));
    EXPECT_THAT(call("run", study, {"retained.upper.method=myer", "inflows=[{node: side, base_flow_m3s: 3}]"}).warned(),
                AllOf(HasSubstr("other flows than those retained at 'bridge'"),
                      HasSubstr("side, bridge hold an imposed flow")));
}

TEST(Retained, SlipsAreToldOrRefused) {
    const Folder folder;
    const fs::path study = retaining(folder, "retained: {bridge: {q_m3s: {10: 60, 100: 150}, reason: x}}\n");
    const auto warned = [&](const std::string& setting) { return call("run", study, {setting}).warned(); };
    const auto refused = [&](const std::string& setting) { return refusal([&] { call("run", study, {setting}); }); };
    EXPECT_THAT(warned("retained.bridge.q_m3s.100=50"), HasSubstr("Q100 (50 m³/s) is under the retained Q10 (60"));
    EXPECT_THAT(warned("retained.bridge.q_m3s.100=1500"), HasSubstr("check its unit"));
    EXPECT_THAT(warned("retained.bridge.q_m3s.1000=300"), HasSubstr("1000 years is not among"));
    EXPECT_THAT(warned("retained.upper.q_m3s.100=160"),
                AllOf(HasSubstr("falls down the river"), HasSubstr("no `reason`")));
    EXPECT_THAT(warned("retained.bridge.method=crupedix"), HasSubstr("'crupedix' gives no Q30"));
    EXPECT_THAT(refused("retained.bridge.methods.30=crupedix"), HasSubstr("'crupedix' gives no Q30"));
    EXPECT_THAT(call("run", study,
                     {"stations.bridge.earlier=[{name: old, q_m3s: {10: 50, 100: 120}}]", "retained.bridge.method=old"})
                    .warned(),
                HasSubstr("'old' gives no Q30"));
    EXPECT_THAT(refused("retained.bridge.method=gumbell"), HasSubstr("gumbel'"));
    EXPECT_THAT(refused("retained.bridge.methods.10=gumbel"), HasSubstr("given twice"));
    EXPECT_THAT(refused("retained.bridge.predictive=true"), HasSubstr("predictive flood"));
    EXPECT_THAT(refused("retained.nowhere.method=model"), HasSubstr("nowhere"));
    EXPECT_THAT(refused("variants.v.retained.bridge.method=model"), HasSubstr("a variant cannot change retained"));
    EXPECT_THAT(refusal([&] { call("run", folder / "study.yaml", {"exports.scale_to_retained=true"}); }),
                HasSubstr("nothing to scale to"));
}

TEST(Exports, ALeastFlowWetsTheUpstreamEndsAndLeavesPeaksAndLaterals) {
    const Folder folder;
    const fs::path study = retaining(folder, "exports: {nodes: [upper, bridge], formats: [telemac, hecras], "
                                             "least_flow_m3s: 0.5}\ninitial: {saturation: 0}\n");
    const Result result = call("run", study, {}, folder / "out");
    const fs::path flood = folder / "out/inflows/T10";
    EXPECT_EQ(exported_m3s(flood, "split", {1}).lower, 0.5);
    EXPECT_EQ(exported_m3s(flood, "total", {2}).lower, 0.5);
    EXPECT_LT(exported_m3s(flood, "split", {2}).lower, 0.01);
    EXPECT_WITHIN(exported_m3s(flood, "total", {2}).upper, result["peaks"].where("node", "bridge").at(10)["peak_m3s"],
                  1e-6);
    EXPECT_THAT(read_file(flood / "24h-3h/total-hecras.txt"), HasSubstr("\n0.500000"));
    EXPECT_THAT(call("run", study, {"exports.least_flow_m3s=50"}, folder / "out").warned(),
                HasSubstr("above the peak of some floods at upper"));
}

} // namespace gradex::test
