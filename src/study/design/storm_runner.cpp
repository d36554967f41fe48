#include "study/design/storm_runner.hpp"

#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "model/methods.hpp"

namespace gradex::study {
namespace {

using model::lane_count;
using model::Parameter;

/// A flood is over when what exceeds the sustained flow is under this share of its peak.
constexpr double receded_share = 0.05;

/// How long after the rain the last peak can be expected: the slowest sub-catchment, then the longest way down.
double expected_tail_s(const Catchment& catchment) {
    const model::Network& network = catchment.network;
    double response_s = 0;
    double slow_s = 0;
    for (const model::Subcatchment& subcatchment : network.subcatchments) {
        const model::Values values = catchment.parameters.resolve(subcatchment.overrides);
        response_s = std::max(response_s, 60 * subcatchment.response_min * values[subcatchment.response_factor()]);
        if (subcatchment.loss->has_soil) slow_s = std::max(slow_s, values[Parameter::slow_hours] * seconds_per_hour);
    }
    Numbers delay_s(network.nodes().size());
    Numbers variance(network.nodes().size());
    for (const std::size_t i : network.order()) {
        const model::Node& node = network.nodes()[i];
        const auto pass = [&](std::size_t next, double k) {
            if (next == none) return;
            delay_s[next] = std::max(delay_s[next], delay_s[i] + k);
            variance[next] = std::max(variance[next], variance[i] + k * k);
        };
        pass(node.diverted_to, 0);
        if (node.downstream == none) continue;
        const model::Reach& reach = network.reaches[node.reach];
        pass(node.downstream,
             reach.length_m / (reach.method->needs_slope
                                   ? 0.5
                                   : catchment.parameters.resolve(reach.overrides)[Parameter::celerity_m_s]));
    }
    return std::max({3 * seconds_per_hour, 3 * std::min(slow_s, 100 * seconds_per_hour), 4 * response_s}) +
           max_of(delay_s) + 3 * std::sqrt(max_of(variance));
}

Numbers abatement_areas(const DesignStudy& study) {
    if (!study.abatement.by_node) return {study.abatement.area_km2};
    const model::Network& network = study.catchment.network;
    const Numbers roots = numbers_of(network.nodes(), [](const model::Node& node) { return std::sqrt(node.area_km2); });
    Numbers areas = numbers_of(evenly_spaced(min_of(roots), max_of(roots), 9), square);
    for (const std::size_t node : study.key_nodes) areas.push_back(network.nodes()[node].area_km2);
    for (const model::Reservoir& reservoir : network.reservoirs)
        areas.push_back(network.nodes()[network.find(reservoir.node)].area_km2);
    areas = sorted(areas);
    areas.erase(std::unique(areas.begin(), areas.end(), [](double a, double b) { return b - a <= 1e-9 * b; }),
                areas.end());
    return areas;
}

} // namespace

StormRunner::StormRunner(const DesignStudy& study, const model::Network& network, Log& log)
    : study_(study), network_(network), log_(log), areas_km2_(abatement_areas(study)) {
    double forced_hours = max_of(numbers_of(study.storms, &rain::Storm::total_hours));
    for (const model::Inflow& inflow : network.inflows)
        forced_hours = std::fmax(forced_hours, max_of(inflow.flow_m3s.x));
    const double tail_hours =
        std::ceil(std::max(study.recession_hours, expected_tail_s(study.catchment) / seconds_per_hour));
    const auto in_steps = [&](double hours) {
        return whole(std::min(std::ceil(hours * seconds_per_hour / study.step_s - 1e-9), 1e15));
    };
    storm_steps_ = in_steps(forced_hours);
    tail_steps_ = in_steps(tail_hours);
    if (steps() > limits::steps) {
        fail(study.where,
             tr("{:g} h of storm and {:g} h of recession make {} steps, past the limit of {}: raise step_minutes",
                forced_hours, tail_hours, steps(), limits::steps));
    }
}

double StormRunner::abatement_km2(std::size_t node) const {
    return study_.abatement.by_node ? study_.catchment.network.nodes()[node].area_km2 : study_.abatement.area_km2;
}

void StormRunner::keep_to(std::size_t node) { areas_km2_ = {abatement_km2(node)}; }

const StormRain& StormRunner::rain(double return_period, std::size_t storm, double area_km2) {
    const auto found = rain_.find({return_period, storm, area_km2});
    if (found != rain_.end()) return found->second;
    StormRain made;
    for (const rain::Depths& zone : study_.zones) {
        const auto depth_mm = [&](double hours) {
            const bool abated = hours > study_.abatement.above_hours * (1 + 1e-12);
            return zone.depth_mm(hours, return_period, log_) *
                   (abated ? rain::abatement_factor(area_km2, hours, return_period) : 1);
        };
        const rain::Profile profile = study_.storms[storm].shape->profile(study_.storms[storm], depth_mm);
        made.depths_mm.push_back(rain::hyetograph(profile, study_.step_s / seconds_per_hour));
        made.peak_hours = rain::peak_hours(profile);
    }
    return rain_[{return_period, storm, area_km2}] = std::move(made);
}

/// The part that one abatement has in the result of each node: straight in the square root of the area.
Numbers StormRunner::weights(const Numbers& areas_km2, std::size_t level) const {
    const Numbers roots = numbers_of(areas_km2, [](double area) { return std::sqrt(area); });
    Numbers hat(areas_km2.size());
    hat[level] = 1;
    Numbers result(network_.nodes().size());
    for (std::size_t node = 0; node < result.size(); ++node) {
        const double weight = interpolate(roots, hat, std::sqrt(abatement_km2(node)));
        result[node] = std::abs(weight - std::round(weight)) < 1e-7 ? std::round(weight) : weight;
    }
    return result;
}

StormRunner::Unfinished StormRunner::run_once(std::span<const Case> cases, std::span<const std::size_t> recorded,
                                              std::size_t steps, const Numbers& areas_km2,
                                              std::vector<StormRun>& runs) {
    const std::size_t storms = study_.storms.size();
    const std::size_t count = cases.size() * storms;
    if (steps > limits::steps ||
        real(count) * real(recorded.size() * steps + 3 * network_.nodes().size()) > real(limits::stored_values)) {
        fail(study_.where,
             tr("{} runs of {} steps, with {} nodes and {} hydrographs each, pass the limits of {} steps and {} "
                "values: raise step_minutes, or ask for fewer storms or hydrographs",
                count, steps, network_.nodes().size(), recorded.size(), limits::steps, limits::stored_values));
    }
    std::vector<std::size_t> slot(network_.nodes().size(), none);
    for (std::size_t i = 0; i < recorded.size(); ++i) slot[recorded[i]] = i;
    runs.assign(count, {std::vector<Flood>(slot.size()),
                        std::vector<Numbers>(recorded.size(), Numbers(steps)),
                        std::vector<model::ReservoirReport>(network_.reservoirs.size()),
                        {}});
    const model::Setting setting{{study_.step_s, Numbers(steps), study_.zone_of}};
    std::vector<Unfinished> unfinished((count + lane_count - 1) / lane_count);

    for (std::size_t level = 0; level < areas_km2.size(); ++level) {
        const Numbers weight = weights(areas_km2, level);
        std::vector<model::Run> jobs;
        for (std::size_t i = 0; i < count; ++i)
            jobs.push_back({&cases[i / storms].parameters,
                            &rain(cases[i / storms].return_period, i % storms, areas_km2[level]).depths_mm});
        parallel_for(unfinished.size(), [&](std::size_t batch) {
            const auto own =
                std::span(runs).subspan(batch * lane_count, std::min(lane_count, count - batch * lane_count));
            const auto observe = [&](const model::NodeFlow& at) {
                const double share = weight[at.node];
                if (share == 0) return;
                model::FlowSummary summary;
                model::summarise(at.flow_m3s, summary);
                for (std::size_t lane = 0; lane < own.size(); ++lane) {
                    Flood& flood = own[lane].floods[at.node];
                    flood.peak_m3s += share * summary.peak_m3s[lane];
                    flood.peak_hours += share * (summary.peak_step[lane] + 0.5) * study_.step_s / seconds_per_hour;
                    flood.volume_m3 += share * summary.sum[lane] * study_.step_s;
                    const double last = at.flow_m3s.back()[lane];
                    if (last - at.sustained_m3s[lane] > receded_share * summary.peak_m3s[lane] + 1e-9) {
                        unfinished[batch].receding = at.node;
                        if (last >= summary.peak_m3s[lane] && last > at.flow_m3s[steps - 2][lane] * (1 + 1e-9))
                            unfinished[batch].rising = at.node;
                    }
                    for (std::size_t t = 0; slot[at.node] != none && t < steps; ++t)
                        own[lane].hydrographs[slot[at.node]][t] += share * at.flow_m3s[t][lane];
                }
            };
            const auto reports =
                model::simulate(network_, setting, std::span(jobs).subspan(batch * lane_count, own.size()), observe);
            for (std::size_t lane = 0; lane < own.size(); ++lane) {
                if (level == 0 || reports[lane].balance.error_fraction() > own[lane].balance.error_fraction())
                    own[lane].balance = reports[lane].balance;
                for (std::size_t r = 0; r < network_.reservoirs.size(); ++r) {
                    if (weight[network_.find(network_.reservoirs[r].node)] > 0.5)
                        own[lane].reservoirs[r] = reports[lane].reservoirs[r];
                }
            }
        });
    }
    return {std::ranges::min(unfinished, {}, &Unfinished::rising).rising,
            std::ranges::min(unfinished, {}, &Unfinished::receding).receding};
}

std::vector<StormRun> StormRunner::run(std::span<const Case> cases, std::span<const std::size_t> recorded,
                                       bool whole_recession) {
    constexpr int doublings_for_recession = 3;
    constexpr int doublings_for_peak = 8;
    std::vector<StormRun> runs;
    for (int doublings = 0;; ++doublings, tail_steps_ *= 2) {
        const Unfinished unfinished = run_once(cases, recorded, steps(), areas_km2_, runs);
        const double hours = real(steps()) * study_.step_s / seconds_per_hour;
        if (unfinished.rising != none) {
            if (doublings < doublings_for_peak) continue;
            fail(study_.where, tr("the flow at node '{}' is still rising after {:g} h: check what lies upstream, or "
                                  "raise recession_hours",
                                  network_.nodes()[unfinished.rising].id, hours));
        }
        if (!whole_recession || unfinished.receding == none) return runs;
        if (doublings >= doublings_for_recession) {
            log_.warn(study_.where, tr("the recession at node '{}' is not over after {:g} h, so its volume is cut "
                                       "short: raise recession_hours if that matters",
                                       network_.nodes()[unfinished.receding].id, hours));
            return runs;
        }
    }
}

std::vector<StormRun> StormRunner::run_as(std::span<const Case> cases, std::span<const std::size_t> recorded,
                                          std::size_t steps, double area_km2) {
    std::vector<StormRun> runs;
    run_once(cases, recorded, steps, {area_km2}, runs);
    return runs;
}

std::size_t critical_storm(std::span<const StormRun> runs, std::size_t node) {
    return static_cast<std::size_t>(
        std::ranges::max_element(runs, {}, [node](const StormRun& run) { return run.floods[node].peak_m3s; }) -
        runs.begin());
}

} // namespace gradex::study
