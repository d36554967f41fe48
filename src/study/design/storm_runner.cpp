#include "study/design/storm_runner.hpp"

#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "core/task.hpp"
#include "model/methods.hpp"
#include "study/design/messages.hpp"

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

/// The exceptional flood is a multiple of another (published in the Cance study).
StormRun multiplied(StormRun run, double factor) {
    for (Flood& flood : run.floods) {
        flood.peak_m3s *= factor;
        flood.volume_m3 *= factor;
    }
    for (Numbers& flows : run.hydrographs) {
        for (double& flow : flows) flow *= factor;
    }
    return run;
}

} // namespace

StormRunner::StormRunner(const DesignStudy& study, const model::Network& network, AbatementLevels levels, Log& log)
    : study_(study), network_(network), levels_(std::move(levels)), log_(log) {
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
    if (storm_steps_ + tail_steps_ > limits::steps) {
        fail(study.where, message::too_many_steps(forced_hours, tail_hours, storm_steps_ + tail_steps_, limits::steps));
    }
}

const StormRain& StormRunner::rain(double return_period, std::size_t storm, std::size_t level) {
    const std::tuple key{return_period, storm, level};
    if (!rain_.contains(key)) rain_[key] = storm_rain(study_, return_period, storm, levels_.areas_km2()[level], log_);
    return rain_[key];
}

StormRunner::Unfinished StormRunner::run_once(std::span<const Case> cases, std::span<const std::size_t> recorded,
                                              Floods& floods) {
    const std::size_t storms = floods.storms;
    const std::size_t steps = floods.steps;
    const std::size_t count = cases.size() * storms;
    if (steps > limits::steps ||
        real(count) * real(recorded.size() * steps + 3 * network_.nodes().size()) > real(limits::stored_values)) {
        fail(study_.where, message::too_many_values(count, steps, network_.nodes().size(), recorded.size(),
                                                    limits::steps, limits::stored_values));
    }
    std::vector<std::size_t> slot(network_.nodes().size(), none);
    for (std::size_t i = 0; i < recorded.size(); ++i) slot[recorded[i]] = i;
    floods.runs.assign(count, {std::vector<Flood>(slot.size()),
                               std::vector<Numbers>(recorded.size(), Numbers(steps)),
                               std::vector<model::ReservoirReport>(network_.reservoirs.size()),
                               {}});
    const model::Forcing forcing{study_.step_s, Numbers(steps), study_.zone_of};
    std::vector<Unfinished> unfinished((count + lane_count - 1) / lane_count);
    Task task("storms", message::running_storms(), real(levels_.areas_km2().size() * unfinished.size()));

    for (std::size_t level = 0; level < levels_.areas_km2().size(); ++level) {
        const Numbers weight = levels_.weights(level);
        std::vector<model::Run> jobs;
        for (std::size_t i = 0; i < count; ++i)
            jobs.push_back(
                {&cases[i / storms].parameters, &rain(cases[i / storms].return_period, i % storms, level).depths_mm});
        parallel_for(unfinished.size(), [&](std::size_t batch) {
            const auto own =
                std::span(floods.runs).subspan(batch * lane_count, std::min(lane_count, count - batch * lane_count));
            const auto observe = [&](const model::NodeFlow& at) {
                const double share = weight[at.node];
                if (share == 0) return;
                model::FlowSummary summary;
                model::summarise(at.flow_m3s, summary);
                for (std::size_t lane = 0; lane < own.size(); ++lane) {
                    Flood& flood = own[lane].floods[at.node];
                    flood.peak_m3s += share * summary.peak_m3s[lane];
                    flood.reaction_hours += share * (summary.peak_step[lane] + 0.5) * study_.step_s / seconds_per_hour;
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
                model::simulate(network_, forcing, std::span(jobs).subspan(batch * lane_count, own.size()), observe);
            for (std::size_t lane = 0; lane < own.size(); ++lane) {
                if (level == 0 || reports[lane].balance.error_fraction() > own[lane].balance.error_fraction())
                    own[lane].balance = reports[lane].balance;
                for (std::size_t r = 0; r < network_.reservoirs.size(); ++r) {
                    if (weight[network_.find(network_.reservoirs[r].node)] > 0.5)
                        own[lane].reservoirs[r] = reports[lane].reservoirs[r];
                }
            }
            task.advance();
        });
    }
    for (std::size_t i = 0; i < count; ++i) { // so far, the times are those since the start of the storm
        const double rain_hours =
            rain(cases[i / storms].return_period, i % storms, levels_.areas_km2().size() - 1).peak_hours;
        for (Flood& flood : floods.runs[i].floods)
            flood.reaction_hours = flood.peak_m3s > 0 ? flood.reaction_hours - rain_hours : missing;
    }
    return {std::ranges::min(unfinished, {}, &Unfinished::rising).rising,
            std::ranges::min(unfinished, {}, &Unfinished::receding).receding};
}

Floods StormRunner::run_to_the_end(std::span<const Case> cases, const Wanted& wanted) {
    constexpr int doublings_for_recession = 3;
    constexpr int doublings_for_peak = 8;
    Floods floods{study_.storms.size()};
    for (int doublings = 0;; ++doublings, tail_steps_ *= 2) {
        floods.steps = wanted.steps != none ? wanted.steps : storm_steps_ + tail_steps_;
        const Unfinished unfinished = run_once(cases, wanted.recorded, floods);
        if (wanted.steps != none) return floods;
        const double hours = real(floods.steps) * study_.step_s / seconds_per_hour;
        if (unfinished.rising != none) {
            if (doublings < doublings_for_peak) continue;
            fail(study_.where, message::still_rising(network_.nodes()[unfinished.rising].id, hours));
        }
        if (!wanted.volumes || unfinished.receding == none) return floods;
        if (doublings >= doublings_for_recession) {
            log_.warn(study_.where, message::recession_not_over(network_.nodes()[unfinished.receding].id, hours));
            return floods;
        }
    }
}

Floods StormRunner::run(std::span<const Case> cases, const Wanted& wanted) {
    std::vector<Case> plain;
    std::ranges::copy_if(cases, std::back_inserter(plain), [](const Case& one) { return one.factor == 1; });
    Floods floods = run_to_the_end(plain, wanted);
    for (std::size_t which = 0; which < cases.size(); ++which) {
        if (cases[which].factor == 1) continue;
        std::size_t base = which - 1;
        while (cases[base].return_period != cases[which].return_period) --base;
        std::vector<StormRun> runs;
        for (const StormRun& run : floods.of(base)) runs.push_back(multiplied(run, cases[which].factor));
        floods.runs.insert(floods.runs.begin() + static_cast<std::ptrdiff_t>(which * floods.storms),
                           std::make_move_iterator(runs.begin()), std::make_move_iterator(runs.end()));
    }
    return floods;
}

} // namespace gradex::study
