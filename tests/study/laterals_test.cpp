// The split inflows, routed again along the exported rivers as a hydraulic model would, give the total flows.

#include "input/design/design_reader.hpp"

#include "support/random_study.hpp"

#include <set>

namespace gradex::test {
namespace {

/// What a hydraulic model holds: no land, and the reaches and structures of the rivers below the exported nodes.
model::Network hydraulic_model(const study::DesignStudy& study, const std::string& warnings) {
    const model::Network& whole = study.catchment.network;
    const std::vector<bool> on_river = whole.below(study.exported);
    model::Elements elements = whole;
    for (model::Subcatchment& land : elements.subcatchments) land.area_km2 = 0;
    elements.inflows.clear();
    std::erase_if(elements.reservoirs, [&](const auto& one) { return !on_river[whole.find(one.node)]; });
    std::erase_if(elements.diversions, [&](const auto& one) { return !on_river[whole.find(one.node)]; });
    for (model::Diversion& one : elements.diversions) {
        if (warnings.find("the structure at node '" + one.node + "'") == std::string::npos ||
            warnings.find("diversion '" + one.id + "'") != std::string::npos)
            one.to.clear();
    }
    Log log;
    return {std::move(elements), log};
}

class Laterals : public testing::TestWithParam<std::uint64_t> {};

TEST_P(Laterals, RoutedAgainGiveTheTotals) {
    RandomStudy made(GetParam());
    formats::Reading reading;
    formats::Yaml tree = formats::load_yaml(made.study, {}, reading);
    formats::apply_setting(tree, "rain.abatement={area_km2: 60}");
    formats::apply_setting(tree, "exports={formats: [swmm]}");
    study::DesignStudy study = input::read_design(formats::Setting(tree, input::design_keys()), false, reading).study;
    model::Network& whole = study.catchment.network;
    // The inflows do not say what flowed before their first step, so both rivers start dry.
    for (model::Reservoir& pool : whole.reservoirs) pool.initial_level_m = 0;
    for (model::Inflow& inflow : whole.inflows) inflow = {inflow.node, {}, 0, {{}, {0, 5, 11}, {0, 9, 0.8}}};

    // A stretch of river below one or two nodes, with an inflow at each of its nodes.
    std::set<std::size_t> chosen;
    for (std::size_t source = 1 + made.random.below(2); source-- > 0;) {
        for (std::size_t node = made.random.below(RandomStudy::nodes); node != none;
             node = whole.nodes()[node].downstream) {
            chosen.insert(node);
            if (made.random.uniform() < 0.15) break;
        }
    }
    for (const std::size_t top : std::set(chosen)) { // no gap within a stretch
        std::vector<std::size_t> between;
        for (std::size_t node = whole.nodes()[top].downstream; node != none; node = whole.nodes()[node].downstream) {
            between.push_back(node);
            if (chosen.contains(node)) chosen.insert(between.begin(), between.end());
        }
    }
    study.recorded = study.exported = {chosen.begin(), chosen.end()};
    Log log;
    const study::DesignResult result = study::run_design(study, log);
    std::string warnings;
    for (const Remark& warning : log.warnings()) warnings += warning.text.english();

    const std::size_t flood = result.floods.cases() - 1;
    const study::StormRun& totals = result.floods.of(flood).back();
    model::Network river = hydraulic_model(study, warnings);
    model::Elements elements = river;
    const double step_hours = study.step_s / 3600;
    for (std::size_t i = 0; i < study.exported.size(); ++i) {
        model::Inflow& inflow = elements.inflows.emplace_back(model::Inflow{whole.nodes()[study.exported[i]].id});
        const Numbers& flows = result.laterals.of(flood).back().hydrographs[i];
        inflow.flow_m3s.x = inflow.flow_m3s.y = {0};
        // Level within each step.
        for (std::size_t t = 0; t < flows.size(); ++t) {
            inflow.flow_m3s.x.insert(inflow.flow_m3s.x.end(), {real(t) * step_hours + 1e-9, real(t + 1) * step_hours});
            inflow.flow_m3s.y.insert(inflow.flow_m3s.y.end(), 2, flows[t]);
        }
    }
    river = model::Network(std::move(elements), log);
    const model::Forcing forcing{study.step_s, Numbers(result.floods.steps), study.zone_of};
    std::size_t compared = 0;
    model::simulate(river, forcing, std::array{model::Run{&study.catchment.parameters}},
                    [&](const model::NodeFlow& at) {
                        const std::size_t slot = index_of(study.exported, at.node);
                        if (slot == none) return;
                        const Numbers& total = totals.hydrographs[slot];
                        const Numbers again = model::one_lane(at.flow_m3s, 0);
                        EXPECT_WITHIN(max_of(again), max_of(total), 1e-6) << whole.nodes()[at.node].id;
                        EXPECT_WITHIN(sum_of(again), sum_of(total), 1e-6) << whole.nodes()[at.node].id;
                        ++compared;
                    });
    EXPECT_EQ(compared, chosen.size());
}

INSTANTIATE_TEST_SUITE_P(Seed, Laterals, testing::Range<std::uint64_t>(0, 4 * random_studies()));

} // namespace
} // namespace gradex::test
