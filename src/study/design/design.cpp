#include "study/design/design.hpp"

#include "study/design/saturation.hpp"

namespace gradex::study {
namespace {

std::vector<Case> cases_of(const DesignStudy& study, const Numbers& saturations) {
    std::vector<Case> cases;
    for (std::size_t i = 0; i < saturations.size(); ++i)
        cases.push_back(case_of(study, study.return_periods[i], saturations[i]));
    return cases;
}

Floods run_floods(const DesignStudy& study, StormRunner& runner, std::span<const Case> cases) {
    Floods floods{study.storms.size(), 0, runner.run(cases, study.recorded, true)};
    floods.steps = runner.steps();
    return floods;
}

std::vector<StationEstimates> estimates_at_stations(const DesignStudy& study, Log& log) {
    std::vector<StationEstimates> results;
    for (const StationData& station : study.stations) results.push_back(estimate_at(station, study.seed, log));
    return results;
}

/// The nodes for which `test(period, node)` holds at some return period.
template <class Test>
Names nodes_where(const DesignStudy& study, const Test& test) {
    Names ids;
    const auto& nodes = study.catchment.network.nodes();
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        bool found = false;
        for (std::size_t period = 0; period < study.return_periods.size() && !found; ++period)
            found = test(period, node);
        if (found) ids.push_back(nodes[node].id);
    }
    return ids;
}

void judge_floods(const DesignStudy& study, const Floods& floods, Log& log) {
    for (const Sweep& sweep : study.sweeps) {
        for (const std::size_t end : {sweep.first, sweep.first + sweep.count - 1}) {
            const Names nodes = nodes_where(study, [&](std::size_t period, std::size_t node) {
                return floods.peak_m3s(period, node) > 0 && critical_storm(floods.of(period), node) == end;
            });
            if (nodes.empty()) continue;
            log.warn(sweep.where, tr("the critical storm lies at the end of the sweep ('{}') at {} nodes, where a "
                                     "duration beyond it may give more: {}",
                                     study.storms[end].id, nodes.size(), list_of(nodes, 8)));
        }
    }
    const Names falling = nodes_where(study, [&](std::size_t period, std::size_t node) {
        return period > 0 && floods.peak_m3s(period, node) < 0.999 * floods.peak_m3s(period - 1, node);
    });
    if (!falling.empty())
        log.warn(study.saturation.where,
                 tr("the peak falls as the return period grows at {}: check the saturations", list_of(falling, 8)));

    Names brief;
    for (const rain::Storm& storm : study.storms) {
        if (std::fmin(storm.total_hours, storm.intense_hours) * seconds_per_hour < 0.999 * study.step_s)
            brief.push_back(storm.id);
    }
    if (!brief.empty())
        log.warn(study.where, tr("the step is longer than the intense rain of these storms, and lowers their peaks: "
                                 "{}; lower step_minutes",
                                 list_of(brief, 8)));

    const Catchment& catchment = study.catchment;
    const auto quick =
        std::ranges::count_if(catchment.network.subcatchments, [&](const model::Subcatchment& subcatchment) {
            return 60 * subcatchment.response_min *
                       catchment.parameters.resolve(subcatchment.overrides)[subcatchment.response_factor()] <
                   study.step_s / 2;
        });
    if (quick > 0)
        log.warn(study.where, tr("{} sub-catchments respond in less than half a step, so their own peaks are smoothed: "
                                 "lower step_minutes if those matter",
                                 quick));
}

} // namespace

std::vector<DesignFlood> design_floods(const DesignStudy& study) {
    std::vector<DesignFlood> floods;
    for (std::size_t period = 0; period < study.return_periods.size(); ++period) floods.push_back({period});
    if (known(study.exceptional_factor))
        floods.push_back({index_of(study.return_periods, 100.0), study.exceptional_factor, true});
    return floods;
}

void check_storms(const DesignStudy& study, Log& log) {
    StormRunner runner(study, study.catchment.network, log);
    const auto& nodes = study.catchment.network.nodes();
    const auto largest =
        static_cast<std::size_t>(std::ranges::max_element(nodes, {}, &model::Node::area_km2) - nodes.begin());
    Faults faults;
    for (std::size_t storm = 0; storm < study.storms.size(); ++storm) {
        faults.attempt([&] {
            for (const double period : study.return_periods)
                static_cast<void>(runner.rain(period, storm, runner.abatement_km2(largest)));
        });
    }
    faults.raise();
}

DesignResult run_design(const DesignStudy& study, Log& log) {
    const model::Network& network = study.catchment.network;
    DesignResult result{.stations = estimates_at_stations(study, log)};
    result.saturations = saturations(study, result.stations, log);
    const std::vector<Case> cases = cases_of(study, result.saturations);
    StormRunner runner(study, network, log);
    result.floods = run_floods(study, runner, cases);
    judge_floods(study, result.floods, log);

    const auto abatement_for = [&](const std::vector<std::size_t>& nodes) {
        return max_of(numbers_of(nodes, [&](std::size_t node) { return runner.abatement_km2(node); }));
    };
    for (std::size_t i = 0; i < result.floods.runs.size(); ++i) {
        result.rain.push_back(runner.rain(study.return_periods[i / study.storms.size()], i % study.storms.size(),
                                          abatement_for(study.key_nodes)));
    }
    for (std::size_t g = 0; g < study.stations.size(); ++g) {
        Numbers peaks;
        for (std::size_t period = 0; period < cases.size(); ++period)
            peaks.push_back(result.floods.peak_m3s(period, study.stations[g].node));
        auto& estimates = result.stations[g].estimates;
        estimates.insert(estimates.begin(), frequency::estimate_through("model", study.return_periods, peaks));
    }
    if (!study.exported.empty()) {
        const model::Network cut = network.lateral_to(study.exported, log);
        result.laterals = {
            study.storms.size(), runner.steps(),
            StormRunner(study, cut, log).run_as(cases, study.exported, runner.steps(), abatement_for(study.exported))};
        if (study.abatement.by_node) {
            log.note(study.where, tr("upstream and lateral inflows share one storm, abated over {:.4g} km², while each "
                                     "total has its node's own abatement",
                                     abatement_for(study.exported)));
        }
    }
    if (study.uncertainty) result.ensemble = run_ensemble(study, *study.uncertainty, cases, log);
    return result;
}

VariantResult run_variant(const DesignStudy& reference, const DesignResult& result, const Variant& variant, Log& log) {
    const DesignStudy& study = variant.study;
    const Numbers wetness =
        variant.own_saturation ? saturations(study, estimates_at_stations(study, log), log) : result.saturations;
    StormRunner runner(study, study.catchment.network, log);
    VariantResult made{{study.storms.size(), 0, runner.run(cases_of(study, wetness))}, {}};
    for (const model::Node& node : reference.catchment.network.nodes())
        made.nodes.push_back(study.catchment.network.find(node.id));
    return made;
}

} // namespace gradex::study
