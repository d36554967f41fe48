#include "study/design/design.hpp"

#include "core/task.hpp"
#include "model/lateral.hpp"
#include "study/design/checks/messages.hpp"
#include "study/design/design_levels.hpp"
#include "study/design/messages.hpp"
#include "study/design/saturation.hpp"
#include "study/design/step.hpp"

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
    const double area_km2 = largest_abatement_km2(study, study.key_nodes);
    std::vector<StormRain> all;
    for (const double period : study.return_periods) {
        for (std::size_t storm = 0; storm < study.storms.size(); ++storm) {
            StormRain& rain = all.emplace_back(storm_rain(study, period, storm, area_km2, study.step_s, log));
            const double factor = study.catchment.parameters.basin[model::Parameter::rain_factor];
            for (std::size_t zone = 0; zone < rain.depths_mm.size(); ++zone) {
                for (double& depth_mm : rain.depths_mm[zone]) depth_mm *= factor;
                rain.intense_mm[zone] *= factor;
            }
        }
    }
    return all;
}

/// The nodes whose water reaches none of these.
std::vector<bool> skipped_for(const model::Network& network, std::span<const std::size_t> nodes) {
    std::vector<bool> skipped(network.nodes().size(), true);
    for (const std::size_t node : nodes) skipped[network.river_end(node)] = false;
    for (auto i = network.order().rbegin(); i != network.order().rend(); ++i) {
        for (const std::size_t next : {network.nodes()[*i].downstream, network.nodes()[*i].diverted_to}) {
            if (next != none && !skipped[next]) skipped[*i] = false;
        }
    }
    return skipped;
}

/// A hydraulic model takes one storm over the whole river, so all its inflows have the abatement of its largest basin.
Floods run_laterals(const DesignStudy& study, std::span<const Case> cases, std::size_t steps, Log& log) {
    const model::Network& whole = study.catchment.network;
    const model::LateralNetwork cut = model::lateral_network(whole, study.exported, log);
    const double area_km2 = largest_abatement_km2(study, study.exported);
    if (study.abatement.by_node) log.note(study.where, message::laterals_share_a_storm(area_km2));
    const Numbers no_part(whole.nodes().size());
    std::vector<Level> levels;
    if (index_of(cut.imposed, true) != none)
        levels.push_back({&whole, area_km2, no_part, skipped_for(whole, study.exported)});
    levels.push_back({&cut.network, area_km2, no_part, skipped_for(whole, study.exported), cut.imposed});
    for (const std::size_t node : study.exported) levels.back().weights[node] = 1;
    return StormRunner(study, std::move(levels), study.step_s, log).run(cases, {false, study.exported, steps});
}

void add_checks(const DesignStudy& study, DesignResult& result, Log& log) {
    result.basins = basins_of(study);
    result.crosschecks = cross_checks(study, result.basins, result.stations, study.return_periods);
    const auto has_myer = [](const std::vector<CrossCheck>& own) {
        return index_of(own, Formula::myer, &CrossCheck::formula) != none;
    };
    if (study.crosschecks.myer_asked && std::ranges::none_of(result.crosschecks, has_myer))
        log.warn(study.crosschecks.where, message::myer_reaches_no_node());
    result.findings = review(study, result);
}

} // namespace

std::vector<DesignFlood> design_floods(const DesignStudy& study) {
    std::vector<DesignFlood> floods;
    for (std::size_t period = 0; period < study.return_periods.size(); ++period) floods.push_back({period, period});
    if (known(study.exceptional_factor)) floods.push_back({floods.size(), index_of(study.return_periods, 100.0), true});
    return floods;
}

std::string DesignFlood::name(const DesignStudy& study) const {
    return exceptional ? "Qexc" : fmt::format("Q{:.8g}", study.return_periods[period]);
}

bool DesignFlood::is_exported(const DesignStudy& study) const {
    return study.export_periods.empty() ||
           (!exceptional && index_of(study.export_periods, study.return_periods[period]) != none);
}

std::vector<Numbers> critical_hydrographs(const DesignStudy& study, const DesignResult& result, std::size_t period) {
    constexpr std::size_t most_nodes = 400;
    constexpr double most_values = 2e7;
    const std::vector<std::size_t>& all = study.catchment.network.order();
    const bool again = study.recorded.size() < all.size() && all.size() <= most_nodes &&
                       real(all.size()) * real(study.storms.size()) * real(result.floods.steps) <= most_values;
    Log told_already;
    const Case flood = case_of(study, study.return_periods[period], result.saturations[period]);
    const Floods rerun =
        again ? StormRunner(study, told_already).run(std::span(&flood, 1), {false, all, result.floods.steps})
              : Floods();
    const std::vector<std::size_t>& nodes = again ? all : study.recorded;
    std::vector<Numbers> by_node(all.size());
    for (std::size_t i = 0; i < nodes.size(); ++i)
        by_node[nodes[i]] =
            (again ? rerun.of(0) : result.floods.of(period))[result.floods.critical_storm(period, nodes[i])]
                .hydrographs[i];
    return by_node;
}

void warn_of(std::span<const Finding> findings, Log& log) {
    for (const Finding& finding : findings) log.warn(finding.where, message::in_review(finding.text));
}

DesignResult run_design(DesignStudy& study, Log& log, const Numbers& kept) {
    DesignResult result;
    result.stations = estimates_at_stations(study, log);
    result.saturations = kept.empty() ? saturations(study, result.stations, log) : kept;
    const auto case_at = [&](double period) {
        return case_of(study, period, saturation_at(study, result.saturations, period, log));
    };
    result.sized = size_basins(study, case_at, log);
    const std::vector<Case> cases = cases_of(study, result.saturations);
    result.floods = StormRunner(study, log).run(cases, {true, study.recorded});
    Judge judge(study);
    judge.examine(result.floods);
    judge.warn(log);
    check_step(study, cases, result.floods, log);

    result.rain = rain_that_falls(study, log);
    add_checks(study, result, log);
    add_levels(study, result, log);
    for (std::size_t s = 0; s < result.stations.size(); ++s) {
        Numbers peaks;
        for (std::size_t period = 0; period < study.return_periods.size(); ++period)
            peaks.push_back(result.floods.peak_m3s(period, study.stations[s].node));
        auto& estimates = result.stations[s].estimates;
        estimates.insert(estimates.begin(), frequency::estimate_through("model", study.return_periods, peaks));
    }
    if (!study.exported.empty()) result.laterals = run_laterals(study, cases, result.floods.steps, log);
    if (study.uncertainty) result.ensemble = run_ensemble(study, *study.uncertainty, cases, judge, log);
    result.retained = retained_flows(study, result, log);
    if (study.scales_exports && !study.exported.empty()) result.inflow_factors = inflow_factors(study, result, log);
    return result;
}

} // namespace gradex::study
