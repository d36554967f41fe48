#include "study/design/design.hpp"

#include "core/messages/within.hpp"
#include "core/task.hpp"
#include "study/design/messages.hpp"
#include "study/design/saturation.hpp"

namespace gradex::study {
namespace {

std::vector<Case> cases_of(const DesignStudy& study, const Numbers& saturations) {
    std::vector<Case> cases;
    for (const DesignFlood& flood : design_floods(study)) {
        cases.push_back(case_of(study, study.return_periods[flood.period], saturations[flood.period]));
        if (flood.exceptional) cases.back().factor = study.exceptional_factor;
    }
    return cases;
}

std::vector<StationEstimates> estimates_at_stations(const DesignStudy& study, Log& log) {
    Task task("stations", message::fitting_stations(), real(study.stations.size()));
    std::vector<StationEstimates> results;
    for (const StationData& station : study.stations) {
        results.push_back(estimate_at(station, study.seed, log));
        task.advance();
    }
    return results;
}

std::vector<StormRain> rain_that_falls(const DesignStudy& study, Log& log) {
    const double area_km2 = AbatementLevels(study).largest_km2(study.key_nodes);
    std::vector<StormRain> all;
    for (const double period : study.return_periods) {
        for (std::size_t storm = 0; storm < study.storms.size(); ++storm) {
            for (Numbers& zone : all.emplace_back(storm_rain(study, period, storm, area_km2, log)).depths_mm) {
                for (double& depth_mm : zone)
                    depth_mm *= study.catchment.parameters.basin[model::Parameter::rain_factor];
            }
        }
    }
    return all;
}

/// A hydraulic model takes one storm over the whole river, so all its inflows have the abatement of its largest basin.
Floods run_laterals(const DesignStudy& study, std::span<const Case> cases, std::size_t steps, Log& log) {
    const model::Network cut = study.catchment.network.lateral_to(study.exported, log);
    const double area_km2 = AbatementLevels(study).largest_km2(study.exported);
    if (study.abatement.by_node) log.note(study.where, message::laterals_share_a_storm(area_km2));
    return StormRunner(study, cut, {study, area_km2}, log).run(cases, {.recorded = study.exported, .steps = steps});
}

/// The whole of a study, or of a variant. `kept` holds the saturations of the reference, or nothing.
DesignResult carry_out(const DesignStudy& study, const Numbers& kept, Log& log) {
    DesignResult result{.saturations = kept};
    if (kept.empty()) {
        result.stations = estimates_at_stations(study, log);
        result.saturations = saturations(study, result.stations, log);
    }
    const std::vector<Case> cases = cases_of(study, result.saturations);
    result.floods = StormRunner(study, log).run(cases, {true, study.recorded});
    Judge judge(study);
    judge.examine(cases, result.floods);
    judge.warn(log);

    result.rain = rain_that_falls(study, log);
    for (std::size_t s = 0; s < result.stations.size(); ++s) {
        Numbers peaks;
        for (std::size_t period = 0; period < study.return_periods.size(); ++period)
            peaks.push_back(result.floods.peak_m3s(period, study.stations[s].node));
        auto& estimates = result.stations[s].estimates;
        estimates.insert(estimates.begin(), frequency::estimate_through("model", study.return_periods, peaks));
    }
    if (!study.exported.empty()) result.laterals = run_laterals(study, cases, result.floods.steps, log);
    if (study.uncertainty) result.ensemble = run_ensemble(study, *study.uncertainty, cases, judge, log);
    return result;
}

} // namespace

std::vector<DesignFlood> design_floods(const DesignStudy& study) {
    std::vector<DesignFlood> floods;
    for (std::size_t period = 0; period < study.return_periods.size(); ++period) floods.push_back({period, period});
    if (known(study.exceptional_factor)) floods.push_back({floods.size(), index_of(study.return_periods, 100.0), true});
    return floods;
}

DesignResult run_design(const DesignStudy& study, Log& log) { return carry_out(study, {}, log); }

VariantResult run_variant(const DesignStudy& reference, const DesignResult& result, const Variant& variant, Log& log) {
    VariantResult made;
    within(
        log, [&](const Phrase& text) { return message::in_variant(variant.id, text); },
        [&](Log& own) {
            static_cast<DesignResult&>(made) =
                carry_out(variant.study, variant.own_saturation ? Numbers() : result.saturations, own);
        });
    for (const model::Node& node : reference.catchment.network.nodes())
        made.nodes.push_back(variant.study.catchment.network.find(node.id));
    return made;
}

double VariantResult::change_percent(const DesignResult& reference, std::size_t flood, std::size_t node) const {
    if (nodes[node] == none) return missing;
    return 100 * (floods.peak_m3s(flood, nodes[node]) / reference.floods.peak_m3s(flood, node) - 1);
}

} // namespace gradex::study
