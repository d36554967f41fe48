#include "study/design/checks/crosschecks.hpp"

#include "frequency/small_basins.hpp"

namespace gradex::study {
namespace {

struct MyerGauge {
    std::string id;
    double area_km2;
    const frequency::Estimate* estimate;
    /// `none` for one outside the catchment.
    std::size_t node;
};

/// The one that is asked for; or else Gradex, which is Gumbel up to its pivot; or else the first from the record.
const frequency::Estimate* estimate_to_carry(const CrossCheckPlan& plan, const StationEstimates& station) {
    for (const frequency::Estimate& estimate : station.estimates) {
        if (plan.myer_method.empty() ? estimate.id == "gradex"
                                     : estimate.id == plan.myer_method || estimate.id == "fit:" + plan.myer_method)
            return &estimate;
    }
    const auto first = std::ranges::find_if(station.estimates, is_from_record);
    return plan.myer_method.empty() && first != station.estimates.end() ? &*first : nullptr;
}

std::vector<MyerGauge> myer_gauges(const DesignStudy& study, std::span<const Basin> basins,
                                   std::span<const StationEstimates> stations) {
    const CrossCheckPlan& plan = study.crosschecks;
    if (plan.neighbour) return {MyerGauge{plan.neighbour->id, plan.neighbour_km2, &*plan.neighbour, none}};
    std::vector<MyerGauge> gauges;
    for (std::size_t s = 0; s < stations.size(); ++s) {
        const StationData& station = study.stations[s];
        const model::Node& node = study.catchment.network.nodes()[station.node];
        const bool natural = basins[station.node].natural && node.reservoir == none && node.diversion == none;
        const frequency::Estimate* estimate = estimate_to_carry(plan, stations[s]);
        if (estimate != nullptr && (plan.myer_station.empty() ? natural : station.id == plan.myer_station))
            gauges.push_back({station.id, station.area_km2, estimate, station.node});
    }
    return gauges;
}

/// By node: the gauge that is nearest in area among those on its own river, or else among all. `none` if too far.
std::vector<std::size_t> nearest_gauges(const model::Network& network, std::span<const MyerGauge> gauges) {
    std::vector<std::size_t> nearest(network.nodes().size(), none);
    Numbers distances(nearest.size(), infinity);
    const double farthest = std::log(frequency::widest_myer_ratio);
    for (std::size_t g = 0; g < gauges.size(); ++g) {
        const bool inside = gauges[g].node != none;
        const std::vector<bool> above = inside ? network.upstream_of(gauges[g].node) : std::vector<bool>();
        const std::vector<bool> below = inside ? network.below(std::array{gauges[g].node}) : std::vector<bool>();
        for (std::size_t i = 0; i < nearest.size(); ++i) {
            const double gap = std::abs(std::log(network.nodes()[i].area_km2 / gauges[g].area_km2));
            const double distance = gap + (inside && (above[i] || below[i]) ? 0 : farthest);
            if (gap <= farthest && distance < distances[i]) std::tie(nearest[i], distances[i]) = std::pair(g, distance);
        }
    }
    return nearest;
}

/// A rain may be a third as long as the shortest that was given, or twice as long as the longest (our own).
void add_if_rain_allows(const DesignStudy& study, const Basin& basin, CrossCheck check,
                        std::vector<CrossCheck>& checks) {
    const Interval given = basin.rain.given_hours(study);
    const double hours = check.minutes / 60;
    if (!(check.flow_m3s > 0 && hours >= given.lower / 3 && hours <= 2 * given.upper)) return;
    check.extrapolated = hours < given.lower * (1 - 1e-9) || hours > given.upper * (1 + 1e-9);
    if (check.formula != Formula::crupedix) check.base_flow_m3s = basin.base_flow_m3s;
    check.flow_m3s += check.base_flow_m3s;
    checks.push_back(std::move(check));
}

void add_small_basins(const DesignStudy& study, std::span<const Basin> basins, double period,
                      std::vector<std::vector<CrossCheck>>& checks) {
    const model::Network& network = study.catchment.network;
    const auto is_small = [&](std::size_t land) {
        return network.subcatchments[land].area_km2 <= frequency::largest_rational_km2;
    };
    const Numbers coefficients = basin_means(
        network, [&](std::size_t land) { return is_small(land) ? runoff_coefficient(study, land, period) : missing; });
    const Numbers sealed =
        basin_means(network, [&](std::size_t land) { return sealed_coefficient(study, land, period); });
    for (std::size_t i = 0; i < basins.size(); ++i) {
        const Basin& basin = basins[i];
        const double area_km2 = basin.form.area_km2;
        if (!basin.natural || !(area_km2 > 0 && area_km2 <= frequency::largest_rational_km2)) continue;
        const auto depth_mm = [&](double minutes) { return basin.rain.depth_mm(study, minutes / 60, period); };
        const double rain_mm = depth_mm(basin.tc_min);
        add_if_rain_allows(study, basin,
                           {Formula::rational, period,
                            frequency::rational_m3s(coefficients[i], 60 * rain_mm / basin.tc_min, area_km2),
                            coefficients[i], basin.tc_min, rain_mm},
                           checks[i]);
        const frequency::CaquotFlood urban =
            frequency::caquot({area_km2, 1000 * basin.form.length_km, basin.equivalent_slope, sealed[i]}, depth_mm);
        add_if_rain_allows(study, basin,
                           {Formula::caquot, period, urban.flow_m3s, sealed[i], urban.minutes, depth_mm(urban.minutes)},
                           checks[i]);
    }
}

/// Its rain is that of a calendar day: the depth of 24 hours over Weiss's 1.14.
void add_crupedix(const DesignStudy& study, const Basin& basin, std::vector<CrossCheck>& checks) {
    if (!basin.natural || basin.form.area_km2 < 10 || basin.form.area_km2 > 2000) return;
    const frequency::Region region{.area_km2 = basin.form.area_km2,
                                   .daily_p10_mm = basin.rain.depth_mm(study, 24, 10) / 1.14,
                                   .crupedix_r = study.crosschecks.crupedix_r};
    add_if_rain_allows(study, basin,
                       {Formula::crupedix, 10, frequency::crupedix_m3s(region), missing, 24 * 60, region.daily_p10_mm},
                       checks);
}

} // namespace

bool is_from_record(const frequency::Estimate& estimate) {
    return estimate.id.starts_with("fit:") ||
           index_of(Names{"gumbel", "gradex", "progressive_gradex", "stochastic"}, estimate.id) != none;
}

std::vector<std::vector<CrossCheck>> cross_checks(const DesignStudy& study, std::span<const Basin> basins,
                                                  std::span<const StationEstimates> stations,
                                                  std::span<const double> periods) {
    std::vector<std::vector<CrossCheck>> checks(basins.size());
    for (const double period : periods) add_small_basins(study, basins, period, checks);
    const std::vector<MyerGauge> gauges = myer_gauges(study, basins, stations);
    const std::vector<std::size_t> nearest = nearest_gauges(study.catchment.network, gauges);
    std::vector<Numbers> gauged_m3s;
    for (const MyerGauge& gauge : gauges) gauged_m3s.push_back(numbers_of(periods, gauge.estimate->flow_m3s));
    for (std::size_t i = 0; i < basins.size(); ++i) {
        add_crupedix(study, basins[i], checks[i]);
        for (std::size_t p = 0; basins[i].natural && nearest[i] != none && p < periods.size(); ++p) {
            const MyerGauge& gauge = gauges[nearest[i]];
            const double flow_m3s = frequency::myer_m3s(gauged_m3s[nearest[i]][p], gauge.area_km2,
                                                        basins[i].form.area_km2, study.crosschecks.myer_exponent);
            if (flow_m3s > 0)
                checks[i].push_back({.formula = Formula::myer,
                                     .return_period = periods[p],
                                     .flow_m3s = flow_m3s,
                                     .gauge = gauge.id,
                                     .gauge_km2 = gauge.area_km2,
                                     .gauge_m3s = gauged_m3s[nearest[i]][p]});
        }
        std::ranges::stable_sort(checks[i], {}, &CrossCheck::formula);
    }
    return checks;
}

double natural_peak_m3s(const DesignStudy& study, const Basin& basin, const Floods& floods, std::size_t period,
                        std::size_t node) {
    const model::Node& place = study.catchment.network.nodes()[node];
    if (!basin.natural || period == none) return missing;
    if (place.reservoir != none)
        return floods.largest(period, place.reservoir, &model::ReservoirReport::peak_inflow_m3s);
    return place.diversion == none ? floods.peak_m3s(period, node) : missing;
}

} // namespace gradex::study
